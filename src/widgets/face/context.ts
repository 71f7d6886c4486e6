// What the parts of a face know about their console.
import { createContext, useContext } from 'react';
import { findNamed } from '../../kernel/errors.js';
import type { Machine, Signal } from '../../kernel/machine.js';
import type { Session } from '../../operator/session.js';
import type { Panel } from '../panel.js';

export interface FaceState extends Pick<Session, 'definition' | 'options' | 'machine'> {
  readonly panel: Panel;
  /** From 0 to 1. */
  brightness(signal: Signal, bit: number): number;
  /** A click on a control. */
  press(control: string): void;
  /** The control that is being pressed. */
  readonly pressed?: string;
  /** The control that a lesson wants next. */
  readonly wanted?: string;
}

/** It has a new value on each frame. A pane that holds a second console provides its own, made from this one. */
export const FaceContext = createContext<FaceState>(undefined as never);

export const useFace = (): FaceState => useContext(FaceContext);

/** A lamp or a register. A lamp wins, so that a machine can show a register differently from how it reports it. */
export function signalNamed({ lamps, registers }: Machine, name: string): Signal {
  return lamps.find((lamp) => lamp.name === name) ?? findNamed('signal', name, registers);
}
