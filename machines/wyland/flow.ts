// Where each of the Wyland computer's instructions goes next, and what it refers to. R15 is the program counter.
import { wordPointers, type Flow, type Reading, type Step, type Use } from '../../src/asm/flow.js';
import { instructionOf, PC } from './isa.js';

const USES: Readonly<Record<string, Use>> = {
  LD: 'read',
  ST: 'write',
  LDI: 'address',
  JSR: 'call',
  LDX: 'address',
  STX: 'address',
};
const STORES = ['ST', 'STR', 'STX', 'PUSH'];

function step(at: number, { read, options }: Reading): Step | undefined {
  const word = Number(read(at));
  const instruction = instructionOf(word, options);
  if (!instruction) return undefined;
  const { name, operands } = instruction;
  const ends = operands.includes('b') && (word & 15) === PC && !STORES.includes(name);
  if (!operands.includes('w')) return { length: 1, ends, returns: ends };
  const use = ends && name !== 'LDX' ? 'jump' : (USES[name] ?? 'jump');
  return { length: 2, ends, references: [{ use, address: Number(read(at + 1)), indirect: ends && name === 'LD' }] };
}

export const flow: Flow = { step, pointers: wordPointers(0xffff) };
