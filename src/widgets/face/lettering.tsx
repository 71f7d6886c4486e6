// Labels and readouts.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import { digits } from '../../kernel/numbers.js';
import { mix, THEMES, type Colour } from '../colour.js';
import { Span } from '../primitives.js';
import type { Run } from '../style.js';
import { fit, widthOf } from '../text.js';
import { signalNamed, useFace } from './context.js';
import { Column, Gap, Row, type FlowProps } from './flow.js';
import { useScale } from './scale.js';

export type Side = 'above' | 'below' | 'left' | 'right';

/** A run of cells. While a face is measured it is a blank box, which is quicker, and which Ink does not try to cut. */
export function Cells({ text, ...style }: Run): ReactNode {
  return useScale().measuring ? (
    <Box width={widthOf(text)} height={1} flexShrink={0} />
  ) : (
    <Span {...style} children={text} />
  );
}

/** Text that stands level with the middle of any enlarged parts in its row. */
export function Lettering(run: Run): ReactNode {
  return useScale().rows > 1 ? (
    <Box flexShrink={0} alignItems="center" children={<Cells {...run} />} />
  ) : (
    <Cells {...run} />
  );
}

interface LabelProps {
  readonly children: string | number | readonly (string | number)[];
  readonly colour?: Colour;
  readonly bold?: boolean;
  readonly faint?: boolean;
  /** Pads or cuts the text to this many cells, so that changing text moves nothing else. */
  readonly width?: number;
}

export function Label({ children, colour, bold, faint, width }: LabelProps): ReactNode {
  const { colours } = useFace().panel;
  const text = [children].flat().join('');
  return (
    <Lettering
      ink={colour ?? (faint ? mix(colours.face, colours.ink, 0.62) : colours.ink)}
      bold={bold}
      dim={faint}
      text={width === undefined ? text : fit(text, width).padEnd(width)}
    />
  );
}

type LabelledProps = FlowProps & { readonly label: ReactNode; readonly side: Side; readonly space?: number };

/** Its children with `label` on one side of them. The `space` beside it does not grow with the face. */
export function Labelled({ label, side, space = 1, children, ...flow }: LabelledProps): ReactNode {
  const both = side === 'above' || side === 'left' ? [label, children] : [children, label];
  return side === 'left' || side === 'right' ? (
    <Row {...flow} children={[both[0], <Gap width={space} />, both[1]]} />
  ) : (
    <Column alignItems="center" {...flow} children={both} />
  );
}

interface ReadoutProps {
  readonly signal?: string;
  /** Before the digits; with no signal, the whole text. */
  readonly prefix?: string;
}

/** A signal in the machine's digits. */
export function Readout({ signal, prefix = '' }: ReadoutProps): ReactNode {
  const { machine, definition, panel } = useFace();
  const source = signal === undefined ? undefined : signalNamed(machine, signal);
  const text = prefix + (source ? digits(source.read(), definition.radix, source.bits) : '');
  return <Lettering ink={panel.colours.readout ?? THEMES.dark.accent} text={text} />;
}
