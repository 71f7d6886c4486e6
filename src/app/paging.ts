// Decides which panes are in view together in a room of a given size. Ink then lays them out.
import { uniqBy } from 'es-toolkit';
import { sum } from '../kernel/numbers.js';
import type { Size } from '../widgets/display.js';
import type { PaneSpec } from '../widgets/pane.js';
import { pack } from '../widgets/text.js';
import type { PaneRow } from './pane-state.js';

/** A row gets at least this share of the height that it would like, or waits its turn. */
const SQUEEZE = 0.68;
/** Below this width the panes mostly take turns. */
const NARROW = 95;

export const heightOf = (row: PaneRow): number => Math.max(...row.map(({ height }) => height));

/** Sets of rows, each of which fits the room. */
export function screenfuls(pages: readonly (readonly PaneRow[])[], { width, height }: Size): PaneRow[][] {
  const widthOf = (pane: PaneSpec): number => (width < NARROW ? (pane.alone ?? pane.width) : pane.width);
  const wrapped = (rows: readonly PaneRow[]): PaneRow[] => rows.flatMap((row) => pack(row, widthOf, width));
  const least = (row: PaneRow): number => Math.ceil(heightOf(row) * SQUEEZE);
  // With room for everything, what the later pages add joins the first.
  const [first] = pages;
  const added = uniqBy(pages.flat(2), ({ name }) => name).slice(first.flat().length);
  const joined = [...first.slice(-1).flat(), ...added];
  // Panes with no use for spare width would leave a row of their own mostly empty.
  const joins = sum(added.map(({ shares = 1 }) => shares)) < 1 && sum(joined.map(widthOf)) <= width - 20;
  const everything = wrapped(joins ? [...first.slice(0, -1), joined] : [...first, added]);
  if (sum(everything.map(heightOf)) <= height + Math.max(2, Math.floor(height / 7))) return [everything];
  const whole = pages.map(wrapped).filter((page) => page.length);
  return whole.every((page) => sum(page.map(least)) <= height) ? whole : pack(everything, least, height);
}
