// The columns that a word's lamps, numbers and switches share, so that they line up.
import type { ReactNode } from 'react';
import { useFace } from './context.js';
import { Column, Gap, Row } from './flow.js';
import { useScale } from './scale.js';

export interface BitRowProps {
  /** Bits to a group, counted from the right, or each group's size from the left. By default a digit's worth. */
  readonly groups?: number | readonly number[];
  /** Cells from one bit to the next, before any enlargement; 2 by default. Numbers of two digits need 3. */
  readonly pitch?: number;
  /** Extra cells between groups; 1 by default. */
  readonly groupGap?: number;
}

export interface BitCell {
  readonly group: number;
  readonly width: number;
  /** The blanks before it. */
  readonly before: number;
}

/** Each bit's column, the most significant first. A part stands in its middle, or at its right if it has none. */
export function useBitCells(bits: number, props: BitRowProps): BitCell[] {
  const { radix } = useFace().definition;
  const { pitch: times, across, rows } = useScale();
  const { groups = radix === 8 ? 3 : 4 } = props;
  const [pitch, groupGap] = [Math.round((props.pitch ?? 2) * times), Math.floor((props.groupGap ?? 1) * across)];
  const sizes =
    typeof groups !== 'number'
      ? groups
      : Array.from({ length: Math.ceil(bits / groups) }, (_, index) => (index ? groups : bits % groups || groups));
  const gap = pitch > 1 && (rows === 1 || pitch < 3) ? 1 : 0;
  return sizes.flatMap((size, group) =>
    Array.from({ length: size }, (_, index) => ({
      group,
      width: pitch - gap,
      before: index ? gap : group ? gap + groupGap : 0,
    })),
  );
}

/** The cells that a word's lamps or switches take. */
export const useRowWidth = (bits: number, props: BitRowProps): number =>
  useBitCells(bits, props).reduce((sum, { before, width }) => sum + before + width, 0);

/** Whether a column is wide enough for a picture, on a face that is drawn in them. */
export const holdsPicture = (width: number, rows: number): boolean => rows > 1 && width > 2;

type BitColumns = BitRowProps & {
  readonly bits: number;
  children(index: number, group: number, width: number): ReactNode;
};

/** One column for each bit, the most significant first. */
export function BitRow({ bits, children, ...layout }: BitColumns): ReactNode {
  return (
    <Row>
      {useBitCells(bits, layout).map(({ group, width, before }, index) => {
        const child = children(index, group, width);
        return width > 2
          ? [before > 0 && <Gap width={before} />, <Column minWidth={width} alignItems="center" children={child} />]
          : [<Column minWidth={before + width} alignItems="flex-end" children={child} />];
      })}
    </Row>
  );
}
