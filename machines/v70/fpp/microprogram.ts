// The FPP's control states, under the names that section 4.5 of its manual gives them.
// The flow charts and the ROM are lost, so this is that section's prose as a graph.
import * as t from './transfers.js';

/** The JCOND codes of table 4-2. */
type Condition = 'JC' | 'JZ' | 'JSGN' | 'JASGN' | 'JESGN' | 'JTO';

/** A jump goes by the flags as they stood when its state began. */
export function holds(condition: Condition, r: t.Registers): boolean {
  if (condition === 'JC') return r.ECRY !== 0;
  if (condition === 'JZ') return r.ZERO !== 0;
  if (condition === 'JSGN') return r.A >= t.BIT_47 || r.ZERO !== 0;
  if (condition === 'JASGN') return r.AS === r.BS;
  return condition === 'JESGN' ? r.E >= 128 : r.TO !== 0;
}

/** A memory cycle ends in the state. INC moves on to the next word; SIF hands the bus back to the processor. */
type MemoryCode = 'IMC' | 'INC' | 'SIF';

interface Written {
  readonly does?: readonly t.Transfer[];
  readonly repeats?: t.Iteration;
  readonly mem?: MemoryCode;
  readonly jump?: readonly [condition: Condition, target: string];
  /** Where it goes if it does not jump; by default, the state written below it. */
  readonly next?: string;
}

type Routine = Readonly<Record<string, Written>>;

const next = 'END';

const LOAD: Routine = {
  LDS0: { mem: 'INC' },
  LDS1: { does: [t.singleHigh, t.singleExponentToE] },
  LDS2: { mem: 'SIF', does: [t.swapSigns] },
  LDS3: { does: [t.singleLow] },
  LDS4: { does: [t.mqToBoth], next },

  LDD0: { mem: 'INC' },
  LDD1: { does: [t.doubleExponentToE] },
  LDD2: { mem: 'INC' },
  LDD3: { does: [t.doubleHigh] },
  LDD4: { mem: 'INC', does: [t.swapSigns] },
  LDD5: { does: [t.doubleMiddle] },
  LDD6: { mem: 'SIF' },
  LDD7: { does: [t.doubleLow], next: 'LDS4' },

  FLT0: { mem: 'SIF', does: [t.clearCr] },
  FLT1: { does: [t.integerToMq] },
  FLT2: { does: [t.mqToB] },
  FLT3: { does: [t.testSignOfB] },
  FLT4: { does: [t.magnitudeToA], jump: ['JZ', 'ZERO6'] },
  FLT5: { does: [t.aToB, t.swapSigns], jump: ['JSGN', 'FLT6A'] },
  FLT6: { repeats: t.normalise },
  FLT7: { does: [t.aToB], next },
  FLT6A: { does: [t.closingShift], next },
};

/** How every double-precision arithmetic routine begins. */
function doubleOperand(name: string, ...first: t.Transfer[]): Routine {
  return {
    [`${name}0`]: { mem: 'INC' },
    [`${name}1`]: { does: [t.doubleExponentToSc, ...first] },
    [`${name}2`]: { mem: 'INC' },
    [`${name}3`]: { does: [t.doubleHigh] },
    [`${name}4`]: { mem: 'INC' },
  };
}

function sameSigns(sum: string, test: string, shift: string): Routine {
  return {
    [sum]: { does: [t.add, t.notZero] },
    [test]: { does: [t.testTopExponent], jump: ['JSGN', shift], next },
    [shift]: { does: [t.closingShift, t.bit47ToCr], jump: ['JC', 'OFL1'], next },
  };
}

