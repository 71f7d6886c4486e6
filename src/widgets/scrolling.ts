// Moving through more rows than a pane has room for.
import { clamp } from '../kernel/numbers.js';
import { useKeys, type State } from './hooks.js';

/** How many rows a key moves by, in a pane `height` rows tall. */
export function rowsFor(key: string, height: number): number | undefined {
  const page = Math.max(1, height - 1);
  return new Map(Object.entries({ Up: -1, Down: 1, PageUp: -page, PageDown: page })).get(key);
}

/** Gives how many of `rows` are scrolled out of a room `height` tall, and has the arrows and the wheel change that. With `way` -1 it counts from the end. */
export function useScrolling([wanted, want]: State<number>, rows: number, height: number, way = 1): number {
  const scrolled = clamp(wanted, 0, Math.max(0, rows - height));
  useKeys((key) => {
    const move = rowsFor(key, height);
    if (move) want(scrolled + way * move);
    return move !== undefined;
  });
  return scrolled;
}
