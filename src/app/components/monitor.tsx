// The monitor on the screen: its last answers over its prompt.
import type { ReactNode } from 'react';
import { clamp } from '../../kernel/numbers.js';
import { Bordered } from '../../widgets/pane.js';
import { Line, Span, useDisplay } from '../../widgets/primitives.js';
import { widthOf, wrap } from '../../widgets/text.js';
import type { Monitor } from '../monitor.js';

/** Rows of the display that it leaves for the title, a pane and the hints, however long its answer. */
const LEFT_FOR_OTHERS = 8;

export function MonitorView({ monitor }: { readonly monitor: Monitor }): ReactNode {
  const { log, fresh, scrolled, before, after } = monitor;
  const { width, height } = useDisplay().size;
  const room = height - LEFT_FOR_OTHERS - 3;
  const wrapped = (entries: typeof log): typeof log =>
    entries.flatMap(({ text, ink }) => wrap(text, width - 4).map((part) => ({ text: part, ink })));
  const wanted = fresh ? wrapped(log.slice(-Math.min(fresh, room + 1))).length : 0;
  const rows = clamp(wanted, Math.min(log.length, Math.floor(height / 12)), room);
  const end = Math.max(log.length - scrolled, 1);
  const lines = rows ? wrapped(log.slice(Math.max(0, end - rows), end)).slice(-rows) : [];
  // The end of a long line stays in view.
  const typed = [...before.slice(-2 * width)];
  while (widthOf(typed.join('')) > width - 7) typed.shift();
  const [under = ' ', ...rest] = after.slice(0, width);
  const title = `Monitor${wanted > rows ? '  PgUp for more' : ''}`;
  return (
    <Bordered pane="monitor" title={title} active height={rows + 3}>
      {lines.map((line, y) => (
        <Line key={y} paddingX={1} runs={[line]} />
      ))}
      <Line paddingX={1} flexGrow={1} alignItems="flex-end">
        <Span ink="accent" bold children=":" />
        <Span ink="bright" children={typed.join('')} />
        <Span ink="ground" ground="text" marked children={under} />
        <Span ink="bright" children={rest.join('')} />
      </Line>
    </Bordered>
  );
}