const ADD: Routine = {
  ADS0: { mem: 'INC' },
  ADS1: { does: [t.singleHigh, t.compareSingle, t.clearCr] },
  ADS2: { mem: 'SIF', does: [t.magnitudeOfSc], jump: ['JC', 'ADS3A'] },
  // The operand's exponent is the larger.
  ADS3: { does: [t.singleLow, t.testFar] },
  ADS4: { does: [t.mqToA, t.swapSigns, t.largerExponent], jump: ['JC', 'ADS5D2'] },
  ADS5: { repeats: t.align, jump: ['JASGN', 'ADS6C'] },
  ADS6: { does: [t.subtract] },
  ADS7B2: { repeats: t.normalise },
  ADS8B: { does: [t.aToB], jump: ['JC', 'UFL1'], next },
  ADS5D2: { does: [t.aToB], next },
  ...sameSigns('ADS6C', 'ADS7C1', 'ADS8C1'),
  // It is the smaller.
  ADS3A: { does: [t.singleLow, t.testFar], jump: ['JC', 'ADS4B'] },
  ADS4A: { does: [t.mqToB], jump: ['JC', 'ADS5D1'] },
  ADS5A: { repeats: t.align, jump: ['JASGN', 'ADS6C1'] },
  ADS6A: { does: [t.subtract] },
  ADS7B3: { repeats: t.normalise, next: 'ADS8B' },
  ADS5D1: { does: [t.aToB], next },
  ...sameSigns('ADS6C1', 'ADS7C2', 'ADS8C2'),
  // They are equal.
  ADS4B: { does: [t.mqToB], jump: ['JASGN', 'ADS6C1'] },
  ADS5B: { does: [t.differenceToB, t.testSignOfB] },
  ADS6B: { does: [t.magnitudeToA], jump: ['JZ', 'ZERO1'], next: 'ADS7B2' },

  ...doubleOperand('ADD', t.clearCr),
  ADD5: { does: [t.doubleMiddle, t.compareDouble] },
  ADD6: { mem: 'SIF', does: [t.magnitudeOfSc], jump: ['JC', 'ADD7A'] },
  ADD7: { does: [t.doubleLow, t.testFar], next: 'ADS4' },
  ADD7A: { does: [t.doubleLow, t.testFar], jump: ['JC', 'ADS4B'] },
  ADD8A: { does: [t.mqToB], jump: ['JC', 'ADS5D1'] },
  ADD9A: { repeats: t.align, jump: ['JASGN', 'ADS6C1'] },
  ADD10A: { does: [t.subtract] },
  ADS7B1: { repeats: t.normalise, next: 'ADS8B' },
};

const MULTIPLY: Routine = {
  MUS0: { mem: 'INC' },
  MUS1: { does: [t.singleHigh, t.sumSingle] },
  MUS2: { mem: 'SIF', does: [t.clearA, t.lowerE], jump: ['JC', 'MUS3A'] },
  // The sum of the exponents is in range.
  MUS3: { does: [t.singleLow, t.beginMultiply] },
  MUS4: { repeats: t.multiply },
  MUS5: { does: [t.lastProduct], jump: ['JC', 'MUS6C'] },
  MUS6: { does: [t.aToB], jump: ['JSGN', 'MUS7'], next },
  MUS7: { does: [t.closingShift], jump: ['JZ', 'ZERO6'], next },
  MUS6C: { does: [t.aToB], jump: ['JSGN', 'MUS7'], next: 'UFL4' },
  // It is not.
  MUS3A: { does: [t.singleLow, t.beginMultiply] },
  MUS4A: { repeats: t.multiply },
  MUS5A: { does: [t.lastProduct], jump: ['JC', 'MUS6B'] },
  MUS6A: { does: [t.raiseE], jump: ['JZ', 'ZERO5'] },
  MUS7A: { does: [t.bit47ToCr], jump: ['JESGN', 'UFL4'], next: 'OFL7' },
  MUS6B: { does: [t.aToB, t.bit47ToCr], jump: ['JSGN', 'OFL5'], next },

  ...doubleOperand('MUD'),
  MUD5: { does: [t.doubleMiddle, t.sumDouble] },
  MUD6: { mem: 'SIF', does: [t.clearA, t.lowerE], jump: ['JC', 'MUD7A'] },
  MUD7: { does: [t.doubleLow, t.beginMultiply], next: 'MUS4' },
  MUD7A: { does: [t.doubleLow, t.beginMultiply], next: 'MUS4A' },
};

