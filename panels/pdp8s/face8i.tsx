// The consoles of the first PDP-8 and of the 8/I, which add the EAE's lamps to the rows that the 8/S has.
import type { ReactNode } from 'react';
import { SWITCH_REGISTER } from '../../machines/pdp8s/console.js';
import { Column, Digits, Gap, Label, Lamps, Row, Rows, Switches } from '../../src/widgets/face/index.js';
import type { FaceProps } from '../../src/widgets/panel.js';
import { NarrowFace } from './layouts.js';
import {
  Band,
  bitsOf,
  BitStrip,
  fields,
  INSTRUCTIONS,
  KeyRow,
  LampColumn,
  mainRegisters,
  registerLamps,
  RegisterRow,
  type Handles,
  type ModelFace,
} from './parts.js';

interface Trim {
  readonly handles: Handles;
  readonly band: ReactNode;
  /** The lamps of the major states. */
  readonly states: readonly string[];
}

type Props = FaceProps & Trim;

const SHORT_LABELS = { 'WORD-COUNT': 'WORD CNT', 'CURRENT-ADDRESS': 'CUR ADDR' };

function Registers(props: Props): ReactNode {
  const { wide, large, read, options, handles } = props;
  const bits = bitsOf(wide);
  return (
    <Column justifyContent="space-evenly">
      {(wide || large) && <RegisterRow large={large} children={<BitStrip handles={handles} {...bits} />} />}
      {mainRegisters(props)}
      {read('EDUCATIONAL')
        ? registerLamps(props, 'XR', <Label>INDEX REGISTER</Label>)
        : registerLamps(props, 'MQ', <Label faint={options.eae === 'no'}>MULT QUOTIENT</Label>)}
      <RegisterRow large={large} name={<Label>SWITCH REGISTER</Label>} signal="SR">
        <Switches row={SWITCH_REGISTER} signal="SR" colours={handles} {...bits} />
      </RegisterRow>
      <RegisterRow large={large} children={<Digits />} />
    </Column>
  );
}

function Indicators({ wide, large, options, states }: Props): ReactNode {
  const gap = large ? 1 : wide ? 3 : 2;
  return (
    <Row gap={gap}>
      <LampColumn names={INSTRUCTIONS} />
      <Column justifyContent="space-between">
        <Row gap={gap}>
          <LampColumn names={states} labels={SHORT_LABELS} />
          <LampColumn names={['ION', 'PAUSE', 'RUN']} />
        </Row>
        <Column alignItems="flex-end">
          <Label faint={options.eae === 'no'}>STEP COUNTER</Label>
          <Lamps signal="SC" groups={5} />
        </Column>
      </Column>
    </Row>
  );
}

function WideFace(props: Props): ReactNode {
  const { large, handles } = props;
  return (
    <Rows>
      {props.band}
      {!large && <Gap height={1} />}
      <Row gap={2} justifyContent="space-between">
        <Column alignItems="center" justifyContent="space-between" children={fields(props, handles)} />
        <Registers {...props} />
        <Indicators {...props} />
      </Row>
      <KeyRow {...props} handles={handles} />
    </Rows>
  );
}

const faceWith =
  (trim: Trim): ModelFace['Face'] =>
  (props) => {
    const all = { ...props, ...trim };
    if (props.wide) return <WideFace {...all} />;
    return (
      <NarrowFace {...all} badge={trim.band} registers={<Registers {...all} />} indicators={<Indicators {...all} />} />
    );
  };

const [WALNUT, WHITE, SMOKE] = [0x96603a, 0xf0f0ea, 0x2c3138];

/** White on black glass, between wooden doors. Choice: it has the 8/I's lamps for the step counter. */
export const PDP8: ModelFace = {
  colours: { face: 0x0c0e12, ink: 0xe4e8ec, lamp: 0xffe6b0, key: WHITE, readout: 0xb4cce0, bezel: 0x6a3a24 },
  Face: faceWith({
    handles: [WALNUT, WHITE],
    band: <Band model="PDP-8" colours={[WHITE, SMOKE]} motto="programmed data processor" />,
    states: ['FETCH', 'EXECUTE', 'DEFER', 'BREAK'],
  }),
};

const [OCHRE, BROWN, CREAM] = [0xd89a30, 0x8a4a1c, 0xf2ead8];

export const PDP8I: ModelFace = {
  colours: { face: 0x15130f, ink: 0xf0e8d8, lamp: 0xffc860, key: CREAM, readout: 0xe8b050, bezel: 0xdcd8cc },
  Face: faceWith({
    handles: [OCHRE, CREAM],
    band: <Band model="PDP-8/I" colours={[OCHRE, BROWN]} motto="maynard, massachusetts" />,
    states: ['FETCH', 'EXECUTE', 'DEFER', 'WORD-COUNT', 'CURRENT-ADDRESS', 'BREAK'],
  }),
};
