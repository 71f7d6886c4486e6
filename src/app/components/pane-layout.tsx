// The panes below the face, as rows of flex boxes. Each pane is told the size that Yoga gave it.
import { maxBy } from 'es-toolkit';
import { Box } from 'ink';
import { useLayoutEffect, type ReactNode } from 'react';
import { sum } from '../../kernel/numbers.js';
import type { Size } from '../../widgets/display.js';
import { PaneContext } from '../../widgets/hooks.js';
import type { PaneSpec } from '../../widgets/pane.js';
import { Region, useDisplay, useSize, type RegionProps } from '../../widgets/primitives.js';
import type { PaneRow, PaneState } from '../pane-state.js';
import { heightOf, screenfuls } from '../paging.js';

/** How many times its usual share of the room the pane with the keyboard takes. */
const GROWTH = 4;
/** A border and one line. */
const LEAST_ROWS = 3;

type SlotProps = RegionProps & { readonly name: string; readonly panes: PaneState; readonly focused?: boolean };

/** A box that the layout sizes, holding one pane. */
export function Slot({ name, panes, focused = panes.focus?.name === name, children, ...flex }: SlotProps): ReactNode {
  const [box, size] = useSize();
  const [width, height] = [size.width - 2, size.height - 2];
  const { revealed, kept, zoomed } = panes;
  const slot = { name, width, height, focused, zoomed: zoomed === panes.named(name), target: revealed.get(name), kept };
  return (
    <Region pane={name} flexGrow={1} {...flex}>
      <Box ref={box} flexGrow={1}>
        {width > 0 && height > 0 && <PaneContext value={slot} children={children} />}
      </Box>
    </Region>
  );
}

/** What is in view: the zoomed pane, or a screenful. A screen reader is read one pane, or the paper, or none. */
function rowsInView({ zoomed, focus, wanted, shown, pages }: PaneState, room: Size, spoken: boolean): PaneRow[] {
  if (zoomed) return zoomed === 'console' ? [] : [[zoomed]];
  if (spoken) {
    const only = focus ?? pages.flat(2).find(({ line }) => line);
    return only ? [[only]] : [];
  }
  if (!room.height) return [];
  // The screenful that holds the pane that is wanted, and of those the one that keeps most of what is shown now.
  const merit = ({ name }: PaneSpec): number => (name === (focus?.name ?? wanted) ? 100 : Number(shown.includes(name)));
  return maxBy(screenfuls(pages, room), (rows) => sum(rows.flat().map(merit))) ?? [];
}

/** A pane's part of its row, as flex properties. */
function across(pane: PaneSpec, row: PaneRow, width: number, growth: (pane: PaneSpec) => number): RegionProps {
  const shares = (each: PaneSpec): number => (each.shares ?? 1) * growth(each);
  const spare = width - sum(row.map((each) => each.width));
  const fair = pane.width + (spare * shares(pane)) / sum(row.map(shares));
  const useful = row.some((each) => !each.widths && shares(each) >= 1) && pane.widths?.findLast((each) => each <= fair);
  // Yoga leaves room unused if the shares come to less than 1.
  return useful ? { flexBasis: useful, flexGrow: 0 } : { flexBasis: pane.width, flexGrow: 100 * shares(pane) };
}

export function PaneLayout({ panes, ...flex }: RegionProps & { readonly panes: PaneState }): ReactNode {
  const [box, room] = useSize();
  const rows = rowsInView(panes, room, useDisplay().spoken);
  useLayoutEffect(() => void (panes.shown = rows.flat().map(({ name }) => name)));
  const growth = (pane: PaneSpec): number => (pane.name === panes.focus?.name ? GROWTH : 1);
  const wish = (row: PaneRow): number => heightOf(row) * Math.max(...row.map(growth));
  const limit = (row: PaneRow): number => Math.max(...row.map(({ tallest = Infinity }) => tallest));
  const share = room.height / sum(rows.map(wish));
  // No row grows past its use while another can take the room.
  const isFull = (row: PaneRow): boolean =>
    wish(row) * share > limit(row) && rows.some((each) => limit(each) === Infinity);
  return (
    <Box ref={box} flexDirection="column" flexGrow={1} flexBasis={0} overflowY="hidden" {...flex}>
      {rows.map((row, y) => (
        <Box key={y} flexBasis={isFull(row) ? limit(row) : LEAST_ROWS} flexGrow={isFull(row) ? 0 : wish(row)}>
          {row.map((pane) => (
            <Slot key={pane.name} name={pane.name} panes={panes} {...across(pane, row, room.width, growth)}>
              <pane.Component />
            </Slot>
          ))}
        </Box>
      ))}
    </Box>
  );
}
