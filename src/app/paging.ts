// Decides which panes are in view together in a room of a given size. Ink then lays them out.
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
  const seen = new Set<string>();
  const isNew = ({ name }: PaneSpec): boolean => !seen.has(name) && Boolean(seen.add(name));
  // With room for everything, what the later pages add joins the first.
  const [first, ...rest] = pages.map((page) => page.map((row) => row.filter(isNew)));
  const added = rest.flat(2);
  const joined = [...first.slice(-1).flat(), ...added];
  // Panes with no use for spare width would leave a row of their own mostly empty.
  const joins = sum(added.map(({ shares = 1 }) => shares)) < 1 && sum(joined.map(widthOf)) <= width - 20;
  const everything = wrapped(joins ? [...first.slice(0, -1), joined] : [...first, added]);
  if (sum(everything.map(heightOf)) <= height + Math.max(2, Math.floor(height / 7))) return [everything];
  const whole = pages.map(wrapped).filter((page) => page.length);
  return whole.every((page) => sum(page.map(least)) <= height) ? whole : pack(everything, least, height);
}

/** The screenful that holds `wanted`, and of those the one that keeps most of what is `shown` now. */
export function chooseScreenful(
  all: readonly PaneRow[][],
  wanted: string | undefined,
  shown: readonly string[],
): PaneRow[] {
  const merit = (rows: readonly PaneRow[]): number =>
    sum(rows.flat().map(({ name }) => (name === wanted ? 100 : shown.includes(name) ? 1 : 0)));
  return all.reduce((best, each) => (merit(each) > merit(best) ? each : best));
}
