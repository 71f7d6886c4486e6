// The PDP-8/E console: one row of lamps for the address, and one for whatever its knob selects.
import type { ReactNode } from 'react';
import { SELECTOR_POSITIONS, SWITCH_REGISTER } from '../../machines/pdp8s/console.js';
import { inkOn } from '../../src/widgets/colour.js';
import {
  Column,
  Digits,
  Gap,
  Key,
  Label,
  Lamp,
  Lamps,
  Legends,
  Readout,
  Row,
  Rows,
  Switches,
  useFace,
  useRowWidth,
} from '../../src/widgets/face/index.js';
import type { FaceProps } from '../../src/widgets/panel.js';
import { Line, Region } from '../../src/widgets/primitives.js';
import { Band, BitStrip, FieldSwitches, KeyRow, Keys, toggles, type Handles, type ModelFace } from './parts.js';

const [AMBER, TERRACOTTA] = [0xeaa820, 0xc4501c];
const HANDLES: Handles = [TERRACOTTA, AMBER];

/** What each lamp of the lower row means in the two positions where it is not a word. */
const MEANINGS = {
  STATE: 'F D E IR0 IR1 IR2 DIR DAT SW PAU PRG BRK'.split(' '),
  STATUS: 'L GT INT NOI ION UM IF0 IF1 IF2 DF0 DF1 DF2'.split(' '),
};

/** The knob's positions. A click on one turns it there. */
function Selector({ read }: FaceProps): ReactNode {
  const { press } = useFace();
  const now = read('SELECTOR-POSITION');
  const turnTo = (position: number): void => {
    for (let at = now; at !== position; at = (at + 1) % SELECTOR_POSITIONS.length) press('SELECTOR');
  };
  const position = (name: string, index: number): ReactNode =>
    index === now ? (
      <Line runs={[{ text: `◀ ${name}`.padEnd(10), ground: AMBER, ink: inkOn(AMBER), marked: true }]} />
    ) : (
      <Region aria-hidden onClick={() => turnTo(index)} children={<Label faint>{`  ${name}`}</Label>} />
    );
  return (
    <Column justifyContent="center">
      {SELECTOR_POSITIONS.map(position)}
      <Key control="SELECTOR" colour={TERRACOTTA} />
    </Column>
  );
}

function Registers({ wide, large, read, options }: FaceProps): ReactNode {
  const bits = { pitch: 4, groupGap: wide && !large ? 3 : 1 };
  const field = { pitch: wide || large ? 3 : 2 };
  const [left, word] = [Math.max(useRowWidth(3, field), 'STATUS'.length), useRowWidth(12, bits)];
  const selected = SELECTOR_POSITIONS[read('SELECTOR-POSITION')];
  const row = (name: ReactNode, children: ReactNode, signal?: string): ReactNode => (
    <Row>
      <Row minWidth={left} justifyContent="flex-end" children={name} />
      <Gap width={wide || large ? 3 : 1} />
      {children}
      {signal && <Readout signal={signal} prefix="  " />}
    </Row>
  );
  const meanings = (position: keyof typeof MEANINGS): ReactNode =>
    row(
      <Label faint={selected !== position}>{position}</Label>,
      <Legends bits={12} names={MEANINGS[position]} {...bits} />,
    );
  return (
    <Column justifyContent="space-evenly">
      {row(
        <Label faint={options.memory === '4k'}>EMA</Label>,
        <Row minWidth={word} justifyContent="center" children={<Label>MEMORY ADDRESS</Label>} />,
      )}
      {row(<Lamps signal="IF" {...field} />, <Lamps signal="MA" {...bits} />, 'MA')}
      {row('', <BitStrip handles={HANDLES} {...bits} />)}
      {row(<Label bold>{selected}</Label>, <Lamps signal="INDICATOR" {...bits} />, 'INDICATOR')}
      {meanings('STATE')}
      {meanings('STATUS')}
      {row(<Label>SR</Label>, <Switches row={SWITCH_REGISTER} signal="SR" colours={HANDLES} {...bits} />, 'SR')}
      {row('', <Digits />)}
    </Column>
  );
}

/** Choice: the real console has RUN alone here, and shows the others only through its knob. */
const lamps = (side: 'left' | 'right'): ReactNode[] =>
  ['RUN', 'BREAK', 'ION'].map((name) => <Lamp signal={name} label={name} side={side} />);

/** They stand for EXTD ADDR LOAD, which took both fields from the switch register. */
const fieldSwitches = ({ options }: FaceProps): ReactNode[] =>
  (['DF', 'IF'] as const).map((field) => (
    <Row gap={1}>
      <Label faint={options.memory === '4k'}>{field}</Label>
      <FieldSwitches field={field} handles={HANDLES} />
    </Row>
  ));

const BAND = <Band model="PDP-8/E" colours={[AMBER, TERRACOTTA]} motto="digital equipment corporation" />;

function WideFace(props: FaceProps): ReactNode {
  return (
    <Rows>
      {BAND}
      {!props.large && <Gap height={1} />}
      <Row gap={2} justifyContent="space-between">
        <Registers {...props} />
        <Selector {...props} />
        <Column justifyContent="space-between" alignItems="flex-end">
          <Column children={lamps('right')} />
          <Column alignItems="flex-end" children={fieldSwitches(props)} />
        </Column>
      </Row>
      <KeyRow {...props} handles={HANDLES} />
    </Rows>
  );
}

/** Enlarged, it has the same plan. */
function NarrowFace(props: FaceProps): ReactNode {
  return (
    <Rows>
      {BAND}
      <Row gap={1} justifyContent="space-between">
        <Registers {...props} />
        <Selector {...props} />
      </Row>
      <Row gap={1} justifyContent="space-between">
        <Keys handles={HANDLES} />
        {fieldSwitches(props)}
        <Column children={lamps('right').slice(0, 2)} />
      </Row>
      <Row gap={2} justifyContent="space-between" children={toggles(props)} />
    </Rows>
  );
}

export const PDP8E: ModelFace = {
  colours: { face: 0x131112, ink: 0xf2ece0, lamp: 0xffc45c, key: AMBER, readout: 0xf4b840, bezel: 0xd8d4c8 },
  Face: (props) => (props.wide ? <WideFace {...props} /> : <NarrowFace {...props} />),
};
