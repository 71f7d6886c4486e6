// Both register files side by side with the working registers: all that a microcommand can touch, in five lines.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import { findNamed } from '../../src/kernel/errors.js';
import type { Register } from '../../src/kernel/machine.js';
import { hex } from '../../src/kernel/numbers.js';
import type { Paint } from '../../src/widgets/colour.js';
import { usePane, useScreen } from '../../src/widgets/hooks.js';
import { useChanges } from '../../src/widgets/panes/changes.js';
import { Pane, type PaneSpec } from '../../src/widgets/pane.js';
import { Line, Span } from '../../src/widgets/primitives.js';

const WORKING = [
  ['T', 'M', 'N', 'U', 'AL', 'ML'],
  ['L', 'LS', 'IS', 'IC', 'OD'],
];
const LEFT = 12;
const NUMBERS = Array.from({ length: 16 }, (_, number) => number);

function Files(): ReactNode {
  const { session, prompt } = useScreen();
  const changed = useChanges();
  const pitch = Math.min(5, Math.floor((usePane().width - 1 - LEFT) / NUMBERS.length));
  const register = (name: string): Register => findNamed('register', name, session.machine.registers);
  const cell = (name: string, width: number, ink: Paint, label = ''): ReactNode => {
    const { bits, read } = register(name);
    const fresh = changed(name, read());
    return (
      <Line key={name} width={width} onClick={() => prompt(`set ${name}=`)}>
        <Span ink="faint">{label}</Span>
        <Span ink={fresh ? 'accent' : ink} bold={fresh} children={hex(read(), bits)} />
      </Line>
    );
  };
  const selected = register('FS').read();
  // File 0 is common to both.
  const file = (title: string, number: number): ReactNode => (
    <Box key={title}>
      <Line width={LEFT + number * pitch} runs={[{ text: title, ink: number === selected ? 'good' : 'faint' }]} />
      {NUMBERS.slice(number).map((each) =>
        cell(title[0] + each, pitch, number === selected || !each ? 'text' : 'faint'),
      )}
    </Box>
  );
  return (
    <Pane title="Files">
      <Box flexDirection="column" paddingLeft={1}>
        {WORKING.map((names, y) => (
          <Box key={y} children={names.map((name) => cell(name, 3 * pitch + 1, 'text', name.padEnd(3)))} />
        ))}
        <Span ink="faint">
          {' '.repeat(LEFT) + NUMBERS.map((each) => String(each).padStart(2).padEnd(pitch)).join('')}
        </Span>
        {['F primary', 'S secondary'].map(file)}
      </Box>
    </Pane>
  );
}

export const filesPane: PaneSpec = { name: 'files', Component: Files, width: 64, height: 7, shares: 0.5 };
