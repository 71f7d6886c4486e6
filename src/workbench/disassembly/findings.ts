// What has been found out about each word of a program: its kind, the instruction that it begins, and who refers to it.
import type { Flow, Reading, Reference, Step, Use } from '../../asm/flow.js';
import type { Loaded, Packing } from '../../asm/traits.js';
import type { Segment } from '../../kernel/image.js';
import type { Word } from '../../kernel/numbers.js';
import type { Options } from '../../kernel/options.js';
import type { Kind } from '../notes/format.js';

export interface Referrer {
  /** The instruction, or the pointer. */
  readonly from: number;
  readonly use: Use;
  /** The address is a pointer, and the use is of what it points to. */
  readonly through?: boolean;
}

export const transfers = ({ use }: { readonly use: Use }): boolean => use === 'jump' || use === 'call';

export function countIn<T>(counts: Map<T, number>, item: T): void {
  counts.set(item, (counts.get(item) ?? 0) + 1);
}

export class Findings implements Reading {
  /** In order of address. */
  readonly words = new Map<number, Word>();
  /** A word that has none is not yet accounted for. */
  readonly kinds = new Map<number, Kind>();
  /** By the address of each instruction's first word. */
  readonly steps = new Map<number, Step>();
  readonly referrers = new Map<number, Referrer[]>();
  /** What each pointer points to. */
  readonly pointers = new Map<number, number>();
  /** The length of the link at the head of each subroutine, which may be 0. */
  readonly subroutines = new Map<number, number>();
  /** The packing of each word of text. */
  readonly packings = new Map<number, Packing>();
  /** Where the operator or the hardware enters the program. */
  readonly entries = new Map<number, 'start' | 'entry'>();
  /** How many of the instructions found so far begin with each word. A program repeats itself. */
  readonly familiar = new Map<Word, number>();
  /** How often each word occurs in the whole program. */
  readonly occurrences = new Map<Word, number>();

  constructor(
    readonly segments: readonly Segment[],
    readonly options: Options,
    readonly flow: Flow,
  ) {
    for (const { address, words } of segments) words.forEach((word, index) => this.words.set(address + index, word));
    for (const word of this.words.values()) countIn(this.occurrences, word);
  }

  readonly read = (address: number): Word => this.words.get(address) ?? 0;

  readonly loaded: Loaded = (address) => (this.words.has(address) ? Number(this.read(address)) : undefined);

  kindOf(address: number): Kind {
    return this.kinds.get(address) ?? 'data';
  }

  /** Whether these words are all loaded, and none is accounted for. */
  isFree(address: number, length = 1): boolean {
    for (let at = address; at < address + length; at++) if (!this.words.has(at) || this.kinds.has(at)) return false;
    return true;
  }

  /** The instruction at `address`, if there is one and all its words are free. */
  freeStep(address: number): Step | undefined {
    const step = this.isFree(address) ? this.flow.step(address, this) : undefined;
    return step && this.isFree(address, step.length) ? step : undefined;
  }

  /** Gives a kind to those of the words that are free. */
  claim(address: number, length: number, kind: Kind): void {
    for (let at = address; at < address + length; at++) if (this.isFree(at)) this.kinds.set(at, kind);
  }

  referrersOf(address: number): readonly Referrer[] {
    return this.referrers.get(address) ?? [];
  }

  refer(address: number, referrer: Referrer): void {
    const list = this.referrers.get(address) ?? [];
    this.referrers.set(address, list);
    list.push(referrer);
  }

  /** Whether an instruction uses the word at `address` itself in that way. */
  isUsed(address: number, use: Use): boolean {
    return this.referrersOf(address).some((each) => each.use === use && !each.through);
  }

  /** Whether an instruction takes the word for an operand or a pointer. */
  isOperand(address: number): boolean {
    return this.referrersOf(address).some(({ use, through }) => through || use === 'read' || use === 'write');
  }

  /** Whether a subroutine's way back is kept at `address`. */
  isLink(address: number): boolean {
    return (this.subroutines.get(address) ?? 0) > 0;
  }

  /** Where a reference leads as the program is loaded; undefined if its pointer holds nothing yet. */
  targetOf({ address, indirect, offset = 0 }: Reference): number | undefined {
    if (!indirect) return address;
    const { pointers } = this.flow;
    if (!pointers || !this.words.has(address) || this.isLink(address)) return undefined;
    const isEmpty = !this.read(address) && !this.read(address + pointers.length - 1);
    return isEmpty ? undefined : pointers.target(address, this.read) + offset;
  }
}
