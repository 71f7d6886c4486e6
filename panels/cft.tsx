// The CFT's black panel: six rows of lamps over the switch register and a row of two-way switches.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { DISPLAYS, SPEEDS, SWITCH_REGISTER } from '../machines/cft/console.js';
import {
  Column,
  Digits,
  Gap,
  KeyHint,
  Label,
  Lamp,
  Lamps,
  Lever,
  Nameplate,
  Readout,
  Row,
  Rows,
  Switches,
  Toggle,
  useRowWidth,
  type Throw,
} from '../src/widgets/face/index.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { glossary } from './cft/glossary.js';

const RED = 0xff2a1e;
const GREEN = 0x48f020;
const YELLOW = 0xffb400;
const ORANGE = 0xff7a10;
const STEEL = 0x8c9096;

/** Behind the lamps, and behind each group of two-way switches. */
const [GLASS, BAY] = [0x08080a, 0x2a2c32];

/** The op code, the indirect bit, the page bit and the operand. */
const IR_COLOURS = Array.from({ length: 16 }, (_, index) => (index < 4 || index === 5 ? YELLOW : RED));
/** The microinstruction's fields, and their widths in bits. */
const MICRO_FIELDS = { SIGNALS: 9, OPIF: 4, WUNIT: 3, RUNIT: 4 };
/** The cells before a word's lamps or switches, which hold its name. */
const NAME = 3;
/** The longest name in each column of single lamps. */
const NAMED_WIDTHS = [3, 4, 5, 4, 3];

const pitchOf = (wide: boolean): number => (wide ? 3 : 2);

/** Named lamps, which are the bits of one signal from the highest down, or each a signal of its own. */
function Named({ signal, lamps }: { signal?: string; lamps: Record<string, number> }): ReactNode {
  const entries = Object.entries(lamps);
  return entries.map(([label, colour], index) => (
    <Lamp
      key={label}
      signal={signal ?? label}
      bit={signal ? entries.length - 1 - index : 0}
      colour={colour}
      label={label.padEnd(NAMED_WIDTHS[index])}
      side="right"
    />
  ));
}

interface SelectorProps {
  readonly control: string;
  readonly label: string;
  readonly positions: readonly string[];
  readonly at: number;
}

/** A switch of three positions, with the present one picked out. */
function Selector({ control, label, positions, at }: SelectorProps): ReactNode {
  return (
    <Row gap={1} control={control} aria-label={`${label} ${positions[at]},`}>
      <Label width={5}>{label}</Label>
      {positions.map((name, index) => (
        <Label faint={index !== at} bold={index === at} colour={index === at ? YELLOW : undefined} children={name} />
      ))}
      <KeyHint control={control} />
    </Row>
  );
}

function Controllers({ wide, large, read }: FaceProps): ReactNode {
  const row = { pitch: 2, groups: 9 };
  return (
    <Row gap={1}>
      {(wide || !large) && <Nameplate model="C.F.T" />}
      <Spacer />
      <Row
        alignItems="center"
        children={<Lamp signal="AEXT" bit={8} colour={GREEN} label={wide ? 'ENABLED' : 'EN'} side="left" />}
      />
      <Label> AEXT</Label>
      <Lamps signal="AEXT" bits={8} colour={YELLOW} {...row} />
      <Label> INT</Label>
      <Lamps signal="LINES" colour={read('I') ? ORANGE : RED} {...row} />
      <Label> GEN</Label>
      <Lamps signal="GEN" colour={GREEN} {...row} />
    </Row>
  );
}

/** A word's name, its lamps or switches, and its value. */
function Word({ name, signal, children }: { name: string; signal?: string; children: ReactNode }): ReactNode {
  return (
    <Row flexGrow={1}>
      <Label bold>{`${name} `.padStart(NAME)}</Label>
      {children}
      {signal && <Readout signal={signal} prefix="  " />}
    </Row>
  );
}

/** What stands on the left of a row, and a word that lines up with those of the other rows. */
function Line({ left, wide, children }: { left?: ReactNode; wide: boolean; children: ReactNode }): ReactNode {
  // The microinstruction is the longest word.
  const width = useRowWidth(20, { pitch: pitchOf(wide), groups: 20 }) + 2;
  return (
    <Row justifyContent="space-between">
      <Row gap={wide ? 3 : 0.8} alignItems="flex-start" children={left} />
      <Row minWidth={NAME + width} children={children} />
    </Row>
  );
}

