// The AP-120B had no face but a few supply lamps. This one lays out the three registers that its host used as a panel.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { describeWord, INC_NAMES, REGISTER_NAMES, selector, SELECTORS, SWITCHES } from '../machines/ap120b/console.js';
import { BANKS } from '../machines/ap120b/cpu/main-data.js';
import {
  Column,
  Digits,
  Gap,
  Key,
  Label,
  Lamp,
  Lamps,
  Legends,
  Nameplate,
  Readout,
  Row,
  Rows,
  Switches,
} from '../src/widgets/face/index.js';
import { codePane } from '../src/widgets/panes/code.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { dataPadPane, sPadPane } from './ap120b/pads.js';
import { glossary } from './ap120b/glossary.js';

const SELECTOR_KEY = 0x6b5a48;
const GLASS = 0x140f0c;
const IVORY = 0xe2dccd;
const BRAND = 0xf08a3c;
const [GREEN, AMBER, BLUE] = [0x58e070, 0xffb340, 0x58c8f0];

const DATA_PATH = ['stages*20', 'pads'];

const COMMANDS = ['STOP', 'START', 'CONT', 'STEP', 'CYCLE', 'RESET', 'EXAM', 'DEP'];

function Heading({ wide, large }: FaceProps): ReactNode {
  return (
    <Row gap={2} paddingX={1}>
      <Nameplate maker={large && !wide ? 'FPS' : 'FLOATING POINT SYSTEMS'} model="AP-120B" colour={BRAND} />
      <Spacer />
      <Row gap={2} alignItems="center">
        <Lamp signal="RUN" label="RUN" side="right" colour={GREEN} />
        <Lamp signal="SPIN" label="SPIN" side="right" />
        <Lamp signal="DMA" label="DMA" side="right" colour={AMBER} />
      </Row>
    </Row>
  );
}

function LitesAndSwitches({ wide, large }: FaceProps): ReactNode {
  const bits = { pitch: large ? 4 : 3 };
  const register = (name: string, children: ReactNode): ReactNode => (
    <Row children={[<Label width={7}>{name}</Label>, children, <Readout signal={name} prefix="  " />]} />
  );
  return (
    <Column>
      <Column ground={GLASS} paddingX={1}>
        {(wide || large) && <Row children={[<Gap width={7} />, <Legends bits={16} names="up" {...bits} />]} />}
        {register('LITES', <Lamps signal="LITES" {...bits} />)}
      </Column>
      <Row paddingX={1}>
        {register('SWR', <Switches row={SWITCHES} signal="SWR" colours={[BRAND, IVORY]} {...bits} />)}
      </Row>
    </Column>
  );
}

/** Each pair is the even and the odd bank of one 8K module. */
function Banks({ wide, large }: FaceProps): ReactNode {
  const pair = (even: number): ReactNode => (
    <Column alignItems={large ? 'center' : undefined}>
      {(wide || large) && <Label faint>{even.toString(8)}</Label>}
      <Row
        gap={large ? 0 : 1}
        children={[even, even + 1].map((bank) => (
          <Lamp signal="BANKS" bit={bank} colour={BLUE} />
        ))}
      />
    </Column>
  );
  return (
    <Row gap={2} alignItems={large ? 'center' : 'flex-end'} justifyContent="space-between" flexGrow={large ? 1 : 0}>
      <Label>BANKS</Label>
      {Array.from({ length: BANKS / 2 }, (_, module) => pair(2 * module))}
    </Row>
  );
}

/** The fields of FN that say what EXAM, DEP and the breakpoint act on. */
function Selectors({ read }: FaceProps): ReactNode {
  const fn = read('FN');
  const key = (control: string): ReactNode => <Key control={control} colour={SELECTOR_KEY} />;
  const setting = (text: string, width: number): ReactNode => (
    <Row ground={GLASS} children={<Readout prefix={` ${text.padEnd(width)} `} />} />
  );
  return (
    <Row gap={2} justifyContent="space-between" alignItems="flex-end">
      <Column alignItems="center">
        {setting(REGISTER_NAMES[selector(fn, 'REGISTER')], 6)}
        <Row gap={1} children={[key('PREV'), key('NEXT')]} />
      </Column>
      <Column alignItems="center" children={[setting(describeWord(fn), 7), key('WORD')]} />
      <Column alignItems="center" children={[setting(INC_NAMES[selector(fn, 'INC')], 4), key('INC')]} />
      <Key control="BREAK" colour={SELECTOR_KEY} lamp="FN" bit={Math.log2(SELECTORS.BREAK)} />
    </Row>
  );
}

function Face(props: FaceProps): ReactNode {
  const { wide, large } = props;
  const commands = COMMANDS.map((control) => <Key control={control} />);
  const clear = <Key control="CLEAR" colour={SELECTOR_KEY} />;
  const selectors = <Selectors {...props} />;
  const registers =
    wide && !large ? (
      <Row>
        <LitesAndSwitches {...props} />
        <Column flexGrow={1}>
          <Row ground={GLASS} paddingX={1} justifyContent="flex-end" flexGrow={1} children={<Banks {...props} />} />
          <Row paddingX={1} gap={2} justifyContent="space-between">
            {clear}
            <Column alignItems="flex-end">
              <Row gap={1} children={[<Label>FN</Label>, <Readout signal="FN" />]} />
              <Digits />
            </Column>
          </Row>
        </Column>
      </Row>
    ) : (
      <Column>
        <Row ground={GLASS} paddingX={1} children={<Banks {...props} />} />
        <LitesAndSwitches {...props} />
      </Column>
    );
  const row = (...children: ReactNode[]): ReactNode => (
    <Row paddingX={1} gap={1} justifyContent="space-between" alignItems="flex-end" children={children} />
  );
  return (
    <Rows>
      <Heading {...props} />
      {registers}
      {wide && !large && <Gap height={1} />}
      {wide
        ? row(<Row gap={1.5} children={[commands, large && clear]} />, large && <Digits />, selectors)
        : [row(commands, clear), row(selectors, <Digits />)]}
    </Rows>
  );
}

export const panel: Panel = {
  colours: { face: 0x2e231d, ink: 0xd8c8b0, lamp: 0xff4030, key: IVORY },
  lamps: 'led',
  glossary,
  samples: 24,
  Face,
  // The code asks for no more height than the timeline beside it, which leaves the stages room for their boxes.
  panes: () => [dataPadPane, sPadPane, { ...codePane, height: 9 }],
  pages: () => [
    [DATA_PATH, ['timeline*12', 'code']],
    [DATA_PATH, ['hazards', 'code']],
    [DATA_PATH, ['timeline*2', 'plot']],
    [
      ['registers', 'code'],
      ['s-pad', 'counts', 'memory'],
    ],
  ],
};
