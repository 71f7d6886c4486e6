// How a pane reaches the machine, its own room, and the keyboard.
import { createContext, useContext, useEffectEvent, useLayoutEffect, useState } from 'react';
import type { Machine } from '../kernel/machine.js';
import type { CommandEvent } from '../operator/command-events.js';
import type { Range } from '../operator/operands.js';
import type { Session } from '../operator/session.js';
import type { Size } from './display.js';
import { useDisplay } from './primitives.js';

/** What the app lets a component see and do. */
export interface Screen {
  readonly session: Session;
  /** Whether instructions are going by too fast to follow. */
  readonly blurred: boolean;
  /** Does a line of the script language. This is the only way in which a component changes the machine. */
  command(line: string): boolean;
  /** Opens the monitor with this much already typed. */
  prompt(text: string): void;
  /** Opens the file picker, to mount a file on this device. */
  pickFile(device?: string): void;
  /** What `sample` saw before each of the last `count` units of work, the oldest first. Pass the same function each time. */
  recent<T>(count: number, sample: (machine: Machine) => T): readonly T[];
  /** Asks for the next frame soon, though the machine is racing. */
  hurry(): void;
}

/** A command `show` or `plot` that named a place. Each is a new object. */
export type PaneTarget = Extract<CommandEvent, { kind: 'show' }> & { readonly range: Range };

/** A pane's place on the screen. The size is that inside its border. */
export interface PaneSlot extends Size {
  readonly name: string;
  readonly focused: boolean;
  readonly zoomed: boolean;
  readonly target?: PaneTarget;
  /** Outlasts the components, for `usePaneState`. */
  readonly kept: Map<string, unknown>;
}

export const ScreenContext = createContext<Screen>(undefined as never);
export const PaneContext = createContext<PaneSlot>(undefined as never);

export const usePane = (): PaneSlot => useContext(PaneContext);
export const useScreen = (): Screen => useContext(ScreenContext);

/** Part of the machine, as it is at this frame. */
export const useMachine = <T>(select: (machine: Machine) => T): T => select(useScreen().session.machine);

/** Takes keys while the pane has the keyboard, and `Up` and `Down` from the mouse wheel. It returns whether it took one; others go on to the console. */
export function useKeys(handler: (key: string) => boolean): void {
  // The gallery is in no pane.
  const [{ keyHandlers }, own] = [useDisplay(), usePane()?.name ?? ''];
  const onKey = useEffectEvent((pane: string, key: string) => pane === own && handler(key));
  useLayoutEffect(() => {
    keyHandlers.add(onKey);
    return () => void keyHandlers.delete(onKey);
  }, [keyHandlers]);
}

export type State<T> = [T, (value: T) => void];

/** As `useState`, but the value is still there when the pane comes back into view. */
export function usePaneState<T>(key: string, initial: T): State<T> {
  const { name, kept } = usePane();
  const id = `${name} ${key}`;
  const [value, setValue] = useState(kept.has(id) ? (kept.get(id) as T) : initial);
  useLayoutEffect(() => void kept.set(id, value), [kept, id, value]);
  return [value, setValue];
}

/** Calls `react` while rendering, once for each new `value`, even if that came while the pane was out of view. */
export function useWhenChanged<T>(key: string, value: T, react: (value: NonNullable<T>) => void): void {
  const [seen, setSeen] = usePaneState<T | undefined>(key, undefined);
  if (value === seen) return;
  setSeen(value);
  if (value !== undefined && value !== null) react(value);
}
