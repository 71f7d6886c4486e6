// Reads and writes numbers in a machine's radix.
import { InputError } from './errors.js';

/** The content of a memory word: a number up to 53 bits, a bigint in a space wider than that. */
export type Word = number | bigint;

export type Radix = 2 | 8 | 10 | 16;

const RADIX_NAMES: Record<Radix, string> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hexadecimal' };
const PREFIXES: Record<Radix, string> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };
const DIGITS: Record<Radix, RegExp> = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/ };

/** Reads `0x1F`, `:1F`, `0o17`, `31.` or a bare number in `radix`; undefined if `text` is none of these. */
export function tryNumber(text: string, radix: Radix): bigint | undefined {
  let digits = text.toLowerCase();
  if (/^(0x|:)/.test(digits)) [radix, digits] = [16, digits.replace(/^(0x|:)/, '')];
  else if (digits.startsWith('0o')) [radix, digits] = [8, digits.slice(2)];
  else if (digits.endsWith('.')) [radix, digits] = [10, digits.slice(0, -1)];
  return digits.length <= 100 && DIGITS[radix].test(digits) ? BigInt(PREFIXES[radix] + digits) : undefined;
}

export function parseNumber(text: string, radix: Radix): bigint {
  const value = tryNumber(text, radix);
  if (value !== undefined) return value;
  throw new InputError(
    `"${text}" is not a number: bare numbers are ${RADIX_NAMES[radix]} here; 0x1F, 0o17 and 31. also work`,
  );
}

/** A count is decimal unless it has a prefix. */
export function parseCount(text: string): number {
  const value = parseNumber(text, 10);
  if (value > Number.MAX_SAFE_INTEGER) throw new InputError(`${text} is too large a count`);
  return Number(value);
}

/** Checks that `value` fits `bits`; a negative one becomes its two's complement. */
export function fitWord(value: bigint, bits: number, radix: Radix, holder: string): Word {
  if (value >= 1n << BigInt(bits) || value < -(1n << BigInt(bits - 1))) {
    throw new InputError(
      `${literal(value, radix)} does not fit ${holder}, which is ${bits} bit${bits > 1 ? 's' : ''} wide`,
    );
  }
  const word = BigInt.asUintN(bits, value);
  return bits > 53 ? word : Number(word);
}

/** `value` in upper-case digits, padded to as many as `bits` can need. */
export function digits(value: Word, radix: Radix, bits = 1): string {
  const width = Math.ceil(bits / Math.log2(radix));
  return value
    .toString(radix)
    .toUpperCase()
    .padStart(width, radix === 10 ? ' ' : '0');
}

/** `value` written so that it reads back the same on any machine. */
export function literal(value: Word, radix: Radix): string {
  if (value < 0) return `-${literal(-value, radix)}`;
  return radix === 10 ? `${value}.` : PREFIXES[radix] + digits(value, radix);
}

export const hex = (value: Word, bits = 1): string => digits(value, 16, bits);
export const octal = (value: Word, bits = 1): string => digits(value, 8, bits);

/** The two's complement reading of an unsigned `value`. */
export function signed(value: number, bits: number): number {
  return value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
}

/** How many bits it takes to address `size` words. */
export function addressBits(size: number): number {
  return Math.max(1, Math.ceil(Math.log2(size)));
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
export const roundUp = (value: number, multiple = 1): number => Math.ceil(value / multiple) * multiple;
