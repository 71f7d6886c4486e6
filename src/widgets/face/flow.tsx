// Rows and columns for faces: Ink boxes whose spacing grows with the face, and that may stand for a control.
import { createElement, type ReactNode } from 'react';
import type { Colour } from '../colour.js';
import { Region, useGround, type RegionProps } from '../primitives.js';
import { useFace } from './context.js';
import { ScaleContext, useScale, USUAL_SCALE } from './scale.js';

/** `control` is the one that a click here works. */
export type FlowProps = RegionProps & { readonly control?: string };

export function Row({ control, children, ...box }: FlowProps): ReactNode {
  const [{ press }, { across }] = [useFace(), useScale()];
  if (box.gap && box.flexDirection !== 'column') box.gap = Math.round(box.gap * across);
  if (box.paddingX) box.paddingX = Math.floor(box.paddingX * across);
  if (control) box.onClick = () => press(control);
  // The parts of a face never change places, so lists of them are known by position and need no keys.
  return createElement(Region, box, ...[children].flat(2).map((child) => (child === '' ? null : child)));
}

export const Column = (props: FlowProps): ReactNode => <Row flexDirection="column" {...props} />;

/** Blank cells. */
export const Gap = Region;

/** A face's outermost column. On an enlarged face it shares the spare height out between its rows. */
export const Rows = (props: FlowProps): ReactNode => <Column flexGrow={1} justifyContent="space-evenly" {...props} />;

/** Parts that stay small on an enlarged face. */
export function AtUsualSize({ children }: FlowProps): ReactNode {
  return <ScaleContext value={{ ...USUAL_SCALE, measuring: useScale().measuring }} children={children} />;
}

/** The colour behind a part. */
export function useFaceGround(): Colour {
  const [ground, { face }] = [useGround(), useFace().panel.colours];
  return typeof ground === 'number' ? ground : face;
}
