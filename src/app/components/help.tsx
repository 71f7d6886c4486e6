// The page behind `?`, with this console's procedures and keys; and the page of what the names on the screen mean.
import { useState, type ReactNode } from 'react';
import { describeControls } from '../../kernel/controls.js';
import { useKeys, usePane, useScreen } from '../../widgets/hooks.js';
import { useScrolling } from '../../widgets/scrolling.js';
import { Pane, type Hint } from '../../widgets/pane.js';
import { Line, useDisplay } from '../../widgets/primitives.js';
import type { Run } from '../../widgets/style.js';
import { fit, longest, wrap } from '../../widgets/text.js';
import type { Term } from '../glossary.js';
import { SHELL_HELP } from '../shared-keys.js';
import { TypedLine, useTypedText } from './list.js';

/** Two columns, of which the second wraps. */
function table(rows: readonly Hint[], width: number): Run[][] {
  const column = Math.min(width >> 1, longest(rows.map(([left]) => left)) + 4);
  return rows.flatMap(([left, text]) =>
    wrap(text, width - column - 1).map((right, index): Run[] => [
      { text: `  ${index ? '' : fit(left, column - 3)}`.padEnd(column), ink: 'accent' },
      { text: right },
    ]),
  );
}

/** Only the lines in view are rendered, since there may be thousands. */
function Page({
  title,
  detail,
  lines,
  heading,
}: {
  title: string;
  detail: string;
  lines: readonly Run[][];
  heading?: ReactNode;
}): ReactNode {
  const [{ height }, { spoken }] = [usePane(), useDisplay()];
  const rows = spoken ? lines.length : height - (heading ? 1 : 0);
  const [wanted, setWanted] = useState(0);
  const top = useScrolling([wanted, setWanted], lines.length, rows);
  useKeys((key) => {
    const turnsPage = key === 'Space' && !heading;
    if (turnsPage) setWanted(top + rows - 1);
    return turnsPage;
  });
  return (
    <Pane title={title} detail={detail + (top + rows < lines.length ? '  ↓ more' : '')}>
      {heading}
      {lines.slice(top, top + rows).map((runs, y) => (
        <Line key={y} runs={runs} />
      ))}
    </Pane>
  );
}

export function Help(): ReactNode {
  const { definition } = useScreen().session;
  const { width } = usePane();
  const controls = describeControls(definition.controls).map(({ keys, names, help }): Hint => [
    keys,
    `${names}: ${help}`,
  ]);
  const section = (text: string, rows: readonly Hint[]): Run[][] => [
    [],
    [{ text: ` ${text}`, ink: 'bright', bold: true }],
    ...table(rows, width),
  ];
  const lines = [
    ...section('Procedures (:1F means those digit keys)', definition.procedures),
    ...section("The console's keys", controls),
    ...section('On every machine', SHELL_HELP),
  ];
  return <Page title="Help" detail={definition.name} lines={lines.slice(1)} />;
}

/** The names that were on the screen; or, once something is typed, all that begin with it. */
export function Names({ onScreen, all }: { onScreen: readonly Term[]; all: readonly Term[] }): ReactNode {
  const { text, edit } = useTypedText();
  useKeys(edit);
  const begins = ([name]: Term): boolean => ` ${name.toLowerCase()}`.includes(` ${text.toLowerCase()}`);
  const lines = table(text ? all.filter(begins).sort(([a], [b]) => a.length - b.length) : onScreen, usePane().width);
  return (
    <Page
      title="Names"
      detail={text ? '' : 'on the screen'}
      lines={lines}
      heading={<TypedLine label="Find:" text={text} />}
    />
  );
}
