// Mounts the app on the terminal, and gives the terminal back on every way out.
import { render } from 'ink';
import type { SessionSetup } from '../operator/session.js';
import { Display, type Size } from '../widgets/display.js';
import { hexOf, type Look } from '../widgets/style.js';
import { App } from './App.js';
import { lookFor, type LookChoices } from './capabilities.js';
import type { MachineController } from './controller.js';
import type { Exhibit } from './exhibits.js';
import { MARKS_PASTES } from './input.js';
import { Shell } from './shell.js';

/** The alternate screen, no cursor, no wrapping, and clicks reported. */
const FULL_SCREEN = {
  on: '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1000h\x1b[?1006h',
  off: '\x1b[?1006l\x1b[?1000l\x1b[?7h\x1b[?25h\x1b[?1049l',
};
const MARKED_PASTES = { on: '\x1b[?2004h', off: '\x1b[?2004l' };
/** A terminal that knows this pair shows nothing of what is between them until the end. */
const UPDATE = { begin: '\x1b[?2026h', end: '\x1b[?2026l' };
/** Ink moves up from the cursor to its first line, so from here it always finds it. */
const HOME = '\x1b[H';
const ERASE = `${HOME}\x1b[J`;
const ERASE_LINE = '\r\x1b[K';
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
    get: (target, name) => (name === 'rows' || name === 'isTTY' ? undefined : Reflect.get(target, name)),
  });

/** Writes `text`. That, and all that is written until the function returned is called, leaves in one piece and is shown at once. */
function atOnce(text: string): () => void {
  const { stdout } = process;
  stdout.cork();
  stdout.write(stdout.writableCorked === 1 ? UPDATE.begin + text : text);
  return () => {
    if (stdout.writableCorked === 1) stdout.write(UPDATE.end);
    stdout.uncork();
  };
}

/** A terminal that has gone away refuses everything, and SIGHUP follows. */
function setRawMode(on: boolean): void {
  try {
    process.stdin.setRawMode(on);
  } catch {
    // Nothing more can be done for it.
  }
}

/** Shows a machine or the gallery until the user quits. Resolves to the exit status. */
export function runOnTerminal(
  first: MachineController | readonly Exhibit[],
  setup: SessionSetup,
  choices: LookChoices,
): Promise<number> {
  const { stdin, stdout, env } = process;
  // A screen reader follows plain lines of text, so then the screen is not taken over.
  const spoken = env.INK_SCREEN_READER === 'true';
  const look = lookFor(env, choices);
  const display = new Display(sizeOf(stdout), spoken ? { ...look, depth: 1 } : look, spoken);
  const modes = (state: 'on' | 'off'): string =>
    MARKED_PASTES[state] + (spoken ? '' : ownColours(display.look)[state] + FULL_SCREEN[state]);

  return new Promise((resolve, reject) => {
    let ended = false;
    const end = (status: number, failure?: unknown): void => {
      if (ended) return;
      ended = true;
      ink.unmount();
      setRawMode(false);
      while (stdout.writableCorked) stdout.uncork();
      stdout.write(`${UPDATE.end}\x1b[0m${modes('off')}${spoken ? '\n' : ''}`, () =>
        failure === undefined ? resolve(status) : reject(failure),
      );
      try {
        if (shell.machine && setup.warn) shell.machine.session.warn = setup.warn;
        shell.close();
      } catch (error) {
        failure ??= error;
      }
    };
    const repaint = (): void => {
      const output = spoken || ended ? '' : display.repaint();
      if (output) atOnce(output + HOME)();
    };
    /** Ink is about to write a frame. That, any that correct it, and the live cells are shown together. */
    const onRender = (): void => {
      if (spoken || ended) return;
      const finish = atOnce(HOME);
      display.framed();
      queueMicrotask(() => {
        // The first frame is written whole, so its live cells are right already.
        if (display.frame) repaint();
        finish();
      });
    };
    /** A frame of no height makes Ink forget what it wrote, so that the next is written whole. */
    const redraw = (): void => {
      const finish = atOnce(spoken ? '' : ownColours(display.look).on + ERASE);
      [display.size, display.hidden] = [sizeOf(stdout), !spoken];
      void display.render().then(display.show).then(finish);
    };
    const suspend = (): void => {
      stdout.write(modes('off'));
      setRawMode(false);
      process.off('SIGTSTP', suspend).off('SIGCONT', resume);
      // The whole job, so that a parent such as npm stops too and the shell gets its prompt back.
      if (process.platform !== 'win32') process.kill(0, 'SIGTSTP');
      process.on('SIGTSTP', suspend).on('SIGCONT', resume);
      resume();
    };
    const resume = (): void => {
      // After a stop that could not be caught, the shell has reset the terminal's mode without Node knowing.
      setRawMode(false);
      setRawMode(true);
      stdout.write(modes('on'));
      // The size may have changed while another program had the terminal.
      process.emit('SIGWINCH');
      redraw();
    };
    const shell = new Shell(
      first,
      display,
      {
        quit: () => end(0),
        suspend,
        redraw,
        repaint,
        ring: () => stdout.write('\x07'),
        crash: (error) => end(1, error),
      },
      setup,
    );

    for (const [signal, status] of Object.entries(SIGNALS)) process.on(signal, () => end(status));
    process.on('SIGTSTP', suspend).on('SIGCONT', resume);
    // Node would print them across the screen.
    process.removeAllListeners('warning');
    process.on('uncaughtException', (error) => end(1, error));
    stdin.on('end', () => end(SIGNALS.SIGHUP)).on('error', () => end(SIGNALS.SIGHUP));
    stdout.on('resize', redraw).on('error', () => end(SIGNALS.SIGHUP));

    stdin.setEncoding('utf8');
    setRawMode(true);
    // A terminal that does not know the question may print its last letter, so the erasing comes after it.
    stdout.write(modes('on') + MARKS_PASTES.question + (spoken ? ERASE_LINE : ERASE));
    display.hidden = true;
    // The shell paces the frames, so Ink need not.
    const pacing = { maxFps: 0, incrementalRendering: true, onRender };
    const ink = render(<App shell={shell} />, {
      stdout: asPlainStream(stdout),
      exitOnCtrlC: false,
      patchConsole: false,
      ...pacing,
    });
    void display.show().then(() => setImmediate(shell.receive, []));
    ink.waitUntilExit().catch((error) => end(1, error));
  });
}
