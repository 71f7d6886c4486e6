// Switches with handles, alone and in rows, and rows of blank buttons.
import type { ReactNode } from 'react';
import type { SwitchRow } from '../../devices/switches.js';
import type { Picture } from '../blocks.js';
import { mix, type Colour } from '../colour.js';
import type { Size } from '../display.js';
import { Span } from '../primitives.js';
import { BitRow, holdsPicture, type BitRowProps } from './bit-row.js';
import { signalNamed, useFace } from './context.js';
import { KeyHint, useControl } from './controls.js';
import { Drawn } from './drawn.js';
import { Column, Gap, Row, useFaceGround } from './flow.js';
import { Label, Labelled } from './lettering.js';
import { buttonPicture, handlePicture } from './pictures.js';
import { useScale } from './scale.js';

interface HandleProps {
  readonly control: string;
  readonly on: boolean | number;
  /** The handle points down when it is on. */
  readonly downIsOn?: boolean;
  readonly colour?: Colour;
}

/** A handle stands in the top or the bottom half of its cells, and is brighter when on. */
function Handle({ control, on, downIsOn = false, colour, size }: HandleProps & { readonly size: Size }): ReactNode {
  const [{ colours }, ground] = [useFace().panel, useFaceGround()];
  const ink =
    useControl(control).highlight ?? mix(colours.face, colour ?? colours.key, on ? 1 : size.height > 1 ? 0.8 : 0.6);
  const down = Boolean(on) === downIsOn;
  if (size.height > 1) return <Drawn size={size} draw={() => handlePicture(size, ground, ink, down ? 1 : -1)} />;
  return (
    <Span ink={ink} ground={mix(colours.face, 0, 0.6)} bold={Boolean(on)}>
      {(down ? '▄' : '▀').repeat(size.width)}
    </Span>
  );
}

interface ToggleProps extends HandleProps {
  readonly label?: string;
  readonly width?: number;
  /** Label, handle and key on one line, instead of one above the other. */
  readonly flat?: boolean;
}

export function Toggle({ label, flat, width = 2, ...handle }: ToggleProps): ReactNode {
  const { control } = handle;
  const { label: own, key } = useControl(control);
  const text = label ?? own;
  const spoken = `${text || control} ${handle.on ? 'on' : 'off'} (${key}),`;
  const { rows, across } = useScale();
  const height = rows > 5 && !flat ? 6 : Math.min(rows, flat && rows < 4 ? 2 : 3);
  const size = { width: rows > 1 ? width + Math.min(4, rows) : width, height };
  const children = [text && <Label>{text}</Label>, <Handle {...handle} size={size} />, <KeyHint control={control} />];
  return flat ? (
    <Row gap={rows > 1 ? 0 : 1 / across} control={control} aria-label={spoken} children={children} />
  ) : (
    <Column alignItems="center" control={control} aria-label={spoken} children={children} />
  );
}

/** A control and the legend that the panel prints for it. */
export type Throw = readonly [control: string, legend: string];

/** A switch that is pushed up for one control and down for another, and springs back to the middle. */
export function Lever({ up, down, colour }: { up?: Throw; down: Throw; colour?: Colour }): ReactNode {
  const [{ panel, pressed }, ground, { rows }] = [useFace(), useFaceGround(), useScale()];
  const ink = colour ?? panel.colours.key;
  const lean = pressed === down[0] ? 1 : up && pressed === up[0] ? -1 : 0;
  const picture = rows > 1 && ((): Picture => handlePicture({ width: 5, height: 3 }, ground, ink, lean));
  const legend = ([control, text]: Throw): ReactNode => (
    <Labelled label={<KeyHint control={control} />} side="right" children={<Label>{text}</Label>} />
  );
  return (
    <Column alignItems="center">
      <Column alignItems="center" control={up?.[0]}>
        {up ? legend(up) : <Gap height={1} />}
        {picture && <Drawn size={{ width: 5, height: 1 }} draw={() => picture().slice(0, 1)} />}
      </Column>
      <Column alignItems="center" control={down[0]}>
        {picture ? (
          <Drawn size={{ width: 5, height: 2 }} draw={() => picture().slice(1)} />
        ) : (
          <Span ink={ink} ground={mix(ground, 0, 0.6)} aria-hidden children={'▀━▄'[lean + 1].repeat(3)} />
        )}
        {legend(down)}
      </Column>
    </Column>
  );
}

interface SwitchRowProps extends BitRowProps {
  readonly row: Pick<SwitchRow, 'switches' | 'bits'>;
  /** Taken in turn by the groups. */
  readonly colours?: readonly Colour[];
}

type SwitchColumns = SwitchRowProps & {
  children(part: { control: string; index: number; colour?: Colour; width: number; large: boolean }): ReactNode;
};

/** A part for each of a row's controls, with its key below. It lines up with `Lamps` of the same pitch and groups. */
function SwitchColumns({ row, colours, children, ...layout }: SwitchColumns): ReactNode {
  const { rows } = useScale();
  const column = (index: number, group: number, width: number): ReactNode => {
    const [control, large] = [row.switches[index].name, holdsPicture(width, rows)];
    return (
      <Column alignItems={width > 2 ? 'center' : 'flex-end'} control={control}>
        {children({ control, index, colour: colours?.[group % colours.length], width, large })}
        <KeyHint control={control} />
      </Column>
    );
  };
  return (
    <Row aria-label={`switches (${row.switches.map(({ key }) => key).join(' ')})`}>
      <BitRow bits={row.bits} {...layout} children={column} />
    </Row>
  );
}

export interface SwitchesProps extends SwitchRowProps {
  /** The register that holds them. */
  readonly signal: string;
  readonly downIsOn?: boolean;
}

export function Switches({ signal, downIsOn, ...props }: SwitchesProps): ReactNode {
  const value = signalNamed(useFace().machine, signal).read();
  const { rows } = useScale();
  return (
    <SwitchColumns {...props}>
      {({ index, width, large, ...handle }) => (
        <Handle
          {...handle}
          downIsOn={downIsOn}
          on={(value >> (props.row.bits - 1 - index)) & 1}
          size={{ width, height: large ? (rows > 4 ? 6 : 3) : 1 }}
        />
      )}
    </SwitchColumns>
  );
}

function Button({ control, colour, size }: { control: string; colour?: Colour; size: Size }): ReactNode {
  const [{ colours }, ground] = [useFace().panel, useFaceGround()];
  const ink = useControl(control).highlight ?? colour ?? colours.key;
  if (size.height > 1) return <Drawn size={size} draw={() => buttonPicture(size, ground, ink)} />;
  return <Span ground={ink} marked children={' '.repeat(size.width)} />;
}

/** Blank push buttons, for a console whose bits are set in its display itself. */
export function Buttons(props: SwitchRowProps): ReactNode {
  const { rows } = useScale();
  return (
    <SwitchColumns {...props}>
      {({ control, colour, width, large }) => (
        <Button control={control} colour={colour} size={{ width, height: large ? Math.min(rows, 4) : 1 }} />
      )}
    </SwitchColumns>
  );
}
