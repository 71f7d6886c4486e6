// The registers pane: each register with changes marked, and the next thing that a device will do.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Timer } from '../../kernel/clock.js';
import type { Machine, Register } from '../../kernel/machine.js';
import { digits, signed } from '../../kernel/numbers.js';
import { describeTime, plural } from '../../operator/report.js';
import type { Session } from '../../operator/session.js';
import { useKeys, usePane, useScreen } from '../hooks.js';
import { useChanges } from './changes.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line, Span } from '../primitives.js';
import type { Run } from '../style.js';
import { fit, longest, pack } from '../text.js';

/** A register no wider than this is a flag, and shares its line. */
const FLAG_BITS = 4;

/** Columns from a value to the end of its decimal form, so that the two stay together in a wide pane. */
const WIDEST_ASIDE = 12;

/** What the devices will do next, the soonest first, and clocks that run for ever last. */
function events({ clock }: Machine): string[] {
  const rank = ({ traits }: Timer): number => Number(traits.background ?? false);
  const pending = clock.timers
    .filter((timer) => timer.pending)
    .sort((a, b) => rank(a) - rank(b) || a.remaining - b.remaining);
  return pending.map(({ name, remaining, traits }) => {
    const wait =
      traits.unit === 'steps'
        ? plural(remaining, 'step')
        : describeTime(Number(clock.toNanoseconds(remaining).toPrecision(2)));
    return `${name} in ${wait}`;
  });
}

/** The registers that are not flags, the width of their names, and that of a name with its value. */
function wordsOf({ machine, definition }: Session): { words: Register[]; nameWidth: number; cellWidth: number } {
  const words = machine.registers.filter(({ bits }) => bits > FLAG_BITS);
  const nameWidth = longest(words.map(({ name }) => name));
  return {
    words,
    nameWidth,
    cellWidth: nameWidth + 1 + longest(words.map(({ bits }) => digits(0, definition.radix, bits))),
  };
}

function Registers(): ReactNode {
  const { session, prompt } = useScreen();
  const { machine, definition } = session;
  const { width: outer, height } = usePane();
  const changed = useChanges();
  useKeys((key) => {
    if (key === 'Enter') prompt('set ');
    return key === 'Enter';
  });
  const width = outer - 2;
  const { words, nameWidth, cellWidth } = wordsOf(session);
  const valueOf = ({ read, bits }: Register): string => digits(read(), definition.radix, bits);
  const flagRows = pack(
    machine.registers.filter(({ bits }) => bits <= FLAG_BITS),
    (flag) => flag.name.length + valueOf(flag).length + 3,
    width + 2,
  );
  // As few columns as fit the height. A tall pane shows each register's bits below it.
  const most = Math.max(1, Math.floor((width + 2) / (cellWidth + 2)));
  const columns = Math.min(most, Math.ceil(words.length / Math.max(1, height - flagRows.length)) || 1);
  const inBits = 2 * words.length + flagRows.length + 2 <= height && words.every(({ bits }) => bits <= width);
  const pitch = Math.min(cellWidth + WIDEST_ASIDE, Math.floor((width + 2) / columns) - 2);
  const down = Math.ceil(words.length / columns);
  const spare = height - down * (inBits ? 2 : 1) - flagRows.length;
  const coming = events(machine).slice(0, Math.max(0, spare - 1));

  const cell = (register: Register, padTo = 0, aside = ''): ReactNode => {
    const { name, read, write } = register;
    const fresh = changed(name, read());
    const runs: Run[] = [
      { text: `${name.padEnd(padTo)} `, ink: 'faint' },
      { text: valueOf(register), ink: fresh ? 'accent' : 'text', bold: fresh },
      { text: aside, ink: 'faint' },
    ];
    return <Line key={name} runs={runs} onClick={write && (() => prompt(`set ${name}=`))} />;
  };
  const word = (register: Register): ReactNode[] => {
    const { name, bits, read } = register;
    const room = pitch - nameWidth - 1 - valueOf(register).length;
    const aside = room > 6 && bits >= 8 && bits <= 18 ? String(signed(read(), bits)).padStart(room) : '';
    const binary = inBits && digits(read(), 2, bits).replaceAll('0', '·').padStart(pitch);
    return [cell(register, nameWidth, aside), binary && <Span key={`${name} bits`} ink="dark" children={binary} />];
  };
  return (
    <Pane title="Registers">
      <Box flexDirection="column" paddingX={1} minHeight={height}>
        <Box gap={2} marginBottom={spare > 2 ? 1 : 0}>
          {Array.from({ length: columns }, (_, column) => (
            <Box key={column} flexDirection="column" minWidth={pitch}>
              {words.slice(column * down, (column + 1) * down).flatMap(word)}
            </Box>
          ))}
        </Box>
        {flagRows.map((flags, y) => (
          <Box key={y} gap={2} children={flags.map((flag) => cell(flag))} />
        ))}
        <Box flexGrow={1} />
        {coming.map((event, y) => (
          <Span key={y} ink="faint" children={fit(event, width)} />
        ))}
      </Box>
    </Pane>
  );
}

export function registersPane(session: Session): PaneSpec {
  const { words, cellWidth } = wordsOf(session);
  return {
    name: 'registers',
    Component: Registers,
    width: Math.min(44, Math.max(22, (words.length > 7 ? 2 : 1) * (cellWidth + 2) + 2)),
    height: 12,
    tallest: 12,
    shares: 0.15,
    hints: [
      ['↑↓', 'scroll'],
      ['Enter', 'set one'],
    ],
  };
}
