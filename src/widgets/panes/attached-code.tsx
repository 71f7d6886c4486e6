// The program of an attached machine, around its program counter. A click sets or clears a breakpoint.
import type { ReactNode } from 'react';
import { findNamed } from '../../kernel/errors.js';
import { clamp, literal } from '../../kernel/numbers.js';
import type { CodeSpace } from '../../kernel/processor.js';
import { statementAt } from '../../operator/source-names.js';
import { usePane, useScreen } from '../hooks.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line } from '../primitives.js';
import type { Run } from '../style.js';
import { fit } from '../text.js';

const LABEL_WIDTH = 7;

function AttachedCode({ name }: { readonly name: string }): ReactNode {
  const { session, command } = useScreen();
  const { machine, operands, program, breakpoints } = session;
  const { width, height } = usePane();
  const code = findNamed('processor', name, machine.processors).wiring.code as CodeSpace;
  const space = operands.space(code.name);
  const { pc } = findNamed('processor', name, machine.scheduler?.attached ?? []).machine;
  // It turns a page at a time, so that the lines of a loop stand still.
  const top = clamp(pc - (pc % height), 0, code.size - height);
  const runsAt = (address: number): Run[] => {
    const place = operands.show(address, space);
    const statement = statementAt(session, address, space) ?? code.statement(address);
    return [
      { text: breakpoints.at(address, name) ? '◆' : ' ', ink: 'bad' },
      { text: address === pc ? '▶ ' : '  ', ink: 'accent' },
      { text: `${place} `, ink: 'faint' },
      { text: fit(program.label(code.name, address) ?? '', LABEL_WIDTH - 1).padEnd(LABEL_WIDTH), ink: 'good' },
      { text: fit(statement, width - place.length - LABEL_WIDTH - 4), bold: address === pc },
    ];
  };
  const toggleBreak = (address: number): boolean =>
    command(`${breakpoints.at(address, name) ? 'nobreak' : 'break'} ${code.name}:${literal(address, operands.radix)}`);
  return (
    <Pane title="Code" detail={code.name}>
      {Array.from({ length: height }, (_, row) => top + row).map((address, y) => (
        <Line
          key={y}
          runs={runsAt(address)}
          ground={address === pc ? 'selected' : undefined}
          onClick={() => toggleBreak(address)}
        />
      ))}
    </Pane>
  );
}

export const attachedCodePane = (name: string): PaneSpec => ({
  name: `${name}-code`,
  Component: () => <AttachedCode name={name} />,
  width: 38,
  height: 9,
  shares: 5,
});
