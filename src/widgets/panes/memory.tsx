// The memory pane: a dump that scrolls, and is edited in place.
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { Space } from '../../kernel/memory.js';
import { clamp, digits, literal, type Radix, type Word } from '../../kernel/numbers.js';
import type { Session } from '../../operator/session.js';
import { useKeys, usePane, usePaneState, useScreen, useWhenChanged } from '../hooks.js';
import { useChanges } from './changes.js';
import { rowsFor } from '../scrolling.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line } from '../primitives.js';
import type { Run } from '../style.js';

type View = Radix | 'real';

const VIEW_NAMES: Record<View, string> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex', real: 'real numbers' };
const REAL_WIDTH = 13;
const LEAST_WIDTH = 33;

function wordText(word: Word, space: Space, view: View): string {
  if (view !== 'real') return digits(word, view, space.bits);
  return String(Number(space.numbers?.decode(word).toPrecision(6))).padStart(REAL_WIDTH);
}

function characters(word: Word, bits: number): string {
  const codes = bits === 16 ? [Number(word) >> 8, Number(word)] : bits <= 18 ? [Number(word)] : [];
  return codes
    .map((code) => ((code & 127) >= 32 && (code & 127) < 127 ? String.fromCharCode(code & 127) : '·'))
    .join('');
}

/** A row holds a round number of words in the radix of the addresses. */
const countsFor = (radix: Radix): number[] => (radix === 8 ? [1, 2, 4, 8] : [1, 2, 4, 8, 16, 32]);

/** The columns before the first word, those of a word with its blank, and those of its characters. */
function columnsOf(
  { operands }: Session,
  space: Space,
  view: View,
): { left: number; wordWidth: number; textWidth: number } {
  return {
    left: operands.show(0, space).length + 3,
    wordWidth: wordText(0, space, view).length + 1,
    textWidth: characters(0, space.bits).length,
  };
}

