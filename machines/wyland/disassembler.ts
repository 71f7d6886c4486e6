// Turns words back into our assembler's source.
import { StatementError } from '../../src/asm/diagnostics.js';
import type { Disassembler, Notation } from '../../src/asm/dialect.js';
import { ONE_A_WORD, startsAt } from '../../src/asm/traits.js';
import { indentedProgram } from '../../src/asm/disassemble.js';
import { flatten, type Image } from '../../src/kernel/image.js';
import { hex, type Word } from '../../src/kernel/numbers.js';
import { flow } from './flow.js';
import { FIELD_SHIFT, instructionOf, JUMP } from './isa.js';
import { spellState, stateFrom } from './asm/notation.js';

/** A number must begin with a digit. */
const number = (value: Word, bits = 16): string => hex(value, bits).replace(/^(?=[A-F])/, '0');

function stateStatement(word: number): string {
  try {
    if (stateFrom(spellState(word)) === word) return `STATE ${spellState(word)}`;
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
  }
  return `STATE WORD ${number(word, 24)}`;
}

/** The statements for what an image puts in the two ROMs. */
function microcode(image: Image): string[] {
  return [
    ...flatten(image, 'start').flatMap(({ address, words }) =>
      words.flatMap((state, index) => [`STATES ${state}.`, `OPCODE ${number(address + index, 8)}`]),
    ),
    ...flatten(image, 'control').flatMap(({ address, words }) => [
      `STATES ${address}.`,
      ...words.map((word) => stateStatement(Number(word))),
    ]),
  ];
}

const notation: Notation = {
  labelEnd: ':',
  comment: '; ',
  lineComment: '; ',
  equate: (name, address) => `${name} = ${number(address)}`,
  pointer: (label) => `WORD ${label}`,
  strings: (text) => [`WORD "${text}"`],
};

export const disassembler: Disassembler = {
  traits: { packings: [ONE_A_WORD], usualStart: startsAt(0) },
  flow,
  notation,
  decode(address, { read, options, label, valueLabel }) {
    const word = Number(read(address));
    const second = Number(read(address + 1));
    const target = label(second) ?? number(second);
    if (word === JUMP) return { length: 2, text: second === address ? 'HLT' : `JMP ${target}` };
    const instruction = instructionOf(word, options);
    if (!instruction) return undefined;
    const { name, operands } = instruction;
    const field = (operand: 'a' | 'b'): number => (word >> FIELD_SHIFT[operand]) & 15;
    // The processor ignores an unused field, but no statement would put a value there.
    if ((['a', 'b'] as const).some((operand) => !operands.includes(operand) && field(operand))) return undefined;
    const value = name === 'LDI' ? (valueLabel?.(second) ?? number(second)) : target;
    const text = `${name} ${operands.map((operand) => (operand === 'w' ? value : `R${field(operand)}`)).join(',')}`;
    return { length: operands.includes('w') ? 2 : 1, text, call: name === 'JSR' };
  },
  data: (word) => `WORD ${number(word)}`,
  program: (blocks, image) =>
    indentedProgram(blocks, notation, (address) => `ORG ${number(address)}`, microcode(image)),
};
