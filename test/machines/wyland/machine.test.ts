import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { disassembler } from '../../../machines/wyland/disassembler.js';
import { NO_NAMES } from '../../../src/kernel/stages.js';
import { bench, program } from './bench.js';
import { viewOf } from '../../support/stages.js';

const word = fc.oneof(fc.nat(0xffff), fc.constantFrom(0, 1, 0x7fff, 0x8000, 0xffff));
const signed = (value) => (value << 16) >> 16;

function step(source, registers = {}, ...options) {
  const run = bench(source, ...options).set(registers);
  run.machine.stepInstruction();
  return run;
}

describe('instructions', () => {
  test.each([
    ['LD R1,2\nWORD 55', {}, { R1: 0x55, PC: 2 }, 1500],
    ['LDR R1,R2\nWORD 66', { R2: 1, Z: 1 }, { R1: 0x66, Z: 1 }, 1200],
    ['LDI R1,-1', {}, { R1: 0xffff, S: 0 }, 1200],
    ['MOV R1,PC', { C: 1, V: 1 }, { R1: 1, C: 0, V: 0 }, 900],
    ['AND R1,R2', { R1: 6, R2: 9 }, { R1: 0, Z: 1 }, 900],
    ['OR R1,R2', { R1: 6, R2: 3 }, { R1: 7 }, 900],
    ['INV R1,R2', { R1: 6, R2: 1 }, { R1: 0xfffe, S: 1 }, 900],
    ['SHL R1,R1', { R1: 0x8001 }, { R1: 2, C: 1 }, 1500],
    ['SHR R1,R1', { R1: 1 }, { R1: 0x8000, C: 1 }, 1500],
    ['JSR R14,40', {}, { R14: 2, PC: 0x40 }, 1500],
    ['LD R1,0FFFE', { SR: 0x1234 }, { R1: 0x1234 }, 1500],
    ['ORG 7\nWORD 1300', { PC: 7 }, { PC: 0 }, 900],
    ...['Z', 'S', 'C', 'V'].flatMap((flag) => [
      [`J${flag} 40`, { [flag]: 1 }, { PC: 0x40 }, 1200],
      [`J${flag} 40`, { Z: 1, S: 1, C: 1, V: 1, [flag]: 0 }, { PC: 2 }, 900],
    ]),
  ])('%j with %j', (source, before, after, ns) => {
    const run = step(source, before);
    expect([run.get(...Object.keys(after)), run.machine.clock.nanoseconds]).toEqual([after, ns]);
  });

  test.each([
    ['ADD', 1],
    ['SUB', -1],
  ])('%s sets all four flags', (name, sign) => {
    const run = bench(`${name} R1,R2`);
    fc.assert(
      fc.property(word, word, (R1, R2) => {
        run.set({ PC: 0, R1, R2 }).machine.stepInstruction();
        const [sum, exact] = [R1 + sign * R2, signed(R1) + sign * signed(R2)];
        expect(run.get('R1', 'Z', 'S', 'C', 'V')).toEqual({
          R1: sum & 0xffff,
          Z: Number((sum & 0xffff) === 0),
          S: Number(signed(sum) < 0),
          C: Number(sign > 0 ? sum > 0xffff : sum >= 0),
          V: Number(exact !== signed(sum)),
        });
      }),
    );
  });

  test('a shift moves 32 bits, A above B', () => {
    const run = bench('SHL R1,R2\nSHR R1,R2');
    fc.assert(
      fc.property(word, word, fc.nat(1), (R1, R2, right) => {
        run.set({ PC: right, R1, R2 }).machine.stepInstruction();
        const shifted = right ? ((R2 << 16) | R1) >>> 1 : ((R2 << 16) | R1) << 1;
        expect(run.get('R1', 'R2', 'C')).toEqual({
          R1: shifted & 0xffff,
          R2: shifted >>> 16,
          C: right ? R1 & 1 : R2 >> 15,
        });
      }),
    );
  });

  test('as printed, INV ignores A and JSR saves one too many', () => {
    expect(step('INV R1,R2', { R1: 6 }, 'microcode=printed').get('R1')).toEqual({ R1: 0xfff9 });
    expect(step('JSR R14,40', {}, 'microcode=printed').get('R14')).toEqual({ R14: 3 });
  });

  test('the processor obeys its control ROM, not a copy of it', () => {
    expect(step('STATES 15.\nSTATE B xor A -> B, END\nADD R1,R2', { R1: 3, R2: 1 }).get('R1')).toEqual({ R1: 2 });
  });

  test('a microprogram that decodes for ever is a fault', () => {
    expect(bench('STATES 1\nOPCODE 0').go().end).toBe('fault');
  });

  test('a jump to itself halts, but an illegal instruction at 0 does not', () => {
    expect(bench('HLT').go().end).toBe('halt');
    expect(step('WORD 0').machine.status.stop).toBe('');
  });
});

