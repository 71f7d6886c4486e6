// Where the parts go on the consoles that have a row of lamps for each register, when the screen is not wide.
import type { ReactNode } from 'react';
import { Column, Gap, Row, Rows } from '../../src/widgets/face/index.js';
import type { FaceProps } from '../../src/widgets/panel.js';
import { fields, Keys, toggles, type Handles } from './parts.js';

interface Props extends FaceProps {
  readonly handles: Handles;
  readonly badge: ReactNode;
  readonly registers: ReactNode;
  readonly indicators: ReactNode;
}

function TallFace(props: Props): ReactNode {
  const { handles, badge, registers, indicators } = props;
  return (
    <Rows>
      <Row gap={1} alignItems="center">
        <Column flexGrow={1} children={badge} />
        <Row gap={1.5} children={toggles(props)} />
      </Row>
      <Row gap={1} justifyContent="space-between" children={[registers, indicators]} />
      <Row gap={1} justifyContent="space-between" alignItems="flex-end">
        <Row gap={2} children={fields(props, handles)} />
        <Keys handles={handles} />
      </Row>
    </Rows>
  );
}

function SmallFace(props: Props): ReactNode {
  const { handles, badge, registers, indicators } = props;
  return (
    <Column>
      <Row gap={1} justifyContent="space-between">
        <Column children={[badge, registers, <Gap height={1} />, <Keys handles={handles} />]} />
        <Column children={[indicators, <Row justifyContent="space-between" children={fields(props, handles)} />]} />
      </Row>
      <Row gap={2} justifyContent="space-between" children={toggles(props)} />
    </Column>
  );
}

export const NarrowFace = (props: Props): ReactNode =>
  props.large ? <TallFace {...props} /> : <SmallFace {...props} />;
