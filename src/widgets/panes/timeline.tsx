// The timeline pane: the last cycles of every processor, with the instruction of each, which unit worked on what, and
// the stalls. Time runs down where each cycle has an instruction of its own, and otherwise across.
import type { ReactNode } from 'react';
import { clamp } from '../../kernel/numbers.js';
import { NO_NAMES, type Activity, type DataPath } from '../../kernel/stages.js';
import { countsOf } from '../../operator/counts.js';
import { grouped, plural } from '../../operator/report.js';
import { inkOn, tagColour } from '../colour.js';
import { useKeys, usePane, usePaneState, useScreen, useWhenChanged } from '../hooks.js';
import { rowsFor } from '../scrolling.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line } from '../primitives.js';
import type { Run, Style } from '../style.js';
import { fit, longest } from '../text.js';
import { CYCLE_HINTS, useCycles, type Cycle } from './cycles.js';

/** How many cycles can be scrolled back through. */
const FURTHEST = 1000;
/** A cycle's columns when time runs across, the gap after it included. */
const PITCH = 4;
/** When time runs down, the units take whole names only if this much is left for the instruction. */
const INSTRUCTION_WIDTH = 24;

const runsDown = (paths: readonly DataPath[]): boolean => paths.length === 1 && paths[0].wordPerCycle === true;

function barOf({ tag, text = '', mark }: Omit<Activity, 'name'>, width: number, idle: Style = { ink: 'faint' }): Run {
  const label =
    text.length <= width ? text : (mark ?? (width > PITCH ? fit(text, width) : text.split(' ')[0])).slice(0, width);
  if (tag !== undefined)
    return { text: label.padEnd(width), ground: tagColour(tag), ink: inkOn(tagColour(tag)), marked: true };
  return text ? { ...idle, text: label.padEnd(width) } : { text: '·'.padEnd(width), ink: 'dark' };
}

/** A line for each cycle, under a line of the units' names. */
function downwards(cycles: readonly Cycle[], present: Cycle, width: number): Run[][] {
  const names = present.view.activity.map(({ name }) => name);
  const digits = Math.max(2, String(present.number).length);
  const narrow = Math.max(2, longest(names));
  const cell =
    [Math.max(narrow, 4), narrow].find((each) => width - digits - names.length * (each + 1) > INSTRUCTION_WIDTH) ??
    narrow;
  const room = Math.max(0, width - digits - 2 - names.length * (cell + 1));
  const line = (cycle: Cycle): Run[] => [
    { text: String(cycle.number).padStart(digits), ink: 'faint' },
    { text: cycle === present ? '▶' : ' ', ink: 'accent' },
    ...cycle.view.activity.flatMap((activity) => [barOf(activity, cell), { text: ' ' }]),
    cycle.stall
      ? { text: fit(`× ${cycle.stall}`, room), ink: 'bad' }
      : { text: fit(cycle.view.instruction, room), bold: cycle === present },
  ];
  const heading = `${' '.repeat(digits + 1)}${names.map((name) => name.padEnd(cell + 1)).join('')}${fit('instruction', room)}`;
  return [[{ text: heading, ink: 'faint' }], ...cycles.map(line)];
}

/** One unit's row. Neighbouring cycles that are alike make one bar. */
function bars(cells: readonly Omit<Activity, 'name'>[], idle?: Style): Run[] {
  const runs: Run[] = [];
  for (let from = 0, to = 1; from < cells.length; from = to++) {
    const { text, tag } = cells[from];
    while (text && to < cells.length && cells[to].text === text && cells[to].tag === tag) to++;
    runs.push(barOf(cells[from], (to - from) * PITCH - 1, idle), { text: ' ' });
  }
  return runs;
}

