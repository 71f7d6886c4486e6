// Ink's Box and Text with what this app adds to them: themed colours, harmless text, clicks, and cells that move.
import { Box, measureElement, Text, type DOMElement } from 'ink';
import { Children, createContext, useContext, useLayoutEffect, useRef, useState } from 'react';
import type { ComponentProps, PropsWithChildren, ReactNode, RefObject } from 'react';
import type { Paint } from './colour.js';
import { roles, type Display, type Role, type Size } from './display.js';
import { encodeLine, groundColour, merged, textStyle, type Look, type Run, type Style } from './style.js';
import { harmless } from './text.js';

const DisplayContext = createContext<Display>(undefined as never);
/** Apart from the display, which stays the same object, so that a new theme reaches memoised rows too. */
const LookContext = createContext<Look>(undefined as never);
/** The colour behind whatever is being drawn; undefined on the screen's own. */
const GroundContext = createContext<Paint | undefined>(undefined);

export const useDisplay = (): Display => useContext(DisplayContext);
export const useLook = (): Look => useContext(LookContext);
export const useGround = (): Paint | undefined => useContext(GroundContext);

/** The size that Yoga gave the box that has this ref. It is 0 by 0 until the box has been laid out once. */
export function useSize(): [RefObject<DOMElement | null>, Size] {
  const box = useRef<DOMElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const now = box.current ? measureElement(box.current) : size;
    if (now.width !== size.width || now.height !== size.height) setSize(now);
  });
  return [box, size];
}

type RootProps = PropsWithChildren<{ readonly display: Display; readonly hidden?: boolean }>;

/**
 * The root of every tree: a column as large as the display. A `hidden` one is laid out but has no height, so Ink draws nothing
 * while the panes learn their sizes, and forgets what it last wrote.
 */
export function DisplayRoot({ display, hidden, children }: RootProps): ReactNode {
  const { look, size } = display;
  const adopt = (root: DOMElement | null): void => void (display.frame = { root });
  return (
    <DisplayContext value={display}>
      <LookContext value={look}>
        <Box height={hidden ? 0 : undefined} alignItems="flex-start">
          <Box ref={adopt} flexDirection="column" flexShrink={0} overflowY="hidden" {...size} children={children} />
        </Box>
      </LookContext>
    </DisplayContext>
  );
}

export type RegionProps = ComponentProps<typeof Box> & Role & { readonly ground?: Paint };

/** A Box that can have a ground and be clicked. Unlike a Box, it does not shrink unless it is told to. */
export function Region({ ground, onClick, pane, nameless, live, ...props }: RegionProps): ReactNode {
  const register = (box: DOMElement | null): void => void (box && roles.set(box, { onClick, pane, nameless, live }));
  const box = <Box ref={register} flexShrink={0} backgroundColor={groundColour(useLook(), ground)} {...props} />;
  return ground === undefined ? box : <GroundContext value={ground} children={box} />;
}

type SpanProps = Style & Pick<ComponentProps<typeof Text>, 'children' | 'aria-hidden'>;

/** A Text in the theme's colours. It stays on one line, and nothing in it can act as an escape code. */
export function Span({ children, 'aria-hidden': hidden, ...style }: SpanProps): ReactNode {
  const look = useLook();
  const clean = (child: ReactNode): ReactNode => (typeof child === 'string' ? harmless(child, look.ascii) : child);
  const text = Children.map(children, clean);
  return <Text wrap="truncate" aria-hidden={hidden} {...textStyle(look, style, useGround())} children={text} />;
}

/** One row of a pane. Give it Spans and text as children, or `runs`, which suits a row that is built in a loop. */
export function Line({ runs = [], children, ...region }: RegionProps & { readonly runs?: readonly Run[] }): ReactNode {
  const spans = merged(runs).map(({ text, ...style }, index) => <Span key={index} {...style} children={text} />);
  return <Region height={1} {...region} children={spans.length === 1 ? spans : <Span>{children ?? spans}</Span>} />;
}

interface LiveProps {
  readonly width: number;
  /** The lines as they are at this instant, each exactly `width` cells long. It is called up to 30 times a second. */
  draw(): readonly (readonly Run[])[];
  /** What a screen reader says in their place. */
  readonly label?: string;
}

/**
 * The escape hatch, for cells that move faster than Ink can draw: lamps, the tape, the line being printed. Ink lays them
 * out and draws them like any others; between its frames the display writes them again at the place that Yoga gave them.
 */
export function Live({ width, draw, label }: LiveProps): ReactNode {
  const [look, ground] = [useLook(), useGround()];
  const live = (): string[] => draw().map((runs) => encodeLine(look, runs, ground));
  const lines = live();
  return (
    <Region live={live} width={width} height={lines.length} aria-label={label && harmless(label, look.ascii)}>
      <Text wrap="truncate">{lines.join('\n')}</Text>
    </Region>
  );
}
