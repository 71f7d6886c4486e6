// Each of the FPP's transfers for the stage view: the routes that it uses, the phase that it belongs to, and what it did.
// The sentences are made from the registers as the transfer left them.
import { decimal } from '../../../src/kernel/decimal.js';
import type { Route } from '../../../src/kernel/stages.js';
import * as t from './transfers.js';

export type Part = 'memory' | 'DL' | 'IO' | 'MQ' | 'mux' | 'A' | 'B' | 'CR' | 'ALU' | 'E' | 'SC';

export type Phase =
  'fetch' | 'compare' | 'load' | 'align' | 'add' | 'multiply' | 'divide' | 'normalise' | 'round' | 'store' | 'fault';

export interface Meaning {
  /** Its routes, and the registers that it changes in place. */
  readonly uses: readonly (Route<Part> | Part)[];
  readonly phase?: Phase;
  /** Absent for housekeeping. */
  readonly says?: (r: t.Registers) => string;
}

/** The bits of fraction that a stored number has. */
export const precisionOf = (r: t.Registers): number => (t.isDouble(r) ? 45 : 22);

/** The number that the accumulator stands for. */
export const accumulator = ({ AS, A, E }: Pick<t.Registers, 'AS' | 'A' | 'E'>): number =>
  (AS ? -1 : 1) * (A / t.BIT_47) * 2 ** (E - 128);

export const shown = (r: t.Registers, value: number): string => decimal(value, Infinity, t.isDouble(r) ? 13 : 7);

const places = (count: number): string => `${count} place${count === 1 ? '' : 's'}`;
const toGo = ({ SC }: t.Registers): string => (SC ? `${SC} to go` : 'that was the last');

function rounding(r: t.Registers): string {
  if (r.CR === 0) return 'It is already rounded, so nothing is added this time.';
  const verdict = Math.floor(r.B / r.CR) % 2 ? '1, so the number rounds up' : '0, so the number rounds down';
  if (r.B % (2 * r.CR) === 0)
    return 'Rounding added half of the last place. The guard bits are all 0, so nothing is lost.';
  return `Rounding added half of the last place. The first guard bit is ${verdict}.`;
}

const subtracted = ({ A, B }: t.Registers): string =>
  `The signs differ, so B was subtracted from A.${A < t.BIT_47 / 4 && B > 0 ? ' The leading bits have cancelled.' : ''}`;

const TO_MQ = ['DL>IO', 'IO>MQ'] as const;
const TO_A = ['ALU>mux', 'mux>A'] as const;
const TO_B = ['ALU>mux', 'mux>B'] as const;
const TO_BOTH = [...TO_A, 'mux>B'] as const;
const A_AND_B = ['A>ALU', 'B>ALU'] as const;
const B_AND_CR = ['B>ALU', 'CR>ALU'] as const;
const OUT = [...B_AND_CR, 'ALU>IO'] as const;

type Step = t.Transfer | t.Iteration;
type Row = readonly [
  steps: Step | readonly Step[],
  uses: Meaning['uses'],
  phase?: Phase,
  says?: string | Meaning['says'],
];

