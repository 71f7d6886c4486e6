// The state behind one machine's screen: what is driving it, its panes, the monitor, and what the user is being told.
import { packagePath } from '../files/bundled.js';
import { isInside } from '../files/identity.js';
import { attemptAll, InputError } from '../kernel/errors.js';
import type { Machine } from '../kernel/machine.js';
import { Autosave, resume } from '../operator/autosave.js';
import { codeLine } from '../operator/code.js';
import type { CommandEvent } from '../operator/command-events.js';
import type { Speed } from '../operator/pacer.js';
import type { Recorder } from '../operator/recorder.js';
import type { Script } from '../operator/script.js';
import type { Session } from '../operator/session.js';
import type { Paint, Theme } from '../widgets/colour.js';
import { THEMES } from '../widgets/colour.js';
import { Glow } from '../widgets/glow.js';
import type { Screen } from '../widgets/hooks.js';
import type { Panel } from '../widgets/panel.js';
import { Bell } from './bell.js';
import type { Destination } from './destination.js';
import { Engine } from './engine.js';
import { glossaryFor, lookUp, type Term } from './glossary.js';
import { moveHint } from './hints.js';
import { HistoryCache } from './history-cache.js';
import { Monitor } from './monitor.js';
import { PaneState } from './pane-state.js';
import { Player } from './player.js';
import { Scheduler } from './scheduler.js';

/** Milliseconds between frames of the lamps. */
export const LAMP_FRAME = 1000 / 30;
/** Milliseconds between Ink's frames, which are dear: while there is something to read, and while the machine races or waits. */
const TEXT_FRAME = { readable: 125, otherwise: 1000 };
/** A processor that has completed no instruction in this many emulated seconds is waiting, and not being watched cycle by cycle. */
const LONG_WAIT = 0.05;
/** Milliseconds. A terminal reports no key's release, so a pressed key comes up by itself. */
const KEY_DOWN = 220;
const MESSAGE_LIFE = 8000;
const SAVE_EVERY = 2000;
/** More instructions than this in a frame cannot be followed. */
const FOLLOWABLE = 20;

/** What takes the panes' place for a while. */
export type Dialog =
  | { readonly kind: 'help' }
  | { readonly kind: 'names'; readonly terms: readonly Term[] }
  /** With no device, the file is to be loaded into memory. */
  | { readonly kind: 'files'; readonly device?: string };

/** What a controller needs of whatever shows it. */
export interface ControllerHost {
  leave?(destination: Destination): void;
  /** Something has changed outside an input or a tick. */
  touch?(): void;
  /** The machine has something to do before the next tick is due. */
  wake?(): void;
  ring?(): void;
  setTheme(theme: Theme): void;
  /** Gives the screen, or one pane, as SVG. */
  picture(controller: MachineController, pane: string | undefined): string;
}

export class MachineController implements Screen {
  host: ControllerHost | undefined;
  readonly scheduler: Scheduler;
  readonly monitor: Monitor;
  readonly autosave: Autosave;
  panes!: PaneState;
  recorder: Recorder | undefined;
  dialog: Dialog | undefined;
  message: { readonly text: string; readonly ink: Paint; readonly until: number } | undefined;
  /** Stays after its script has ended, until the user does something. */
  caption = '';
  /** What has been typed in answer to a lesson's question. */
  draft = '';
  pressed: { readonly control: string; readonly until: number } | undefined;
  /** Which keys the teletype gets besides its usual ones: the next, after Ctrl-V; or all, after Ctrl-]. */
  passing: 'next' | 'all' | undefined;
  blurred = false;
  /** For a screen reader: Ink draws only when there is news, and never because time has passed. */
  newsOnly = false;
  time = 0;
  private machine: Machine | undefined;
  private historyCache!: HistoryCache;
  /** A command at the monitor is moving the machine, and the code pane may be out of view. */
  private placeOwed = false;
  /** Something worth reading has changed since Ink's last frame. */
  private hurried = true;
  private lastLamps = { time: -Infinity, steps: 0 };
  private lastText = { time: -Infinity, now: 0, steps: 0, standing: '' };
  private lastSave = 0;
  private readonly bell = new Bell();
  /** A demo or lesson of ours. What it does is not the user's work, and is not kept. */
  private demo: Player | undefined;

  constructor(
    readonly session: Session,
    readonly panel: Panel,
  ) {
    this.scheduler = new Scheduler(session, new Engine(session, new Glow(false)), {
      show: (event) => this.show(event),
      fail: (message) => this.fail(message),
      correct: (wanted) => this.correct(wanted),
    });
    this.monitor = new Monitor(session, this.command);
    this.autosave = new Autosave(session, () => this.scheduler.held);
    session.warn = (message) => {
      this.tell(message.split('\n'), 'accent');
      this.host?.wake?.();
    };
    session.onArrival = () => this.host?.wake?.();
    this.rebuild();
  }

  readonly command = (line: string): boolean => {
    const succeeded = this.scheduler.command(line);
    this.rebuild();
    this.reportPlace();
    return succeeded;
  };

