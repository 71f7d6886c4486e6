// The ALPHA LSI's two consoles. The parts are those of the handbook's tables 3-1 and 3.2; their places and colours are ours.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { hex } from '../src/kernel/numbers.js';
import {
  Column,
  Gap,
  Key,
  Keypad,
  Label,
  Lamp,
  Lamps,
  LargeLetters,
  Nameplate,
  Readout,
  Row,
  Rows,
  Toggle,
  useFace,
} from '../src/widgets/face/index.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { glossary } from './alpha-lsi/glossary.js';

/** The smoked glass over the lamps, and the well that the keypad sits in. */
const GLASS = 0x0b1220;
const WELL = 0x131f35;
const WHITE = 0xffffff;
const AMBER = 0xffb84d;
const REGISTER_KEY = 0x9db8dc;
const STOP_KEY = 0xe39a86;
const RUN_KEY = 0x9fcf9c;

/** By the STOP lamp and then the RUN lamp (handbook 3.1.2). */
const MODES = [
  ['Run Enable', 'Run'],
  ['Stop', 'Step'],
];

function Mode({ read }: FaceProps): ReactNode {
  const text = read('ON') ? `${MODES[read('STOP')][read('RUN')]} mode` : 'power off';
  return (
    <Label colour={AMBER} width={15}>
      {text}
    </Label>
  );
}

/** The sixteen lamps. All but the smallest face have room for each group's digit below it. */
function Display({ wide, large, read }: FaceProps): ReactNode {
  const text = hex(read('DISPLAY'), 16);
  const group = (digit: string, index: number): ReactNode => (
    <Column alignItems="center">
      <Lamps
        signal="DISPLAY"
        bits={4}
        low={12 - 4 * index}
        numbers={[15, 14, 13, 12].map((bit) => String(bit - 4 * index))}
        pitch={wide ? 3 : 4}
      />
      <LargeLetters colour={AMBER} children={digit} />
    </Column>
  );
  if (large)
    return <Row ground={GLASS} paddingX={1} gap={1} justifyContent="space-evenly" children={[...text].map(group)} />;
  const digits = [...text].map((digit) => (
    <Row>
      <Label faint>{' ╰── '}</Label>
      <Label colour={AMBER} bold>
        {digit}
      </Label>
      <Label faint>{' ───╯'}</Label>
    </Row>
  ));
  return (
    <Column ground={GLASS} paddingX={wide ? 2 : 1}>
      <Lamps signal="DISPLAY" numbers="down" pitch={3} groupGap={wide ? 2 : 1} />
      {wide && <Row justifyContent="space-between" children={digits} />}
    </Column>
  );
}

function Status({ gap }: { readonly gap: number }): ReactNode {
  return (
    <Row gap={gap}>
      <Lamp signal="ON" label="ON" />
      <Lamp signal="ENABLE" label="ENABLE" />
      <Lamp signal="BM" label="BYTE" />
      <Lamp signal="OV" label="OV" />
    </Row>
  );
}

function RegisterKeys({ wide }: FaceProps): ReactNode {
  const key = (name: string): ReactNode => (
    <Key control={name} lamp={`${name}_SELECTED`} width={wide ? 5 : 3} colour={REGISTER_KEY} />
  );
  return <Row gap={wide ? 3 : 1} children={[...'AXIPM'].map(key)} />;
}

function ControlKeys({ gap }: { readonly gap: number }): ReactNode {
  return (
    <Row gap={gap}>
      <Key control="SENSE" lamp="SENSE" />
      <Key control="STOP" lamp="STOP" colour={STOP_KEY} />
      {/* Its lamp is lit only while it is held. */}
      <Column alignItems="center" control="RESET">
        <Lamp lit={useFace().pressed === 'RESET'} />
        <Key control="RESET" />
      </Column>
      <Key control="AUTO" lamp="AUTO" />
      <Key control="INT" lamp="INT" />
      <Key control="RUN" lamp="RUN" colour={RUN_KEY} />
    </Row>
  );
}

const write = <Key control="WRITE" lamp="WRITE" colour={REGISTER_KEY} />;
const entryKeys = [<Key control="SREG" lamp="SREG_SHOWN" />, <Key control="CLEAR" lamp="" />];

// On the machine, one of these is on the console's edge and the other at the back.
const Enable = ({ read }: FaceProps): ReactNode => <Toggle control="ENABLE" on={read('UNLOCKED')} flat />;
const Power = ({ read }: FaceProps): ReactNode => <Toggle control="POWER" on={read('MAINS')} flat />;

