// The instruction set and its microprogram (the article's Figures 10 and 11). These tables fill both ROMs and drive the
// assembler and the disassembler. Choice: the mnemonics, the order of the fields, and which states set the flags.
import type { Options } from '../../src/kernel/options.js';
import { ROM_WORDS } from './cpu/microword.js';
import { stateFrom } from './asm/notation.js';

/** The A field, the B field, or the word that follows. */
export type Operand = 'a' | 'b' | 'w';

export interface Instruction {
  readonly name: string;
  readonly opcode: number;
  readonly operands: readonly Operand[];
}

type Sequence = readonly [name: string, operands: Operand[], states: string[]];

export const PC = 15;
export const FIELD_SHIFT = { a: 4, b: 0 } as const;

const ADVANCE = 'PC -> MAR, PC + 1 -> PC';
const FETCH = [ADVANCE, 'MEM -> IR'];
const test = (flag: string): string[] => [`${ADVANCE}, END if ${flag} off`, 'MEM -> PC, END'];

/** From opcode 1 up. Their states follow each other in the control ROM from state 2. */
const SEQUENCES: readonly Sequence[] = [
  ['LD', ['b', 'w'], [ADVANCE, 'MEM -> MAR', 'MEM -> B, END']],
  ['LDR', ['b', 'a'], ['A -> MAR', 'MEM -> B, END']],
  ['LDI', ['b', 'w'], [ADVANCE, 'MEM -> B, END']],
  ['ST', ['b', 'w'], [ADVANCE, 'MEM -> MAR', 'B -> MEM, END']],
  ['STR', ['b', 'a'], ['A -> MAR', 'B -> MEM, END']],
  ['MOV', ['b', 'a'], ['A -> B, flags, END']],
  ['ADD', ['b', 'a'], ['B + A -> B, flags, END']],
  ['SUB', ['b', 'a'], ['B - A -> B, flags, END']],
  ['AND', ['b', 'a'], ['B and A -> B, flags, END']],
  ['OR', ['b', 'a'], ['B or A -> B, flags, END']],
  ['INV', ['b', 'a'], ['not A -> B, flags, END']],
  ['SHL', ['b', 'a'], ['B -> Q', 'shift left A & Q', 'Q -> B, END']],
  ['SHR', ['b', 'a'], ['B -> Q', 'shift right A & Q', 'Q -> B, END']],
  ['JSR', ['b', 'w'], [ADVANCE, 'PC -> B', 'MEM -> PC, END']],
  ['JZ', ['w'], test('Z')],
  ['JS', ['w'], test('S')],
  ['JC', ['w'], test('C')],
  ['JV', ['w'], test('V')],
];

const LEFT = 'shift left B & Q';
const RIGHT = 'shift right B & Q';
/** Memory has the bus while it is read, so the sum waits in Q. */
const INDEX = [ADVANCE, 'MEM + A -> Q', 'Q -> MAR'];

/**
 * Figure 11, from opcode 19 up. Choice: all of the microcode, which the article does not give. The figure numbers the
 * indexed load 18, which is JV already, so that comes last; the others have the figure's numbers.
 */
const SUGGESTED: readonly Sequence[] = [
  ['STX', ['b', 'a', 'w'], [...INDEX, 'B -> MEM, END']],
  ['SWAB', ['b'], ['B -> Q', ...new Array<string>(7).fill(LEFT), `${LEFT}, END`]],
  // The left shift puts the sign in C, and B is filled with it for the two shifts back.
  ['ASR', ['b'], ['B -> Q', LEFT, '0 - C -> B', RIGHT, RIGHT, 'Q -> B, END']],
  ['INC', ['b'], ['B + 1 -> B, flags, END']],
  ['DEC', ['b'], ['B - 1 -> B, flags, END']],
  ['ADC', ['b'], ['B + C -> B, flags, END']],
  ['MOVW', ['b', 'a'], ['A -> MAR, A + 1 -> A', 'MEM -> Q', 'B -> MAR, B + 1 -> B', 'Q -> MEM, END']],
  ['PUSH', ['b', 'a'], ['A - 1 -> A, A - 1 -> MAR', 'B -> MEM, END']],
  ['POP', ['b', 'a'], ['A -> MAR, A + 1 -> A', 'MEM -> B, END']],
  ['XOR', ['b', 'a'], ['B xor A -> B, flags, END']],
  ['LDX', ['b', 'a', 'w'], [...INDEX, 'MEM -> B, END']],
];

/** They lie high in the control ROM, so that a source's own states begin at the same place with or without them. */
const FIRST_SUGGESTED_STATE = 0xd0;

/** The two states in which the figure contradicts the article's text. */
const AS_PRINTED = [
  [19, 'not B -> B, flags, END'],
  [27, 'PC + 1 -> B'],
] as const;

/** An unprogrammed start ROM gives all ones, so every illegal opcode comes here. */
export const RESTART_STATE = 255;
export const FIRST_FREE_STATE = FETCH.length + SEQUENCES.flatMap(([, , states]) => states).length;

const ALL_INSTRUCTIONS = [...SEQUENCES, ...SUGGESTED].map(([name, operands], index) => {
  return { name, opcode: index + 1, operands };
});

export const INSTRUCTIONS: readonly Instruction[] = ALL_INSTRUCTIONS.slice(0, SEQUENCES.length);

export const instructionsFor = ({ opcodes }: Options): readonly Instruction[] =>
  opcodes === 'expanded' ? ALL_INSTRUCTIONS : INSTRUCTIONS;

export const instructionOf = (word: number, options: Options): Instruction | undefined =>
  instructionsFor(options).find(({ opcode }) => opcode === word >> 8);

/** `LDI R15`: there is no other jump, and no halt but a jump to itself. */
export const JUMP = 0x0300 | PC;

export function programRoms({ microcode, opcodes }: Options): { control: Uint32Array; start: Uint8Array } {
  const start = new Uint8Array(ROM_WORDS).fill(RESTART_STATE);
  const control = new Uint32Array(ROM_WORDS);
  let opcode = 1;
  const program = (sequences: readonly Sequence[], firstState: number): void => {
    let state = firstState;
    for (const [, , states] of sequences) {
      start[opcode++] = state;
      for (const text of states) control[state++] = stateFrom(text);
    }
  };
  control.set(FETCH.map(stateFrom));
  program(SEQUENCES, FETCH.length);
  if (opcodes === 'expanded') program(SUGGESTED, FIRST_SUGGESTED_STATE);
  if (microcode === 'printed') for (const [state, text] of AS_PRINTED) control[state] = stateFrom(text);
  control[RESTART_STATE] = stateFrom('0 -> PC, END');
  return { control, start };
}
