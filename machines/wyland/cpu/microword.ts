// One state of the microprogram. The article never lists its 24 control bits, so this layout is ours: six hex digits.

/** What the ALU can take. The last three are constants and the carry flag. */
// prettier-ignore
export const enum From { Zero, A, B, PC, Q, Memory, One, Carry }

/** Where the ALU's result can go. The codes are those of `From`. */
// prettier-ignore
export const enum Into { Nowhere, A, B, PC, Q }

/** The shifts move the left operand and Q as one 32-bit word. */
// prettier-ignore
export const enum Operation { Pass, Add, Subtract, And, Or, Xor, Not, ShiftLeft, ShiftRight }

/** What loads from the bus. IR also loads the ROM counter from the start ROM. */
// prettier-ignore
export const enum Latch { None, MAR, Memory, IR }

/** When the ROM counter is cleared. From `ZeroOff` on, only if that flag is off. */
// prettier-ignore
export const enum End { Never, Always, ZeroOff, SignOff, CarryOff, OverflowOff }

export interface Microword {
  readonly left: From;
  readonly right: From;
  readonly operation: Operation;
  readonly into: Into;
  readonly latch: Latch;
  /** The bus carries the left operand, not the result, as in the slice's "B to output, B + 1 to B". */
  readonly early: boolean;
  readonly flags: boolean;
  readonly end: End;
}

export const MICROWORD_BITS = 24;
export const ROM_WORDS = 256;

export function pack({ left, right, operation, into, latch, early, flags, end }: Microword): number {
  const gates = (flags ? 8 : 0) | (early ? 4 : 0) | latch;
  return [left, right, operation, into, gates, end].reduce((word, digit) => (word << 4) | digit);
}

/** A digit that names nothing acts as 0. */
export function unpack(word: number): Microword {
  const digit = (place: number, last: number): number => {
    const value = (word >> (4 * place)) & 15;
    return value > last ? 0 : value;
  };
  return {
    left: digit(5, From.Carry),
    right: digit(4, From.Carry),
    operation: digit(3, Operation.ShiftRight),
    into: digit(2, Into.Q),
    latch: (word >> 4) & 3,
    early: (word & 0x40) !== 0,
    flags: (word & 0x80) !== 0,
    end: digit(0, End.OverflowOff),
  };
}

export const readsMemory = ({ left, right }: Microword): boolean => left === From.Memory || right === From.Memory;

export const usesMemory = (state: Microword): boolean => readsMemory(state) || state.latch === Latch.Memory;

/** Whether the ALU computes something, as against passing a word through. */
export const computes = ({ operation }: Microword): boolean => operation !== Operation.Pass;

/** A state, with what the processor asks of it on every clock. */
export interface DecodedState extends Microword {
  readonly word: number;
  /** 1 or 0, for the three questions above. */
  readonly reads: number;
  readonly memoryCycles: number;
  readonly aluCycles: number;
}

export function decode(word: number): DecodedState {
  const state = unpack(word);
  const [reads, memoryCycles, aluCycles] = [readsMemory, usesMemory, computes].map((asks) => Number(asks(state)));
  const { left, right, operation, into, latch, early, flags, end } = state;
  return { left, right, operation, into, latch, early, flags, end, word, reads, memoryCycles, aluCycles };
}

export const isShift = ({ operation }: Microword): boolean => operation >= Operation.ShiftLeft;

export const isBinary = ({ operation }: Microword): boolean => operation >= Operation.Add && operation <= Operation.Xor;