  readonly prompt = (text = ''): void => {
    // The monitor takes its room from the panes, and the paper is the last that should go.
    if (this.panes.shown.includes('teletype')) this.panes.wanted = 'teletype';
    this.monitor.begin(text);
  };

  readonly pickFile = (device?: string): void => {
    this.dialog = { kind: 'files', device };
  };

  readonly recent = <T>(count: number, sample: (machine: Machine) => T): readonly T[] =>
    this.historyCache.recent(count, sample, this.time, this.blurred);

  readonly hurry = (): void => {
    this.hurried = true;
  };

  set speed(speed: Speed) {
    this.scheduler.engine.speed = speed;
  }

  /** Whether the picture will change even if nothing more happens. */
  get unsettled(): boolean {
    return this.scheduler.engine.glow.fading || this.textIsStale;
  }

  private get textIsStale(): boolean {
    return this.hurried || (!this.newsOnly && this.lastText.now !== this.session.machine.clock.now);
  }

  /** Whether a lesson must have its turn before the next key is given. */
  get awaitsTick(): boolean {
    const { player } = this.scheduler;
    if (this.session.lesson.reply) return player !== undefined;
    return player?.isLesson === true && player.wanted === undefined && player.event?.kind === 'turn';
  }

  /** `speed` hurries the whole performance. With no user `attending`, a lesson plays itself. */
  play(script: Script, speed: Speed | undefined, attending: boolean): void {
    if (speed?.unit === 'instructions') this.speed = speed;
    this.scheduler.player = new Player(this.session, script, speed?.unit === 'seconds' ? speed.rate : 1, attending);
    if (isInside(packagePath('programs'), script.path)) this.demo = this.scheduler.player;
  }

  /** Brings back the machine that a panel left in this autosave. */
  resume(path: string): void {
    const { held, troubles } = resume(this.session, path);
    this.scheduler.held = held;
    this.rebuild();
    this.autosave.disregard();
    const going = held ? 'Resumed, and held: Space lets it run on' : 'Resumed as it was left';
    this.tell([...troubles, going], troubles.length ? 'bad' : 'text');
  }

  /** Keeps the machine for another day, and completes its files. */
  close(): void {
    attemptAll([() => this.autosave.close(), () => this.session.close()]);
  }

  /** Goes to a tick of history. */
  seek(ticks: number): void {
    const { latest, machine } = this.session.history;
    this.command(ticks >= latest.now ? 'seek end' : `seek ${machine.clock.toNanoseconds(Math.max(0, ticks))}ns`);
  }

  /** A line for the status line, which the monitor need not keep. */
  say(text: string, ink: Paint = 'text'): void {
    this.message = { text, ink, until: this.time + MESSAGE_LIFE };
    this.hurry();
  }

  /** A lesson wanted something else. */
  correct(wanted: string): void {
    this.say(`Not that one. ${moveHint(this.session.definition, wanted)}`, 'bad');
  }

  fail(message: string): void {
    this.tell(message.split('\n'), 'bad');
    this.host?.touch?.();
  }

  /** Does what is due, while the host has `spare` time. Returns when it next wants to: `time` means at once. */
  tick(time: number, spare: () => boolean): number {
    const { scheduler, session } = this;
    if (this.message && !this.time) this.message = { ...this.message, until: time + MESSAGE_LIFE };
    this.time = time;
    // The lesson is about to go on, and wants the screen and the keyboard back.
    if (session.lesson.reply) [this.monitor.open, this.draft] = [false, ''];
    const performing = this.demo !== undefined && scheduler.player === this.demo;
    const due = scheduler.tick(time, spare);
    if (performing) this.autosave.disregard();
    if (this.bell.rings(session, time)) this.host?.ring?.();
    this.rebuild();
    this.follow();
    this.reportPlace();
    this.expire();
    if (time >= this.lastSave + SAVE_EVERY) this.saveFiles();
    if (scheduler.engine.behind) return time;
    const changing = due === 0 || this.blurred || this.lastLamps.steps !== session.machine.clock.steps;
    const unsaved = this.lastSave < time ? this.lastSave + SAVE_EVERY : Infinity;
    const timers = [due, this.pressed?.until ?? 0, this.message?.until ?? 0, unsaved].filter((at) => at > time);
    return Math.min(changing ? time + LAMP_FRAME : Infinity, ...timers);
  }

  /** Ends a frame of the lamps. Returns whether Ink should draw one too, as it must if that is `urgent`. */
  frame(time: number, urgent = false): boolean {
    const { scheduler, session, lastLamps, lastText } = this;
    const { steps, now, ticksPerSecond } = session.machine.clock;
    const { player, held, working, question } = scheduler;
    const moving = scheduler.freeRunning || working || player?.event?.kind === 'run';
    this.time = time;
    this.blurred = moving && Math.abs(steps - lastLamps.steps) > FOLLOWABLE;
    scheduler.engine.glow.frame(Math.min(time - lastLamps.time, 2 * LAMP_FRAME), !moving);
    this.lastLamps = { time, steps };
    const standing = [
      moving,
      held,
      working,
      question,
      player?.index,
      player?.wanted,
      player?.freeHint,
      player?.quizzing,
    ].join();
    this.hurried ||= standing !== lastText.standing;
    const waiting = steps === lastText.steps && now - lastText.now > LONG_WAIT * ticksPerSecond;
    const interval = this.hurried || !(this.blurred || waiting) ? TEXT_FRAME.readable : TEXT_FRAME.otherwise;
    if (!urgent && !(this.textIsStale && time >= lastText.time + interval)) return false;
    this.lastText = { time, now, steps, standing };
    this.hurried = false;
    return true;
  }

