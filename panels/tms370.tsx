// The chip had no panel. This one is dressed like a Texas Instruments calculator: black, red and brushed gold.
import type { ReactNode } from 'react';
import { SWITCHES } from '../machines/tms370/machine.js';
import { findNamed } from '../src/kernel/errors.js';
import { hex } from '../src/kernel/numbers.js';
import { ConsoleKeys, LampLine, SwitchLine } from '../src/widgets/face/console.js';
import { Column, Digits, Gap, Keypad, Lamp, Nameplate, Row, Rows } from '../src/widgets/face/index.js';
import { gridPane } from '../src/widgets/panes/grid.js';
import type { FaceProps, Panel } from '../src/widgets/panel.js';
import { glossary } from './tms370/glossary.js';

const [GOLD, GREEN, AMBER, SLATE] = [0xd9b468, 0x58e070, 0xffb030, 0x5a5254];

const FLAGS = ['C', 'N', 'Z', 'V', 'IE2', 'IE1'];

function Face({ wide, large }: FaceProps): ReactNode {
  const [pitch, tall] = [wide ? 3 : 2, large && !wide];
  const line = (label: string, ...signals: string[]): ReactNode => (
    <LampLine label={label} signals={signals} pitch={pitch} digits={4} />
  );
  return (
    <Rows gap={1}>
      <Row justifyContent="space-between" gap={1} alignItems="center">
        <Nameplate maker="TEXAS INSTRUMENTS" model="TMS370" colour={GOLD} />
        <Row
          gap={large ? 1 : 2}
          children={['INT1', 'INT2', 'INT3', 'IDLE', 'RUN'].map((name) => (
            <Lamp signal={name} label={name} side="right" colour={name === 'RUN' ? GREEN : AMBER} />
          ))}
        />
      </Row>
      <Column>
        <Row justifyContent="space-between" gap={2}>
          <Column>
            {line('ADDRESS', 'ADDRESS')}
            {line('DATA', 'DATA')}
            {line('A:B', 'A', 'B')}
            {line('SP', 'SP')}
            {tall ? (
              <LampLine label="PORTS B:A" signals={['PORTB', 'PORTA']} pitch={pitch} digits={4} colour={GREEN} />
            ) : (
              <Gap height={1} />
            )}
            <SwitchLine label="SWITCHES" row={SWITCHES} signal="SWITCHES" pitch={pitch} colours={[GOLD, 0xe8e2d4]} />
          </Column>
          {tall ? (
            <Column
              children={FLAGS.map((flag) => (
                <Lamp signal={flag} label={flag} colour={AMBER} side="right" />
              ))}
            />
          ) : (
            <Column>
              <LampLine label="PORT B" signals={['PORTB']} colour={GREEN} />
              <LampLine label="PORT A" signals={['PORTA']} colour={GREEN} />
              <Gap height={1} />
              <Row
                justifyContent="space-between"
                children={FLAGS.map((flag) => (
                  <Column
                    minWidth={3}
                    alignItems="center"
                    children={<Lamp signal={flag} label={flag} colour={AMBER} />}
                  />
                ))}
              />
            </Column>
          )}
          {wide && <Keypad width={3} colour={SLATE} />}
        </Row>
        {!wide && <Digits />}
      </Column>
      <ConsoleKeys wide={wide} extra={['INT2', 'INT3']} colour={GOLD} />
    </Rows>
  );
}

export const panel: Panel = {
  colours: { face: 0x261d1e, ink: 0xe4dccc, lamp: 0xff3828, key: 0xd8d4cc, bezel: 0x9a8250 },
  lamps: 'led',
  glossary,
  Face,
  panes: () => [
    gridPane({
      name: 'file',
      title: 'Register file',
      space: 'main',
      rows: 16,
      digits: 2,
      pointer({ registers }) {
        const address = findNamed('register', 'SP', registers).read();
        return { address, text: `SP at ${hex(address, 8)}` };
      },
    }),
  ],
  pages: ({ acia }) =>
    acia === 'on'
      ? [[['code', 'file']], [['file', 'teletype']], [['registers', 'teletype']], [['code', 'memory']]]
      : [[['code', 'file']], [['registers', 'code', 'memory']]],
};