const DIVIDE: Routine = {
  DIS0: { mem: 'INC' },
  DIS1: { does: [t.singleHigh, t.lessSingle] },
  DIS2: { mem: 'SIF', does: [t.testA], jump: ['JC', 'DIS3A'] },
  // The difference of the exponents is in range.
  DIS3: { does: [t.singleLow], jump: ['JZ', 'DIS4D1'] },
  DIS4: { does: [t.mqToB, t.beginDivide] },
  DIS5: { repeats: t.divide },
  DIS6: { does: [t.testB, t.mqToBoth], jump: ['JC', 'DIS7C'] },
  DIS7: { jump: ['JSGN', 'DIS8'], next },
  DIS8: { does: [t.closingShift, t.bit47ToCr], jump: ['JZ', 'OFL4'], next },
  DIS7C: { does: [t.bit47ToCr], jump: ['JSGN', 'OFL4'], next },
  // It is not.
  DIS3A: { does: [t.singleLow], jump: ['JZ', 'DIS4D1'] },
  DIS4A: { does: [t.mqToB, t.beginDivide] },
  DIS5A: { repeats: t.divide },
  DIS6A: { does: [t.testB, t.mqToBoth], jump: ['JC', 'DIS7B'] },
  DIS7A: { does: [t.bit47ToCr], jump: ['JZ', 'OFL4'] },
  DIS8A: { jump: ['JESGN', 'UFL2'], next: 'OFL4' },
  DIS7B: { jump: ['JSGN', 'DIS8B'], next: 'UFL2' },
  DIS8B: { does: [t.closingShift], next },
  // The dividend is zero.
  DIS4D1: { does: [t.mqToB] },
  DIS5D: { does: [t.testB] },
  DIS6D: { does: [t.bit47ToCr], jump: ['JZ', 'OFL2'], next: 'ZERO3' },

  ...doubleOperand('DID'),
  DID5: { does: [t.doubleMiddle, t.lessDouble] },
  DID6: { mem: 'SIF', does: [t.testA], jump: ['JC', 'DID7A'] },
  DID7: { does: [t.doubleLow], jump: ['JZ', 'DIS4D2'] },
  DID8: { does: [t.mqToB, t.beginDivide], next: 'DIS5' },
  DID7A: { does: [t.doubleLow], jump: ['JZ', 'DIS4D2'] },
  DID8A: { does: [t.mqToB, t.beginDivide], next: 'DIS5A' },
  DIS4D2: { does: [t.mqToB], next: 'DIS5D' },
};

/** 4.5.10: if rounding carries, the first word has already gone. The routine corrects itself and stores it again. */
function store(name: string, words: readonly t.Transfer[]): Routine {
  const cycles = words.map((word, index): [string, Written] => [
    `${name}${index + 2}`,
    { mem: index === words.length - 1 ? 'SIF' : 'INC', does: [word] },
  ]);
  return {
    [`${name}0`]: { does: [t.roundToA, t.notZero] },
    [`${name}1`]: { does: [t.testTopExponent], jump: ['JSGN', `${name}2A`] },
    ...Object.fromEntries(cycles),
    [`${name}${words.length + 2}`]: { does: [t.roundToBoth], next },
    [`${name}2A`]: { mem: 'IMC', does: [words[0], t.roundToBoth, t.bit47ToCr], jump: ['JC', `${name}3B`] },
    [`${name}3A`]: { does: [t.closingShift, t.clearCr], next: `${name}0` },
    [`${name}3B`]: { does: [t.largestToB, t.interrupt] },
    [`${name}4B`]: { does: [t.clearCr], next: `${name}0` },
  };
}

