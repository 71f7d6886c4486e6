// The Ink app under ink-testing-library: the components, the shell and the input parser that a terminal gets.
import { render } from 'ink-testing-library';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { loadPanel } from '../../panels/catalogue.js';
import { App } from '../../src/app/App.js';
import { MachineController } from '../../src/app/controller.js';
import type { Exhibit } from '../../src/app/exhibits.js';
import { offscreen } from '../../src/app/offscreen.js';
import { Shell } from '../../src/app/shell.js';
import { THEMES } from '../../src/widgets/colour.js';
import { Display } from '../../src/widgets/display.js';
import type { Panel } from '../../src/widgets/panel.js';
import { DisplayRoot } from '../../src/widgets/primitives.js';
import { open, script } from './machine.js';

export const KEY = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  escape: '\x1b',
  pageUp: '\x1b[5~',
  pageDown: '\x1b[6~',
  f5: '\x1b[15~',
  f6: '\x1b[17~',
  f8: '\x1b[19~',
};

/** As on a terminal of this size. With no colour, a lamp that is out is drawn hollow. */
export const displayFor = ([columns, rows] = [100, 36], depth: 1 | 24 = 1) =>
  new Display({ width: columns - 1, height: rows - 1 }, { depth, ascii: false, theme: THEMES.dark });

/** Draws components once, with no shell. */
export function mountOffscreen(display: Display, tree) {
  const { draw, unmount } = offscreen(display);
  return { frame: draw(tree), unmount };
}

interface Setup {
  /** Columns and rows. */
  size?: [number, number];
  depth?: 1 | 24;
  /** The machine's options. */
  settings?: string[];
  /** What to change in the machine's own panel. */
  panel?: Partial<Panel>;
}

export function show(first: MachineController | Exhibit[], { size, depth }: Setup = {}) {
  const draw = () => ink.rerender(<DisplayRoot display={display} children={<App shell={shell} />} />);
  const terminal = { draw, repaint: vi.fn(), suspend: vi.fn(), ring: vi.fn(), quit: vi.fn() };
  const display = displayFor(size, depth);
  const shell = new Shell(first, display, terminal);
  const ink = render(<></>);
  Object.defineProperty(ink.stdout, 'columns', { get: () => display.size.width });
  draw();
  const ended = shell.run().then(terminal.quit);
  onTestFinished(async () => {
    shell.quit(0);
    shell.machine?.close();
    ink.unmount();
    await ended;
  });
  const frame = () => ink.lastFrame() ?? '';
  const text = () => stripVTControlCharacters(frame());
  const settled = () => new Promise(setImmediate);
  /** Sends bytes as one chunk. */
  const send = (bytes: string) => (ink.stdin.write(bytes), settled());
  const shows = (wanted: string | RegExp) =>
    vi.waitFor(() => expect(text()).toMatch(wanted), { timeout: 15_000, interval: 10 });
  return {
    shell,
    terminal,
    frame,
    text,
    shows,
    send,
    /** Types each key by itself, as a hand does. */
    async type(keys: string) {
      for (const key of keys.match(/\x1b\[[\d;]*[A-Z~]|[^]/g) ?? []) {
        ink.stdin.write(key);
        if (key === KEY.escape) await new Promise((done) => setTimeout(done, 30));
      }
      await settled();
    },
    /** Clicks the first place where the screen shows `label`; button 2 is the right one. */
    async click(label: string, button = 0) {
      await shows(label);
      const lines = text().split('\n');
      const y = lines.findIndex((line) => line.includes(label));
      const at = `${button};${lines[y].indexOf(label) + 1};${y + 1}`;
      await send(`\x1b[<${at}M\x1b[<${at}m`);
    },
  };
}

/** A machine's screen, after these lines of script. */
export async function showMachine(id: string, lines = '', setup: Setup = {}) {
  const session = await open(id, ...(setup.settings ?? []));
  script(session, lines);
  const controller = new MachineController(session, { ...(await loadPanel(id)), ...setup.panel });
  return { session, controller, ...show(controller, setup) };
}
