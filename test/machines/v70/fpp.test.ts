import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DOUBLE, SINGLE } from '../../../machines/v70/floats.js';
import { FPP_INSTRUCTIONS } from '../../../machines/v70/fpp/isa.js';
import { addressOf, CONTROL_STORE, END } from '../../../machines/v70/fpp/microprogram.js';
import { powerOn } from '../../../machines/v70/fpp/transfers.js';
import { parseDecimal, scaled, type Rational } from '../../../src/kernel/float.js';
import { fresh, loaded, registersOf, result, type V70 } from './support.js';
import { viewOf } from '../../support/stages.js';

const ratio = (numerator: bigint, denominator: bigint): Rational =>
  denominator < 0n ? { numerator: -numerator, denominator: -denominator } : { numerator, denominator };
const negated = (a: Rational) => ratio(-a.numerator, a.denominator);
const size = (a: Rational) => (a.numerator < 0n ? negated(a) : a);
const plus = (a: Rational, b: Rational) =>
  ratio(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
const minus = (a: Rational, b: Rational) => plus(a, negated(b));
const times = (a: Rational, b: Rational) => ratio(a.numerator * b.numerator, a.denominator * b.denominator);
const over = (a: Rational, b: Rational) => ratio(a.numerator * b.denominator, a.denominator * b.numerator);
const below = (a: Rational, b: Rational) => minus(a, b).numerator < 0n;
const power = (exponent: number) => scaled(1n, exponent);

interface Float {
  sign: number;
  exponent: number;
  fraction: bigint;
}

const valueOf = ({ sign, exponent, fraction }: Float) => scaled(sign ? -fraction : fraction, exponent - 128 - 47);
const ZERO = { sign: 0, exponent: 0, fraction: 0n };
const LARGEST = { exponent: 255, fraction: 2n ** 47n - 1n };

/** Normalised, with `bits` significant bits; runs of ones and of zeros are common, as are the ends of the range. */
function floats(bits: number): fc.Arbitrary<Float> {
  const top = 1n << BigInt(bits - 1);
  const few = fc.bigInt(0n, 7n);
  const rest = fc.oneof(
    fc.bigInt(0n, top - 1n),
    few,
    few.map((n) => top - 1n - n),
  );
  return fc.record({
    sign: fc.integer({ min: 0, max: 1 }),
    exponent: fc.oneof(
      fc.integer({ min: 127, max: 130 }),
      fc.integer({ min: 100, max: 156 }),
      fc.nat(255),
      fc.constantFrom(0, 1, 2, 254, 255),
    ),
    fraction: rest.map((n) => (top + n) << BigInt(47 - bits)),
  });
}
const orZero = (numbers: fc.Arbitrary<Float>) => fc.oneof({ arbitrary: numbers, weight: 15 }, fc.constant(ZERO));

const OPERAND = 0o400;
const machines = { semiconductor: fresh(), core: fresh('memory=core') };

/** Runs one instruction, with the interrupt enabled so that FINT shows a fault. */
function operate(
  name: string,
  before: Float,
  words: readonly (number | bigint)[] = [],
  machine = machines.semiconductor,
) {
  machine.reset();
  const fraction = Number(before.fraction);
  Object.assign(machine.fpp.registers, { AS: before.sign, E: before.exponent, A: fraction, B: fraction, IE: 1 });
  machine.memory.words.set([FPP_INSTRUCTIONS.find((entry) => entry.name === name)!.code, OPERAND]);
  machine.memory.words.set(words.map(Number), OPERAND);
  machine.pc = 0;
  const from = machine.clock.now;
  machine.stepInstruction();
  const { AS, E, A, B, MQ, INT } = machine.fpp.registers;
  expect([B, MQ]).toEqual([A, 0]);
  return {
    after: { sign: AS, exponent: E, fraction: BigInt(A) },
    fault: INT === 1,
    stored: [...machine.memory.words.subarray(OPERAND, OPERAND + 4)],
    nanoseconds: (machine.clock.now - from) / 2,
  };
}

describe.each([
  { precision: 'single', format: SINGLE, bits: 22, suffix: '', far: 23, zeroTest: 24, quotientBits: 24 },
  { precision: 'double', format: DOUBLE, bits: 45, suffix: 'D', far: 47, zeroTest: 0, quotientBits: 48 },
])('$precision precision against exact rationals', ({ format, bits, suffix, far, zeroTest, quotientBits }) => {
  const pairs = [orZero(floats(47)), orZero(floats(bits))] as const;
  const wordsOf = (operand: Float) => format.encode(valueOf(operand));

  /** The result is normalised and within `error` of `exact`, or else a fault that the exact value justifies. */
  function judge({ after, fault }: ReturnType<typeof operate>, exact: Rational, error: Rational) {
    if (!fault) {
      expect(below(error, size(minus(valueOf(after), exact)))).toBe(false);
      if (after.fraction === 0n) expect(after).toEqual(ZERO);
      else expect(after.fraction >> 46n).toBe(1n);
    } else if (after.fraction === 0n) {
      expect(after).toEqual(ZERO);
      expect(exact.numerator !== 0n && below(size(exact), power(-129))).toBe(true);
    } else {
      expect(after).toEqual({ ...LARGEST, sign: exact.numerator < 0n ? 1 : 0 });
      expect(below(size(exact), power(127))).toBe(false);
    }
  }

  test.each([
    ['FAD', plus],
    ['FSB', minus],
  ])('%s loses only what alignment or its zero test drops', (name, exactly) => {
    const property = fc.property(...pairs, (a, b) => {
      const gap = Math.abs(a.exponent - b.exponent);
      const places = gap >= far ? gap : gap === 0 ? 47 - Math.max(zeroTest, 1) : 46;
      const error = power(Math.max(a.exponent, b.exponent) - 128 - places);
      const outcome = operate(name + suffix, a, wordsOf(b));
      const exact = exactly(valueOf(a), valueOf(b));
      // Only a difference that tests as zero may lose the lower half.
      const tight = power(Math.max(a.exponent, b.exponent) - 128 - Math.min(46, gap >= far ? gap : 46));
      judge(outcome, exact, outcome.after.fraction === 0n ? error : tight);
    });
    fc.assert(property, { numRuns: 1500 });
  });

  test('FMU is short by less than one part in 2^46', () => {
    const property = fc.property(...pairs, (a, b) => {
      const exact = times(valueOf(a), valueOf(b));
      const outcome = operate(`FMU${suffix}`, a, wordsOf(b));
      judge(outcome, exact, times(size(exact), power(-46)));
      expect(below(size(exact), size(valueOf(outcome.after)))).toBe(false);
    });
    fc.assert(property, { numRuns: 1500 });
  });

  test('FDV is short by less than the last bit that it develops', () => {
    const property = fc.property(pairs[0], floats(bits), (a, b) => {
      const exact = over(valueOf(a), valueOf(b));
      const outcome = operate(`FDV${suffix}`, a, wordsOf(b));
      judge(outcome, exact, times(size(exact), power(2 - quotientBits)));
      expect(below(size(exact), size(valueOf(outcome.after)))).toBe(false);
    });
    fc.assert(property, { numRuns: 1500 });
  });

  test('division by zero overflows and keeps the sign', () => {
    const property = fc.property(pairs[0], (a) => {
      const outcome = operate(`FDV${suffix}`, a, wordsOf(ZERO));
      expect(outcome).toMatchObject({ after: { ...LARGEST, sign: a.sign }, fault: true });
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('FLD is exact', () => {
    fc.assert(fc.property(...pairs, (a, b) => void expect(operate(`FLD${suffix}`, a, wordsOf(b)).after).toEqual(b)));
  });

  test('FST stores the nearest number, ties away from zero, or the largest with a fault', () => {
    const largest = minus(power(127), power(127 - bits));
    const property = fc.property(pairs[0], (a) => {
      const { stored, fault } = operate(`FST${suffix}`, a);
      const overflows = !below(size(valueOf(a)), plus(largest, power(126 - bits)));
      const wanted = overflows ? (a.sign ? negated(largest) : largest) : valueOf(a);
      expect([stored.slice(0, format.wordCount), fault]).toEqual([format.encode(wanted), overflows]);
    });
    fc.assert(property, { numRuns: 1000 });
  });

  test.each(['semiconductor', 'core'] as const)('every time with %s memory is within table 3-1', (memory) => {
    const names = fc.constantFrom(
      ...['FLD', 'FST', 'FAD', 'FSB', 'FMU', 'FDV'].map((name) => name + suffix),
      'FLT',
      'FIX',
    );
    const property = fc.property(names, ...pairs, (name, a, b) => {
      const [least, most] = FPP_INSTRUCTIONS.find((entry) => entry.name === name)![memory];
      const { nanoseconds } = operate(name, a, wordsOf(b), machines[memory]);
      expect(nanoseconds).toBeGreaterThanOrEqual(least);
      expect(nanoseconds).toBeLessThanOrEqual(most);
    });
    fc.assert(property, { numRuns: 600 });
  });
});

test('FLT is exact', () => {
  const integers = fc.oneof(fc.integer({ min: -32768, max: 32767 }), fc.constantFrom(-32768, -1, 0, 1, 32767));
  const property = fc.property(floats(47), integers, (a, n) => {
    const { after } = operate('FLT', a, [n & 0xffff]);
    expect(minus(valueOf(after), ratio(BigInt(n), 1n)).numerator).toBe(0n);
    expect(n === 0 ? after : after.fraction >> 46n).toEqual(n === 0 ? ZERO : 1n);
  });
  fc.assert(property, { numRuns: 300 });
});

test('FIX truncates, saturates with a fault, and leaves the accumulator alone', () => {
  const nearLimit = floats(47).map((a) => ({ ...a, exponent: 142 + (a.exponent & 3) }));
  const property = fc.property(fc.oneof(orZero(floats(47)), nearLimit), (a) => {
    const whole = valueOf(a).numerator / valueOf(a).denominator;
    const held = whole > 32767n ? 32767n : whole < -32768n ? -32768n : whole;
    const { after, fault, stored } = operate('FIX', a);
    expect([stored[0], fault, after]).toEqual([Number(held) & 0xffff, held !== whole, a]);
  });
  fc.assert(property, { numRuns: 1000 });
});

/** The control states of the last instruction, with a count after any that repeats. */
function trace(source: string) {
  const machine = loaded(source);
  machine.stepInstruction();
  const states: [string, number][] = [];
  while (machine.clock.steps < 2) {
    machine.stepUnit();
    const name = CONTROL_STORE[machine.fpp.sequence.state]?.name;
    if (name && name === states.at(-1)?.[0]) states.at(-1)![1]++;
    else if (name) states.push([name, 1]);
  }
  return states.map(([name, count]) => (count > 1 ? `${name}*${count}` : name)).join(' ');
}

test.each([
  ['4-8', ' NOP; FLT =-54; HLT', 'FLT0 FLT1 FLT2 FLT3 FLT4 FLT5 FLT6*9 FLT7'],
  ['4-10', ' FLD =)7.; FAD =)1.; HLT', 'ADS0 ADS1 ADS2 ADS3A ADS4A ADS5A*2 ADS6C1 ADS7C2 ADS8C2'],
  ['4-13', ' FLD =).5; FMU =)-1.25; HLT', 'MUS0 MUS1 MUS2 MUS3 MUS4*11 MUS5 MUS6'],
  ['4-17', ' FLD =)7.875; FDV =)1.75; HLT', 'DIS0 DIS1 DIS2 DIS3 DIS4 DIS5*24 DIS6 DIS7 DIS8'],
  ['4-23', ' FLD =)3.75; FIX 0400; HLT', 'FIX0 FIX1A FIX1E FIX3B*13 FIX6A FIX7A FIX8A'],
])('the path of figure %s', (_, source, states) => {
  expect(trace(source)).toBe(states);
});

test('the quotient grows in MQ as in figure 4-18', () => {
  const machine = loaded(' FLD =)7.875; FDV =)1.75; HLT');
  const { registers, sequence } = machine.fpp;
  const rows: string[] = [];
  while (rows.length < 4) {
    machine.stepUnit();
    const top = (registers.A / 2 ** 40).toString(2).padStart(8, '0');
    if (sequence.state === addressOf('DIS5'))
      rows.push(`${registers.SC} ${(registers.MQ / 2 ** 24).toString(2)} ${top}`);
  }
  expect(rows).toEqual(['23 1 00011100', '22 10 00111000', '21 100 01110000', '20 1001 00000000']);
});

test('every control state can be reached', () => {
  const reached = new Set([...FPP_INSTRUCTIONS.map(({ entry }) => entry), 'RST0'].map(addressOf));
  for (const address of reached) {
    for (const to of [CONTROL_STORE[address].next, CONTROL_STORE[address].target]) if (to !== END) reached.add(to);
  }
  expect(CONTROL_STORE.filter((_, address) => !reached.has(address))).toEqual([]);
});

describe('time', () => {
  const nanoseconds = (source: string, steps: number) => {
    const machine = loaded(source);
    machine.run({ steps });
    machine.settle();
    return machine.clock.nanoseconds;
  };

  test.each([
    ['an indirect level', ' FLD* K; HLT;K DATA 0', 1, 1815 + 330],
    ['two alignments and a closing shift', ' FLD =)7.; FAD =)1.; HLT', 2, 1815 + 1815 + 165 + 165],
    ['a divide with two slow steps and a closing shift', ' FLD =)7.875; FDV =)1.75; HLT', 2, 1815 + 3465 + 165],
    ['the slowest divide', ' FLD =).99999976; FDV =).5; HLT', 2, 1815 + 5280],
    ['a multiply that the processor does not wait for', ' FLD =)1.; FMU =)1.; NOP', 2, 1815 + 2970],
    ['three instructions in its shadow', ' FLD =)1.; FMU =)1.; IAR; IAR; IAR; FST 0', 6, 1815 + 2970 + 1980],
    ['four, which overrun it', ' FLD =)1.; FMU =)1.; IAR; IAR; IAR; IAR; FST 0', 7, 2 * 1815 + 4 * 330 + 1980],
  ])('of %s', (_, source, steps, wanted) => {
    expect(nanoseconds(source, steps)).toBe(wanted);
  });

  test('the timeline shows both units at work', () => {
    const machine = loaded(' FLD =)1.; FMU =)1.; IAR; HLT');
    const columns = new Set<string>();
    while (machine.running) {
      machine.stepUnit();
      const phase = viewOf(machine).activity.find(({ name }) => name === 'phase')!.text ?? 'rest';
      columns.add(`${machine.progress.cpuWorked ? 'runs' : (machine.dataPaths[0].stall!() ?? 'held')}: ${phase}`);
    }
    expect([...columns]).toEqual(
      expect.arrayContaining(['held: multiply', 'runs: multiply', 'waiting for the FPP: set up', 'runs: rest']),
    );
  });

  test.each([
    ['', 7],
    ['IAR;', 5],
    ['IAR; IAR; IAR; IAR;', 0],
  ])(
    'the stalls of a multiply are its 2970 ns, less the 1815 of a load and what runs in its shadow: %s',
    (shadow, stalls) => {
      const machine = loaded(` FLD =)1.; FMU =)1.; ${shadow} FST 0; HLT`);
      machine.run({});
      expect(machine.dataPaths[0].counts().stalls).toEqual({ 'waiting for the FPP': stalls });
    },
  );

  test('the fast path leaves what the control states leave, in the same time, whatever the registers held', () => {
    const any = fc.bigInt(0n, 2n ** 48n - 1n);
    const fraction = fc
      .oneof(
        floats(47).map((float) => float.fraction),
        any,
        fc.bigInt(0n, 9n),
      )
      .map(Number);
    const before = fc.record({ A: fraction, B: fraction, E: floats(47).map((float) => float.exponent), AS: fc.nat(1) });
    const operand = fc.oneof(
      fc.uint16Array({ minLength: 4, maxLength: 4 }),
      floats(22).map((float) => SINGLE.encode(valueOf(float))),
      floats(45).map((float) => DOUBLE.encode(valueOf(float))),
    );
    const kinds = fc.constantFrom('semiconductor', 'core');
    const property = fc.property(
      fc.constantFrom(...FPP_INSTRUCTIONS),
      before,
      operand,
      kinds,
      ({ code }, registers, words, kind) => {
        const machine = machines[kind];
        const [whole, stepped] = [1e6, 1].map((slice) => {
          machine.reset();
          Object.assign(machine.fpp.registers, powerOn(), registers, { IE: 1 });
          machine.memory.words.set([code, OPERAND, 0]);
          machine.memory.words.set([...words].map(Number), OPERAND);
          machine.pc = 0;
          const { clock, fpp, progress, memory } = machine;
          const { now, steps } = clock;
          while (clock.steps < steps + 2) machine.run({ until: clock.now + slice, force: true });
          const stored = memory.words.subarray(OPERAND, OPERAND + words.length).join();
          return JSON.stringify([clock.now - now, fpp.registers, fpp.sequence, progress, stored]);
        });
        expect(whole).toBe(stepped);
      },
    );
    fc.assert(property, { numRuns: 3000 });
  });

  test('a run by microsteps ends exactly as a free run does', () => {
    const names = [...FPP_INSTRUCTIONS.map(({ name }) => name), 'LDAE', 'MULE'];
    const statement = fc.tuple(fc.constantFrom(...names), fc.nat(28)).map(([name, at]) => ` ${name} ${OPERAND + at}`);
    const program = fc.array(fc.oneof(statement, fc.constantFrom(' IAR', ' LLRL 9', ' EXC 0244')), { maxLength: 12 });
    const data = fc.uint16Array({ minLength: 32, maxLength: 32 });
    const property = fc.property(program, data, fc.constantFrom('semiconductor', 'core'), (lines, words, memory) => {
      const [free, stepped] = [0, 1].map(() => loaded(`${lines.join(';')}; JMP 01000`, `memory=${memory}`));
      for (const machine of [free, stepped]) machine.memory.words.set(words, OPERAND);
      free.run({ until: 1_100_000 });
      while (stepped.running && stepped.clock.now < free.clock.now) stepped.stepUnit();
      const stateOf = ({ state, memory }: V70) =>
        JSON.stringify({ ...state, paper: 0, punch: 0, main: memory.words.slice(0, 0o1000).join() });
      expect(stateOf(stepped)).toBe(stateOf(free));
    });
    fc.assert(property, { numRuns: 60 });
  });
});

describe('faults', () => {
  const HANDLER = ';H ENTR; TBX; HLT; ORG 076; JMPM H';

  test('the interrupt waits for the store, marks the next address, and disables itself', () => {
    const machine = loaded(` EXC 0244; FLD =)1.; FDV =)0.; IBR; FST 0400; IBR; HLT${HANDLER}; ORG 02000`);
    machine.run({});
    expect(registersOf(machine)).toMatchObject({ X: 1, FIE: 0, FINT: 0, OV: 0 });
    expect(machine.memory.read(0o1012)).toBe(0o1010);
  });

  test('a fault is forgotten while the interrupt is disabled', () => {
    const source = ` EXC 0244; EXC 0444; FDV =)0.; FST 0400; EXC 0244; IBR; HLT${HANDLER}; ORG 02000`;
    expect(result(source)).toMatchObject({ B: 1, X: 0, FINT: 0 });
  });

  test('a string times out after 500 us', () => {
    const machine = loaded(` EXC 0244; FLD =)-1.;L IBR; JMP L${HANDLER}; ORG 02000`);
    machine.run({});
    expect(registersOf(machine)).toMatchObject({ X: Math.ceil((500_000 - 1815) / 990), FA: 2 ** 45, FE: 0, FAS: 0 });
  });

  test('an endless indirect chain ends in the time-out', () => {
    expect(result(' FLD* K; IBR; HLT;K DATA (K)*')).toMatchObject({ B: 1, FA: 2 ** 45 });
  });

  test('the time-out stands still while the machine is halted', () => {
    const machine = loaded(' FLD =)1.; HLT; FST 0400; HLT');
    machine.run({});
    machine.run({ until: machine.clock.ticks(1) });
    machine.start();
    machine.run({});
    expect(machine.memory.read(0o400)).toBe(0o40300);
  });
});

describe('the formats', () => {
  test.each([
    ['1', [0o040300, 0]],
    ['-1', [0o137477, 0]],
    ['197', [0o042142, 0o40000]],
    ['0', [0, 0]],
  ])('%s in single precision', (text, words) => {
    expect(SINGLE.encode(parseDecimal(text)!)).toEqual(words);
    expect(minus(SINGLE.decode(words), parseDecimal(text)!).numerator).toBe(0n);
  });

  test('figure 3-5', () => {
    expect(DOUBLE.encode(parseDecimal('4398046511104.25')!)).toEqual([0o253, 0o40000, 0, 1]);
  });

  test('a number out of range is refused', () => {
    expect(() => SINGLE.encode(power(127))).toThrow(/too large/);
    expect(() => DOUBLE.encode(power(-130))).toThrow(/too small/);
  });

  test('an explanation points out what is odd', () => {
    const meanings = SINGLE.explain([0o177737, 0o100000]).map(({ meaning }) => meaning);
    expect(meanings.join('|')).toMatch(/^minus.*\|0 - 128 = -128\|0.25, not normalised\|set in word 2/);
  });
});

test("every transfer of a control state is in one of the control word's three fields", () => {
  for (const { name, does, first, second, third } of CONTROL_STORE)
    expect([first, second, third].filter(Boolean), name).toEqual(does);
});
