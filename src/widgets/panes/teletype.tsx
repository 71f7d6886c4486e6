// The teletype pane: the paper of one serial line, with scrollback.
import { useState, type ReactNode } from 'react';
import { typeset } from '../../devices/paper.js';
import { findNamed } from '../../kernel/errors.js';
import type { Roll } from '../../kernel/roll.js';
import { plural } from '../../operator/report.js';
import type { Session } from '../../operator/session.js';
import { mix } from '../colour.js';
import { useKeys, usePane, useScreen } from '../hooks.js';
import { useScrolling } from '../scrolling.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line, Live, Region, useLook } from '../primitives.js';
import type { Run } from '../style.js';
import { TeletypeControls } from './teletype-controls.js';

const lineNamed = ({ machine }: Session, name: string): Session['machine']['tty'] =>
  findNamed('line', name, machine.lines);

/** The last line, which grows between frames as the machine prints. `settled` is what it held at this frame. */
function PrintingLine({ paper, settled, column }: { paper: Roll; settled: string; column: number }): ReactNode {
  const { hurry } = useScreen();
  const { width, focused } = usePane();
  const { theme } = useLook();
  const printed = paper.length;
  const carriage = focused ? theme.print : mix(theme.paper, theme.print, 0.3);
  const draw = (): Run[][] => {
    const fresh = paper.length > printed ? paper.text(printed).slice(0, 2 * width) : '';
    const now = typeset(`${settled}\r${' '.repeat(column)}${fresh}`, width - 2);
    const text = now.lines[0].padEnd(width - 1);
    if (now.lines.length === 1) {
      const under = { text: text[now.column], ink: theme.paper, ground: carriage, marked: focused };
      return [
        [{ text: text.slice(0, now.column), ink: 'print' }, under, { text: text.slice(now.column + 1), ink: 'print' }],
      ];
    }
    // The paper has moved up, which only a frame can show.
    hurry();
    return [[{ text, ink: 'print' }]];
  };
  return <Live width={width - 1} draw={draw} label={settled || ' '} />;
}

function Teletype({ name }: { readonly name: string }): ReactNode {
  const { session } = useScreen();
  const { paper, keyboard, teletype } = lineNamed(session, name);
  const { width, height: room, focused } = usePane();
  const controlled = focused && room > 3 ? teletype : undefined;
  const height = controlled ? room - 1 : room;
  // Lines above the last.
  const [wanted, setWanted] = useState(0);
  const { lines, column } = typeset(
    paper.text(paper.length - (wanted + height + 1) * 2 * Math.max(80, width)),
    width - 2,
  );
  // Any key that does not scroll brings the paper back to its last line.
  useKeys(() => (setWanted(0), false));
  const back = useScrolling([wanted, setWanted], lines.length, height, -1);
  const shown = lines.slice(0, lines.length - back).slice(-height);
  const last = back ? undefined : shown.pop();
  const state = keyboard?.waiting
    ? `${plural(keyboard.waiting, 'key')} waiting`
    : keyboard && (focused ? 'has the keyboard' : 'Tab or click to type');
  const stalled = teletype?.reader.hasTape && teletype.reader.stalled;
  const facts = [teletype?.local && 'LOCAL', session.outside?.summaryOf(name), stalled ? `tape: ${stalled}` : state];
  return (
    <Pane
      title={name === 'tty' ? 'Teletype' : `Terminal ${name}`}
      detail={back ? `${plural(back, 'line')} back` : facts.filter(Boolean).join('  ')}
      ground="paper"
    >
      <Region flexDirection="column" marginLeft={1} height={height}>
        {shown.map((text, y) => (
          <Line key={y} runs={[{ text, ink: 'print' }]} />
        ))}
        {last !== undefined && <PrintingLine paper={paper} settled={last} column={column} />}
      </Region>
      {controlled && <TeletypeControls teletype={controlled} width={width} onPaper />}
    </Pane>
  );
}

/** The console's line has the pane `teletype`, and each other line a pane of its own name. */
export function teletypePane(line: string): PaneSpec {
  return {
    name: line === 'tty' ? 'teletype' : line,
    Component: () => <Teletype name={line} />,
    line,
    width: 44,
    // An ASR-33's line is 72 characters.
    alone: 76,
    height: 12,
    shares: 12,
    hints: [
      ['PgUp', 'scroll back'],
      ['^]', 'send every key'],
    ],
    isEmpty: (session) => lineNamed(session, line).paper.length === 0 && !session.outside?.summaryOf(line),
    activity: (session) => lineNamed(session, line).paper.length,
  };
}
