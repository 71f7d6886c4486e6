// The chips had no panel. This one glows like the fluorescent displays of the appliances that such chips ran.
import type { ReactNode } from 'react';
import { H_PINS, K_PINS, SWITCHES } from '../machines/olms40/machine.js';
import { chipName, modelOf } from '../machines/olms40/models.js';
import type { Control } from '../src/kernel/controls.js';
import { findNamed } from '../src/kernel/errors.js';
import { hex } from '../src/kernel/numbers.js';
import { ConsoleKeys, LampLine, SwitchLine } from '../src/widgets/face/console.js';
import { Column, Digits, Gap, Keypad, Label, Lamp, Nameplate, Row, Rows, Toggle } from '../src/widgets/face/index.js';
import { gridPane } from '../src/widgets/panes/grid.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { glossary } from './olms40/glossary.js';

const [RED, ORANGE, TEAL, DEEP] = [0xff5a50, 0xff9440, 0x6cbcb0, 0x2c5a5c];

function Face({ wide, large, options, read }: FaceProps): ReactNode {
  const pitch = wide ? 3 : 2;
  const digitLines = (...names: string[]): ReactNode => (
    <Column
      children={names.map((name) => (
        <LampLine label={name} signals={[name]} pitch={large ? 1.6 : 2} />
      ))}
    />
  );
  const pins = (port: string, controls: readonly Control[]): ReactNode => (
    <Row
      gap={large ? 0 : 1}
      children={controls.map(({ name }, index) => (
        <Toggle control={name} on={(read(port) >> (controls.length - 1 - index)) & 1} colour={ORANGE} />
      ))}
    />
  );
  return (
    <Rows gap={1}>
      <Row justifyContent="space-between" gap={1} alignItems="center">
        <Row gap={2}>
          <Nameplate maker="OKI" model={chipName(modelOf(options))} colour={RED} />
          <Label faint>{wide ? 'OLMS-40 series: behaviour partly conjecture' : 'partly conjecture'}</Label>
        </Row>
        <Row
          gap={large ? 1 : 2}
          children={['C', 'TF', 'INT', 'SKIP', 'RUN'].map((name) => (
            <Lamp signal={name} label={name} side="right" />
          ))}
        />
      </Row>
      <Column>
        <Row justifyContent="space-between" gap={1}>
          <Column>
            <LampLine label="ADDRESS" signals={['ADDRESS']} pitch={pitch} digits={3} />
            <LampLine label="DATA" signals={['DATA']} pitch={pitch} digits={3} />
            <LampLine label="TIMER" signals={['T']} pitch={pitch} digits={3} />
            <LampLine label="PORTS B:A" signals={['PB', 'PA']} pitch={pitch} digits={3} colour={ORANGE} />
            <Gap height={1} />
            <SwitchLine label="SWITCHES" row={SWITCHES} signal="SWITCHES" pitch={pitch} colours={[0xdce8e4, TEAL]} />
          </Column>
          <Column>
            <Row gap={wide ? 3 : 2} justifyContent="space-between">
              {digitLines('A', 'M', 'DPH', 'DPL')}
              {digitLines('W', 'X', 'Y', 'Z')}
              {wide && digitLines('PP', 'PORT', 'INB', 'INA')}
            </Row>
            <Row gap={large ? 1 : 3} justifyContent="center">
              {pins('K', K_PINS)}
              {pins('H', H_PINS)}
            </Row>
          </Column>
          {wide && <Keypad width={3} colour={DEEP} />}
        </Row>
        {!wide && <Digits />}
      </Column>
      <ConsoleKeys wide={wide} extra={['INPUT', 'INT']} colour={TEAL} />
    </Rows>
  );
}

export const panel: Panel = {
  colours: { face: 0x1c2329, ink: 0xbcdcd8, lamp: 0x50ffd0, key: 0xd0dcd8 },
  lamps: 'led',
  glossary,
  Face,
  panes: () => [
    gridPane({
      name: 'ram',
      title: 'RAM',
      space: 'ram',
      rows: 8,
      digits: 1,
      pointer({ registers }) {
        const address =
          16 * findNamed('register', 'DPH', registers).read() + findNamed('register', 'DPL', registers).read();
        return { address, text: `DPH:DPL at ${hex(address, 8)}` };
      },
    }),
  ],
  pages: () => [
    [
      ['code', 'memory*2'],
      ['ram', 'registers'],
    ],
  ],
};
