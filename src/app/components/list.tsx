// A list with one row chosen, and a line of text that filters it: the parts that the gallery and the dialogs share.
import { useState, type ReactNode } from 'react';
import { clamp } from '../../kernel/numbers.js';
import { rowsFor } from '../../widgets/scrolling.js';
import { Line, Span } from '../../widgets/primitives.js';
import type { Run } from '../../widgets/style.js';

interface ListProps<T> {
  readonly items: readonly T[];
  readonly chosen: number;
  /** How many are in view. */
  readonly rows: number;
  /** Whether the arrows move in it. */
  readonly active?: boolean;
  runsOf(item: T, chosen: boolean): readonly Run[];
  onClick(index: number): void;
}

export function List<T>({ items, chosen, rows, active = true, runsOf, onClick }: ListProps<T>): ReactNode {
  const first = clamp(chosen - (rows >> 1), 0, Math.max(0, items.length - rows));
  return items.slice(first, first + Math.max(0, rows)).map((item, y) => {
    const isChosen = first + y === chosen;
    const mark: Run = { text: isChosen ? '▶' : ' ', ink: active ? 'accent' : 'faint', marked: isChosen && active };
    return (
      <Line
        key={y}
        ground={isChosen ? 'selected' : undefined}
        runs={[mark, { text: ' ' }, ...runsOf(item, isChosen)]}
        onClick={() => onClick(first + y)}
      />
    );
  });
}

/** The index that a key moves a list's choice to; undefined for a key that is not for moving. */
export function moveChoice(key: string, chosen: number, count: number, rows: number): number | undefined {
  const move = rowsFor(key, rows);
  return move && clamp(chosen + move, 0, Math.max(0, count - 1));
}

/** Text that is typed or pasted at its end. `edit` returns whether the key was for it. */
export function useTypedText(): { text: string; setText(text: string): void; edit(key: string): boolean } {
  const [text, setText] = useState('');
  const edit = (key: string): boolean => {
    if (key === 'Backspace') setText([...text].slice(0, -1).join(''));
    else if (key === 'C-u') setText('');
    else if (key.startsWith('Paste ')) setText(text + key.slice('Paste '.length, 4096));
    else if (key === 'Space' || [...key].length === 1) setText(text + (key === 'Space' ? ' ' : key));
    else return false;
    return true;
  };
  return { text, setText, edit };
}

export function TypedLine({ label, text }: { readonly label: string; readonly text: string }): ReactNode {
  return (
    <Line paddingX={1}>
      <Span ink="faint" children={`${label} `} />
      <Span ink="bright" children={text} />
      <Span ground="text" marked children=" " />
    </Line>
  );
}
