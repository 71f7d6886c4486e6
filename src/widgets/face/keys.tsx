// Push keys with lettered caps, and keypads of them.
import type { ReactNode } from 'react';
import { inkOn, mix, type Colour } from '../colour.js';
import { Region } from '../primitives.js';
import { signalNamed, useFace } from './context.js';
import { KeyHint, useControl } from './controls.js';
import { Column, Gap, Row, useFaceGround } from './flow.js';
import { Lamp, useLampSize } from './lamps.js';
import { Cells, Labelled, type Side } from './lettering.js';
import { useScale } from './scale.js';

/** A key's top. On a face with height to spare it has a shaded skirt, which shrinks while the key is `down`. */
function Cap({ text, colour, down }: { text: string; colour: Colour; down: boolean }): ReactNode {
  const [{ rows }, ground] = [useScale(), useFaceGround()];
  const top = <Cells ground={colour} ink={inkOn(colour)} marked={!down} bold={down} text={text} />;
  if (rows < 3) return top;
  const skirt = mix(colour, 0, 0.45);
  const edge = (block: string, above: Colour, below: Colour): ReactNode => (
    <Cells ground={above} ink={below} text={block.repeat(text.length)} />
  );
  const back = edge(down ? '▂' : '▄', ground, colour);
  const blank = rows > 5 && edge(' ', colour, colour);
  return <Column children={[back, blank, top, blank, edge(down ? '▂' : '▄', colour, skirt)]} />;
}

interface KeyProps {
  readonly control: string;
  /** If not the control's own. */
  readonly label?: string;
  /** Of the cap; by default the label and a blank on each side. */
  readonly width?: number;
  readonly colour?: Colour;
  /** A signal for a lamp above the key, and its bit. `''` leaves that row blank, to line up with keys that have one. */
  readonly lamp?: string;
  readonly bit?: number;
  /** Where the keyboard key is shown; below by default. `none` is for a key whose label is that key. */
  readonly hint?: Side | 'none';
}

export function Key({ control, colour, lamp, bit = 0, hint = 'below', ...props }: KeyProps): ReactNode {
  const { panel, machine } = useFace();
  const { highlight, key, label: own } = useControl(control);
  const { label = own, width = label.length + 2 } = props;
  const [{ across }, lampSize] = [useScale(), useLampSize()];
  const cells = width + 2 * Math.round(1.3 * (across - 1));
  const text = label.padStart((cells + label.length + 1) >> 1).padEnd(cells);
  const cap = <Cap text={text} colour={highlight ?? colour ?? panel.colours.key} down={highlight !== undefined} />;
  const state = lamp ? (Math.floor(signalNamed(machine, lamp).read() / 2 ** bit) % 2 ? ' lit' : ' dark') : '';
  return (
    <Column
      alignItems="center"
      control={control}
      aria-label={`${own}${state}${own.toLowerCase() === key ? '' : ` (${key})`},`}
    >
      {lamp !== undefined && (lamp ? <Lamp signal={lamp} bit={bit} /> : <Gap height={lampSize.height} />)}
      {hint === 'none' ? (
        <Region nameless children={cap} />
      ) : (
        <Labelled label={<KeyHint control={control} />} side={hint} children={cap} />
      )}
    </Column>
  );
}

interface KeypadProps {
  /** The digits of each row, from the top. By default the sixteen of hex. */
  readonly rows?: readonly string[];
  readonly width?: number;
  /** Blank lines between the rows. */
  readonly gap?: number;
  readonly colour?: Colour;
}

export function Keypad({
  rows = ['CDEF', '89AB', '4567', '0123'],
  width = 5,
  gap = 1,
  colour,
}: KeypadProps): ReactNode {
  const key = (digit: string): ReactNode => <Key control={`:${digit}`} width={width} colour={colour} hint="none" />;
  const scale = useScale();
  return (
    <Column
      gap={scale.rows > 2 ? 0 : gap}
      children={rows.map((row) => (
        <Row gap={Math.min(1, 2 / scale.across)} children={[...row].map(key)} />
      ))}
    />
  );
}
