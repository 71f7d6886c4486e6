// Fungus was never built. This panel has the colours of a forest floor at night, with lamps of foxfire.
import type { ReactNode } from 'react';
import { SWITCHES } from '../machines/fungus/console.js';
import { statementOf } from '../machines/fungus/disassembler.js';
import { REGISTER_NAMES } from '../machines/fungus/isa.js';
import { vector } from '../machines/fungus/vector.js';
import {
  AtUsualSize,
  Column,
  Digits,
  Gap,
  Key,
  Label,
  Lamp,
  Lamps,
  LargeLetters,
  Readout,
  Row,
  Rows,
  Switches,
  useScale,
} from '../src/widgets/face/index.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { arrowOf, CAP, FOXFIRE } from './fungus/marks.js';
import { pathPane } from './fungus/path.js';
import { torusPane } from './fungus/torus.js';
import { glossary } from './fungus/glossary.js';

const [VIOLET, MOSS, BARK, ASLEEP] = [0xc8a0ff, 0x9cb878, 0x54405c, 0x5c4c64];
/** The group, the mode, op, x, alu, a and b. */
const IR_FIELDS = [1, 2, 3, 3, 3, 3, 3];

const MEMORY_KEYS = ['LOAD', 'EXAMINE', 'DEPOSIT', 'NEXT'];
const RUN_KEYS = ['RESET', 'STEP', 'STOP', 'RUN'];

/** Lights the way that DPC points. */
function Compass({ direction }: { readonly direction: number }): ReactNode {
  const point = (x: number, y: number): ReactNode => {
    const arrow = arrowOf(vector(x, y));
    const lit = arrow === arrowOf(direction);
    return <Label bold={lit} colour={lit ? CAP : ASLEEP} children={lit ? arrow : '·'} />;
  };
  const line = (y: number): ReactNode => <Row gap={1} children={[-1, 0, 1].map((x) => point(x, y))} />;
  return <Column children={[-1, 0, 1].map(line)} />;
}

function Face({ wide, large, read }: FaceProps): ReactNode {
  const { rows } = useScale();
  const pitch = wide || large ? 2 : 1;
  const line = (name: string, label: ReactNode, colour?: number, groups?: readonly number[]): ReactNode => (
    <Row gap={large ? 0.5 : 1}>
      <Row flexGrow={1} alignItems={rows > 3 ? 'center' : 'flex-start'}>
        {label}
      </Row>
      <Lamps signal={name} pitch={pitch} colour={colour} groups={groups} />
      <Readout signal={name} />
    </Row>
  );
  const register = (name: string): ReactNode => {
    const chosen = REGISTER_NAMES[read('SELECTED')] === name;
    const key = (
      <AtUsualSize>
        <Key control={name} label={chosen ? `▸${name}` : name} width={5} colour={chosen ? CAP : BARK} hint="left" />
      </AtUsualSize>
    );
    return line(name, key, name.length > 1 ? CAP : undefined);
  };
  const inner = (name: string): ReactNode =>
    line(name, <Label>{`   ${name}`}</Label>, VIOLET, name === 'IR' ? IR_FIELDS : undefined);
  const keys = (controls: readonly string[], colour?: number): ReactNode => (
    <Row
      gap={wide ? 2 : 1}
      children={controls.map((control) => (
        <Key control={control} colour={colour} hint={wide ? 'right' : 'below'} />
      ))}
    />
  );
  const heading = (
    <Row justifyContent="space-between" gap={2} alignItems="center">
      <Row gap={2}>
        <LargeLetters colour={CAP}>FUNGUS</LargeLetters>
        {wide && <Label faint>the Funge machine</Label>}
      </Row>
      <Row gap={large ? 1 : 2}>
        {wide && <Label colour={VIOLET} width={18} children={statementOf(read('IR'))} />}
        {[...'VXYS'].map((label, bit) => (
          <Lamp signal="MODE" bit={bit} label={label} side="right" colour={VIOLET} />
        ))}
      </Row>
      <Row
        gap={large ? 1 : 2}
        children={['USER', 'WAIT', 'HALT', 'RUN'].map((name) => (
          <Lamp signal={name} label={name} side="right" />
        ))}
      />
    </Row>
  );
  const first = ['PC', 'DPC', 'A', 'B', 'C'].map(register);
  const second = [...['D', 'E'].map(register), ...['IR', 'MAR', 'MR'].map(inner)];
  const switches = (
    <Column>
      <Row gap={large ? 0.5 : 1}>
        <Row flexGrow={1} children={<Label width={7}>DATA</Label>} />
        <Switches row={SWITCHES} signal="SWITCHES" colours={[0xe8dcc8, CAP]} />
        <Readout signal="SWITCHES" />
      </Row>
      <Row children={[<Gap width={8} />, <Digits />]} />
    </Column>
  );
  if (large && !wide) {
    const key = (control: string, index: number): ReactNode => (
      <Key control={control} width={8} hint="right" colour={index > 3 ? MOSS : undefined} />
    );
    return (
      <Rows>
        {heading}
        <Row justifyContent="space-between" gap={1}>
          <Column children={[first, second, switches]} />
          <Column
            justifyContent="space-between"
            alignItems="flex-start"
            children={[...MEMORY_KEYS, ...RUN_KEYS].map(key)}
          />
        </Row>
      </Rows>
    );
  }
  return (
    <Rows gap={wide ? 1 : 0}>
      {heading}
      <Row
        justifyContent="space-between"
        gap={1}
        children={[<Column children={first} />, <Column children={second} />]}
      />
      <Row justifyContent="space-between" gap={1}>
        {switches}
        <Compass direction={read('DPC')} />
        {wide && <Column gap={large ? 0 : 1} children={[keys(MEMORY_KEYS), keys(RUN_KEYS, MOSS)]} />}
      </Row>
      {!wide && <Row justifyContent="space-between" children={[keys(MEMORY_KEYS), keys(RUN_KEYS, MOSS)]} />}
    </Rows>
  );
}

export const panel: Panel = {
  colours: { face: 0x251a2c, ink: 0xdccce0, lamp: FOXFIRE, key: 0xe8dcc8 },
  lamps: 'filament',
  glossary,
  Face,
  panes: () => [torusPane, pathPane],
  pages: () => [
    [['memory'], ['code', 'teletype*2']],
    [['memory'], ['code', 'registers']],
  ],
};
