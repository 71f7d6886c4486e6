// Holds the machine or the gallery that is on the screen, gives it input and time, and decides when frames are drawn.
import { loadPanel } from '../../panels/catalogue.js';
import { explain } from '../files/explain.js';
import { Workspace } from '../files/workspace.js';
import { InputError, RunFailure } from '../kernel/errors.js';
import { hostTime } from '../operator/pacer.js';
import { openScript, readScript } from '../operator/script.js';
import { Session, type SessionSetup } from '../operator/session.js';
import { loadFiles } from '../operator/setup.js';
import type { Theme } from '../widgets/colour.js';
import type { Display } from '../widgets/display.js';
import { LAMP_FRAME, MachineController, type ControllerHost } from './controller.js';
import { LEAVING_KEYS, type Destination } from './destination.js';
import { loadExhibits, type Exhibit } from './exhibits.js';
import type { Input } from './input.js';
import { KeyRouter } from './keys.js';
import { takePicture } from './picture.js';

/** Milliseconds of work between looks at the keyboard. */
const WORK_BUDGET = 10;

/** What the shell needs of the terminal. */
export interface Terminal {
  /** Has Ink draw a frame, at once. With `afresh`, nothing that the terminal shows is trusted, nor its size. */
  draw(afresh?: boolean): void;
  /** Brings the live cells up to date. */
  repaint(): void;
  suspend(): void;
  ring(): void;
}

export class Shell implements ControllerHost {
  /** While this is set the gallery has the screen, and any machine waits behind it. */
  exhibits: readonly Exhibit[] | undefined;
  /** Why the gallery's last choice could not be opened. */
  problem = '';
  private router: KeyRouter | undefined;
  private readonly inputs: Input[] = [];
  /** Screens that are being loaded. Inputs wait for them. */
  private loading = 0;
  /** The user has acted since Ink's last frame. */
  private urgent = false;
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  private nextFrame = 0;
  /** Set while the shell runs. */
  private ending: { resolve(status: number): void; reject(error: unknown): void } | undefined;

  constructor(
    first: MachineController | readonly Exhibit[],
    readonly display: Display,
    private readonly terminal: Terminal,
    private readonly setup: SessionSetup = {},
  ) {
    if (first instanceof MachineController) this.adopt(first);
    else this.exhibits = first;
  }

  get machine(): MachineController | undefined {
    return this.router?.screen;
  }

  readonly receive = (inputs: readonly Input[]): void => {
    this.inputs.push(...inputs);
    this.guarded(() => {
      while (this.inputs.length && !this.loading && this.ending) this.deliverNext();
    });
    this.advance();
  };

  readonly leave = (destination: Destination): void => {
    if (destination.to === 'quit') this.quit(0);
    else if (destination.to === 'suspend') this.terminal.suspend();
    else if (destination.to === 'redraw') this.terminal.draw(true);
    else this.go(destination).catch(this.crash);
  };

  touch(): void {
    this.urgent = true;
    setImmediate(() => this.advance());
  }

  wake(): void {
    this.cancelTimers();
    this.immediate = setImmediate(() => this.advance());
  }

  ring(): void {
    this.terminal.ring();
  }

  setTheme(theme: Theme): void {
    this.display.look = { ...this.display.look, theme };
    this.terminal.draw(true);
  }

  picture(controller: MachineController, pane: string | undefined): string {
    return takePicture(controller, pane, this.display);
  }

  /** Gives the machine time and input until `quit` or `crash`. Resolves to the exit status. */
  run(): Promise<number> {
    this.wake();
    return new Promise((resolve, reject) => (this.ending = { resolve, reject }));
  }

  quit(status: number): void {
    this.ending?.resolve(status);
    this.stop();
  }

  /** Something went wrong that is no fault of the user's. */
  readonly crash = (error: unknown): void => {
    this.ending?.reject(error);
    this.stop();
  };