// prettier-ignore
const ROWS: readonly Row[] = [
  [[t.singleHigh, t.doubleHigh], TO_MQ, 'fetch', "The operand's sign and the top of its fraction went to MQ."],
  [t.doubleMiddle, TO_MQ, 'fetch', "The middle of the operand's fraction went to MQ."],
  [[t.singleLow, t.doubleLow], TO_MQ, 'fetch', "MQ took the rest of the operand's fraction."],
  [t.integerToMq, [...TO_MQ, 'E'], 'fetch', 'The integer went to MQ, as a fraction with the exponent 15.'],
  [[t.singleExponentToE, t.doubleExponentToE], ['DL>E'], 'fetch', (r) => `Its exponent, ${r.E - 128}, went to E.`],
  [t.doubleExponentToSc, ['DL>SC'], 'fetch', (r) => `The operand's exponent, ${r.SC - 128}, went to SC.`],

  [t.compareSingle, ['DL>SC', 'E>SC'], 'compare', 'The two exponents were compared.'],
  [t.compareDouble, ['E>SC'], 'compare', 'The two exponents were compared.'],
  [t.magnitudeOfSc, ['SC'], 'compare', (r) => (r.SC ? `The exponents differ by ${r.SC}.` : 'The exponents are equal.')],
  [t.testFar, ['SC'], 'compare', (r) => r.ECRY ? `The smaller number lies ${places(r.SC)} down, below the last bit, so it is lost.` : r.SC ? `The smaller number must move ${places(r.SC)} right.` : 'Neither needs to move.'],
  [t.largerExponent, ['SC>E'], 'load', 'The operand is the larger, so E took its exponent.'],
  [[t.sumSingle], ['DL>E'], 'fetch', 'The exponents were added.'],
  [[t.sumDouble], ['SC>E'], 'fetch', 'The exponents were added.'],
  [[t.lessSingle], ['DL>E'], 'fetch', "The divisor's exponent was subtracted."],
  [[t.lessDouble], ['SC>E'], 'fetch', "The divisor's exponent was subtracted."],

  [t.mqToA, ['MQ>mux', 'mux>A'], 'load', 'The operand went from MQ to A.'],
  [t.mqToB, ['MQ>mux', 'mux>B'], 'load', 'The operand went from MQ to B.'],
  [t.mqToBoth, ['MQ>mux', 'mux>A', 'mux>B'], 'load', 'MQ went to the accumulator, A, and to its copy, B.'],
  [t.aToB, ['A>ALU', ...TO_B], undefined, 'B took a copy of A.'],
  [t.clearA, TO_A, undefined, 'A was cleared, to gather the product.'],
  [[t.clearB, t.onesToB], TO_B],
  [t.negateB, ['B>ALU', ...TO_B], undefined, 'The number is negative, so B was negated.'],
  [t.twiceAToB, ['A>ALU', ...TO_B]],
  [t.topToMq, [...OUT, 'IO>MQ']],
  [t.constantToBoth, ['CR>ALU', ...TO_BOTH]],

  [t.align, ['B', 'SC'], 'align', (r) => (r.SC ? `B moved one place right, to line up with the larger number; ${toGo(r)}.` : 'B is now lined up: its bits lie under bits of the same weight.')],
  [t.add, [...A_AND_B, ...TO_BOTH], 'add', (r) => `The fractions were added.${r.A >= t.BIT_47 ? ' The sum carried past the point, so it must move right.' : ''}`],
  [t.subtract, [...A_AND_B, ...TO_A], 'add', subtracted],
  [t.differenceToB, [...A_AND_B, ...TO_B], 'add', 'The signs differ, so B was subtracted from A.'],
  [t.magnitudeToA, [...B_AND_CR, ...TO_A], undefined, (r) => (r.A ? 'A took the magnitude of B.' : 'Every bit is 0, so the result is zero.')],
  [t.normalise, ['A', 'E'], 'normalise', (r) => (t.normalise.done(r) ? `The first 1 of A is now next to the point, and the exponent is ${r.E - 128}.` : `A moved one place left, a 0 came in, and the exponent fell to ${r.E - 128}.`)],
  [t.closingShift, ['A', 'B', 'E'], 'normalise', (r) => `The fraction moved one place right, and the exponent rose to ${r.E - 128}.`],
  [t.shiftRight, ['A', 'B']],

  [t.beginMultiply, ['SC'], undefined, (r) => `The multiplication will take ${r.SC} steps, of two bits each.`],
  [t.multiply, [...A_AND_B, ...TO_A, 'MQ', 'SC'], 'multiply', (r) => `The lowest two bits of MQ chose a multiple of B to add to A. Then A and MQ moved two places right; ${toGo(r)}.`],
  [t.lastProduct, [...A_AND_B, ...TO_A], 'multiply', 'The last multiple of B was added, which completes the product.'],
  [t.beginDivide, ['SC'], undefined, (r) => `The division will take ${r.SC} steps, one for each bit of the quotient.`],
  [t.divide, [...A_AND_B, ...TO_A, 'MQ', 'SC'], 'divide', (r) => `${Math.floor(r.MQ / (t.isDouble(r) ? 1 : 2 ** 24)) % 2 ? 'B went into the remainder, so the quotient in MQ gained a 1' : 'B did not go into the remainder, so the quotient in MQ gained a 0'}. The remainder was doubled; ${toGo(r)}.`],

  [t.roundToA, [...B_AND_CR, ...TO_A], 'round', rounding],
  [t.roundToBoth, [...B_AND_CR, ...TO_BOTH], undefined, 'The accumulator took the rounded sum too, guard bits and all.'],
  [[t.outSingleHigh, t.outDoubleHigh], OUT, 'store', 'It has the sign and the top of the rounded fraction.'],
  [t.outDoubleMiddle, OUT, 'store', 'It has the middle of the rounded fraction.'],
  [[t.outSingleLow, t.outDoubleLow], OUT, 'store', 'It has the rest of the fraction. The guard bits are not stored.'],
  [t.outExponent, ['E>IO'], 'store', 'It has the exponent.'],
  [t.outInteger, OUT, 'store', 'The integer is the top 16 bits of B.'],
  [t.eToSc, ['E>SC'], 'compare', 'The exponent went to SC.'],
  [t.placesToSc, ['SC'], 'compare', (r) => (r.ECRY ? `To become an integer, B must move ${places(r.SC)} right.` : 'It is too large for an integer.')],
  [[t.scToE, t.restoreE], ['SC>E']],

  [t.testA, ['A>ALU'], undefined, (r) => `A is ${r.ZERO ? '' : 'not '}zero.`],
  [t.testB, ['B>ALU'], undefined, (r) => `B is ${r.ZERO ? '' : 'not '}zero.`],
  [t.testSignOfB, ['B>ALU'], undefined, (r) => (r.SUB ? 'B is negative, so the sign is turned over.' : 'B is not negative.')],
  [t.testTopExponent, ['E'], undefined, (r) => `A test found that the fraction has ${r.A >= t.BIT_47 ? '' : 'not '}carried past the point.`],
  [[t.raiseE, t.lowerE, t.clearE], ['E']],
  [[t.clearCr, t.bit47ToCr], ['CR']],
  [t.zeroResult, [...TO_BOTH, 'E'], undefined, 'The accumulator was set to zero.'],
  [t.largestResult, ['CR>ALU', ...TO_BOTH, 'E'], 'fault', 'The result is too large, so the largest number stands for it.'],
  [t.largestToB, ['CR>ALU', ...TO_B], 'fault', 'Rounding made it too large, so the largest number stands for it.'],
  [t.interrupt, [], 'fault', 'That is a fault, which interrupts the program if it has asked for that.'],
];

const MEANINGS = new Map(
  ROWS.flatMap(([steps, uses, phase, says]) =>
    [steps]
      .flat()
      .map((step): [Step, Meaning] => [step, { uses, phase, says: typeof says === 'string' ? () => says : says }]),
  ),
);

/** A transfer that only sets a flag or a sign has none of its own. */
export const meaningOf = (step: Step): Meaning => MEANINGS.get(step) ?? { uses: [] };
