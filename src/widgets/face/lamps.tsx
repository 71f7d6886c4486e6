// Lamps, alone and in rows: a character each at the usual size, and a picture on an enlarged face.
import type { ReactNode } from 'react';
import { digits } from '../../kernel/numbers.js';
import type { Picture } from '../blocks.js';
import { mix, type Colour } from '../colour.js';
import type { Size } from '../display.js';
import type { PanelColours } from '../panel.js';
import { Live, useLook } from '../primitives.js';
import type { Run } from '../style.js';
import { BitRow, holdsPicture, useBitCells, useRowWidth, type BitRowProps } from './bit-row.js';
import { signalNamed, useFace } from './context.js';
import { Column, Gap, Row, useFaceGround } from './flow.js';
import { Label, Labelled, Readout, type Side } from './lettering.js';
import { lampPicture } from './pictures.js';
import { useScale } from './scale.js';

/** Fewer shades mean fewer cells to repaint. */
const SHADES = 12;

/** The eye sees a lamp that is on for a tenth of the time as much more than a tenth as bright. */
const shadeOf = (level: number): number => Math.round(level ** 0.6 * SHADES) / SHADES;

/** Dull glass with a trace of its colour, lighter than what is around it so that it can be counted. */
const unlitColour = ({ ink }: PanelColours, ground: Colour, lit: Colour): Colour =>
  mix(ground, mix(ink, lit, 0.3), 0.27);

/** Gives the cell of a lamp of some colour, at a brightness from 0 to 1. */
function useBulb(): (level: number, colour: Colour) => Run {
  const [{ colours }, ground] = [useFace().panel, useFaceGround()];
  const { depth, ascii } = useLook();
  // Only true colour has shades enough to tell a dark lamp by its colour.
  const hollow = depth < 24 || ascii ? { text: '○', ink: mix(ground, colours.ink, 0.5), dim: true } : undefined;
  return (level, colour) =>
    (level < 0.15 && hollow) || {
      text: '●',
      ink: mix(unlitColour(colours, ground, colour), colour, shadeOf(level)),
      bold: depth === 1 && level >= 0.6,
    };
}

function LargeLamp({ size, colour, level }: { size: Size; colour: Colour; level(): number }): ReactNode {
  const [{ colours }, ground] = [useFace().panel, useFaceGround()];
  const unlit = unlitColour(colours, ground, colour);
  const draw = (): Picture => lampPicture(size, ground, unlit, colour, shadeOf(level()));
  return useScale().measuring ? <Gap {...size} /> : <Live width={size.width} draw={draw} />;
}

/** The cells of a lamp that stands alone. It is smaller than those of a word. */
export function useLampSize(): Size {
  const { rows, across } = useScale();
  const height = rows > 3 ? 3 : Math.min(2, rows);
  return { width: rows > 3 ? 7 : rows === 1 ? 1 : across < 1.4 ? 3 : 5, height };
}

interface LampProps {
  /** A lamp or a register of the machine. It glows by the share of the last frame that the bit was on. */
  readonly signal?: string;
  /** Counted from the least significant. */
  readonly bit?: number;
  /** For a lamp with no signal, such as POWER. */
  readonly lit?: boolean;
  readonly colour?: Colour;
  readonly label?: string;
  /** Where the label goes; below by default. */
  readonly side?: Side;
}

export function Lamp({ signal, bit = 0, lit, label, side = 'below', ...props }: LampProps): ReactNode {
  const { machine, brightness, panel } = useFace();
  const [bulb, usual, colour] = [useBulb(), useLampSize(), props.colour ?? panel.colours.lamp];
  const size = usual.width === 5 && (side === 'left' || side === 'right') ? { ...usual, width: 3 } : usual;
  const source = signal === undefined ? undefined : signalNamed(machine, signal);
  const level = (): number => (source ? brightness(source, bit) : Number(lit ?? false));
  const state = level() >= 0.5 ? 'lit' : 'dark';
  const lamp =
    size.height > 1 ? (
      <LargeLamp {...{ size, colour, level }} />
    ) : (
      <Live width={1} draw={() => [[bulb(level(), colour)]]} label={state} />
    );
  if (label === undefined) return lamp;
  const space = size.width > 3 ? 0 : 1;
  return (
    <Labelled
      label={<Label>{label}</Label>}
      side={side}
      space={space}
      aria-label={`${label} ${state},`}
      children={lamp}
    />
  );
}

/** `down`: the leftmost bit has the highest number. `up`: it is bit 0. Or each bit's own legend. */
type Numbering = 'down' | 'up' | readonly string[];

/** A legend over each bit's column. */
export function Legends({ bits, names, ...layout }: BitRowProps & { bits: number; names: Numbering }): ReactNode {
  const legends = useBitCells(bits, layout).map(({ width, before }, index) => {
    const name = String(names === 'up' ? index : names === 'down' ? bits - 1 - index : (names[index] ?? ''));
    return name.padEnd((width + name.length) >> 1).padStart(before + width);
  });
  return <Label faint>{legends}</Label>;
}

interface LampsProps extends BitRowProps {
  readonly signal: string;
  /** How many bits, and the lowest of them, if not the whole signal. */
  readonly bits?: number;
  readonly low?: number;
  /** Legends above the lamps. */
  readonly numbers?: Numbering;
  /** Of them all, or of each from the left. */
  readonly colour?: Colour | readonly Colour[];
}

export function Lamps({ signal, bits, low = 0, numbers, colour, ...layout }: LampsProps): ReactNode {
  const { machine, definition, brightness, panel } = useFace();
  const source = signalNamed(machine, signal);
  const count = bits ?? source.bits - low;
  const [bulb, cells, { rows }] = [useBulb(), useBitCells(count, layout), useScale()];
  const [rowWidth, pictured] = [useRowWidth(count, layout), holdsPicture(cells[0].width, rows)];
  const colourAt = (index: number): Colour =>
    (typeof colour === 'object' ? colour[index] : colour) ?? panel.colours.lamp;
  const levelAt = (index: number): number => brightness(source, low + count - 1 - index);
  const draw = (): Run[][] => [
    cells.flatMap(({ before, width }, index) => [
      { text: ' '.repeat(before + (width >> 1)) },
      bulb(levelAt(index), colourAt(index)),
      { text: ' '.repeat((width - 1) >> 1) },
    ]),
  ];
  const large = (index: number, _: number, width: number): ReactNode => (
    <LargeLamp
      size={{ width, height: Math.min(rows, Math.ceil(width / 2)) }}
      colour={colourAt(index)}
      level={() => levelAt(index)}
    />
  );
  const value = Math.floor(source.read() / 2 ** low) % 2 ** count;
  return (
    <Column
      justifyContent={pictured ? 'center' : undefined}
      aria-label={`lamps ${digits(value, definition.radix, count)}`}
    >
      {numbers && <Legends bits={count} names={numbers} {...layout} />}
      {pictured ? <BitRow bits={count} {...layout} children={large} /> : <Live width={rowWidth} draw={draw} />}
    </Column>
  );
}

/** A word of numbered lamps behind dark glass, with its value at the far end. */
export function LampWindow({ glass, ...lamps }: LampsProps & { readonly glass: Colour }): ReactNode {
  return (
    <Row ground={glass} paddingX={1} justifyContent="space-between">
      <Lamps numbers="down" {...lamps} />
      <Column
        justifyContent="space-evenly"
        children={[<Gap height={1} />, <Readout signal={lamps.signal} prefix="  " />]}
      />
    </Row>
  );
}
