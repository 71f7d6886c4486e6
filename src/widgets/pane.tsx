// A pane: one boxed view below the face, and how a panel describes it.
import { Box } from 'ink';
import { useState, type ComponentType, type ReactNode } from 'react';
import type { Session } from '../operator/session.js';
import type { Paint } from './colour.js';
import { usePane } from './hooks.js';
import { useScrolling } from './scrolling.js';
import { Region, Span, useLook, useSize, type RegionProps } from './primitives.js';
import { textStyle } from './style.js';
import { fit } from './text.js';

/** A key and what it does, for the bottom line. */
export type Hint = readonly [key: string, does: string];

export interface PaneSpec {
  /** In lower case: what pages and the commands `show` and `zoom` call it. */
  readonly name: string;
  /** It renders a `Pane`. */
  readonly Component: ComponentType;
  /** The least width, border included, at which it is worth showing. */
  readonly width: number;
  /** The height that it would like, border included. Rows divide the room in proportion. */
  readonly height: number;
  /** Its shares of the spare width in its row; 1 by default. */
  readonly shares?: number;
  /** Where only some widths are of use to it: those, in rising order. What lies between goes to its neighbours. */
  readonly widths?: readonly number[];
  /** The width for which it would rather have a row to itself, when rows have to take turns anyway. */
  readonly alone?: number;
  /** The most height that it has a use for, where there is such a limit. Other rows get the rest. */
  readonly tallest?: number;
  readonly hints?: readonly Hint[];
  /** The serial line that is typed on while it has the keyboard. */
  readonly line?: string;
  /** While this is true it is folded away, until Tab or `show` asks for it. */
  isEmpty?(session: Session): boolean;
  /** Something that changes when its device moves, which brings it into view. */
  activity?(session: Session): string | number;
}

type BorderedProps = RegionProps & { readonly title: string; readonly active: boolean };

/** A rounded box with a title on its top edge. It stands out while it is `active`. */
export function Bordered({ title, active, children, ...region }: BorderedProps): ReactNode {
  const look = useLook();
  const { color, dimColor } = textStyle(look, { ink: active ? 'accent' : 'border' });
  const edge = { borderStyle: look.ascii ? 'classic' : 'round', borderColor: color, borderDimColor: dimColor } as const;
  return (
    <Region flexDirection="column" {...edge} {...region}>
      <Box position="absolute" marginTop={-1} marginLeft={1}>
        <Span ink={active ? 'accent' : 'text'} bold={active} children={` ${title} `} />
      </Box>
      {children}
    </Region>
  );
}

interface PaneProps {
  readonly title: string;
  /** What follows the title. */
  readonly detail?: string;
  readonly ground?: Paint;
  readonly children?: ReactNode;
}

/** The border and the title, around a column of children. They have no say in the pane's size: what does not fit is reached with the arrows and the wheel. */
export function Pane({ title, detail, ground, children }: PaneProps): ReactNode {
  const { width, height, focused } = usePane();
  const [content, size] = useSize();
  const top = useScrolling(useState(0), size.height, height);
  const heading = fit([title, detail, top + height < size.height && '↓ more'].filter(Boolean).join('  '), width - 3);
  return (
    <Bordered position="absolute" width={width + 2} height={height + 2} title={heading} active={focused}>
      <Region height={height} ground={ground} flexDirection="column" overflowY="hidden">
        <Box ref={content} flexDirection="column" flexShrink={0} marginTop={-top} children={children} />
      </Region>
    </Bordered>
  );
}
