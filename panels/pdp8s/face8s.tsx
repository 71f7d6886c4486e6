// The PDP-8/S console: rows of filament lamps over toggle switches in DEC's alternating threes.
import type { ReactNode } from 'react';
import { SWITCH_REGISTER } from '../../machines/pdp8s/console.js';
import { WORD_TIME_NAMES } from '../../machines/pdp8s/cpu/timing.js';
import {
  Column,
  Digits,
  Gap,
  Label,
  LargeLetters,
  Legends,
  Row,
  Rows,
  Switches,
} from '../../src/widgets/face/index.js';
import type { FaceProps } from '../../src/widgets/panel.js';
import { Span } from '../../src/widgets/primitives.js';
import { NarrowFace } from './layouts.js';
import {
  bitsOf,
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

const RUST = 0xd2691e;
const IVORY = 0xeee2c6;
const GLASS = 0x1a120d;
const HANDLES: Handles = [RUST, IVORY];

function Badge(): ReactNode {
  return (
    <Row gap={1} alignItems="center">
      <Span ground={RUST} ink={GLASS} children=" digital " />
      <LargeLetters>PDP-8/S</LargeLetters>
    </Row>
  );
}

function Registers(props: FaceProps): ReactNode {
  const { wide, large, read } = props;
  const bits = bitsOf(wide);
  return (
    <Column justifyContent="space-evenly">
      {(wide || large) && <RegisterRow large={large} children={<Legends bits={12} names="up" {...bits} />} />}
      {mainRegisters(props)}
      {registerLamps(props, 'XR', <Label faint={!read('EDUCATIONAL')}>INDEX REGISTER</Label>)}
      {wide && !large && <Gap height={1} />}
      <RegisterRow large={large} name={<Label>SWITCH REGISTER</Label>} signal="SR">
        <Switches row={SWITCH_REGISTER} signal="SR" colours={HANDLES} {...bits} />
      </RegisterRow>
      <RegisterRow large={large} children={<Digits />} />
    </Column>
  );
}

function Indicators({ wide, large }: FaceProps): ReactNode {
  return (
    <Row gap={large ? 1 : wide ? 3 : 2}>
      <LampColumn names={INSTRUCTIONS} />
      <LampColumn names={WORD_TIME_NAMES} />
      <LampColumn names={['ION', 'PAUSE', 'RUN', 'PARITY']} />
    </Row>
  );
}

function WideFace(props: FaceProps): ReactNode {
  return (
    <Rows>
      <Row gap={2} justifyContent="space-between">
        <Column justifyContent="space-between" gap={1}>
          <Badge />
          {props.large ? (
            <Row gap={2} children={fields(props, HANDLES)} />
          ) : (
            <Column alignItems="center" gap={1} children={fields(props, HANDLES)} />
          )}
        </Column>
        <Column children={[<Gap height={1} />, <Registers {...props} />]} />
        <Column children={[<Gap height={2} />, <Indicators {...props} />]} />
      </Row>
      <KeyRow {...props} handles={HANDLES} />
    </Rows>
  );
}

export const PDP8S: ModelFace = {
  colours: { face: GLASS, ink: 0xe6d2ae, lamp: 0xffd27a, key: IVORY, readout: 0xf08a3c, bezel: 0xb8ad96 },
  Face: (props) =>
    props.wide ? (
      <WideFace {...props} />
    ) : (
      <NarrowFace
        {...props}
        handles={HANDLES}
        badge={<Badge />}
        registers={<Registers {...props} />}
        indicators={<Indicators {...props} />}
      />
    ),
};
