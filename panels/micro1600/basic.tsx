// Microdata's basic console, for the 1600, the 1600/21 and the 821. Choice: the manuals list its controls and have no
// picture of it, so they stand as on the system console.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { Gap, Label, Lamp, Nameplate, Row, Rows, Toggle } from '../../src/widgets/face/index.js';
import type { FaceProps } from '../../src/widgets/panel.js';
import { GREEN, KeySwitch, MomentaryKeys, ORANGE, SenseSwitches } from './parts.js';

interface Props extends Pick<FaceProps, 'large' | 'read'> {
  /** The model's name, beside the maker's. */
  readonly title: string;
  readonly hasSave?: boolean;
  /** The 821 has a plain power switch in place of the key. */
  readonly is821?: boolean;
}

export function BasicConsoleFace({ large, read, title, hasSave, is821 }: Props): ReactNode {
  return (
    <Rows>
      <Row gap={2} alignItems="center">
        <Nameplate maker="Microdata" model={title} colour={ORANGE} />
        <Spacer />
        {is821 ? <Toggle control="POWER" on={read('POWER')} flat /> : <KeySwitch read={read} />}
      </Row>
      {!large && <Gap height={1} />}
      <Row gap={2} alignItems="center">
        <Lamp signal="RUN" label="RUN" side="right" colour={GREEN} />
        <Lamp signal="HALT" label="HALT" side="right" />
        {!is821 && <Lamp signal="LOCK" label="LOCK" side="right" />}
        <Spacer />
        <Label faint>basic console</Label>
      </Row>
      {!large && <Gap height={1} />}
      <Row gap={2} justifyContent="space-between" alignItems="flex-end">
        <MomentaryKeys />
        {hasSave && <Toggle control="SAVE" on={read('SAVE')} downIsOn={is821} />}
        <SenseSwitches read={read} />
      </Row>
    </Rows>
  );
}