test('a slow memory lengthens only the states that use it', () => {
  const ns = (source) => step(source, {}, 'access=450').machine.clock.nanoseconds;
  expect([ns('ADD R1,R2'), ns('ST R1,40')]).toEqual([900 + 300, 1500 + 3 * 300]);
});

describe('the suggested opcodes', () => {
  const EXPANDED = 'opcodes=expanded';

  test.each([
    ['INC R1', { R1: 0xffff }, { R1: 0, Z: 1, C: 1 }, 0],
    ['DEC R1', { R1: 0x8000 }, { R1: 0x7fff, V: 1 }, 0],
    ['ADC R1', { R1: 5, C: 1 }, { R1: 6, C: 0 }, 0],
    ['ADC R1', { R1: 5 }, { R1: 5 }, 0],
    ['XOR R1,R2', { R1: 6, R2: 3 }, { R1: 5 }, 0],
    ['LDX R1,R2,3\nWORD 77', { R2: 0xffff }, { R1: 0x77, PC: 2 }, 0],
    ['STX R1,R2,30', { R1: 9, R2: 0x10 }, { R2: 0x10, PC: 2 }, 9],
    ['MOVW R1,R2\nWORD 55', { R1: 0x40, R2: 1 }, { R1: 0x41, R2: 2 }, 0x55],
    ['PUSH R1,R2', { R1: 8, R2: 0x41 }, { R2: 0x40 }, 8],
    ['POP R1,R2\nWORD 66', { R2: 1 }, { R1: 0x66, R2: 2 }, 0],
  ])('%j with %j', (source, before, after, wordAt40) => {
    const run = step(source, before, EXPANDED);
    expect([run.get(...Object.keys(after)), run.main(0x40)]).toEqual([after, wordAt40]);
  });

  test('SWAB exchanges the bytes, and ASR halves a signed number', () => {
    const run = bench('SWAB R1\nASR R2', EXPANDED);
    fc.assert(
      fc.property(word, (value) => {
        run.set({ PC: 0, R1: value, R2: value }).machine.stepInstruction();
        run.machine.stepInstruction();
        const R1 = ((value << 8) | (value >> 8)) & 0xffff;
        expect(run.get('R1', 'R2', 'C')).toEqual({ R1, R2: (signed(value) >> 1) & 0xffff, C: value & 1 });
      }),
    );
  });

  test('are named in the stage view, and so are their registers', () => {
    const run = bench('XOR R1,R2', EXPANDED).press('MICROSTEP');
    expect(viewOf(run.machine).sentences.join(' ')).toContain('XOR starts at state');
    const names = { ...NO_NAMES, statement: () => 'XOR mask,bits' };
    expect(run.press('MICROSTEP').machine.dataPaths[0].view(names).sentences.join(' ')).toMatch(
      /bits.*mask|mask.*bits/,
    );
  });

  test("have Figure 11's numbers, and disassemble only where they are fitted", () => {
    const run = bench('SWAB R1\nXOR R1,R2', EXPANDED);
    expect([run.main(0) >> 8, run.main(1) >> 8]).toEqual([20, 28]);
    const text = (opcodes) =>
      disassembler.decode(1, { read: (at) => run.main(at), options: { opcodes }, label: () => undefined })?.text;
    expect([text('expanded'), text('basic')]).toEqual(['XOR R1,R2', undefined]);
  });

  test("give way to a source's own microcode", () => {
    expect(program('new-opcodes', EXPANDED).go().machine.paper.text()).toBe('MICROCODE\r\n');
  });
});

