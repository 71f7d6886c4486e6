// The control ROM as the article's Figure 10 lists it, following the ROM counter.
import type { ReactNode } from 'react';
import type { Wyland } from '../../machines/wyland/machine.js';
import { spellState } from '../../machines/wyland/asm/notation.js';
import { sequenceOf } from '../../machines/wyland/stages.js';
import { hex } from '../../src/kernel/numbers.js';
import { usePane, usePaneState, useScreen, useWhenChanged } from '../../src/widgets/hooks.js';
import { useScrolling } from '../../src/widgets/scrolling.js';
import { Pane, type PaneSpec } from '../../src/widgets/pane.js';
import { Line } from '../../src/widgets/primitives.js';
import { fit } from '../../src/widgets/text.js';

function Microprogram(): ReactNode {
  const { session, blurred } = useScreen();
  const { width, height } = usePane();
  const machine = session.machine as Wyland;
  const { UPC } = machine.cpu;
  const { words } = machine.control;
  const used = [...words.keys()].filter((state) => words[state] !== 0 || state === UPC);
  const [wanted, setWanted] = usePaneState('top', 0);
  const top = useScrolling([wanted, setWanted], used.length, height);
  useWhenChanged('state', blurred ? undefined : UPC, () => {
    const row = used.indexOf(UPC);
    if (row < top || row >= top + height) setWanted(row - (height >> 1));
  });
  const row = (state: number, y: number): ReactNode => {
    const current = state === UPC && !blurred;
    const begins = state === 0 || machine.startRom.words.includes(state);
    return (
      <Line
        key={y}
        ground={current ? 'selected' : undefined}
        runs={[
          { text: current ? '▶' : ' ', ink: 'accent' },
          { text: ` ${hex(state, 8)} `, ink: 'faint' },
          {
            text: (begins || y === 0 ? sequenceOf(machine.processor, state) : '').padEnd(8),
            ink: begins ? 'good' : 'faint',
          },
          { text: fit(spellState(words[state]), width - 13), ink: current ? 'bright' : 'text' },
        ]}
      />
    );
  };
  return (
    <Pane title="Microprogram" detail={`${used.length} of ${words.length} states`}>
      {used.slice(top, top + height).map(row)}
    </Pane>
  );
}

export const microprogramPane: PaneSpec = {
  name: 'microprogram',
  Component: Microprogram,
  width: 54,
  height: 8,
  hints: [['↑↓', 'scroll']],
};
