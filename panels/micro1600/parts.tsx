// The parts of Microdata's system console, which the 1600/21 shares and the 821 arranges differently.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { COMMAND_SWITCHES, SELECTORS } from '../../machines/micro1600/console.js';
import type { Processor } from '../../machines/micro1600/cpu/processor.js';
import { explain } from '../../machines/micro1600/stages.js';
import { takesU } from '../../machines/micro1600/cpu/fields.js';
import { hex } from '../../src/kernel/numbers.js';
import {
  Column,
  Digits,
  Gap,
  Key,
  Keypad,
  Label,
  Lamp,
  LampWindow,
  Nameplate,
  Readout,
  Row,
  Rows,
  Switches,
  Toggle,
} from '../../src/widgets/face/index.js';
import type { FaceProps, PanelColours } from '../../src/widgets/panel.js';

export const COLOURS: PanelColours = {
  face: 0x10343a,
  ink: 0xcfe3df,
  lamp: 0xffa030,
  key: 0xe6e0cf,
  readout: 0xffc670,
};

export const ORANGE = 0xe07a3c;
export const GREEN = 0xa8ff60;
/** For what is not on the real console. */
export const MUTED = 0x4f7c80;

export const GLASS = 0x0a1418;

const SELECTED = ['A bus', 'M and N', 'address', 'command'];

type Read = Pick<FaceProps, 'read'>;

/** The sixteen command switches, with their value. */
export function CommandSwitches({ pitch }: { readonly pitch: number }): ReactNode {
  return (
    <Row paddingX={1} justifyContent="space-between">
      <Switches row={COMMAND_SWITCHES} signal="SW" pitch={pitch} colours={[COLOURS.key, ORANGE]} downIsOn />
      <Readout signal="SW" prefix="  " />
    </Row>
  );
}

/** What the switches would do: as a command, or with PANEL up as the address stop and scan. */
function switchesInWords(processor: Processor): string {
  const { SW, U, PANEL } = processor.state;
  const word = takesU(SW) ? SW | (U << 8) : SW;
  const { statement, meaning } = explain(processor, word);
  if (PANEL) return `${word === SW ? '' : `U makes it ${hex(word, 16)}: `}${statement.padEnd(16)} ${meaning}`;
  const uses = [
    SW & 0x8000 && `with display L, stop at ${hex(SW & 0x7fff, 12)}`,
    SW & 0x4000 && 'scan: CLOCK only adds 1 to L',
  ].filter(Boolean);
  return `PANEL is up: ${uses.join('; ') || `put it down to execute ${statement}`}`;
}

export function Meaning({ processor, width }: { readonly processor: Processor; readonly width: number }): ReactNode {
  return (
    <Label width={width} faint={!processor.state.PANEL} colour={processor.state.PANEL ? COLOURS.readout : undefined}>
      {switchesInWords(processor)}
    </Label>
  );
}

export function MomentaryKeys(): ReactNode {
  return (
    <Row gap={1}>
      <Key control="RUN" />
      <Key control="STEP" />
      <Key control="INT" />
      <Key control="CLOCK" colour={ORANGE} />
      <Key control="RESET" />
      <Key control="TICK" colour={MUTED} />
    </Row>
  );
}

export function SenseSwitches({ read }: Read): ReactNode {
  const toggle = (number: number): ReactNode => (
    <Toggle control={`SENSE${number}`} on={(read('SENSE') >> (number - 1)) & 1} downIsOn />
  );
  return (
    <Row gap={1} alignItems="center">
      <Label faint>SENSE</Label>
      {[4, 3, 2, 1].map(toggle)}
    </Row>
  );
}

/** One above another; or, when `abreast`, side by side. */
function Selectors({ read, gap, abreast }: Read & { gap: number; abreast?: boolean }): ReactNode {
  const meaning = (index: number): ReactNode => <Label faint={read('DISPLAY') !== index}>{SELECTED[index]}</Label>;
  const selector = (name: string, index: number): ReactNode => (
    <Row gap={abreast ? 0.5 : 1} alignItems="center">
      <Key control={name} hint="left" />
      <Lamp lit={read('DISPLAY') === index} />
      {meaning(index)}
    </Row>
  );
  const children = SELECTORS.map(selector);
  return abreast ? (
    <Row justifyContent="space-between" gap={gap} children={children} />
  ) : (
    <Column gap={gap} children={children} />
  );
}

function Display({ pitch }: { readonly pitch: number }): ReactNode {
  return (
    <Column>
      <LampWindow glass={GLASS} signal="LAMPS" pitch={pitch} />
      <Row gap={2} paddingX={1} ground={GLASS}>
        <Lamp signal="ADST" label="ADST" side="right" />
        <Lamp signal="SCAN" label="SCAN" side="right" />
      </Row>
      <CommandSwitches pitch={pitch} />
    </Column>
  );
}

function StatusLamps({ side }: { readonly side: 'above' | 'right' }): ReactNode {
  return (
    <Row gap={2}>
      <Lamp signal="RUN" label="RUN" side={side} colour={GREEN} />
      <Lamp signal="HALT" label="HALT" side={side} />
      <Lamp signal="LOCK" label="LOCK" side={side} />
      <Lamp signal="PANEL ON" label="PANEL" side={side} />
    </Row>
  );
}

export function KeySwitch({ read }: Read): ReactNode {
  return (
    <Row gap={1}>
      <Label faint>KEY</Label>
      <Label width={4} bold>
        {read('LOCK') ? 'LOCK' : read('POWER') ? 'ON' : 'OFF'}
      </Label>
      <Key control="LOCK" hint="right" />
      <Key control="POWER" hint="right" />
    </Row>
  );
}

interface ConsoleProps extends Pick<FaceProps, 'wide' | 'large' | 'read'> {
  /** The model's name, beside the maker's. */
  readonly title: string;
  readonly processor: Processor;
}

export function SystemConsoleFace({
  wide,
  large,
  read,
  title,
  processor,
  hasSave,
}: ConsoleProps & { readonly hasSave?: boolean }): ReactNode {
  const tall = large && !wide;
  return (
    <Rows>
      <Row gap={2} alignItems="center">
        <Nameplate maker="Microdata" model={title} colour={ORANGE} />
        <Spacer />
        <KeySwitch read={read} />
      </Row>
      {!large && <Gap height={1} />}
      <Row gap={2} justifyContent="space-between">
        <Column flexGrow={tall ? 1 : 0}>
          <Display pitch={wide || large ? 4 : 3} />
          {wide && !large && <Gap height={1} />}
          {(wide || large) && <Meaning processor={processor} width={74} />}
        </Column>
        {!tall && <Selectors read={read} gap={wide && !large ? 1 : 0} />}
        {wide && <Keypad width={3} colour={MUTED} />}
      </Row>
      {wide && !large && <Gap height={1} />}
      {!wide && !large && <Meaning processor={processor} width={76} />}
      {tall && <Selectors read={read} gap={1} abreast />}
      {!wide && (
        <Row justifyContent="space-between" alignItems="center" children={[<Digits />, <StatusLamps side="right" />]} />
      )}
      <Row gap={2} justifyContent="space-between" alignItems="flex-end">
        <MomentaryKeys />
        {hasSave && <Toggle control="SAVE" on={read('SAVE')} />}
        <Toggle control="PANEL" on={read('PANEL')} colour={ORANGE} width={3} downIsOn />
        <SenseSwitches read={read} />
        {wide && <Column minHeight={3} children={<StatusLamps side="above" />} />}
      </Row>
    </Rows>
  );
}