function WideFace(props: FaceProps): ReactNode {
  return (
    <Row gap={3} paddingX={1} flexGrow={1}>
      <Rows>
        <Row justifyContent="space-between" gap={1}>
          <Column justifyContent="center">
            <Label>ComputerAutomation</Label>
            <LargeLetters colour={WHITE}>ALPHA LSI</LargeLetters>
            <Mode {...props} />
          </Column>
          <Display {...props} />
        </Row>
        {!props.large && <Gap height={1} />}
        <Row justifyContent="space-between">
          <Status gap={2} />
          <RegisterKeys {...props} />
          {write}
        </Row>
        <Row justifyContent="space-between">
          <ControlKeys gap={2} />
          <Row gap={2} children={entryKeys} />
        </Row>
      </Rows>
      <Column alignItems="center" justifyContent="space-evenly">
        <Column ground={WELL} paddingX={2} minHeight={9} justifyContent="center">
          <Keypad />
        </Column>
        <Row gap={3}>
          <Enable {...props} />
          <Power {...props} />
        </Row>
      </Column>
    </Row>
  );
}

/** For the whole screen: the lamps have its full width. */
function TallFace(props: FaceProps): ReactNode {
  return (
    <Rows>
      <Row justifyContent="space-between" gap={1}>
        <Column justifyContent="center">
          <Label>ComputerAutomation</Label>
          <Nameplate model="ALPHA LSI" />
          <Mode {...props} />
        </Column>
        <Column justifyContent="center" children={<Status gap={2} />} />
        <Row alignItems="center" gap={1} children={[<Enable {...props} />, <Power {...props} />]} />
      </Row>
      <Display {...props} />
      <Row justifyContent="space-between" gap={3} alignItems="center">
        <Column flexGrow={1}>
          <Row justifyContent="space-between" gap={1} children={[<RegisterKeys {...props} />, write, entryKeys[0]]} />
          <Row justifyContent="space-between" gap={1} children={[<ControlKeys gap={1} />, entryKeys[1]]} />
        </Column>
        <Keypad width={3} />
      </Row>
    </Rows>
  );
}

function NarrowFace(props: FaceProps): ReactNode {
  return (
    <Row justifyContent="space-between">
      <Column minWidth={60}>
        <Row gap={1}>
          <Label>ComputerAutomation</Label>
          <Label colour={WHITE} bold>
            ALPHA LSI
          </Label>
          <Spacer />
          <Mode {...props} />
        </Row>
        <Row gap={2} alignItems="flex-end">
          <Display {...props} />
          <Readout signal="DISPLAY" prefix=":" />
        </Row>
        <Row justifyContent="space-between">
          <RegisterKeys {...props} />
          {write}
          {entryKeys}
        </Row>
        <Row justifyContent="space-between">
          <ControlKeys gap={1} />
          <Column alignItems="flex-end">
            <Status gap={1} />
            <Enable {...props} />
          </Column>
        </Row>
      </Column>
      <Column alignItems="flex-end">
        <Keypad width={3} />
        <Gap height={1} />
        <Power {...props} />
      </Column>
    </Row>
  );
}

function OperatorFace(props: FaceProps): ReactNode {
  return (
    <Rows>
      <Row justifyContent="space-between" gap={1}>
        <Column justifyContent="center">
          <Label>ComputerAutomation</Label>
          <Nameplate model="ALPHA LSI" />
          <Label colour={AMBER}>operator console</Label>
        </Column>
        <Row gap={3} alignItems="center">
          <Lamp signal="ON" label="ON" />
          <Lamp signal="RUN" label="RUN" />
          <Lamp signal="OV" label="OV" />
        </Row>
      </Row>
      <Row justifyContent="space-evenly" alignItems="center">
        <Enable {...props} />
        <Key control="RESET" />
        <Key control="AUTO" label="START" colour={RUN_KEY} />
        <Key control="INT" />
        <Power {...props} />
      </Row>
    </Rows>
  );
}

function Face(props: FaceProps): ReactNode {
  if (props.options.console === 'operator') return <OperatorFace {...props} />;
  return props.wide ? <WideFace {...props} /> : props.large ? <TallFace {...props} /> : <NarrowFace {...props} />;
}

export const panel: Panel = {
  colours: { face: 0x1a2a47, ink: 0xb4c8e4, lamp: 0xff4030, key: 0xd8d4c6 },
  lamps: 'led',
  glossary,
  Face,
};