const FIX: Routine = {
  FIX0: { does: [t.eToSc, t.swapSigns], jump: ['JESGN', 'FIX1A'] },
  FIX1: { does: [t.clearB, t.clearSign] },
  FIX6A: { does: [t.outInteger] },
  FIX7A: { mem: 'SIF', does: [t.outInteger] },
  // Choice: by the letter of 4.5.12, the way through FIX1 would leave the accumulator's sign in BS.
  FIX8A: { does: [t.aToB, t.keepSign], next },
  FIX1A: { does: [t.placesToSc, t.clearSign] },
  FIX1E: { does: [t.swapSigns], jump: ['JC', 'FIX3B'] },
  // It is too large, unless it is -32768.
  FIX2A: { does: [t.scToE] },
  FIX3A: { does: [t.testTopExponent, t.bit47ToCr], jump: ['JASGN', 'FIX4C'] },
  FIX4A: { does: [t.twiceAToB, t.restoreE], jump: ['JC', 'FIX5D'] },
  FIX5A: { does: [t.onesToB, t.interrupt], next: 'FIX6A' },
  FIX4C: { does: [t.onesToB, t.restoreE, t.interrupt], next: 'FIX6A' },
  FIX5D: { does: [t.topToMq] },
  FIX6D: { does: [t.mqToB] },
  FIX7D: { does: [t.testB] },
  FIX8D: { does: [t.onesToB], jump: ['JZ', 'FIX6A'] },
  FIX9D: { does: [t.interrupt], next: 'FIX6A' },
  // It fits.
  FIX3B: { repeats: t.align, does: [t.clearCr], jump: ['JASGN', 'FIX6A'] },
  FIX4B: { does: [t.topToMq] },
  FIX5B: { does: [t.mqToB] },
  FIX6B: { does: [t.negateB, t.swapSigns] },
  FIX7B: { does: [t.outInteger] },
  FIX8B: { mem: 'SIF', does: [t.outInteger] },
  FIX9B: { does: [t.aToB, t.swapSigns], next },
};

/** Choice: 3.4.5 has a time-out keep the sign, but the routine in 4.5.13 clears it, and is followed. */
const RESET: Routine = {
  RST0: {},
  RST1: { does: [t.bit47ToCr], jump: ['JTO', 'RST2A'] },
  RST2: { does: [t.zeroResult], next },
  RST2A: { does: [t.constantToBoth, t.clearE, t.clearSign] },
  RST3A: { does: [t.shiftRight, t.endTimeOut] },
  RST4A: { does: [t.shiftRight, t.interrupt], next },
};

const ending = (names: string, ...does: t.Transfer[]): Routine =>
  Object.fromEntries(names.split(' ').map((name) => [name, { does, next }]));

const WRITTEN = Object.entries<Written>({
  ...LOAD,
  ...ADD,
  ...MULTIPLY,
  ...DIVIDE,
  ...store('STS', [t.outSingleHigh, t.outSingleLow]),
  ...store('STD', [t.outExponent, t.outDoubleHigh, t.outDoubleMiddle, t.outDoubleLow]),
  ...FIX,
  ...RESET,
  ...ending('ZERO1 ZERO3 ZERO5 ZERO6', t.zeroResult),
  ...ending('UFL1 UFL2 UFL4', t.zeroResult, t.interrupt),
  ...ending('OFL1 OFL2 OFL4 OFL5 OFL7', t.largestResult, t.interrupt),
});

export interface ControlState {
  readonly name: string;
  readonly does: readonly t.Transfer[];
  /** The same, as the fields of a control word. No state has more than three. */
  readonly first: t.Transfer | undefined;
  readonly second: t.Transfer | undefined;
  readonly third: t.Transfer | undefined;
  readonly repeats: t.Iteration | undefined;
  readonly mem: MemoryCode | undefined;
  readonly condition: Condition | undefined;
  /** Places in `CONTROL_STORE`, or `END`. */
  readonly target: number;
  readonly next: number;
}

export const END = -1;

const ADDRESSES = new Map(WRITTEN.map(([name], address) => [name, address])).set('END', END);

export function addressOf(name: string): number {
  const address = ADDRESSES.get(name);
  if (address === undefined) throw new Error(`the FPP has no control state ${name}`);
  return address;
}

export const CONTROL_STORE: readonly ControlState[] = WRITTEN.map(([name, state], address) => ({
  name,
  does: state.does ?? [],
  first: state.does?.[0],
  second: state.does?.[1],
  third: state.does?.[2],
  repeats: state.repeats,
  mem: state.mem,
  condition: state.jump?.[0],
  target: state.jump ? addressOf(state.jump[1]) : END,
  next: state.next ? addressOf(state.next) : address + 1,
}));
