// Memory as the grid that it is, with the program counter and its fading trail.
import { useRef, type ReactNode } from 'react';
import { statementOf } from '../../machines/fungus/disassembler.js';
import { DPC, formOf, OP, opOf } from '../../machines/fungus/isa.js';
import {
  EAST,
  minus,
  NORTH,
  plus,
  RD,
  SOUTH,
  spellVector,
  vector,
  WEST,
  xOf,
  yOf,
} from '../../machines/fungus/vector.js';
import { octal } from '../../src/kernel/numbers.js';
import { arrowOf, CAP, cpuOf, FOXFIRE, trailOf, TURNS, workCell } from './marks.js';
import { inkOn, mix, type Paint } from '../../src/widgets/colour.js';
import { useKeys, usePane, usePaneState, useScreen, useWhenChanged, type Screen } from '../../src/widgets/hooks.js';
import { rowsFor } from '../../src/widgets/scrolling.js';
import { Pane, type PaneSpec } from '../../src/widgets/pane.js';
import { Line, useLook } from '../../src/widgets/primitives.js';
import { colourOf, type Run } from '../../src/widgets/style.js';
import { fit } from '../../src/widgets/text.js';

/** How many cells of the trail glow, and how many of those stand out where there is no colour. */
const [TRAIL, FRESH] = [20, 8];
/** Columns for the row numbers. */
const MARGIN = 5;

const isCharacter = (word: number): boolean => word >= 0o40 && word < 0o177;

/** An arrow for a turn, and a dot for NOP. */
function turnOf(word: number): string | undefined {
  const { mnemonic = '' } = formOf(word) ?? {};
  const heading = TURNS.get(mnemonic);
  return heading ? arrowOf(heading) : mnemonic === 'NOP' ? '·' : undefined;
}

interface Zoom {
  /** Columns from one cell to the next. */
  readonly pitch: number;
  text(word: number): string;
}

const INSTRUCTIONS: Zoom = {
  pitch: 14,
  text(word) {
    const turn = turnOf(word);
    return word === 0
      ? '·'
      : turn && turn !== '·'
        ? `${statementOf(word)} ${turn}`
        : statementOf(word).replaceAll('$', '');
  },
};
const CHARACTERS: Zoom = {
  pitch: 1,
  text: (word) => (isCharacter(word) ? String.fromCharCode(word) : word ? (turnOf(word) ?? '■') : ' '),
};
const ZOOMS: readonly Zoom[] = [
  INSTRUCTIONS,
  {
    pitch: 6,
    text: (word) => (isCharacter(word) ? `'${CHARACTERS.text(word)}'` : INSTRUCTIONS.text(word).split(' ')[0]),
  },
  CHARACTERS,
  { pitch: 7, text: (word) => octal(word, 18) },
];

function inkOf(word: number): Paint {
  const turn = turnOf(word);
  if (word === 0 || turn === '·') return 'dark';
  return turn ? 'accent' : opOf(word) === OP.TRP ? 'text' : 'word';
}

/** The first of `size` places that keeps `wanted` in view, moving only if it is not. Near 0, the view begins at 0. */
function scrolled(first: number, wanted: number, size: number): number {
  if (((wanted - first) & RD) < size) return first;
  return wanted < size ? 0 : (wanted - (size >> 1)) & RD;
}

/** The cell to keep in view. A Befunge character stays so while its handler runs, unless the pane goes `intoTraps`. */
function followed(screen: Screen, intoTraps: boolean): number {
  const { state, next, memory } = cpuOf(screen);
  if (intoTraps || screen.session.options.kernel === 'none') return next;
  // A kernel that is starting up has no character in hand, so its field is shown.
  const starting = !state.HCON && (state.caller < 0 || memory.read(state.caller) > 0o400);
  return starting ? state.HCOR : state.caller < 0 ? next : state.caller;
}

