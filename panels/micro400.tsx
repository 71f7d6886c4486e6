// The Micro 400's console. The brochure names its lamps and switches, but shows no layout.
import type { ReactNode } from 'react';
import { DATA_SWITCHES } from '../machines/micro400/console.js';
import {
  Column,
  Digits,
  Key,
  Label,
  Lamp,
  LampWindow,
  Nameplate,
  Readout,
  Row,
  Rows,
  Switches,
  Toggle,
} from '../src/widgets/face/index.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { glossary } from './micro400/glossary.js';

const GLASS = 0x1e0f15;
const IVORY = 0xe4e6dc;
const AQUA = 0x6cc7bd;
const GOLD = 0xe9b949;

const INDICATORS = Object.entries({ L: 'LINK', OV: 'OVERFLOW', STEP: 'STEP', RUN: 'RUN' });

function Display({ wide, large }: FaceProps): ReactNode {
  const bits = { pitch: large && !wide ? 5 : 4, groupGap: wide ? 2 : 1 };
  return (
    <Column>
      <LampWindow glass={GLASS} signal="DISPLAY" {...bits} />
      <Row paddingX={1}>
        <Switches row={DATA_SWITCHES} signal="SW" colours={[IVORY, AQUA]} {...bits} />
        <Readout signal="SW" prefix="  " />
      </Row>
      <Row paddingX={1} children={<Digits />} />
    </Column>
  );
}

function Face(props: FaceProps): ReactNode {
  const { wide, large, read } = props;
  const indicators = (side?: 'right'): ReactNode[] =>
    INDICATORS.map(([signal, label]) => <Lamp signal={signal} label={label} side={side} />);
  const selector = (
    <Row gap={1}>
      {['P', 'A', 'B', 'MA', 'MD'].map((name) => (
        <Key control={name} lamp={`SHOW_${name}`} colour={AQUA} />
      ))}
      <Key control="ENTER" lamp="" />
    </Row>
  );
  const senses = (
    <Row gap={2}>
      {[1, 2].map((n) => (
        <Toggle control={`SENSE${n}`} label={`SENSE ${n}`} on={read(`SS${n}`)} colour={GOLD} />
      ))}
    </Row>
  );
  const keys = (
    <Row gap={wide ? 2 : 1}>
      {['INITIALIZE', 'STEP', 'RUN', 'EXECUTE', 'BOOTSTRAP'].map((name) => (
        <Key control={name} colour={name === 'RUN' ? GOLD : undefined} />
      ))}
    </Row>
  );
  const power = <Toggle control="ON/OFF" on={read('POWER')} />;
  const note = <Label faint>{"opcodes are lamptest's own"}</Label>;
  const tall = large && !wide;
  return (
    <Rows>
      <Row justifyContent="space-between" gap={2}>
        <Nameplate maker="Microdata" model="MICRO 400" colour={AQUA} />
        {tall ? <Row gap={2} children={indicators()} /> : note}
      </Row>
      <Row gap={2} justifyContent={tall ? 'center' : 'space-between'} alignItems="center">
        {wide && <Row gap={2} children={indicators()} />}
        <Display {...props} />
        {wide ? senses : !tall && <Column paddingX={3} children={indicators('right')} />}
      </Row>
      <Row justifyContent="space-between" gap={2} alignItems="flex-end">
        {selector}
        {wide ? keys : senses}
        {power}
      </Row>
      {!wide && (
        <Row justifyContent="space-between" gap={1}>
          {keys}
          {tall && note}
        </Row>
      )}
    </Rows>
  );
}

export const panel: Panel = {
  colours: { face: 0x3d1f2b, ink: 0xeedde0, lamp: 0xffc65c, key: IVORY, readout: GOLD },
  lamps: 'filament',
  glossary,
  Face,
};
