// What the commands that draw have in common. Nothing that a headless run loads imports this.
import { isatty } from 'node:tty';
import { loadPanel } from '../../panels/catalogue.js';
import { MachineController } from '../app/controller.js';
import type { Exhibit } from '../app/exhibits.js';
import { runOnTerminal } from '../app/terminal.js';
import { findNamed, InputError } from '../kernel/errors.js';
import { THEME_NAMES } from '../operator/command-events.js';
import { parseSpeed, type Speed } from '../operator/pacer.js';
import { Recorder } from '../operator/recorder.js';
import type { Session } from '../operator/session.js';
import { THEMES } from '../widgets/colour.js';
import type { Look } from '../widgets/style.js';
import { eachFlag, historyBytes, type ScreenFlags } from './flags.js';
import { complain } from './output.js';

/** `instead` is what works without one. */
export function requireTerminal(instead: string): void {
  if (isatty(0) && isatty(1) && process.env.TERM !== 'dumb') return;
  throw new InputError(`The screen needs a terminal, and this is not one. Without a terminal, use ${instead}`);
}

export const speedOf = (flags: ScreenFlags): Speed | undefined => eachFlag('speed', flags.speed, parseSpeed)[0];

export const lookChoices = ({ ascii, theme }: ScreenFlags): Partial<Look> => ({
  ascii,
  theme: eachFlag('theme', theme, (name) => THEMES[findNamed('theme', name, THEME_NAMES).name])[0],
});

export async function controllerFor(session: Session, { record }: ScreenFlags): Promise<MachineController> {
  const controller = new MachineController(session, await loadPanel(session.definition.id));
  if (record !== undefined) controller.recorder = new Recorder(session, record);
  return controller;
}

export function present(first: MachineController | readonly Exhibit[], flags: ScreenFlags): Promise<number> {
  return runOnTerminal(first, { historyBytes: historyBytes(flags), warn: complain }, lookChoices(flags));
}
