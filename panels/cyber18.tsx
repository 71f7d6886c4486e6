// The 1784's console, in Control Data's blue and grey, with a strip of our own for the floating-point unit.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { BUTTONS, SELECTABLE } from '../machines/cyber18/console.js';
import { DOUBLE } from '../machines/cyber18/floats.js';
import { FSR } from '../machines/cyber18/hfpu/status.js';
import { toNumber } from '../src/kernel/float.js';
import {
  Buttons,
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
  Toggle,
} from '../src/widgets/face/index.js';
import { LONG_TIMELINE, type FaceProps, type Panel } from '../src/widgets/panel.js';
import { glossary } from './cyber18/glossary.js';

const BLUE = 0x5f9ad6;
const WHITE = 0xe4e2d8;
const RED = 0xd2584a;
const GREEN = 0x62c878;
const AMBER = 0xffb642;
const GLASS = 0x121821;

function Heading({ wide, large }: FaceProps): ReactNode {
  const side = large ? 'below' : 'right';
  return (
    <Row gap={2} paddingX={1}>
      <Nameplate maker={wide ? 'CONTROL DATA' : undefined} model="CYBER 18-17" colour={BLUE} />
      <Spacer />
      <Row gap={large ? 1.5 : wide ? 3 : 2}>
        <Lamp signal="OV" label="OVERFLOW" side={side} colour={AMBER} />
        <Lamp signal="PF" label="PROTECT FAULT" side={side} />
        <Lamp signal="PARITY" label="PARITY" side={side} />
        <Lamp signal="IE" label="INTERRUPT" side={side} colour={AMBER} />
        <Lamp signal="RUN" label="RUN" side={side} colour={GREEN} />
      </Row>
    </Row>
  );
}

/** Sixteen lamps, each over the button that sets its bit. */
function Display({ wide }: FaceProps): ReactNode {
  const bits = { pitch: 4, groupGap: wide ? 2 : 1 };
  return (
    <Column flexGrow={wide ? 1 : 0}>
      <LampWindow glass={GLASS} signal="DISPLAY" {...bits} />
      <Row paddingX={1} gap={1} justifyContent="space-between">
        <Buttons row={BUTTONS} colours={[BLUE, WHITE]} {...bits} />
        <Key control="CLEAR" />
      </Row>
      <Row paddingX={1} children={<Digits />} />
    </Column>
  );
}

function Select(): ReactNode {
  const key = (name: string, index: number): ReactNode => <Key control={name} lamp="SELECT" bit={5 - index} />;
  return <Row gap={1} children={SELECTABLE.map(key)} />;
}

function Modes({ read }: FaceProps): ReactNode {
  return (
    <Row gap={2}>
      <Toggle control="ENTER" on={read('ENTER')} colour={BLUE} />
      <Toggle control="SWEEP" on={read('SWEEP')} colour={BLUE} />
      <Toggle control="SELSTOP" on={read('STOP')} />
      <Toggle control="SKIP" on={read('SKIP')} />
      <Toggle control="PROTECT" on={read('PROTECT')} />
      <Toggle control="MODE65K" on={read('MODE65K')} />
    </Row>
  );
}

function Keys(): ReactNode {
  return (
    <Row gap={1} flexGrow={1} justifyContent="space-between" alignItems="flex-end">
      <Key control="MCLEAR" colour={RED} />
      <Key control="INTERRUPT" />
      <Key control="STOP" />
      <Key control="MICRO" />
      <Key control="STEP" />
      <Key control="RUN" colour={GREEN} />
    </Row>
  );
}

function Unit({ read, wide, large }: FaceProps): ReactNode {
  const fpac = read('FPAC');
  const value = toNumber(DOUBLE.decode([Math.floor(fpac / 2 ** 32), fpac >>> 16, fpac & 0xffff]));
  const flags = wide
    ? (['DBPM', 'FEND', 'OVFL', 'UNFL', 'DVFL', 'PTFT'] as const)
    : (['DBPM', 'OVFL', 'UNFL', 'DVFL'] as const);
  return (
    <Row gap={large ? 1 : 2} paddingX={1} ground={GLASS}>
      <Label bold>BT221-A</Label>
      <Lamp signal="ACTIVE" label="ACTV" side="right" colour={GREEN} />
      {flags.map((name) => (
        <Lamp
          signal="FSR"
          bit={Math.log2(FSR[name])}
          label={name}
          side="right"
          colour={name === 'DBPM' || name === 'FEND' ? AMBER : undefined}
        />
      ))}
      <Spacer />
      <Label>FPAC</Label>
      {wide && <Readout signal="FPAC" />}
      <Readout prefix={value.toPrecision(read('FSR') & FSR.DBPM ? 12 : 7).padStart(19)} />
    </Row>
  );
}

function Face(props: FaceProps): ReactNode {
  return props.wide ? (
    <Rows>
      <Heading {...props} />
      <Row gap={3}>
        <Display {...props} />
        <Column alignItems="center" paddingX={1} children={[<Label faint>REGISTER</Label>, <Select />]} />
      </Row>
      <Row paddingX={1} gap={5} children={[<Modes {...props} />, <Keys />]} />
      <Unit {...props} />
    </Rows>
  ) : (
    <Rows>
      <Heading {...props} />
      <Display {...props} />
      <Row
        paddingX={1}
        gap={1}
        justifyContent="space-between"
        alignItems="flex-end"
        children={[<Select />, <Modes {...props} />]}
      />
      <Row paddingX={1} children={<Keys />} />
      <Unit {...props} />
    </Rows>
  );
}

export const panel: Panel = {
  colours: { face: 0x2c3644, ink: 0xd4dce6, lamp: 0xff4838, key: WHITE, bezel: 0x3f6c9c },
  lamps: 'led',
  glossary,
  Face,
  pages: () => LONG_TIMELINE,
};
