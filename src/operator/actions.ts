// Everything that the operator can do to a machine, as data: what the journal holds and replays.
import type { BlockStore } from '../kernel/block-store.js';
import { findNamed } from '../kernel/errors.js';
import type { Image } from '../kernel/image.js';
import { loadImage, store } from '../kernel/load-image.js';
import type { Machine } from '../kernel/machine.js';
import type { Word } from '../kernel/numbers.js';
import { attachedRegister } from '../kernel/processor.js';
import type { TeletypeControl } from '../kernel/ports.js';

/** Which of a keyboard's ways the bytes take: paced so that none is lost, as keys pressed by hand, or unchanged from the wire. */
export type Arrival = 'type' | 'strike' | 'receive';

type DriveAction = { readonly drive: string } & (
  | { readonly kind: 'mount'; readonly label: string; readonly medium: BlockStore; readonly locked: boolean }
  | { readonly kind: 'protect'; readonly locked: boolean }
  | { readonly kind: 'unmount' | 'boot' }
);

export type Action =
  | { readonly kind: 'press'; readonly control: string }
  | { readonly kind: 'set'; readonly register: string; readonly value: number }
  | { readonly kind: 'deposit'; readonly space: string; readonly address: number; readonly words: readonly Word[] }
  | { readonly kind: 'load'; readonly image: Image }
  | { readonly kind: 'jump'; readonly address: number }
  | { readonly kind: 'go' | 'stop' }
  | { readonly kind: 'attach'; readonly port: string; readonly label: string; readonly frames: string }
  | { readonly kind: 'detach' | 'rewind'; readonly port: string }
  | DriveAction
  | { readonly kind: 'splice'; readonly port: string; readonly frames: string }
  | { readonly kind: 'teletype'; readonly control: TeletypeControl }
  /** `bytes` has one character for each. */
  | { readonly kind: 'receive'; readonly line: string; readonly bytes: string; readonly as?: Arrival }
  /** From here on, instructions run even though the console has the machine stopped; or no longer do. */
  | { readonly kind: 'force'; readonly on: boolean }
  | { readonly kind: 'hazards'; readonly on: boolean }
  /** Changes nothing, but belongs in a recording. */
  | { readonly kind: 'note' };

/** An attached machine's controls begin with its name. */
function pressOn(machine: Machine, control: string): string | undefined {
  for (const attached of machine.scheduler?.attached ?? []) {
    const prefix = attachedRegister(attached.name, '');
    if (control.startsWith(prefix)) return attached.machine.press(control.slice(prefix.length));
  }
  return machine.press(control);
}

function workDrive(machine: Machine, action: DriveAction): undefined {
  const drive = findNamed('drive', action.drive, machine.drives);
  if (action.kind === 'mount') drive.mount(action.label, action.medium, action.locked);
  else if (action.kind === 'protect') drive.locked = action.locked;
  else if (action.kind === 'unmount') drive.unmount();
  else machine.boot?.(drive);
}

/** Does an action that has been checked. Returns the console's reason if a key did nothing. */
export function apply(machine: Machine, action: Action): string | undefined {
  if ('drive' in action) return workDrive(machine, action);
  const port = 'port' in action ? findNamed('device', action.port, machine.ports) : undefined;
  machine.forgetLoops();
  switch (action.kind) {
    case 'press':
      return pressOn(machine, action.control);
    case 'set':
      findNamed('register', action.register, machine.registers).write?.(action.value);
      machine.hazards?.given(action.register);
      break;
    case 'hazards':
      machine.hazards?.turn(action.on);
      break;
    case 'deposit':
      store(machine, action.space, action.address, action.words);
      break;
    case 'load':
      loadImage(machine, action.image);
      break;
    case 'jump':
      machine.pc = action.address;
      break;
    case 'go':
      machine.start();
      break;
    case 'stop':
      machine.setRunning(false);
      break;
    case 'attach':
      port?.mount(action.label, action.frames);
      break;
    case 'detach':
      port?.unmount();
      break;
    case 'rewind':
      if (port?.kind === 'reader') port.rewind();
      break;
    case 'splice':
      if (port?.kind === 'reader') port.splice(action.frames);
      break;
    case 'teletype':
      machine.tty.teletype?.work(action.control);
      break;
    case 'receive': {
      const { as = 'receive' } = action;
      const { keyboard, teletype } = findNamed('line', action.line, machine.lines);
      if (teletype?.local && as !== 'receive') teletype.typeLocally(action.bytes);
      else keyboard?.[as === 'type' ? 'queue' : as](action.bytes);
    }
  }
  return undefined;
}

/** Roughly the bytes that keeping the action costs. */
export function weightOf(action: Action): number {
  if (action.kind === 'mount') return 300 + action.medium.size;
  const words = action.kind === 'load' ? action.image.segments : action.kind === 'deposit' ? [action] : [];
  const text = 'frames' in action ? action.frames : 'bytes' in action ? action.bytes : '';
  return 300 + text.length + words.reduce((sum, segment) => sum + 60 + 8 * segment.words.length, 0);
}