function Lights(props: FaceProps): ReactNode {
  const { wide, large, read } = props;
  const [pitch, showing] = [pitchOf(wide), read('SHOWING')];
  const register = (left: ReactNode, name: string, signal: string, colour?: readonly number[]): ReactNode => (
    <Line left={left} wide={wide}>
      <Word name={name} signal={signal} children={<Lamps {...{ signal, pitch, colour }} />} />
    </Line>
  );
  const state = { RUN: GREEN, STOP: RED, FETCH: YELLOW, EXEC: YELLOW, INT: YELLOW };
  const flags = { N: GREEN, Z: GREEN, V: GREEN, I: GREEN, L: GREEN };
  const bus = { MEM: YELLOW, 'I/O': YELLOW, R: GREEN, W: RED };
  const field = ([name, bits]: [string, number], index: number): ReactNode => (
    <Column alignItems="center">
      <Lamps signal="MICROWORD" bits={bits} low={[11, 7, 4, 0][index]} groups={bits} pitch={pitch} />
      {(wide || large) && <Label faint>{name}</Label>}
    </Column>
  );
  return (
    <Column ground={GLASS} paddingX={wide ? 1 : 0}>
      <Controllers {...props} />
      {register(<Named lamps={state} />, 'PC', 'PC_LAMPS')}
      {register(<Named signal="FLAGS" lamps={flags} />, 'AC', 'AC_LAMPS')}
      {register(
        <Selector control="DISPLAY" label="SHOW" positions={DISPLAYS} at={showing} />,
        DISPLAYS[showing].slice(0, 2),
        'DISPLAY',
      )}
      {register(<Named signal="BUS" lamps={bus} />, 'IR', 'IR_LAMPS', IR_COLOURS)}
      <Line
        wide={wide}
        left={<Selector control="SPEED" label="CLOCK" positions={SPEEDS.map(({ name }) => name)} at={read('SPEED')} />}
      >
        <Word name="µI">
          <Row flexGrow={1} justifyContent="space-between" children={Object.entries(MICRO_FIELDS).map(field)} />
        </Word>
      </Line>
    </Column>
  );
}

function SwitchRegister({ wide, read }: FaceProps): ReactNode {
  const latching = [
    <Column alignItems="flex-end">
      <Toggle control="POWER" on={read('POWER')} flat />
      <Toggle control="KEY" on={!read('LOCKED')} flat />
    </Column>,
    <Column alignItems="flex-end">
      <Toggle control="BANK" on={read('BANK')} flat />
      <Toggle control="TERSE" on={read('TERSE')} flat />
    </Column>,
  ];
  return (
    <Column paddingX={wide ? 1 : 0}>
      <Line left={latching} wide={wide}>
        <Word name="SR" signal="SR">
          <Switches row={SWITCH_REGISTER} signal="SR" colours={[0xf0f0f0, STEEL]} pitch={pitchOf(wide)} />
        </Word>
      </Line>
      <Line wide={wide} children={[wide && <Gap width={NAME + 1} />, <Digits />]} />
    </Column>
  );
}

/** Each group's heading and colour, and what each of its switches does when pushed down and when pushed up. */
// prettier-ignore
const LEVERS: readonly (readonly [heading: string, colour: number, ...levers: (readonly [Throw, Throw?])[]])[] = [
  ['CONTROL', RED, [['START', 'START'], ['RESET', 'RESET']], [['STOP', 'STOP'], ['RUN', 'RUN']], [['STEP', 'STEP'], ['USTEP', 'µSTEP']]],
  ['LOAD', YELLOW, [['LOADADDR', 'ADDR']], [['LOADAC', 'AC'], ['LOADIR', 'IR']]],
  ['MEMORY', 0xf0f0f0, [['DEPNEXT', 'NEXT'], ['DEPOSIT', 'DEP']], [['EXAMNEXT', 'NEXT'], ['EXAMINE', 'EXAM']]],
  ['DEVICE', 0x58a8f0, [['IODEPNEXT', 'NEXT'], ['IODEPOSIT', 'DEP']], [['IOEXAMNEXT', 'NEXT'], ['IOEXAMINE', 'EXAM']]],
  ['IRQ', ORANGE, [['IFR6', 'IFR6'], ['IFR1', 'IFR1']]],
];

function Levers({ wide, large }: FaceProps): ReactNode {
  const group = ([heading, colour, ...levers]: (typeof LEVERS)[number]): ReactNode => (
    <Column ground={BAY} paddingX={wide || large ? 1 : 0} alignItems="center">
      <Label colour={colour} bold children={heading} />
      <Row
        gap={wide ? 3 : large ? 2 : 1}
        children={levers.map(([down, up]) => (
          <Lever {...{ up, down, colour }} />
        ))}
      />
    </Column>
  );
  return <Row justifyContent="space-between" gap={1} paddingX={wide ? 1 : 0} children={LEVERS.map(group)} />;
}

export const panel: Panel = {
  colours: { face: 0x1b1c20, ink: 0xc8cad0, lamp: RED, key: 0xe0e0e0, bezel: 0x6b4426 },
  lamps: 'led',
  glossary,
  Face: (props) => (
    <Rows>
      {props.large && !props.wide && <Nameplate model="C.F.T" />}
      <Lights {...props} />
      <SwitchRegister {...props} />
      <Levers {...props} />
    </Rows>
  ),
};
