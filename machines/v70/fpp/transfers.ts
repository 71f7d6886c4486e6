// The FPP's registers, and every transfer between them that a control state can order (FPP manual 4.5).
// The 48-bit registers are held in numbers, which are exact to 53 bits; no value here grows past 50.
import { CLOCK, FAST_CLOCK } from '../cpu/timing.js';
import { DOUBLE_PRECISION, SUBTRACTS } from './isa.js';

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Registers` is its result's type
export const powerOn = () => ({
  /** The data loop. Bit 46 weighs a half, and bit 47 catches carries. */
  A: 0,
  B: 0,
  MQ: 0,
  CR: 0,
  /** The last output of the data loop's ALU. */
  ALU: 0,
  /** The exponent loop, and the constant that the opcode selects for it. */
  E: 0,
  SC: 0,
  K: 0,
  AS: 0,
  BS: 0,
  ZERO: 0,
  ECRY: 0,
  ADD: 0,
  SUB: 0,
  /** The multiplier's carry, and whether B stands one place to the left. */
  CARRY: 0,
  TWICE: 0,
  /** The opcode, the operand's address, the data latch, and the word on its way to memory. */
  IR: 0,
  MA: 0,
  DL: 0,
  IO: 0,
  /** Time-out, interrupt enable and interrupt request. */
  TO: 0,
  IE: 0,
  INT: 0,
  /** Divide steps that have needed the ALU. */
  slowSteps: 0,
  /** Ticks that shifts have added to the instruction's least time. */
  extra: 0,
});

export type Registers = ReturnType<typeof powerOn>;

export interface Transfer {
  readonly text: string;
  readonly apply: (r: Registers) => void;
}

/** A transfer that holds the control store clock and repeats. */
export interface Iteration extends Omit<Transfer, 'apply'> {
  readonly done: (r: Registers) => boolean;
  /** Takes one step, and more while they begin within `room` ticks. Returns the ticks that they took. */
  readonly steps: (r: Registers, room: number) => number;
}

const BIT_24 = 2 ** 24;
const BIT_32 = 2 ** 32;
const BIT_46 = 2 ** 46;
export const BIT_47 = 2 ** 47;
const BIT_48 = 2 ** 48;

/** The low 48 bits of a sum or difference of 48-bit values. */
const wrap = (value: number): number => (value < 0 ? value + BIT_48 : value >= BIT_48 ? value - BIT_48 : value);
const halved = (value: number): number => Math.floor(value / 2);
const bitsOf = (value: number, weight: number, mask: number): number => Math.floor(value / weight) & mask;
export const isDouble = (r: Registers): boolean => (r.IR & DOUBLE_PRECISION) !== 0;

/** 4.6.20: a single-precision opcode looks only at the upper half of the ALU. */
function testZero(r: Registers, value: number): void {
  r.ALU = value;
  r.ZERO = value < (isDouble(r) ? 1 : BIT_24) ? 1 : 0;
}

function transfer(text: string, apply: (r: Registers) => unknown): Transfer {
  return { text, apply };
}

// From the data latch. The word that holds a minus sign comes through the conditional inverter (4.6.21).

const uninverted = (word: number): number => (word & 0o100000 ? word ^ 0o177777 : word);
const signOf = (r: Registers): number => (r.DL >> 15) ^ (r.IR & SUBTRACTS ? 1 : 0);
const singleExponent = (r: Registers): number => uninverted(r.DL) >> 7;

export const singleHigh = transfer('sign to BS, high fraction to MQ', (r) => {
  r.BS = signOf(r);
  r.MQ = (uninverted(r.DL) & 0o177) * 2 ** 40;
});
export const doubleHigh = transfer('sign to BS, high fraction to MQ', (r) => {
  r.BS = signOf(r);
  r.MQ = uninverted(r.DL) * BIT_32;
});
const fieldToMq = (name: string, weight: number): Transfer =>
  transfer(`${name} fraction to MQ`, (r) => void (r.MQ += (r.DL & 0o77777) * weight));
export const singleLow = fieldToMq('low', 2 ** 25);
export const doubleMiddle = fieldToMq('middle', 2 ** 17);
export const doubleLow = fieldToMq('low', 2 ** 2);
export const integerToMq = transfer('sign to BS, integer to MQ, E = 143', (r) => {
  r.BS = r.DL >> 15;
  r.MQ = r.DL * BIT_32;
  r.E = r.K;
});

// To memory, from the sum of B and CR.

function output(text: string, word: (r: Registers, sum: number) => number, holdsSign = false): Transfer {
  return transfer(`${text} to memory`, (r) => {
    r.ALU = wrap(r.B + r.CR);
    r.IO = word(r, r.ALU) ^ (holdsSign && r.AS ? 0o177777 : 0);
  });
}

export const outSingleHigh = output('sign, E, high fraction', (r, sum) => (r.E << 7) | bitsOf(sum, 2 ** 40, 127), true);
export const outSingleLow = output('low fraction', (_, sum) => bitsOf(sum, 2 ** 25, 0o77777));
export const outExponent = output('E', (r) => r.E);
export const outDoubleHigh = output('sign and high fraction', (_, sum) => bitsOf(sum, BIT_32, 0o77777), true);
export const outDoubleMiddle = output('middle fraction', (_, sum) => bitsOf(sum, 2 ** 17, 0o77777));
export const outDoubleLow = output('low fraction', (_, sum) => bitsOf(sum, 2 ** 2, 0o77777));
export const outInteger = output('the top 16 bits', (_, sum) => bitsOf(sum, BIT_32, 0o177777), true);

// The data loop.

export const mqToA = transfer('MQ to A', (r) => void (r.A = r.MQ));
export const mqToB = transfer('MQ to B', (r) => void (r.B = r.MQ));
export const mqToBoth = transfer('MQ to A and B', (r) => void (r.A = r.B = r.MQ));

export const aToB = transfer('A to B', (r) => void (r.B = r.ALU = r.A));
export const clearA = transfer('clear A', (r) => void (r.A = r.ALU = 0));
export const clearB = transfer('clear B', (r) => void (r.B = r.ALU = 0));
export const onesToB = transfer('all ones to B', (r) => void (r.B = r.ALU = BIT_48 - 1));
export const negateB = transfer('negate B', (r) => void (r.B = r.ALU = wrap(0 - r.B)));
export const twiceAToB = transfer('2A to B', (r) => void (r.B = r.ALU = wrap(2 * r.A)));
export const add = transfer('add: A + B to A and B', (r) => void (r.A = r.B = r.ALU = wrap(r.A + r.B)));
export const subtract = transfer('subtract: A - B to A', (r) => void (r.A = r.ALU = wrap(r.A - r.B)));
export const roundToA = transfer('round: B + CR to A', (r) => void (r.A = r.ALU = wrap(r.B + r.CR)));
export const roundToBoth = transfer('B + CR to A and B', (r) => void (r.A = r.B = r.ALU = wrap(r.B + r.CR)));
export const constantToBoth = transfer('CR to A and B', (r) => void (r.A = r.B = r.ALU = r.CR));
export const largestToB = transfer('not CR to B', (r) => void (r.B = r.ALU = BIT_48 - 1 - r.CR));
export const topToMq = transfer('the top 16 bits of B + CR to MQ', (r) => {
  r.ALU = wrap(r.B + r.CR);
  r.MQ = Math.floor(r.ALU / BIT_32) * BIT_32;
});
export const shiftRight = transfer('shift A and B right', (r) => {
  r.A = halved(r.A);
  r.B = halved(r.B);
});
export const closingShift = transfer('normalise: shift A and B right, E + 1', (r) => {
  if (r.A >= BIT_47) r.extra += CLOCK;
  shiftRight.apply(r);
  r.E = (r.E + 1) & 255;
});

export const clearCr = transfer('clear CR', (r) => void (r.CR = 0));
export const bit47ToCr = transfer('bit 47 to CR', (r) => void (r.CR = BIT_47));
export const notZero = transfer('reset ZERO', (r) => (r.ZERO = 0));
export const testA = transfer('is A zero?', (r) => testZero(r, r.A));
export const testB = transfer('is B zero?', (r) => testZero(r, r.B));

/** The CPO code: sets SUB and turns the sign over if the ALU's output is negative, and otherwise sets ADD. */
export const testSignOfB = transfer('is B negative, or zero?', (r) => {
  testZero(r, r.B);
  r.SUB = r.B >= BIT_47 ? 1 : 0;
  r.ADD = r.SUB ^ 1;
  r.AS ^= r.SUB;
});
export const differenceToB = transfer('subtract: A - B to B', (r) => void (r.B = wrap(r.A - r.B)));
export const magnitudeToA = transfer('magnitude of B to A', (r) => {
  r.A = r.ALU = wrap(r.SUB ? r.CR - r.B : r.CR + r.B);
});

// Signs and results.

export const swapSigns = transfer('swap signs', (r) => {
  const sign = r.AS;
  r.AS = r.BS;
  r.BS = sign;
});
export const clearSign = transfer('reset AS', (r) => (r.AS = 0));
export const keepSign = transfer('restore the sign', (r) => (r.AS |= r.BS));
export const interrupt = transfer('fault', (r) => (r.INT |= r.IE));
export const endTimeOut = transfer('reset TO', (r) => (r.TO = 0));
export const zeroResult = transfer('clear the accumulator', (r) => {
  r.A = r.B = r.ALU = r.E = r.AS = 0;
});
export const largestResult = transfer('overflow: CR - 1 to A and B, E = 255', (r) => {
  r.A = r.B = r.ALU = wrap(r.CR - 1);
  r.E = 255;
});

// The exponent loop.

export const singleExponentToE = transfer('exponent to E', (r) => (r.E = singleExponent(r)));
export const doubleExponentToE = transfer('exponent to E', (r) => (r.E = r.DL & 255));
export const doubleExponentToSc = transfer('exponent to SC', (r) => (r.SC = r.DL & 255));

/** One transfer for each place that the operand's exponent can be: the latch in single precision, SC in double. */
function withExponent(text: string, use: (r: Registers, exponent: number) => void): Transfer[] {
  return [transfer(text, (r) => use(r, singleExponent(r))), transfer(text, (r) => use(r, r.SC))];
}

/** ECRY is set if the result is out of range. */
function provisionalExponent(r: Registers, exponent: number): void {
  r.E = exponent & 255;
  r.ECRY = r.E === exponent ? 0 : 1;
}

export const [compareSingle, compareDouble] = withExponent('E - exponent to SC', (r, exponent) => {
  r.ECRY = r.E >= exponent ? 1 : 0;
  r.SC = (r.E - exponent) & 255;
});
export const [sumSingle, sumDouble] = withExponent('E + exponent - 128 to E', (r, exponent) =>
  provisionalExponent(r, r.E + exponent - 128),
);
export const [lessSingle, lessDouble] = withExponent('E - exponent + 128 to E', (r, exponent) =>
  provisionalExponent(r, r.E - exponent + 128),
);
export const magnitudeOfSc = transfer('magnitude of SC; are the exponents equal?', (r) => {
  if (!r.ECRY) r.SC = -r.SC & 255;
  r.ECRY = r.SC === 0 ? 1 : 0;
});
export const testFar = transfer('too far apart to matter?', (r) => (r.ECRY = (r.SC + r.K) >> 8));
export const testTopExponent = transfer('is E 255?', (r) => (r.ECRY = (r.E + 1) >> 8));
export const largerExponent = transfer('E + SC to E', (r) => (r.E = (r.E + r.SC) & 255));
export const raiseE = transfer('E + 1', (r) => (r.E = (r.E + 1) & 255));
export const lowerE = transfer('E - 1', (r) => (r.E = (r.E - 1) & 255));
export const clearE = transfer('clear E', (r) => (r.E = 0));
export const eToSc = transfer('E to SC', (r) => (r.SC = r.E));
export const scToE = transfer('SC to E', (r) => (r.E = r.SC));
export const restoreE = transfer('143 - SC to E', (r) => (r.E = (r.K - r.SC) & 255));
export const placesToSc = transfer('143 - SC to SC', (r) => {
  r.ECRY = r.K >= r.SC ? 1 : 0;
  r.SC = (r.K - r.SC) & 255;
});

// Shifts, multiplication and division.

const countedOut = (r: Registers): boolean => r.SC === 0;

export const align: Iteration = {
  text: 'align: shift B right, SC - 1',
  done: countedOut,
  steps(r, room) {
    let ticks = 0;
    do {
      r.B = halved(r.B);
      ticks += FAST_CLOCK;
    } while (--r.SC > 0 && ticks < room);
    r.extra += ticks;
    return ticks;
  },
};

/** ECRY is set if E goes below zero. Choice: it runs on a difference that lies wholly in the lower half, too. */
export const normalise: Iteration = {
  text: 'normalise: shift A left, E - 1',
  done: (r) => r.A >= BIT_46 || r.A === 0,
  steps(r, room) {
    let ticks = 0;
    do {
      r.A *= 2;
      if (r.E === 0) r.ECRY = 1;
      r.E = (r.E - 1) & 255;
      ticks += FAST_CLOCK;
    } while (r.A < BIT_46 && ticks < room);
    r.extra += ticks;
    return ticks;
  },
};

/** 4.5.6.2: a pair of bits and the carry ask for 0 to 4 times B. Three is done as four less one, and four is a carry. */
function evaluatePair(r: Registers): void {
  const times = bitsOf(r.MQ, isDouble(r) ? 2 ** 2 : BIT_24, 3) + r.CARRY;
  const twice = ~times & 1;
  if (twice !== r.TWICE) r.B = twice ? wrap(2 * r.B) : halved(r.B);
  r.TWICE = twice;
  r.ADD = times === 1 || times === 2 ? 1 : 0;
  r.SUB = times === 3 ? 1 : 0;
  r.CARRY = times >= 3 ? 1 : 0;
}

/** The partial product in A is signed. */
const partialProduct = (r: Registers): number => (r.A >= BIT_47 ? r.A - BIT_48 : r.A) + (r.ADD - r.SUB) * r.B;

export const beginMultiply = transfer('sign, count to SC, first pair of bits', (r) => {
  r.AS ^= r.BS;
  r.SC = r.K;
  r.CARRY = r.TWICE = 0;
  evaluatePair(r);
});
export const multiply: Iteration = {
  text: 'multiply: A plus or minus B; A and MQ right two',
  done: countedOut,
  steps(r, room) {
    const B = r.TWICE ? halved(r.B) : r.B;
    const pairWeight = isDouble(r) ? 2 ** -2 : 2 ** -24;
    // A B that has bit 47 loses it on moving left, so it goes through `evaluatePair` at every step.
    const count = B >= BIT_47 ? 1 : Math.min(r.SC, Math.max(1, Math.ceil(room / CLOCK))) | 0;
    let { MQ, CARRY } = r;
    let sum = partialProduct(r);
    for (let step = 1; step < count; step++) {
      MQ = Math.floor(MQ / 4);
      const times = ((MQ * pairWeight) & 3) + CARRY;
      CARRY = (times + 1) >> 2;
      sum = Math.floor(sum / 4) + (times - 4 * CARRY) * B;
    }
    r.ALU = wrap(sum);
    r.A = wrap(Math.floor(sum / 4));
    r.MQ = Math.floor(MQ / 4);
    r.CARRY = CARRY;
    r.SC -= count;
    r.ECRY = (r.E + 1) >> 8;
    evaluatePair(r);
    return count * CLOCK;
  },
};
export const lastProduct = transfer('the last addition', (r) => {
  r.A = wrap(partialProduct(r));
  testZero(r, r.A);
});

export const beginDivide = transfer('sign, count to SC', (r) => {
  r.AS ^= r.BS;
  r.SC = r.K;
  r.MQ = r.ADD = r.slowSteps = 0;
  r.SUB = 1;
});
/** 4.5.8: while the top two bits of A are zero it must be less than B, so the ALU is left out and the clock doubles. */
export const divide: Iteration = {
  text: 'divide: A - B if it goes; shift A and MQ left',
  done: countedOut,
  steps(r, room) {
    const { B } = r;
    const quotientBit = isDouble(r) ? 1 : BIT_24;
    let { A, MQ, SC, ALU, slowSteps } = r;
    let ticks = 0;
    do {
      MQ *= 2;
      ALU = A - B;
      if (A < BIT_46) ticks += FAST_CLOCK;
      else {
        ticks += CLOCK;
        slowSteps++;
        if (ALU >= 0) {
          A = ALU;
          MQ += quotientBit;
        }
      }
      A = wrap(2 * A);
    } while (--SC > 0 && ticks < room);
    r.A = A;
    r.MQ = MQ;
    r.SC = SC;
    r.ALU = wrap(ALU);
    r.ECRY = (r.E + 1) >> 8;
    r.slowSteps = slowSteps;
    // Table 3-1's least time allows for two slow steps.
    r.extra = Math.max(0, slowSteps - 2) * (CLOCK - FAST_CLOCK);
    return ticks;
  },
};
