// Gives each unit of a declared diagram its cells, for a pane of some size.
import { sum } from '../../kernel/numbers.js';
import { DIAGRAM_COLUMNS, type Diagram, type Unit } from '../../kernel/stages.js';

/** A unit is one line, or a box of three; `roomy` also doubles the rows that are left for wires. */
export type Form = 'lines' | 'boxes' | 'roomy';

/** Stretched further than this, a diagram is mostly wire. */
const WIDEST = 116;

export interface Place {
  readonly unit: Unit;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Placement {
  readonly width: number;
  readonly height: number;
  readonly places: ReadonlyMap<string, Place>;
}

function rowHeights({ rows, units }: Diagram, form: Form): number[] {
  return Array.from({ length: rows }, (_, row) => {
    const own = Object.values(units).filter((unit) => unit.row === row);
    if (own.some(({ shape }) => !shape)) return form === 'lines' ? 1 : 3;
    return form === 'roomy' && own.every(({ shape }) => shape !== 'bus') ? 2 : 1;
  });
}

export const heightOf = (diagram: Diagram, form: Form): number => sum(rowHeights(diagram, form));

export function place(diagram: Diagram, room: number, form: Form): Placement {
  const width = Math.max(DIAGRAM_COLUMNS, Math.min(room, WIDEST));
  const heights = rowHeights(diagram, form);
  const column = (declared: number): number => Math.round((declared * width) / DIAGRAM_COLUMNS);
  const placeOf = (unit: Unit): Place => ({
    unit,
    x: column(unit.x),
    y: sum(heights.slice(0, unit.row)),
    width: column(unit.x + unit.width) - column(unit.x),
    height: unit.shape || form === 'lines' ? 1 : 3,
  });
  return {
    width,
    height: sum(heights),
    places: new Map(Object.entries(diagram.units).map(([key, unit]) => [key, placeOf(unit)])),
  };
}
