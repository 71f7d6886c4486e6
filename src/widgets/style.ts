// Turns a style into the colours that a terminal of a given depth can show, in the notation of Ink's `Text`.
import chalk, { type ChalkInstance, type ColorName } from 'chalk';
import type { TextProps } from 'ink';
import { channels, lightness, mix, type Colour, type Paint, type Theme } from './colour.js';
import { harmless } from './text.js';

// Ink colours through chalk. Depth is chosen here instead, so that a picture has true colour whatever the terminal has.
chalk.level = 3;

/** How the screen is to look. */
export interface Look {
  /** Bits of colour. 1 means none. */
  readonly depth: 1 | 4 | 8 | 24;
  readonly ascii: boolean;
  readonly theme: Theme;
}

export interface Style {
  readonly ink?: Paint;
  /** By default that of the enclosing `Region`. */
  readonly ground?: Paint;
  readonly bold?: boolean;
  /** Where there is no colour, it is shown in reverse video. */
  readonly marked?: boolean;
  /** Where there is no colour, it is shown dim, as the theme's faint colours are. */
  readonly dim?: boolean;
}

/** Some text in one style. */
export interface Run extends Style {
  readonly text: string;
}

const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const FAINT: readonly (Paint | undefined)[] = ['faint', 'dark', 'border'];

export const colourOf = (theme: Theme, paint: Paint): Colour => (typeof paint === 'number' ? paint : theme[paint]);
export const hexOf = (colour: Colour): string => `#${colour.toString(16).padStart(6, '0')}`;
const isLight = (colour: Colour): boolean => lightness(colour) > 110;

/** Chalk's own conversion takes the cube's levels to be even, which turns dark shades bright. */
function nearestOf256(colour: Colour): number {
  const parts = channels(colour);
  const distance = (other: readonly number[]): number =>
    parts.reduce((sum, part, index) => sum + (part - other[index]) ** 2, 0);
  const cube = parts.map((part) =>
    CUBE_LEVELS.findLastIndex((level, index) => index === 0 || part >= (level + CUBE_LEVELS[index - 1]) / 2),
  );
  const grey = Math.max(0, Math.min(23, Math.round((lightness(colour) - 8) / 10)));
  const greyIsNearer = distance(Array(3).fill(8 + 10 * grey)) < distance(cube.map((index) => CUBE_LEVELS[index]));
  return greyIsNearer ? 232 + grey : 16 + 36 * cube[0] + 6 * cube[1] + cube[2];
}

/** By which channels stand out. */
function hue(colour: Colour): string {
  const parts = channels(colour);
  const [low, high] = [Math.min(...parts), Math.max(...parts)];
  if (high - low < 56) return 'white';
  return HUES[parts.reduce((sum, part, index) => sum + (part > (low + high) / 2 ? 1 << index : 0), 0)];
}

/** Sixteen colours cannot shade, so a ground is black or light, and ink is something that can be read on it. */
function oneOfSixteen(ink: Colour, ground: Colour): string {
  if (isLight(ground)) return hue(ground) === 'white' && hue(ink) !== 'white' ? hue(ink) : 'black';
  const strength = Math.max(...channels(ink));
  return strength < 100 ? 'blackBright' : strength < 225 ? hue(ink) : `${hue(ink)}Bright`;
}

const shade = ({ depth }: Look, colour: Colour): string =>
  depth === 8 ? `ansi256(${nearestOf256(colour)})` : hexOf(colour);

export function groundColour(look: Look, paint: Paint | undefined): string | undefined {
  if (paint === undefined || look.depth === 1) return undefined;
  const colour = colourOf(look.theme, paint);
  return look.depth > 4 ? shade(look, colour) : isLight(colour) ? hue(colour) : 'black';
}

/** The props of a `Text` in this style, on the ground `behind` it. */
export function textStyle(look: Look, { ink, ground, bold, marked, dim }: Style, behind?: Paint): TextProps {
  const { depth, theme } = look;
  if (depth === 1) return { bold, inverse: marked, dimColor: !marked && (dim || FAINT.includes(ink)) };
  const under = ground ?? behind;
  // Plain text is left in the terminal's own colour, which costs Ink nothing.
  if (under === undefined && (ink === undefined || ink === 'text')) return { bold };
  let colour = colourOf(theme, ink ?? 'text');
  // Fixed colours are chosen for a dark screen.
  if (typeof ink === 'number' && typeof under !== 'number' && isLight(theme.ground)) colour = mix(colour, 0, 0.45);
  const color = depth > 4 ? shade(look, colour) : oneOfSixteen(colour, colourOf(theme, under ?? 'ground'));
  return { color, backgroundColor: groundColour(look, ground), bold };
}

/** Adds a colour in Ink's notation to one of chalk's pens. */
function dip(pen: ChalkInstance, colour: string | undefined, isGround: boolean): ChalkInstance {
  if (!colour) return pen;
  if (colour[0] === '#') return pen[isGround ? 'bgHex' : 'hex'](colour);
  if (colour.endsWith(')')) return pen[isGround ? 'bgAnsi256' : 'ansi256'](parseInt(colour.slice('ansi256('.length)));
  return pen[(isGround ? `bg${colour[0].toUpperCase()}${colour.slice(1)}` : colour) as ColorName];
}

/** The same text as Ink would write for a `Text` of these props. */
function encodeRun(text: string, { color, backgroundColor, bold, inverse, dimColor }: TextProps): string {
  const pen = dip(dip(chalk, color, false), backgroundColor, true);
  return (bold ? pen.bold : pen)((dimColor ? chalk.dim : inverse ? chalk.inverse : String)(text));
}

/** Joins neighbours that look alike, since Ink's work grows with each change of style. A blank has no ink to differ in. */
export function merged(runs: readonly Run[]): Run[] {
  const result: Run[] = [];
  for (const run of runs) {
    const last = result.at(-1);
    const sameGround = last && last.ground === run.ground && !last.marked === !run.marked;
    if (sameGround && (!run.text.trim() || (last.ink === run.ink && last.bold === run.bold && last.dim === run.dim)))
      result[result.length - 1] = { ...last, text: last.text + run.text };
    else if (run.text) result.push(run);
  }
  return result;
}

/** A large lamp gives the same lines again whenever it is at the same shade. */
const encoded = new WeakMap<readonly Run[], { look: Look; behind?: Paint; line: string }>();

/** One line as a terminal takes it, for the cells that are repainted between Ink's frames. */
export function encodeLine(look: Look, runs: readonly Run[], behind?: Paint): string {
  const known = encoded.get(runs);
  if (known?.look === look && known.behind === behind) return known.line;
  const parts = merged(runs).map((run) => encodeRun(harmless(run.text, look.ascii), textStyle(look, run, behind)));
  const line = encodeRun(parts.join(''), { backgroundColor: groundColour(look, behind) });
  encoded.set(runs, { look, behind, line });
  return line;
}