function Memory(): ReactNode {
  const { session, command, prompt } = useScreen();
  const { operands, machine, breakpoints, lastImage } = session;
  const { dataSpace, radix } = operands;
  const { width, height, focused, target } = usePane();
  const changed = useChanges();
  const start = { space: dataSpace.name, address: dataSpace === operands.codeSpace ? machine.pc : 0 };
  const [cursor, setCursor] = usePaneState('cursor', start);
  const [chosenView, setView] = usePaneState<View>('view', dataSpace.numbers ? 'real' : radix);
  // Digits typed over the word at the cursor.
  const [typed, setTyped] = useState('');
  const top = useRef(cursor.address);
  const goTo = ({ space, address }: typeof start): void => {
    top.current = address;
    setCursor({ space, address });
    setTyped('');
  };
  useWhenChanged('image', lastImage, ({ segments }) => {
    const loaded = segments.filter(({ space }) => space === dataSpace.name);
    if (loaded.length) goTo(loaded.reduce((most, each) => (each.words.length > most.words.length ? each : most)));
  });
  useWhenChanged('target', target, ({ range }) => goTo(range));

  const space = operands.space(cursor.space);
  const view = chosenView === 'real' && !space.numbers ? radix : chosenView;
  const { left, wordWidth, textWidth } = columnsOf(session, space, view);
  const across = countsFor(radix).findLast((count) => left + count * wordWidth <= width + 1) ?? 1;
  const withText = left + across * (wordWidth + textWidth) < width;
  const cursorRow = cursor.address - (cursor.address % across);
  const topRow = clamp(top.current - (top.current % across), cursorRow - (height - 1) * across, cursorRow);
  useLayoutEffect(() => void (top.current = topRow));

  const moveTo = (address: number): void => {
    setCursor({ space: space.name, address: clamp(address, 0, space.size - 1) });
    setTyped('');
  };
  const place = `${space.name}:${literal(cursor.address, radix)}`;
  const store = (text: string, base: Radix): void => {
    const value = [...text].reduce((sum, digit) => sum * BigInt(base) + BigInt(parseInt(digit, 16)), 0n);
    moveTo(cursor.address + Number(command(`deposit ${place} ${literal(value, base === 2 ? 16 : base)}`)));
  };
  /** A word is stored on Enter, or once all its digits are typed. */
  const edit = (key: string): boolean => {
    const isDigit = /^[\da-f]$/i.test(key) && parseInt(key, 16) < (view === 'real' ? 10 : view);
    if (typed && (key === 'Backspace' || key === 'Escape')) setTyped(key === 'Escape' ? '' : typed.slice(0, -1));
    else if (!isDigit && key !== 'Enter') return false;
    else if (view === 'real') prompt(`numbers ${place} = ${isDigit ? key : ''}`);
    else if (isDigit && typed.length + 2 < wordWidth) setTyped(typed + key.toUpperCase());
    else if (isDigit || typed) store(isDigit ? typed + key : typed, view);
    else prompt(`deposit ${place} `);
    return true;
  };
  useKeys((key) => {
    if (edit(key)) return true;
    const move = key === 'Left' ? -1 : key === 'Right' ? 1 : (rowsFor(key, height) ?? 0) * across;
    const views: View[] = [16, 8, 10, 2, ...(space.numbers ? (['real'] as const) : [])];
    const next = machine.spaces[(machine.spaces.indexOf(space) + 1) % machine.spaces.length];
    const watched = breakpoints.list.some(({ text }) => text === `watch ${place}`);
    if (move) moveTo(cursor.address + move);
    else if (key === 'Home' || key === 'End') moveTo(key === 'Home' ? 0 : space.size);
    else if (key === 'g') prompt(`show memory ${space === dataSpace ? '' : `${space.name}:`}`);
    else if (key === 'v') setView(views[(views.indexOf(view) + 1) % views.length]);
    else if (key === 'n') goTo({ space: next.name, address: 0 });
    else if (key === 'w') command(`${watched ? 'nowatch' : 'watch'} ${place}`);
    else return false;
    setTyped('');
    return true;
  });

  const runsOf = (first: number): Run[] => {
    const words = Array.from({ length: Math.min(across, space.size - first) }, (_, index) => space.read(first + index));
    const cell = (word: Word, index: number): Run => {
      const [text, fresh] = [wordText(word, space, view), changed(first + index, word)];
      if (!focused || first + index !== cursor.address)
        return { text, ink: fresh ? 'accent' : word ? 'text' : 'dark', bold: fresh };
      return { text: typed ? typed.padStart(text.length, '_') : text, ink: 'ground', ground: 'accent', marked: true };
    };
    return [
      { text: ` ${operands.show(first, space)} `, ink: 'faint' },
      ...words.flatMap((word, index) => [{ text: ' ' }, cell(word, index)]),
      { text: withText ? `  ${words.map((word) => characters(word, space.bits)).join('')}` : '', ink: 'dark' },
    ];
  };
  const firsts = Array.from({ length: height }, (_, y) => topRow + y * across).filter((at) => at < space.size);
  return (
    <Pane title="Memory" detail={space.name + (view === radix ? '' : `, ${VIEW_NAMES[view]}`)}>
      {firsts.map((first, y) => (
        <Line
          key={y}
          runs={runsOf(first)}
          onClick={({ x }) => moveTo(first + clamp(Math.floor((x - left) / wordWidth), 0, across - 1))}
        />
      ))}
    </Pane>
  );
}

export function memoryPane(session: Session): PaneSpec {
  const { dataSpace, radix } = session.operands;
  const { left, wordWidth, textWidth } = columnsOf(session, dataSpace, dataSpace.numbers ? 'real' : radix);
  const widths = countsFor(radix).flatMap((count) => [
    left + count * wordWidth + 2,
    left + count * (wordWidth + textWidth) + 4,
  ]);
  return {
    name: 'memory',
    Component: Memory,
    width: LEAST_WIDTH,
    widths: [LEAST_WIDTH, ...widths.filter((each) => each > LEAST_WIDTH).sort((a, b) => a - b)],
    height: 12,
    shares: 3,
    hints: [
      ['digits', 'edit'],
      ['g', 'go to'],
      ['v', 'radix'],
      ['w', 'watch'],
      ['n', 'next space'],
    ],
  };
}
