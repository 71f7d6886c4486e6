// Plays a script with no terminal, by a clock of its own, so that the frames are the same every time; and writes them as a cast.
import chalk from 'chalk';
import type { Display } from '../widgets/display.js';
import { hexOf } from '../widgets/style.js';
import { MachineScreen } from './components/machine-screen.js';
import type { ControllerHost, MachineController } from './controller.js';
import { offscreen } from './offscreen.js';
import { takePicture } from './picture.js';

/** Milliseconds between a cast's frames, and for which the last is held. */
const FRAME = 50;
const LAST_FRAME = 2000;
/** Stands in for the host's time: the slices and events that one frame may take. */
const WORK_PER_FRAME = 400;

/** Lets a script choose a theme and take pictures where there is no terminal. */
export const offscreenHost = (display: Display): ControllerHost => ({
  setTheme: (theme) => (display.look = { ...display.look, theme }),
  picture: (controller, pane) => takePicture(controller, pane, display),
});

/** Until the script has ended, yields Ink's last frame, over which the live cells may have moved on. With `lastOnly`, Ink is spared all others. */
export async function* recordFrames(
  controller: MachineController,
  display: Display,
  lastOnly = false,
): AsyncGenerator<{ time: number; text: string }> {
  const { scheduler } = controller;
  controller.host = offscreenHost(display);
  const screen = offscreen(display);
  const draw = (): string => screen.draw(<MachineScreen controller={controller} />);
  try {
    for (let time = 0, text = draw(); scheduler.player;) {
      let work = 0;
      const due = controller.tick(time, () => work++ < WORK_PER_FRAME && scheduler.player !== undefined);
      const ended = !scheduler.player;
      if (ended) {
        // The last picture shows the lamps as they settle.
        [controller.message, controller.pressed] = [scheduler.failure && controller.message, undefined];
        scheduler.engine.glow.frame(Infinity, true);
      }
      if (controller.frame(time, ended) && (ended || !lastOnly)) text = draw();
      yield { time, text };
      time = controller.unsettled || due === Infinity ? time + FRAME : Math.max(time + FRAME, Math.ceil(due));
    }
  } finally {
    await screen.unmount();
  }
}

/** Writes asciicast v2. */
export class Cast {
  private lines: readonly string[] = [];
  private time = 0;

  constructor(
    private readonly write: (text: string) => void,
    private readonly display: Display,
  ) {
    write(`${JSON.stringify({ version: 2, ...display.size, env: { TERM: 'xterm-256color' } })}\n`);
    this.event('\x1b[?25l\x1b[?7l\x1b[2J');
  }

  add(time: number, text: string): void {
    // Ink leaves borders and blanks in the player's own colours, so the theme's are laid under everything.
    const { theme } = this.display.look;
    const themed = chalk.hex(hexOf(theme.text)).bgHex(hexOf(theme.ground));
    const lines = text.split('\n').map((line, y) => themed(`\x1b[${y + 1}H\x1b[K${line}`));
    this.time = time;
    this.event(lines.filter((line, y) => line !== this.lines[y]).join('') + themed(this.display.repaint()));
    this.lines = lines;
  }

  end(): void {
    this.time += LAST_FRAME;
    this.event('\x1b[?7h\x1b[?25h');
  }

  private event(output: string): void {
    if (output) this.write(`${JSON.stringify([this.time / 1000, 'o', output])}\n`);
  }
}
