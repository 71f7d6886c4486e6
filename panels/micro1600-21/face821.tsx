// The Micro 821's system console (manual, figure 4): selectors and ten lamps, then the switches, then the keys.
import { Spacer } from 'ink';
import type { ReactNode } from 'react';
import { SELECTORS_821 } from '../../machines/micro1600-21/console.js';
import type { Processor } from '../../machines/micro1600/cpu/processor.js';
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
  Row,
  Rows,
  Toggle,
} from '../../src/widgets/face/index.js';
import type { FaceProps } from '../../src/widgets/panel.js';
import {
  CommandSwitches,
  GLASS,
  GREEN,
  Meaning,
  MomentaryKeys,
  MUTED,
  ORANGE,
  SenseSwitches,
} from '../micro1600/parts.js';

interface Props extends Pick<FaceProps, 'wide' | 'large' | 'read'> {
  readonly processor: Processor;
}

function Display({ wide, large, read }: Props): ReactNode {
  const selector = (name: string, index: number): ReactNode => (
    <Column alignItems="center">
      <Lamp lit={read('SELECTOR') === index} colour={GREEN} />
      <Key control={name} />
    </Column>
  );
  return (
    <Row gap={2} paddingX={1} justifyContent="space-between" alignItems="flex-start">
      <Row gap={1} children={Object.keys(SELECTORS_821).map(selector)} />
      <LampWindow glass={GLASS} signal="LAMPS" bits={10} pitch={wide || large ? 4 : 3} />
    </Row>
  );
}

export function Face821(props: Props): ReactNode {
  const { wide, large, read, processor } = props;
  const meaning = read('PANEL') ? (
    <Meaning processor={processor} width={76} />
  ) : (
    <Label faint>SELECT is up, at ROS: put it down to execute the command switches</Label>
  );
  return (
    <Rows>
      <Row gap={2} alignItems="center">
        <Nameplate maker="Microdata" model="MICRO 821" colour={ORANGE} />
        <Spacer />
        <Lamp signal="RUN" label="RUN" side="right" colour={GREEN} />
        <Lamp signal="HALT" label="HALT" side="right" />
        <Toggle control="POWER" on={read('POWER')} flat />
      </Row>
      {!large && <Gap height={1} />}
      <Row justifyContent="space-between" gap={2}>
        <Column>
          <Display {...props} />
          <Gap height={1} />
          <CommandSwitches pitch={wide || large ? 4 : 3} />
          {meaning}
        </Column>
        {wide && <Keypad width={3} colour={MUTED} />}
      </Row>
      {wide ? !large && <Gap height={1} /> : <Digits />}
      <Row gap={1} justifyContent="space-between" alignItems="flex-end">
        <MomentaryKeys />
        <Toggle control="SAVE" on={read('SAVE')} downIsOn />
        <Toggle control="PANEL" label="SELECT" on={read('PANEL')} colour={ORANGE} width={3} downIsOn />
        <SenseSwitches read={read} />
      </Row>
    </Rows>
  );
}
