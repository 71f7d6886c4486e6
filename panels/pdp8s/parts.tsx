// What the consoles of the four PDP-8s have in common.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { DATA_FIELD, INST_FIELD } from '../../machines/pdp8s/console.js';
import { Op, OP_NAMES } from '../../machines/pdp8s/isa.js';
import { inkOn, type Colour } from '../../src/widgets/colour.js';
import { useBitCells, type BitRowProps } from '../../src/widgets/face/bit-row.js';
import {
  Column,
  Gap,
  Key,
  Label,
  Lamp,
  Lamps,
  LargeLetters,
  Readout,
  Row,
  Switches,
  Toggle,
  useLampSize,
} from '../../src/widgets/face/index.js';
import { useScale } from '../../src/widgets/face/scale.js';
import type { FaceProps, Panel } from '../../src/widgets/panel.js';
import { Span } from '../../src/widgets/primitives.js';

export type ModelFace = Pick<Panel, 'colours' | 'Face'>;

/** The two colours that DEC's handles take in turn, three at a time. */
export type Handles = readonly [Colour, Colour];

/** The width of the names on the left, which the link's lamp follows. */
const NAMES = 16;

export const INSTRUCTIONS = OP_NAMES.slice(0, Op.LDX);

export const bitsOf = (wide: boolean): { pitch: number; groupGap: number } =>
  wide ? { pitch: 3, groupGap: 2 } : { pitch: 2, groupGap: 1 };

interface RegisterRowProps {
  readonly large: boolean;
  readonly name?: ReactNode;
  /** Its value follows the children. */
  readonly signal?: string;
  readonly children: ReactNode;
}

/** A name on the left, and something of twelve bits. */
export function RegisterRow({ large, name, signal, children }: RegisterRowProps): ReactNode {
  const link = useLampSize();
  return (
    <Row>
      <Row minWidth={large ? NAMES - 2 + link.width : NAMES + 1} children={name} />
      <Gap width={large ? 0 : 1} />
      {children}
      {signal && <Readout signal={signal} prefix={large ? ' ' : '  '} />}
    </Row>
  );
}

export function registerLamps({ wide, large }: FaceProps, signal: string, name: ReactNode): ReactNode {
  return <RegisterRow {...{ large, name, signal }} children={<Lamps signal={signal} {...bitsOf(wide)} />} />;
}

/** The four rows that every console before the 8/E's begins with. The link's lamp ends the last name. */
export const mainRegisters = (props: FaceProps): ReactNode[] => [
  registerLamps(props, 'PC', <Label>PROGRAM COUNTER</Label>),
  registerLamps(props, 'MA', <Label>MEMORY ADDRESS</Label>),
  registerLamps(props, 'MB', <Label>MEMORY BUFFER</Label>),
  registerLamps(props, 'AC', [<Label>ACCUMULATOR</Label>, <Spacer />, <Lamp signal="L" label="L" side="left" />]),
];

/** The bits' numbers on a strip that has the colours of the switches below. */
export function BitStrip({ handles, ...layout }: BitRowProps & { readonly handles: Handles }): ReactNode {
  const cells = useBitCells(12, layout);
  const group = (first: number): ReactNode => {
    const own = cells.slice(first, first + 3);
    const ground = handles[own[0].group % 2];
    const text = own.map(({ before, width }, index) => {
      const number = String(first + index);
      return number.padEnd((width + number.length) >> 1).padStart((index ? before : 0) + width);
    });
    return [<Gap width={own[0].before} />, <Span ground={ground} ink={inkOn(ground)} children={text.join('')} />];
  };
  return <Row aria-hidden children={[0, 3, 6, 9].map(group)} />;
}

interface BandProps {
  readonly model: string;
  /** Behind the maker's badge and the model, and behind the rest. */
  readonly colours: Handles;
  readonly motto: string;
}

/** The band across the top of a console. */
export function Band({ model, colours: [first, second], motto }: BandProps): ReactNode {
  // Large letters begin at the very top of their rows.
  const { rows } = useScale();
  return (
    <Row>
      <Row ground={first} paddingX={1} gap={2} alignItems="center">
        <Label colour={inkOn(first)} children="digital" />
        <Column children={[rows > 2 && <Gap height={1} />, <LargeLetters colour={inkOn(first)} children={model} />]} />
      </Row>
      <Row ground={second} flexGrow={1} paddingX={1} justifyContent="flex-end" aria-hidden>
        <Label colour={inkOn(second)} children={motto} />
      </Row>
    </Row>
  );
}

/** Lamps with their names. `labels` has those that are not the signals' own. */
export function LampColumn({
  names,
  labels,
}: {
  names: readonly string[];
  labels?: Record<string, string>;
}): ReactNode {
  return (
    <Column
      children={names.map((name) => (
        <Lamp signal={name} label={labels?.[name] ?? name} side="right" />
      ))}
    />
  );
}

export function FieldSwitches({
  field,
  handles,
  pitch,
}: {
  field: 'DF' | 'IF';
  handles: Handles;
  pitch?: number;
}): ReactNode {
  const [switches, colour] = field === 'DF' ? [DATA_FIELD, handles[0]] : [INST_FIELD, handles[1]];
  return <Switches row={{ switches, bits: 3 }} signal={`${field}-SWITCHES`} colours={[colour]} pitch={pitch} />;
}

/** Each field's lamps over its switches. Their names are faint where the memory extension is not fitted. */
export function fields({ wide, options }: FaceProps, handles: Handles): ReactNode[] {
  const { pitch } = bitsOf(wide);
  const column = (name: string, field: 'DF' | 'IF'): ReactNode => (
    <Column alignItems="center">
      <Label faint={options.memory === '4k'}>{name}</Label>
      <Lamps signal={field} pitch={pitch} />
      <FieldSwitches {...{ field, handles, pitch }} />
    </Column>
  );
  return [column('DATA FIELD', 'DF'), column('INST FIELD', 'IF')];
}

export function Keys({ handles: [first, second] }: { readonly handles: Handles }): ReactNode {
  const key = (control: string, colour: Colour): ReactNode => <Key control={control} colour={colour} />;
  return (
    <Row gap={1}>
      {[key('START', first), key('LOAD-ADD', first), key('DEP', second), key('EXAM', second)]}
      {[key('CONT', first), key('STOP', first)]}
    </Row>
  );
}

/** Only the 8/S had the EDUCATIONAL switch, so the others show it only while it is on. */
export function toggles({ wide, large, read, options }: FaceProps): ReactNode[] {
  const educational = options.model === '8s' || read('EDUCATIONAL') ? ['EDUCATIONAL'] : [];
  return ['SING-STEP', 'SING-INST', ...educational, 'PANEL-LOCK', 'POWER'].map((control) => (
    <Toggle control={control} on={read(control)} flat={!wide && !large} />
  ));
}

/** The bottom row of a wide face. */
export function KeyRow({ handles, ...props }: FaceProps & { readonly handles: Handles }): ReactNode {
  return (
    <Row gap={3} justifyContent="space-between" alignItems="flex-end">
      <Keys handles={handles} />
      {toggles(props)}
    </Row>
  );
}
