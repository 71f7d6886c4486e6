// Moving through more rows than a pane has room for.
import { clamp } from '../kernel/numbers.js';
import { useKeys } from './hooks.js';

/** How many rows a key moves by, in a pane `height` rows tall. */
export function rowsFor(key: string, height: number): number | undefined {
  const page = Math.max(1, height - 1);
  return new Map(Object.entries({ Up: -1, Down: 1, PageUp: -page, PageDown: page })).get(key);
}

/** Gives the first of `rows` to show in a room `height` tall, and has the arrows and the wheel move it. The caller holds the state. */
export function useScrolling(
  [wanted, setWanted]: [number, (top: number) => void],
  rows: number,
  height: number,
): number {
  const top = clamp(wanted, 0, Math.max(0, rows - height));
  useKeys((key) => {
    const move = rows > height ? rowsFor(key, height) : undefined;
    if (move) setWanted(top + move);
    return move !== undefined;
  });
  return top;
}
