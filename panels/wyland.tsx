// The article has no front panel. This one is a bench prototype: a circuit board with lamps on every register.
import type { ReactNode } from 'react';
import { SWITCHES, type Wyland } from '../machines/wyland/machine.js';
import { spellState } from '../machines/wyland/asm/notation.js';
import { sequenceOf } from '../machines/wyland/stages.js';
import { hex } from '../src/kernel/numbers.js';
import {
  AtUsualSize,
  Column,
  Digits,
  Gap,
  Key,
  Label,
  Lamp,
  Lamps,
  Nameplate,
  Readout,
  Row,
  Rows,
  Switches,
  useScale,
} from '../src/widgets/face/index.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { microprogramPane } from './wyland/microprogram.js';
import { glossary } from './wyland/glossary.js';

const GOLD = 0xe8c860;
const YELLOW = 0xffd840;
const AMBER = 0xff9a3c;

function LampRow({ label, signal, colour }: { label: string; signal: string; colour?: number }): ReactNode {
  return (
    <Row gap={1}>
      <Label width={4}>{label}</Label>
      <Lamps signal={signal} colour={colour} />
      <Readout signal={signal} prefix=" " />
    </Row>
  );
}

function DataPath(): ReactNode {
  return (
    <Column>
      <LampRow label="BUS" signal="BUS" colour={YELLOW} />
      <LampRow label="MAR" signal="MAR" />
      <LampRow label="PC" signal="PC" />
      <LampRow label="Q" signal="Q" />
      <LampRow label="ADDR" signal="ADDRESS" colour={AMBER} />
      <LampRow label="DATA" signal="DATA" colour={AMBER} />
      <Row gap={1}>
        <Label width={4}>SR</Label>
        <Switches row={SWITCHES} signal="SR" />
        <Readout signal="SR" prefix=" " />
      </Row>
      <Digits />
    </Column>
  );
}

const nameplate = (large: boolean): ReactNode => (
  <Nameplate maker="mmi" model={large ? '6701' : '6701 MICROPROCESSOR'} colour={GOLD} />
);

function ControlSection({ read, large }: FaceProps): ReactNode {
  const field = (name: string, low: number): ReactNode => (
    <Row gap={1}>
      <Label width={7}>{`IR ${name}`}</Label>
      <Lamps signal="IR" bits={4} low={low} />
      <Gap />
      <Readout prefix={`R${(read('IR') >> low) & 15}`.padEnd(3)} />
    </Row>
  );
  return (
    <Column justifyContent={large ? 'space-evenly' : undefined}>
      {!large && [nameplate(false), <Gap height={1} />]}
      <Row gap={1}>
        <Label>COUNTER</Label>
        <Lamps signal="UPC" colour={YELLOW} />
        <Readout prefix={hex(read('UPC'), 8).padStart(3)} />
      </Row>
      {field('A', 4)}
      {field('B', 0)}
      <Gap height={1} />
      <Row gap={1}>
        <Label width={7}>STATUS</Label>
        {['Z', 'S', 'C', 'V'].map((flag) => (
          <Lamp signal={flag} label={flag} />
        ))}
        <Gap width={3} />
        <Lamp signal="RUN" label="RUN" colour={AMBER} />
      </Row>
    </Column>
  );
}

/** The sixteen registers, with the two that IR selects picked out. */
function RegisterFile({ machine: { cpu } }: { machine: Wyland }): ReactNode {
  const cell = (number: number): ReactNode => {
    const ports = `${cpu.IR >> 4 === number ? 'A' : ''}${(cpu.IR & 15) === number ? 'B' : ''}`;
    return (
      <Row gap={1}>
        <Label width={3} faint>{`R${number}`}</Label>
        <Label colour={ports ? GOLD : undefined} width={7}>{`${hex(cpu.R[number], 16)} ${ports}`}</Label>
      </Row>
    );
  };
  const column = (first: number): ReactNode => (
    <Column children={Array.from({ length: 8 }, (_, row) => cell(first + row))} />
  );
  return <Row gap={1} children={[0, 8].map(column)} />;
}

function Face(props: FaceProps): ReactNode {
  const { wide, large, read, machine } = props;
  const { rows } = useScale();
  const wyland = machine as Wyland;
  const state = read('UPC');
  const line = `state ${hex(state, 8)}, ${sequenceOf(wyland.processor, state)}: ${spellState(wyland.control.read(state))}`;
  return (
    <Rows>
      {large && nameplate(true)}
      <Row gap={2} justifyContent="space-between">
        <DataPath />
        {large && !wide && rows < 4 ? (
          <AtUsualSize children={<ControlSection {...props} />} />
        ) : (
          <ControlSection {...props} />
        )}
        {wide && <RegisterFile machine={wyland} />}
      </Row>
      <Label colour={GOLD} width={76}>
        {line}
      </Label>
      <Row gap={1} justifyContent="space-between">
        <Key control="LOAD" />
        <Key control="DEPOSIT" />
        <Key control="EXAMINE" />
        <Key control="RUN" />
        <Key control="STOP" />
        <Key control="STEP" />
        <Key control="MICROSTEP" colour={GOLD} />
        <Key control="RESTART" />
      </Row>
    </Rows>
  );
}

export const panel: Panel = {
  colours: { face: 0x123a1e, ink: 0xe2eedc, lamp: 0xff4434, key: 0xd8d8d0, readout: GOLD },
  lamps: 'led',
  glossary,
  Face,
  panes: () => [microprogramPane],
  pages: () => [
    [
      ['stages', 'code'],
      ['microprogram', 'timeline'],
    ],
    [
      ['code', 'teletype'],
      ['registers', 'memory'],
    ],
  ],
};