describe('the teletype', () => {
  const ECHO = 'wait: LD R1,0FFFF\nMOV R1,R1\nJZ wait\nST R1,0FFFF\nJMP wait';

  test('gives each key once, and then the program is idle', () => {
    const run = bench(ECHO);
    run.machine.keyboard.queue('ab');
    expect([run.go().end, run.machine.paper.text()]).toEqual(['idle', 'ab']);
  });
});

test('a whole run, with its skipped waits, gives what single states give', () => {
  const instruction = fc.noBias(fc.nat(0x13ff));
  const words = fc.array(fc.oneof(instruction, instruction, fc.nat(30), fc.constant(0xfffe)), { minLength: 30 });
  const waiting = [0x0101, 0xffff, 0x0611, 0x0f00, 0];
  fc.assert(
    fc.property(
      words,
      fc.uint16Array({ minLength: 15, maxLength: 15 }),
      fc.constantFrom('corrected', 'printed'),
      (memory, registers, microcode) => {
        const [whole, single] = [1e5, 300].map((slice) => {
          const { machine } = bench('', `microcode=${microcode}`);
          machine.processor.main.words.set(memory);
          machine.cpu.R.set(registers);
          while (machine.clock.now < 1e5) machine.run({ until: Math.min(1e5, machine.clock.now + slice), force: true });
          const main = Buffer.from(machine.processor.main.words.buffer).toString('latin1');
          return [machine.cpu, machine.clock.save(), machine.paper.text(), main];
        });
        expect(whole).toEqual(single);
      },
    ),
    { examples: [[waiting, new Uint16Array(15), 'printed']] },
  );
});

describe('the console', () => {
  test('MICROSTEP walks an add through states 00, 01 and 0F, showing the bus beforehand', () => {
    const run = bench('').set({ R1: 4, R2: 5 }).press(':0100 LOAD :0712 DEPOSIT');
    const seen = [0, 1, 2].map(() => {
      const view = [viewOf(run.machine).title, run.machine.processor.preview(), run.machine.pc];
      run.press('MICROSTEP');
      return view;
    });
    expect(seen).toEqual([
      ['0100, state 00: PC -> MAR, PC + 1 -> PC', 0x100, 0x100],
      ['0100, state 01: MEM -> IR', 0x712, 0x100],
      ['0100, state 0F: B + A -> B, flags, END', 0, 0x100],
    ]);
    expect(run.get('R2', 'UPC', 'PC')).toEqual({ R2: 9, UPC: 0, PC: 0x101 });
  });

  test('RESTART clears PC in place of the next instruction, stopped or running', () => {
    const source = 'HLT\nloop: ADD R1,R2\nJMP loop';
    expect(bench(source).set({ PC: 2, R2: 1 }).press('RESTART').get('PC', 'R1')).toEqual({ PC: 0, R1: 0 });
    expect(bench(source).set({ PC: 2 }).press('RUN RESTART').go().end).toBe('halt');
  });
});

test.each([
  ['factorials', '1! 1\r\n2! 2\r\n3! 6\r\n4! 24\r\n5! 120\r\n6! 720\r\n7! 5040\r\n8! 40320\r\n9! 362880\r\n'],
  ['primes', '6057 PRIMES BELOW 60000\r\n'],
  ['new-opcodes', 'MICROCODE\r\n'],
])('%s prints what it should', (name, text) => {
  const run = program(name).go();
  expect([run.end, run.machine.paper.text()]).toEqual(['halt', text]);
});