/** A column for each cycle, and rows for each data path. */
function across(
  columns: readonly (readonly Cycle[])[],
  present: readonly Cycle[],
  paths: readonly DataPath[],
  left: number,
): Run[][] {
  const row = (name: string, runs: Run[]): Run[] => [{ text: name.padEnd(left), ink: 'faint' }, ...runs];
  const spacing = Math.ceil((String(present[0].number).length + 2) / PITCH) * 2;
  const end = columns.length - 1;
  const numbers = columns.reduce(
    (text, [{ number }], at) => ((end - at) % spacing ? text : text.padEnd(at * PITCH) + number),
    '',
  );
  const rowsOf = (path: DataPath, index: number): Run[][] => {
    const cycles = columns.map((column) => column[index]);
    const instructions = cycles.map(({ view }) => ({ text: view.instruction }));
    const stalls = cycles.map(({ stall }) => ({ text: stall && `× ${stall}`, mark: '×' }));
    return [
      row(index ? path.name : 'program', bars(instructions, { ground: 'caption', ink: 'bright', bold: true })),
      ...present[index].view.activity.map(({ name }, unit) =>
        row(name, bars(cycles.map(({ view }) => view.activity[unit]))),
      ),
      ...(path.stall ? [row('stall', bars(stalls, { ground: 'bad', ink: 'ground', marked: true }))] : []),
    ];
  };
  return [row('cycle', [{ text: numbers, ink: 'faint' }]), ...paths.flatMap(rowsOf)];
}

/** Where there are too many rows, those of units that have done nothing in view go first, and then the cycle numbers. */
function fitted(lines: readonly Run[][], height: number): Run[][] {
  const idle = lines.filter(([, ...cells], y) => y > 0 && cells.every(({ text }) => /^[· ]*$/.test(text)));
  const dropped = [...idle, lines[0]].slice(0, Math.max(0, lines.length - height));
  return lines.filter((line) => !dropped.includes(line));
}

function Timeline(): ReactNode {
  const { clock, dataPaths } = useScreen().session.machine;
  const { width: outer, height } = usePane();
  const [back, setBack] = usePaneState('back', 0);
  useWhenChanged('time', clock.now, () => setBack(0));
  const { present, earlier } = useCycles();
  const down = runsDown(dataPaths);
  const width = outer - 1;
  const left =
    longest([
      'program',
      ...dataPaths.map(({ name }) => (dataPaths.length > 1 ? name : '')),
      ...present.flatMap(({ view }) => view.activity.map(({ name }) => name)),
    ]) + 1;
  const count = Math.max(1, down ? height - 1 : Math.floor((width - left - 1) / PITCH));
  const all = [...earlier(count - 1 + back), present].filter(([{ number }]) => number > 0);
  const shown = all.slice(0, count);
  useKeys((key) => {
    const move = down
      ? rowsFor(key, count)
      : new Map([
          ['Left', -count >> 1],
          ['Right', count >> 1],
        ]).get(key);
    if (key === 'Home') setBack(0);
    else if (move) setBack(clamp(all.length - shown.length - move, 0, FURTHEST));
    return key === 'Home' || move !== undefined;
  });
  const lines = down
    ? downwards(
        shown.map(([cycle]) => cycle),
        present[0],
        width,
      )
    : across(shown, present, dataPaths, left);
  const { cycles, stalls } = countsOf(dataPaths[0]);
  const behind = all.length - shown.length;
  const totals = `${plural(cycles, 'cycle')}${dataPaths[0].stall ? `, ${plural(stalls, 'stall')}` : ''}`;
  return (
    <Pane title="Timeline" detail={behind ? `${grouped(behind)} back; Home returns` : totals}>
      {fitted(lines, height).map((runs, y) => (
        <Line key={y} paddingLeft={1} runs={runs} />
      ))}
    </Pane>
  );
}

export function timelinePane(paths: readonly DataPath[]): PaneSpec {
  const down = runsDown(paths);
  const rows = paths.reduce((sum, path) => sum + path.view(NO_NAMES).activity.length + (path.stall ? 2 : 1), 1);
  return {
    name: 'timeline',
    Component: Timeline,
    width: 39,
    shares: 3,
    ...(down ? { height: 9 } : { height: rows + 2, tallest: rows + 2 }),
    hints: [...CYCLE_HINTS, [down ? '↑ ↓' : '← →', 'earlier, later']],
  };
}