function Torus(): ReactNode {
  const screen = useScreen();
  const { width, height, target } = usePane();
  const { theme } = useLook();
  const { machine, breakpoints, program, lastImage, options } = screen.session;
  const { memory, r, state } = cpuOf(screen);
  // Where the user has moved to; undefined while the pane follows the program counter.
  const [cursor, setCursor] = usePaneState<number | undefined>('cursor', undefined);
  // Until the user chooses, text is shown as characters and all else as instructions.
  const [chosen, setChosen] = usePaneState<Zoom | undefined>('zoom', undefined);
  const [intoTraps, setIntoTraps] = usePaneState('traps', false);
  useWhenChanged('image', lastImage, () => setCursor(undefined));
  useWhenChanged('target', target, ({ range }) => setCursor(range.address));

  const focus = cursor ?? followed(screen, intoTraps);
  const around = [0, NORTH, SOUTH, EAST, WEST].map((direction) => memory.read(plus(focus, direction)));
  const inField = options.kernel !== 'none' && xOf(focus) < 0o200 && yOf(focus) < 0o100;
  const zoom = chosen ?? (inField || around.every(isCharacter) ? CHARACTERS : INSTRUCTIONS);
  const cellWidth = Math.max(1, zoom.pitch - 1);
  const [across, rows] = [Math.max(1, Math.floor((width - MARGIN) / zoom.pitch)), Math.max(1, height - 1)];
  const view = useRef<{ corner: number; zoom?: Zoom; image?: object }>({ corner: 0 }).current;
  if (view.zoom !== zoom || view.image !== lastImage) {
    // A program most often lies to the south-east of its entry.
    const anchor = (view.image !== lastImage ? lastImage?.start : undefined) ?? focus;
    const corner = inField ? focus & 0o040000 : minus(anchor, vector(0, Math.min(1, rows - 1)));
    Object.assign(view, { corner, zoom, image: lastImage });
  }
  view.corner = vector(scrolled(xOf(view.corner), xOf(focus), across), scrolled(yOf(view.corner), yOf(focus), rows));
  const { corner } = view;

  useKeys((key) => {
    const down = rowsFor(key, rows);
    const move = key === 'Left' ? WEST : key === 'Right' ? EAST : down && vector(0, down);
    if (move) setCursor(plus(focus, move));
    else if (key === 'Home' || key === 't') setCursor(undefined);
    else if (key === 'v') setChosen(ZOOMS[(ZOOMS.indexOf(zoom) + 1) % ZOOMS.length]);
    else if (key === 'g') screen.prompt('show memory ');
    else return workCell(key, focus, screen);
    if (key === 't') setIntoTraps(!intoTraps);
    return true;
  });

  const inView = (address: number): boolean =>
    xOf(minus(address, corner)) < across && yOf(minus(address, corner)) < rows;
  const trail = [...new Set(trailOf(screen).filter(inView).reverse())].slice(0, TRAIL);
  // A frame has thousands of cells but few different words.
  const looks = new Map<number, Run>();
  const cell = (address: number): Run => {
    const word = memory.read(address);
    const look = looks.get(word) ?? { text: fit(zoom.text(word), cellWidth).padEnd(cellWidth), ink: inkOf(word) };
    looks.set(word, look);
    const { text, ink = 'text' } = look;
    const age = trail.indexOf(address);
    if (address === cursor) return { text, ink: 'ground', ground: 'bright', marked: true };
    if (address === machine.pc || address === state.caller) return { text, ink: inkOn(CAP), ground: CAP, marked: true };
    if (breakpoints.at(address)) return { text, ink: 'ground', ground: 'bad', marked: true };
    if (age < 0) return look;
    const glow = (1 - age / TRAIL) ** 2;
    const ground = mix(theme.ground, FOXFIRE, 0.08 + 0.42 * glow);
    return { text, ink: mix(colourOf(theme, ink), theme.bright, glow), ground, bold: age < FRESH };
  };
  const columns = Array.from({ length: across }, (_, x) => x);
  const heading = columns.reduce((text, x) => {
    const column = (xOf(corner) + x) & RD;
    const numbered = zoom.pitch > 3 || (column % 8 === 0 && x + 3 <= across);
    return numbered ? text.padEnd(MARGIN + x * zoom.pitch) + octal(column, 9) : text;
  }, '');
  const row = (y: number): ReactNode => (
    <Line
      key={y}
      onClick={({ x }) => setCursor(plus(corner, vector(Math.floor(Math.max(0, x - MARGIN) / zoom.pitch), y)))}
      runs={[
        { text: ` ${octal((yOf(corner) + y) & RD, 9)} `, ink: 'faint' },
        ...columns.flatMap((x) => [cell(plus(corner, vector(x, y))), { text: zoom.pitch > 1 ? ' ' : '' }]),
      ]}
    />
  );
  const [label, word] = [program.label('main', focus), memory.read(focus)];
  const place = `${spellVector(focus)}${label ? ` ${label}` : ''}  ${octal(word, 18)}  ${statementOf(word)}`;
  const motion = focus === machine.pc ? arrowOf(r[DPC]) : `in its handler at ${spellVector(machine.pc)}`;
  return (
    <Pane title="Memory" detail={`${place}  ${cursor === undefined ? motion : ' Home follows PC'}`}>
      <Line runs={[{ text: heading, ink: 'faint' }]} />
      {Array.from({ length: rows }, (_, y) => row(y))}
    </Pane>
  );
}

export const torusPane: PaneSpec = {
  name: 'memory',
  Component: Torus,
  width: 60,
  height: 16,
  shares: 6,
  hints: [
    ['v', 'view'],
    ['t', 'follow traps'],
    ['g', 'go to'],
    ['Home', 'follow'],
    ['Enter', 'deposit'],
    ['b', 'break'],
    ['w', 'watch'],
    ['u', 'run to here'],
  ],
};
