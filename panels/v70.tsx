// The V70's control panel, a reconstruction. The FPP had no lamps: those that bear its name are ours.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { ENTRY_KEYS } from '../machines/v70/console.js';
import { accumulator } from '../machines/v70/fpp/describe.js';
import {
  Buttons,
  Column,
  Digits,
  Key,
  Label,
  Lamp,
  LampWindow,
  Lamps,
  Nameplate,
  Readout,
  Row,
  Rows,
  Toggle,
} from '../src/widgets/face/index.js';
import { LONG_TIMELINE, type FaceProps, type Page, type Panel } from '../src/widgets/panel.js';
import { attachedCodePane } from '../src/widgets/panes/attached-code.js';
import { attachedConsolePane } from '../src/widgets/panes/attached-console.js';
import { panel as arrayPanel } from './ap120b.js';
import { glossary } from './v70/glossary.js';

const GLASS = 0x0e0e11;
const WHITE = 0xf0eee8;
const GREY = 0xa4a8b0;
const ORANGE = 0xff8434;
const GREEN = 0x6fe08a;

const WITH_ARRAY: readonly Page[] = [
  [['ap120b', 'ap-code'], ['timeline']],
  [['stages2', 'ap-code'], ['timeline']],
  ...LONG_TIMELINE,
];

/** Sixteen lamps, each over the key that sets its bit. */
function Display(): ReactNode {
  const bits = { pitch: 4, groupGap: 1 };
  return (
    <Column>
      <LampWindow glass={GLASS} signal="DISPLAY" {...bits} />
      <Row paddingX={1} justifyContent="space-between">
        <Buttons row={ENTRY_KEYS} colours={[ORANGE, WHITE]} {...bits} />
        <Key control="CLEAR" colour={GREY} />
      </Row>
    </Column>
  );
}

function Selection(): ReactNode {
  const display = (name: string): ReactNode => <Key control={name} lamp={`SHOW_${name}`} />;
  const number = (bit: number): ReactNode => <Key control={`REG${1 << bit}`} lamp="SELECT" bit={bit} colour={GREY} />;
  return (
    <Row gap={1} paddingX={1} justifyContent="space-between" alignItems="flex-end">
      <Row gap={2} children={['MEM', 'P', 'I', 'STATUS', 'REG'].map(display)} />
      <Row gap={1} children={[3, 2, 1, 0].map(number)} />
      <Row gap={1} children={[<Key control="DISPL" />, <Key control="ENTER" />]} />
    </Row>
  );
}

function Operation({ read }: FaceProps): ReactNode {
  const sense = (n: number): ReactNode => <Key control={`SENSE${n}`} lamp={`SS${n}`} colour={GREY} />;
  return (
    <Row gap={1} paddingX={1} justifyContent="space-between" alignItems="flex-end">
      <Row
        gap={1}
        children={[<Column justifyContent="center" children={<Label>SENSE</Label>} />, [1, 2, 3].map(sense)]}
      />
      <Row gap={1}>
        <Key control="STEP/RUN" />
        <Key control="START" colour={ORANGE} />
        <Key control="BOOT" />
        <Key control="RESET" />
        <Key control="INT" />
      </Row>
      <Row minWidth={7} justifyContent="center">
        <Toggle control="POWER" label={read('DISABLE') ? 'DISABLE' : 'POWER'} on={!read('DISABLE')} width={3} />
      </Row>
    </Row>
  );
}

const lampsFor = (labels: Record<string, string>, colour?: number, side?: 'right'): ReactNode[] =>
  Object.entries(labels).map(([signal, label]) => <Lamp signal={signal} label={label} colour={colour} side={side} />);

/** How much of its 500 us an open string has left. */
const Countdown = ({ pitch }: { readonly pitch: number }): ReactNode => (
  <Row gap={1}>
    <Label>STRING</Label>
    <Lamps signal="STRING_LEFT" groups={10} pitch={pitch} colour={ORANGE} />
  </Row>
);

function Accumulator({ read }: FaceProps): ReactNode {
  const value = accumulator({ AS: read('FAS'), A: read('FA'), E: read('FE') });
  return <Readout prefix={value.toPrecision(13).padEnd(20)} />;
}

function FloatingPointWindow(props: FaceProps): ReactNode {
  return (
    <Column ground={GLASS} paddingX={2} justifyContent="space-evenly">
      <Label bold>FLOATING POINT PROCESSOR</Label>
      <Column children={[<Label faint>ACCUMULATOR</Label>, <Accumulator {...props} />]} />
      <Row
        justifyContent="space-between"
        children={lampsFor({ FAS: 'AS', FBS: 'BS', FZERO: 'ZERO', FADD: 'ADD', FSUB: 'SUB' }, GREEN)}
      />
      <Row justifyContent="space-between" children={lampsFor({ FPP_BUSY: 'BUSY', FIE: 'ENABLE', FINT: 'FAULT' })} />
      <Countdown pitch={2} />
    </Column>
  );
}

function FloatingPointStrip(props: FaceProps): ReactNode {
  return (
    <Row ground={GLASS} paddingX={1} gap={1} justifyContent="space-between">
      <Label bold>FPP</Label>
      {lampsFor({ FPP_BUSY: 'BUSY' }, GREEN, 'right')}
      {lampsFor({ FINT: 'FAULT' }, undefined, 'right')}
      <Countdown pitch={2} />
      <Accumulator {...props} />
    </Row>
  );
}

function Face(props: FaceProps): ReactNode {
  const controls = (
    <Rows>
      <Row gap={2} paddingX={1}>
        <Nameplate maker="SPERRY UNIVAC" model="V70" colour={ORANGE} />
        <Spacer />
        <Row gap={2} alignItems="center">
          {lampsFor({ OV: 'OVFL', ALARM: 'ALARM', STEP: 'STEP' }, undefined, 'right')}
          {lampsFor({ RUN: 'RUN' }, GREEN, 'right')}
        </Row>
      </Row>
      <Column children={[<Display />, <Row paddingX={1} children={<Digits />} />]} />
      <Selection />
      <Operation {...props} />
      {!props.wide && <FloatingPointStrip {...props} />}
    </Rows>
  );
  return props.wide ? <Row gap={2} flexGrow={1} children={[controls, <FloatingPointWindow {...props} />]} /> : controls;
}

export const panel: Panel = {
  colours: { face: 0x2a2b31, ink: 0xe8e6e0, lamp: 0xff4a30, key: WHITE, bezel: 0xb85c24 },
  lamps: 'led',
  glossary,
  Face,
  panes: ({ definition, options }) =>
    (definition.attachments?.(options) ?? []).flatMap((array) => [
      attachedConsolePane(array, arrayPanel),
      attachedCodePane(array.name),
    ]),
  pages: ({ array }) => (array === 'none' ? LONG_TIMELINE : WITH_ARRAY),
};
