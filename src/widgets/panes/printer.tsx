// The pane of a line printer: its fanfold paper, with scrollback.
import { useState, type ReactNode } from 'react';
import { typeset } from '../../devices/paper.js';
import type { Port } from '../../kernel/ports.js';
import { plural } from '../../operator/report.js';
import { useKeys, usePane, useScreen } from '../hooks.js';
import { useScrolling } from '../scrolling.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line } from '../primitives.js';

const COLUMNS = 132;
const [WHITE, GREEN, PRINT, PERFORATION] = [0xeeeee4, 0xcfe4c8, 0x24282c, 0x8a9088];
/** The lines in each bar of the paper. */
const BAR = 2;

/** The lines of the paper. A run of form feeds gives undefined, for the fold. */
const fanfold = (text: string, width: number): (string | undefined)[] =>
  text
    .split(/[\0\r\n]{0,8}\f[\0\r\n\f]*/)
    .flatMap((page, index) => [...(index ? [undefined] : []), ...typeset(page, width).lines]);

function Printer({ port }: { readonly port: Port }): ReactNode {
  const { command, pickFile } = useScreen();
  const { width, height } = usePane();
  const columns = Math.max(1, width - 4);
  // Lines above the last.
  const [wanted, setWanted] = useState(0);
  const lines = fanfold(port.frames(Math.max(0, port.position - (wanted + height + 1) * 2 * COLUMNS)), columns);
  const back = useScrolling([wanted, setWanted], lines.length, height, -1);
  useKeys((key) => {
    if (key === 'Enter') pickFile(port.name);
    else if (key === 'd') command(`detach ${port.name}`);
    else return false;
    return true;
  });
  if (!port.label && port.position === 0) {
    return (
      <Pane title="Line printer" detail="no file">
        <Line
          paddingX={1}
          onClick={() => pickFile(port.name)}
          runs={[{ text: 'Enter or a click names a file for it', ink: 'faint' }]}
        />
      </Pane>
    );
  }
  const shown = lines.slice(0, lines.length - back).slice(-height);
  return (
    <Pane title="Line printer" detail={back ? `${plural(back, 'line')} back` : port.label}>
      {Array.from({ length: height }, (_, y) => {
        const text = y < shown.length ? shown[y] : '';
        const body = text === undefined ? { text: '-'.repeat(columns), ink: PERFORATION } : { text, ink: PRINT };
        return (
          <Line
            key={y}
            ground={Math.floor(y / BAR) % 2 ? GREEN : WHITE}
            runs={[
              { text: '· ', ink: PERFORATION },
              { ...body, text: body.text.padEnd(columns) },
              { text: ' ·', ink: PERFORATION },
            ]}
          />
        );
      })}
    </Pane>
  );
}

export const isPrinter = ({ description }: Port): boolean => description === 'line printer';

/** It has the name of its device. */
export function printerPane(port: Port): PaneSpec {
  return {
    name: port.name,
    Component: () => <Printer port={port} />,
    width: 44,
    alone: 76,
    height: 9,
    shares: 12,
    hints: [
      ['PgUp', 'scroll back'],
      ['Enter', 'new file'],
      ['d', 'tear off'],
    ],
    isEmpty: () => port.position === 0,
    activity: () => port.position,
  };
}
