// A pane that shows the start of a space sixteen words to a row, with one word marked.
import type { ReactNode } from 'react';
import { findNamed } from '../../kernel/errors.js';
import type { Machine } from '../../kernel/machine.js';
import { clamp, hex } from '../../kernel/numbers.js';
import { usePane, useScreen } from '../hooks.js';
import { useChanges } from './changes.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line } from '../primitives.js';
import type { Run } from '../style.js';

const COLUMNS = Array.from({ length: 16 }, (_, column) => column);
const MARGIN = 4;

interface GridProps {
  readonly title: string;
  readonly space: string;
  /** The most rows, and the digits of a word. */
  readonly rows: number;
  readonly digits: number;
  /** The word to mark and keep in view, and what to say of it after the title. */
  pointer(machine: Machine): { readonly address: number; readonly text: string };
}

function Grid({ title, space: spaceName, rows: mostRows, digits, pointer }: GridProps): ReactNode {
  const { machine } = useScreen().session;
  const changed = useChanges();
  const space = findNamed('space', spaceName, machine.spaces);
  const marked = pointer(machine);
  const rows = Math.min(mostRows, Math.floor(space.size / COLUMNS.length));
  const room = Math.min(rows, usePane().height - 1);
  const top = clamp(Math.floor(marked.address / COLUMNS.length) + 2 - room, 0, rows - room);
  const cell = (address: number): Run => {
    const word = Number(space.read(address));
    const [text, fresh] = [hex(word, 4 * digits), changed(address, word)];
    if (address === marked.address) return { text, ink: 'ground', ground: 'word', marked: true };
    return { text, ink: fresh ? 'accent' : word ? 'text' : 'dark', bold: fresh };
  };
  const runsOf = (first: number): Run[] => [
    { text: ` ${hex(first, 8)}`, ink: 'faint' },
    ...COLUMNS.flatMap((column) => [{ text: ' ' }, cell(first + column)]),
  ];
  const heading = ' '.repeat(MARGIN - 1) + COLUMNS.map((column) => hex(column).padStart(digits + 1)).join('');
  return (
    <Pane title={title} detail={marked.text}>
      <Line runs={[{ text: heading, ink: 'faint' }]} />
      {Array.from({ length: room }, (_, y) => (
        <Line key={y} runs={runsOf((top + y) * COLUMNS.length)} />
      ))}
    </Pane>
  );
}

export function gridPane({ name, ...props }: GridProps & { readonly name: string }): PaneSpec {
  return {
    name,
    Component: () => <Grid {...props} />,
    width: MARGIN + COLUMNS.length * (props.digits + 1) + 2,
    height: props.rows + 3,
    tallest: props.rows + 3,
    shares: 0.01,
  };
}
