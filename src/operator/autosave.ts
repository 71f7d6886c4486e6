// Keeps a panel's machine under the user's state folder, and brings it back. Each panel writes a state file of its
// own, so two that are open at once do not mix, and opening a new one overwrites nothing.
import { resolve } from 'node:path';
import { newAutosavePath, prepareAutosave, pruneAutosaves } from '../files/autosaves.js';
import { unpackState } from '../files/state-file.js';
import { InputError } from '../kernel/errors.js';
import { MAIN_PROCESSOR } from '../kernel/processor.js';
import { areEqual } from '../kernel/state.js';
import { mount, tryDrive } from './drives.js';
import { hostTime } from './pacer.js';
import { restore, save } from './saving.js';
import { answers } from './script.js';
import type { Session } from './session.js';
import { attach } from './setup.js';

/** Milliseconds between looks at whether a save is due, and between saves. */
const LOOK_EVERY = 2000;
const SAVE_EVERY = 30_000;

/** The shape of what is kept besides the machine. Only a resume reads it: no other state file chooses where we write. */
const PANEL = {
  held: false,
  processor: MAIN_PROCESSOR,
  breakpoints: [{ text: '', processor: '', passes: 0 }],
  files: [{ device: '', path: '' }],
};

type PanelState = typeof PANEL;

function panelState(session: Session, held: boolean): PanelState {
  const { machine, punches, images, breakpoints } = session;
  const files = [
    ...machine.ports.map((port) => ({ device: port.name, path: punches.pathOf(port) })),
    ...machine.drives.map((drive) => ({ device: drive.name, path: images.pathOf(drive) })),
  ];
  return {
    held,
    processor: session.processor.name,
    breakpoints: breakpoints.list.map(({ text, trigger, passes }) => ({
      text,
      processor: trigger.kind === 'address' ? trigger.processor : MAIN_PROCESSOR,
      passes,
    })),
    files: files.flatMap(({ device, path }) => (path === undefined ? [] : { device, path: resolve(path) })),
  };
}

export class Autosave {
  private readonly path: string;
  /** What had been done before the user did anything. Undefined once they have. */
  private untouched: readonly unknown[] | undefined;
  private last = { time: -Infinity, deeds: [] as unknown[], now: 0, media: [] as unknown[] };
  private lastFailure = '';
  private timer: NodeJS.Timeout | undefined;

  /** `held` says whether the debugger has the machine stand still. */
  constructor(
    private readonly session: Session,
    private readonly held: () => boolean,
  ) {
    this.path = newAutosavePath(session.definition.id);
    this.untouched = this.deeds;
  }

  /** Nothing is saved before this. */
  start(): void {
    this.timer ??= setInterval(() => this.isDue() && this.save(), LOOK_EVERY).unref();
  }

  /** What has been done so far was not the user's doing, and is no reason to save. */
  disregard(): void {
    this.untouched &&= this.deeds;
  }

  close(): void {
    if (this.timer && this.touched()) this.save();
    clearInterval(this.timer);
    this.timer = undefined;
  }

  /** Changes with every action, restore and breakpoint. */
  private get deeds(): unknown[] {
    const { history, breakpoints } = this.session;
    return [history, history.live.cursor, history.journal.at(history.live.cursor - 1), ...breakpoints.list];
  }

  private get media(): unknown[] {
    return this.session.machine.drives.map(({ medium }) => medium);
  }

  private touched(): boolean {
    if (this.untouched && !areEqual(this.untouched, this.deeds)) this.untouched = undefined;
    return !this.untouched;
  }

  /** A disc's file is written at once, and the machine that goes with it should not be far behind. */
  private isDue(): boolean {
    const { last, session } = this;
    if (!this.touched()) return false;
    if (!areEqual(last.media, this.media)) return true;
    const changed = last.now !== session.machine.clock.now || !areEqual(last.deeds, this.deeds);
    return (changed || this.lastFailure !== '') && hostTime() + LOOK_EVERY > last.time + SAVE_EVERY;
  }

  /** A failure is told once, and never stops the panel. */
  private save(): void {
    const { session, path } = this;
    this.last = { time: hostTime(), deeds: this.deeds, now: session.machine.clock.now, media: this.media };
    try {
      prepareAutosave(path);
      save(session, path, { replace: true }, panelState(session, this.held()));
      pruneAutosaves(session.definition.id);
      this.lastFailure = '';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.message !== this.lastFailure) session.warn(`the machine is not being kept: ${error.message}`);
      this.lastFailure = error.message;
    }
  }
}

/** Brings back an autosave. Returns whether the machine should stand still, and a line for each thing that is not as it was. */
export function resume(session: Session, path: string): { held: boolean; troubles: string[] } {
  const panel = unpackState(restore(session, path, { quietly: true }), PANEL, 'panel');
  // The file will not last, so a recording is given a copy.
  session.listener?.saving(path);
  const troubles: string[] = [];
  const attempt = (what: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      troubles.push(`${what}: ${error.message}`);
    }
  };
  const choose = (name: string): void => {
    session.processor = session.machine.processors.find((each) => each.name === name) ?? session.machine.mainProcessor;
  };
  for (const { text, processor, passes } of panel.breakpoints.filter((each) => /^(break|watch) .*$/.test(each.text))) {
    attempt(`"${text}" is not set`, () => {
      choose(processor);
      answers(session, text);
      session.breakpoints.list[session.breakpoints.size - 1].passes = passes;
    });
  }
  choose(panel.processor);
  if (panel.held) session.passBreakpoint();
  for (const { device, path: file } of panel.files) {
    attempt(`what ${device} holds is in memory only`, () => {
      const drive = tryDrive(session, device);
      if (!drive) return attach(session, device, file);
      const { medium } = drive;
      mount(session, drive, file);
      if (drive.medium.equals(medium)) return;
      troubles.push(`${file} has changed since, and ${device} holds it as it is now: it is safest to boot again`);
      panel.held = true;
    });
  }
  return { held: panel.held, troubles };
}
