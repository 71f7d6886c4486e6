// Mounts the app on the terminal, and gives the terminal back on every way out.
import { render } from 'ink';
import type { SessionSetup } from '../operator/session.js';
import { Display, type Size } from '../widgets/display.js';
import { DisplayRoot } from '../widgets/primitives.js';
import { hexOf, type Look } from '../widgets/style.js';
import { App } from './App.js';
import { lookFor } from './capabilities.js';
import type { MachineController } from './controller.js';
import type { Exhibit } from './exhibits.js';
import { MARKS_PASTES } from './input.js';
import { Shell } from './shell.js';

/** The alternate screen, no cursor, no wrapping, and clicks reported. */
const FULL_SCREEN = {
  on: '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1000h\x1b[?1006h',
  off: '\x1b[?2026l\x1b[0m\x1b[?1006l\x1b[?1000l\x1b[?7h\x1b[?25h\x1b[?1049l',
};
/** A terminal that does not know the question may print its last letter, so the line is erased after it. */
const MARKED_PASTES = { on: `\x1b[?2004h${MARKS_PASTES.question}\r\x1b[K`, off: '\x1b[?2004l' };
/** A terminal that knows this pair shows nothing of what is between them until the end. */
const UPDATE = { begin: '\x1b[?2026h', end: '\x1b[?2026l' };
/** Ink moves up from the cursor to its first line, so each of its frames is begun from here. */
const HOME = '\x1b[H';
const ERASE = `${HOME}\x1b[J`;
const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143 } as const;

/** Ink leaves borders and blanks in the terminal's own colours, so those are set to the theme's. */
function ownColours({ depth, theme }: Look): { on: string; off: string } {
  if (depth < 8) return { on: '', off: '' };
  return { on: `\x1b]10;${hexOf(theme.text)}\x07\x1b]11;${hexOf(theme.ground)}\x07`, off: '\x1b]110\x07\x1b]111\x07' };
}

/** A row short, since Ink ends a frame with a new line; and a column short, since it ends a line by erasing from the cursor. */
const sizeOf = ({ columns, rows }: NodeJS.WriteStream): Size => ({
  width: Math.max(1, (columns || 80) - 1),
  height: Math.max(1, (rows || 24) - 1),
});

/** Told of a terminal, Ink would mark each frame as complete, and wipe the user's scrollback when the window became shorter than the last. */
const asPlainStream = (stdout: NodeJS.WriteStream): NodeJS.WriteStream =>
  new Proxy(stdout, {
    get: (target, key) => (key === 'rows' || key === 'isTTY' ? undefined : Reflect.get(target, key)),
  });

/** Shows a machine or the gallery until the user quits. Resolves to the exit status. */
export async function runOnTerminal(
  first: MachineController | readonly Exhibit[],
  setup: SessionSetup,
  choices: Partial<Look>,
): Promise<number> {
  const { stdin, stdout, env } = process;
  // A screen reader follows plain lines of text, so then the screen is not taken over.
  const spoken = env.INK_SCREEN_READER === 'true';
  const look = lookFor(env, choices);
  const display = new Display(sizeOf(stdout), spoken ? { ...look, depth: 1 } : look, spoken);
  let fullScreen = false;
  const control = (codes: string): unknown => fullScreen && stdout.write(codes);
  // The shell paces the frames, so Ink need not.
  const options = { maxFps: 0, incrementalRendering: true, exitOnCtrlC: false, patchConsole: false };
  const ink = render(null, { stdout: asPlainStream(stdout), onRender: () => control(HOME), ...options });

  const occupy = (state: 'on' | 'off'): void => {
    stdin.setRawMode(state === 'on');
    fullScreen = state === 'on' && !spoken;
    stdout.write(MARKED_PASTES[state] + (spoken ? '' : ownColours(display.look)[state] + FULL_SCREEN[state]));
  };
  const repaint = (): void => {
    const cells = fullScreen && display.repaint();
    if (cells) control(UPDATE.begin + cells + UPDATE.end);
  };
  /** Ink's frame, any that correct it, and the live cells leave in one piece and are shown together. */
  const draw = (afresh = false): void => {
    const app = <App shell={shell} />;
    stdout.cork();
    control(UPDATE.begin);
    if (afresh) {
      control(ownColours(display.look).on + ERASE);
      display.size = sizeOf(stdout);
      ink.rerender(<DisplayRoot display={display} hidden children={app} />);
    }
    ink.rerender(<DisplayRoot display={display} children={app} />);
    // A frame drawn afresh is written whole, so its live cells are right already.
    if (fullScreen && !afresh) control(display.repaint());
    control(UPDATE.end);
    stdout.uncork();
  };
  const suspend = (): void => {
    occupy('off');
    process.off('SIGTSTP', suspend).off('SIGCONT', resume);
    // The whole job, so that a parent such as npm stops too and the shell gets its prompt back.
    if (process.platform !== 'win32') process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', suspend).on('SIGCONT', resume);
    resume();
  };
  const resume = (): void => {
    // After a stop that could not be caught, the shell has reset the terminal's mode without Node knowing.
    stdin.setRawMode(false);
    occupy('on');
    // The size may have changed while another program had the terminal.
    process.emit('SIGWINCH');
    draw(true);
  };
  const shell = new Shell(first, display, { draw, repaint, suspend, ring: () => stdout.write('\x07') }, setup);

  for (const [signal, status] of Object.entries(SIGNALS)) process.on(signal, () => shell.quit(status));
  process.on('SIGTSTP', suspend).on('SIGCONT', resume).on('uncaughtException', shell.crash);
  // Node would print them across the screen.
  process.removeAllListeners('warning');
  const hangUp = (): void => shell.quit(SIGNALS.SIGHUP);
  stdin.setEncoding('utf8').on('end', hangUp).on('error', hangUp);
  // Ink's own listener would draw the old tree at the new size.
  stdout.removeAllListeners('resize');
  stdout.on('resize', () => draw(true)).on('error', hangUp);
  ink.waitUntilExit().catch(shell.crash);
  try {
    resume();
    return await shell.run();
  } finally {
    ink.unmount();
    while (stdout.writableCorked) stdout.uncork();
    occupy('off');
    await new Promise((written) => stdout.write(spoken ? '\n' : '', written));
    if (shell.machine && setup.warn) shell.machine.session.warn = setup.warn;
    shell.machine?.close();
  }
}