  /** Shows what a command has to show. */
  show(event: CommandEvent): void {
    this.rebuild();
    this.hurry();
    const found = (exists: boolean, pane = ''): void => void (exists || this.fail(`this machine has no ${pane} pane`));
    if (event.kind === 'key' && event.control) this.pressed = { control: event.control, until: this.time + KEY_DOWN };
    else if (event.kind === 'hold') this.placeOwed = event.held && this.monitor.open;
    else if (event.kind === 'refused') this.tell([event.reason], 'accent');
    else if (event.kind === 'print') this.tell(event.lines, 'text');
    else if (event.kind === 'caption') [this.caption, this.message] = [event.text, undefined];
    else if (event.kind === 'show' && event.pane === 'monitor') this.monitor.beginAfresh();
    else if (event.kind === 'show' && event.pane === 'panes') this.monitor.open = false;
    else if (event.kind === 'show')
      found(this.panes.reveal(event.pane, event.range && { ...event, range: event.range }), event.pane);
    else if (event.kind === 'zoom') found(this.panes.zoom(event.pane), event.pane);
    else if (event.kind === 'theme') this.host?.setTheme(THEMES[event.name]);
    else if (event.kind === 'explain') this.explain(event.name);
    else if (event.kind === 'picture') this.writePicture(event.path, event.pane);
    else if (event.kind === 'leave') {
      const [name, ...settings] = event.args;
      const { to } = event;
      this.host?.leave?.(to === 'machine' ? { to, id: name, settings } : to === 'play' ? { to, script: name } : { to });
    }
  }

  /** Builds what belongs to one machine, which `restore` may have replaced. */
  private rebuild(): void {
    const { session, panel } = this;
    if (this.machine === session.machine) return;
    this.machine = session.machine;
    this.panes = new PaneState(session, panel);
    this.historyCache = new HistoryCache(session);
    this.scheduler.engine.glow = new Glow(panel.lamps === 'filament', panel.samples);
    this.scheduler.engine.rest();
    this.hurry();
  }

  /** Brings a device's pane into view when it starts to move, unless the user has chosen a pane. */
  private follow(): void {
    const { panes, scheduler } = this;
    const moved = panes.moved();
    if (moved && this.newsOnly) this.hurry();
    if (moved && !panes.shown.includes(moved) && !panes.zoomed) {
      if (!panes.focus && !scheduler.held) panes.wanted = moved;
      if (!panes.focus) this.hurry();
    }
    const wanted = scheduler.player?.wanted;
    if (wanted?.startsWith('type ')) panes.focus = panes.named('teletype');
    else if ((wanted !== undefined || scheduler.player?.quizzing) && panes.focus?.line) panes.focus = undefined;
  }

  private expire(): void {
    for (const name of ['pressed', 'message'] as const) {
      if ((this[name]?.until ?? Infinity) > this.time) continue;
      this[name] = undefined;
      this.hurry();
    }
  }

  private reportPlace(): void {
    if (!this.placeOwed || this.scheduler.working) return;
    this.placeOwed = false;
    this.monitor.write([codeLine(this.session, this.session.machine.pc).text], 'word');
  }

  private explain(name: string): void {
    const terms = lookUp(glossaryFor(this.session, this.panel), name);
    const lines = terms.map(([entry, sentence]) => `${entry}: ${sentence}`);
    this.tell(lines.length ? lines : [`Nothing is known of "${name}". Ctrl-W lists the names on the screen.`], 'text');
  }

  private writePicture(path: string, pane: string | undefined): void {
    if (pane !== undefined && pane !== 'console' && !this.panes.named(pane))
      throw new InputError(
        `this machine has no ${pane} pane; it has ${this.panes.order.map(({ name }) => name).join(', ')}`,
      );
    if (this.host) this.session.workspace.write(path, 'the picture', this.host.picture(this, pane), { replace: true });
  }

  /** So that even a power cut loses little. */
  private saveFiles(): void {
    this.lastSave = this.time;
    try {
      this.recorder?.flush();
      this.session.punches.flush(this.session.machine);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.say(error.message, 'bad');
    }
  }

  private tell(lines: readonly string[], ink: Paint): void {
    const { monitor } = this;
    monitor.write(lines, ink);
    this.hurry();
    if (monitor.open) return;
    if (lines.length > 1 && ink === 'bad' && !this.scheduler.player) this.prompt();
    else this.say(lines.slice(0, 3).join('  '), ink);
  }
}
