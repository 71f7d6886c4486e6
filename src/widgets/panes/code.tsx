// The code pane: instructions around the program counter, with the one just run, breakpoints, hazards and a cursor.
import { basename } from 'node:path';
import { useMemo, useRef, type ReactNode } from 'react';
import { digits, literal } from '../../kernel/numbers.js';
import { NO_NAMES } from '../../kernel/stages.js';
import { hazardsOf } from '../../operator/hazards.js';
import { quote } from '../../operator/operands.js';
import { useKeys, usePane, usePaneState, useScreen, useWhenChanged } from '../hooks.js';
import { rowsFor } from '../scrolling.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line } from '../primitives.js';
import type { Run } from '../style.js';
import { fit, longest } from '../text.js';
import { addressBefore, rowsFrom, type CodeRow } from './code-rows.js';

/** One long statement does not push every comment further to the right than this. */
const WIDEST_STATEMENT = 24;

const statementOf = ({ kind, mnemonic, operands }: CodeRow): string =>
  `${kind === 'made' ? '· ' : ''}${mnemonic.padEnd(mnemonic === '=' ? 1 : 4)} ${operands}`.trimEnd();

/** The address of the instruction just run. Finding it costs a replay, which a machine that is running freely is spared. */
function useLastRun(): number | undefined {
  const { session, blurred } = useScreen();
  const { machine, history } = session;
  const { cursor, steps } = history.live.moment;
  const inHand = machine.dataPaths.at(0)?.wordPerCycle ? machine.dataPaths[0].view(NO_NAMES).address : undefined;
  const resting = !blurred && !(machine.running && machine.dormant);
  const replayed = useMemo(
    () => (resting && inHand === undefined ? session.lookback.lastInstruction() : undefined),
    [resting, inHand, history, cursor, steps],
  );
  return resting ? (inHand ?? replayed) : undefined;
}

function Code(): ReactNode {
  const { session, blurred, command, prompt } = useScreen();
  const { machine, operands, breakpoints, notebook } = session;
  const { width, height, focused, target } = usePane();
  const space = operands.codeSpace;
  // Where the user has moved to; undefined while the pane follows the program counter.
  const [cursor, setCursor] = usePaneState<number | undefined>('cursor', undefined);
  useWhenChanged('steps', machine.clock.steps, () => (focused && blurred) || setCursor(undefined));
  useWhenChanged('target', target, ({ range }) => setCursor(range.address));
  const chosen = Math.min(cursor ?? machine.pc, space.size - 1);

  const lastRun = useLastRun();
  const atFault = new Set(hazardsOf(session)?.map(({ address }) => address));

  const top = useRef(0);
  let rows = rowsFrom(session, top.current, height);
  const index = rows.findIndex(({ address }) => address === chosen);
  if (index < 0 || (index >= height - 1 && height > 3)) {
    top.current = addressBefore(session, chosen, Math.floor((height - 1) / 3));
    rows = rowsFrom(session, top.current, height);
  }

  const toggleBreak = (address: number): boolean =>
    command(`${breakpoints.at(address) ? 'nobreak' : 'break'} ${literal(address, operands.radix)}`);
  useKeys((key) => {
    const move = rowsFor(key, height);
    const place = literal(chosen, operands.radix);
    const comment = notebook.notes?.comment(chosen);
    if (move)
      setCursor(move < 0 ? addressBefore(session, chosen, -move) : rowsFrom(session, chosen, move + 1).at(-1)?.address);
    else if (key === 'Home') setCursor(undefined);
    else if (key === 'b') toggleBreak(chosen);
    else if (key === 'u') command(`until ${place}`);
    else if (key === 'n') command('next');
    else if (key === 'g') prompt('show code ');
    else if (key === 'Enter') prompt(`deposit -m ${place} `);
    else if (key === 'l') prompt(`name ${place} ${notebook.notes?.name(chosen) ?? ''}`);
    else if (key === ';') prompt(`comment ${place} ${comment ? quote(comment) : ''}`);
    else if (key === 'm') prompt(`mark ${place} `);
    else if (key === 'r') command(`refs ${place}`);
    else return false;
    return true;
  });

  const wordsOf = ({ address, length }: CodeRow): string =>
    Array.from({ length: Math.min(length, space.bits > 8 ? 2 : 4) }, (_, at) =>
      digits(space.read(address + at), operands.radix, space.bits),
    ).join(' ');
  const gutter = operands.show(0).length + 4;
  const labels = Math.min(9, Math.max(0, ...rows.map(({ label }) => label.length && label.length + 1)));
  const commented = rows.filter(({ comment }) => comment);
  const statements = Math.min(WIDEST_STATEMENT, longest(commented.map(statementOf))) + 2;
  const spare = width - gutter - labels - statements - longest(commented.map(({ comment }) => comment));
  const bare = width - gutter - labels - Math.min(WIDEST_STATEMENT, longest(rows.map(statementOf)));
  // The words give their room to statements and comments that need it.
  const wanted = longest(rows.map(wordsOf)) + 3;
  const words = wanted <= width / 4 + 4 && wanted <= (commented.length ? spare : bare) ? wanted : 0;
  const room = width - gutter - words - labels;

  const runsOf = (row: CodeRow): Run[] => {
    const current = row.address === machine.pc;
    const statement = fit(statementOf(row), room).padEnd(row.comment ? Math.min(room, statements - 2) : 0);
    const verb = row.kind === 'instruction' || current ? row.mnemonic.length : 0;
    return [
      { text: breakpoints.at(row.address) ? '◆' : ' ', ink: 'bad' },
      current || (focused && row.address === chosen)
        ? { text: current ? '▶' : '>', ink: 'accent' }
        : { text: row.address === lastRun ? '✓' : ' ', ink: 'good' },
      { text: atFault.has(row.address) ? '!' : ' ', ink: 'bad', bold: true },
      { text: `${operands.show(row.address)} ${words ? ` ${wordsOf(row)}`.padEnd(words) : ''}`, ink: 'faint' },
      { text: fit(row.label, labels - 1).padEnd(labels), ink: 'good' },
      { text: statement.slice(0, verb), ink: 'word', bold: current },
      {
        text: statement.slice(verb),
        ink: atFault.has(row.address) ? 'bad' : row.kind === 'made' && !current ? 'dark' : 'text',
      },
      { text: room - statement.length > 5 ? fit(`  ${row.comment}`, room - statement.length) : '', ink: 'faint' },
    ];
  };
  return (
    <Pane title="Code" detail={basename(rows.find(({ file }) => file)?.file ?? '')}>
      {rows.map((row, y) => (
        <Line
          key={y}
          runs={runsOf(row)}
          ground={focused && row.address === chosen ? 'border' : row.address === machine.pc ? 'selected' : undefined}
          onClick={({ x }) => {
            setCursor(row.address);
            if (x < gutter) toggleBreak(row.address);
          }}
        />
      ))}
    </Pane>
  );
}

export const codePane: PaneSpec = {
  name: 'code',
  Component: Code,
  width: 38,
  height: 12,
  shares: 5,
  hints: [
    ['b', 'breakpoint'],
    ['u', 'run to here'],
    ['n', 'step over'],
    ['g', 'go to'],
    ['Enter', 'assemble'],
    ['l', 'label'],
    [';', 'comment'],
    ['m', 'mark'],
    ['r', 'who refers'],
    ['Home', 'follow'],
  ],
};