  private deliverNext(): void {
    const { inputs } = this;
    const router = this.exhibits ? undefined : this.router;
    if (this.urgent && (router?.reachesComponents(inputs[0]) ?? true)) this.render();
    const [input] = inputs.splice(0, 1);
    const time = hostTime();
    this.urgent = true;
    if (!router) return this.galleryInput(input);
    router.screen.time = time;
    router.input(input);
    if (router.screen.awaitsTick) router.screen.tick(time, () => hostTime() < time + WORK_BUDGET);
  }

  private galleryInput(input: Input): void {
    this.problem = '';
    const leaving = input.kind === 'key' && LEAVING_KEYS.get(input.key);
    if (leaving) this.leave({ to: leaving });
    else if (input.kind === 'key' || input.kind === 'wheel') this.display.key('', input.key);
    else if (input.kind === 'click') this.display.at(input).click?.();
  }

  private render(): void {
    this.urgent = false;
    this.terminal.draw();
  }

  private stop(): void {
    this.ending = undefined;
    this.cancelTimers();
  }

  private cancelTimers(): void {
    clearTimeout(this.timer);
    clearImmediate(this.immediate);
  }

  /** Does what is due, and sleeps until more is. */
  private advance(): void {
    this.cancelTimers();
    if (!this.ending || this.loading) return;
    const { urgent } = this;
    const machine = this.exhibits ? undefined : this.machine;
    if (!machine) return void (urgent && this.render());
    this.guarded(() => {
      const time = hostTime();
      let due = machine.tick(time, () => hostTime() < time + WORK_BUDGET);
      if (!this.ending) return;
      if (urgent || due > time || time >= this.nextFrame) {
        const textIsDue = machine.frame(time, urgent);
        // The lamps go first, so that they never wait for Ink.
        this.terminal.repaint();
        if (textIsDue) this.render();
        // Timers fire late, so each frame is timed from when the last was due.
        this.nextFrame = Math.max(time + LAMP_FRAME / 2, Math.min(time, this.nextFrame) + LAMP_FRAME);
      }
      if (machine.unsettled || due === time + LAMP_FRAME) due = Math.min(due, this.nextFrame);
      if (due <= time) this.immediate = setImmediate(() => this.advance());
      else if (due < Infinity)
        this.timer = setTimeout(() => this.advance(), Math.min(1e6, Math.max(1, due - hostTime())));
    });
  }

  private adopt(machine: MachineController): void {
    machine.host = this;
    machine.newsOnly = this.display.spoken;
    machine.autosave.start();
    this.router = new KeyRouter(machine, this.display);
  }

  private async go(destination: Destination): Promise<void> {
    this.loading++;
    try {
      const next = await this.open(destination);
      const last = this.machine;
      if (next) {
        // What closing has to say is said on the new screen.
        if (last) last.session.warn = next.session.warn;
        if (last?.recorder)
          next.session.warn(`The recording ${last.recorder.path} has ended: a script has one machine`);
        last?.close();
        this.adopt(next);
        // Only now has the last machine let go of its discs.
        if (destination.to === 'machine' && destination.autosave) next.resume(destination.autosave);
      }
      this.exhibits = destination.to === 'gallery' ? await loadExhibits() : undefined;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunFailure)) throw error;
      const message = await explain(error);
      if (this.exhibits) this.problem = message;
      else this.machine?.fail(message);
    }
    this.loading--;
    this.urgent = true;
    this.receive([]);
  }

  /** The machine that a destination calls for, if it is a new one. */
  private async open(destination: Destination): Promise<MachineController | undefined> {
    const setup = { ...this.setup, workspace: new Workspace() };
    if (destination.to === 'play') {
      const script = readScript(destination.script, setup.workspace);
      const machine = new MachineController(await openScript(script, setup), await loadPanel(script.machine));
      machine.play(script, undefined, true);
      return machine;
    }
    if (destination.to !== 'machine') return undefined;
    const session = await Session.open(destination.id, { ...setup, settings: destination.settings });
    if (destination.program) loadFiles(session, [destination.program]);
    const machine = new MachineController(session, await loadPanel(destination.id));
    if (destination.program) machine.say('Loaded. Space runs it, and ] steps it');
    return machine;
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.crash(error);
    }
  }
}
