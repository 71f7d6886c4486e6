// Rows and columns for faces: Ink boxes that never shrink, and that may stand for a control.
import { createElement, type ReactNode } from 'react';
import type { Colour } from '../colour.js';
import { Region, useGround, type RegionProps } from '../primitives.js';
import { useFace } from './context.js';
import { ScaleContext, useScale, USUAL_SCALE } from './scale.js';

const FLEX = {
  start: 'flex-start',
  center: 'center',
  end: 'flex-end',
  between: 'space-between',
  evenly: 'space-evenly',
} as const;

export interface FlowProps extends Pick<RegionProps, 'aria-label' | 'aria-hidden'> {
  /** Cells between children. Along a row it grows with the face, as `pad` does. */
  readonly gap?: number;
  /** Across the flow. With none, rows and columns inside it are stretched. */
  readonly align?: 'start' | 'center' | 'end';
  /** Along the flow, if there is room to spare. */
  readonly justify?: keyof typeof FLEX;
  /** The least size. */
  readonly width?: number;
  readonly height?: number;
  /** Blank columns on either side. */
  readonly pad?: number;
  /** Takes the spare room of the row or column that holds it. */
  readonly grow?: boolean;
  readonly ground?: Colour;
  /** The control that a click here works. */
  readonly control?: string;
  readonly children?: ReactNode;
}

const flowing = (flexDirection: 'row' | 'column'): ((props: FlowProps) => ReactNode) =>
  function Flow({ gap, align, justify, width, height, pad, grow, control, children, ...rest }: FlowProps): ReactNode {
    const [{ press }, { across }] = [useFace(), useScale()];
    // Each property that a box has costs a call of Yoga's, even at its usual value.
    const region: RegionProps = {
      ...rest,
      flexDirection,
      flexGrow: grow ? 1 : 0,
      ...(gap && { gap: flexDirection === 'row' ? Math.round(gap * across) : gap }),
      ...(align && { alignItems: FLEX[align] }),
      ...(justify && { justifyContent: FLEX[justify] }),
      ...(width && { minWidth: width }),
      ...(height && { minHeight: height }),
      ...(pad && { paddingX: Math.floor(pad * across) }),
      ...(control && { onClick: () => press(control) }),
    };
    // The parts of a face never change places, so lists of them are known by position and need no keys.
    return createElement(Region, region, ...[children].flat(2).map((child) => (child === '' ? null : child)));
  };

export const Row = flowing('row');
export const Column = flowing('column');

/** Blank cells. With `grow`, as many as are spare. */
export const Gap = (props: Pick<FlowProps, 'width' | 'height' | 'grow'>): ReactNode => <Row {...props} />;

/** A face's outermost column. On an enlarged face it shares the spare height out between its rows. */
export const Rows = (props: FlowProps): ReactNode => <Column grow justify="evenly" {...props} />;

/** Parts that stay small on an enlarged face. */
export function AtUsualSize({ children }: FlowProps): ReactNode {
  const { measuring } = useScale();
  return <ScaleContext value={{ ...USUAL_SCALE, measuring }} children={children} />;
}

/** The colour behind a part. */
export function useFaceGround(): Colour {
  const [ground, { face }] = [useGround(), useFace().panel.colours];
  return typeof ground === 'number' ? ground : face;
}
