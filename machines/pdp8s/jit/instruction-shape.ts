// What the translation of one instruction is, and what it may depend on. In its code `a` is the accumulator, `l` the link
// in bit 12, `t` the time, `e` an address, `k` a scratch value, `M` the core, `F` its marks, `B` its breakpoints
// and `S` the flags that are known. With the link apart, what follows a cleared accumulator need not wait for what went before.
import { LINK, WORD } from '../isa.js';
import type { Model } from '../models.js';
import type { Marks } from './marks.js';

/** Every instruction takes a multiple of this many ticks. Counting in these keeps `t` within 32 bits. */
export const TICKS_PER_UNIT = 50;

/** Sets the accumulator and the link from the 13 low bits of `a`. Routines pass them to one another together. */
export const SPLIT = `l=a&${LINK};a&=${WORD};`;

/** For `code` that takes `a` to be the link above the accumulator. */
export const withLink = (code: string): string => `a|=l;${code}${SPLIT}`;

export interface Instruction {
  /** Comes first, and changes nothing but `e`. */
  readonly address?: string;
  /** Conditions under which this translation does not hold. */
  readonly unless?: readonly string[];
  readonly code: string;
  /** Where it goes on; undefined if `code` leaves that address in `e`. */
  readonly next?: number;
  /** When it goes on one word further. `when` is tested after `code`, and `then` follows either way. `will` says it beforehand. */
  readonly skip?: { readonly when: string; readonly then: string; readonly will: string };
  /** `next` begins a subroutine. */
  readonly call?: boolean;
}

export interface Surroundings {
  readonly words: Uint16Array;
  readonly marks: Marks;
  /** Undefined if there are none. */
  readonly breakpoints: Uint8Array | undefined;
  readonly model: Model;
  readonly extended: boolean;
  /** The EAE's mode as the code is translated. The code checks it as it runs. */
  readonly modeB: boolean;
}
