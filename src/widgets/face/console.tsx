// The parts of a face that go with the generic console.
import type { ReactNode } from 'react';
import type { Colour } from '../colour.js';
import { useBitCells, type BitRowProps } from './bit-row.js';
import { Gap, Row } from './flow.js';
import { Key } from './keys.js';
import { Lamps } from './lamps.js';
import { Label, Readout } from './lettering.js';
import { Switches, type SwitchesProps } from './switches.js';

interface LampLineProps extends BitRowProps {
  readonly label: string;
  /** Side by side, the most significant first. */
  readonly signals: readonly string[];
  readonly colour?: Colour;
  /** The cells kept for the digits, so that the lamps of several lines end in one column. */
  readonly digits?: number;
}

/** A name, lamps and their value. In a column of these the names line up on the left and the lamps on the right. */
export function LampLine({ label, signals, digits, ...lamps }: LampLineProps): ReactNode {
  const [, { before }] = useBitCells(2, { ...lamps, groups: 1 });
  return (
    <Row>
      <Label>{label}</Label>
      <Gap width={1} flexGrow={1} />
      {signals.map((signal, index) => [index > 0 && <Gap width={before} />, <Lamps signal={signal} {...lamps} />])}
      <Gap width={1} />
      <Row
        minWidth={digits}
        justifyContent="flex-end"
        children={signals.map((signal) => (
          <Readout signal={signal} />
        ))}
      />
    </Row>
  );
}

/** The switches, to go below a column of `LampLine` with the same pitch. */
export function SwitchLine({ label, ...switches }: SwitchesProps & { readonly label: string }): ReactNode {
  return (
    <Row>
      <Label>{label}</Label>
      <Gap width={1} flexGrow={1} />
      <Switches {...switches} />
      <Gap width={1} />
      <Readout signal={switches.signal} />
    </Row>
  );
}

/** The console's keys, and then `extra` ones. */
export function ConsoleKeys({
  wide,
  extra,
  colour,
}: {
  wide: boolean;
  extra: readonly string[];
  colour: Colour;
}): ReactNode {
  const group = (controls: readonly string[], shade?: Colour): ReactNode => (
    <Row
      gap={wide ? 2 : 1}
      children={controls.map((control) => (
        <Key control={control} colour={shade} width={wide && control !== 'LOAD' ? 9 : undefined} />
      ))}
    />
  );
  return (
    <Row gap={2} justifyContent="space-between">
      {group(['LOAD', 'EXAMINE', 'DEPOSIT'])}
      {group(['RESET', 'STEP', 'STOP', 'RUN'], colour)}
      {group(extra)}
    </Row>
  );
}
