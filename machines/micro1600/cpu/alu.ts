// The arithmetic/logic unit for ops 8 to F. It changes nothing, so the console's D display can use it too.
import { Bit, Op, To } from './fields.js';

/** An outcome is the result byte with these above it. */
const enum Out {
  Carry = 0x100,
  Overflow = 0x200,
}

function add(a: number, b: number, carry: number): number {
  const sum = a + b + carry;
  return sum | (((a ^ sum) & (b ^ sum) & 0x80) << 2);
}

/** Choice: L and I together carry in no more than 1. */
function carryIn(word: number, link: number): number {
  return ((word >> 6) | ((word >> 7) & link)) & 1;
}

/** The B bus of a logic command, given T or the input bus. */
function logicOperand(word: number, source: number): number {
  return (word & Bit.T ? source : 0) | (word & Bit.Complement ? source ^ 0xff : 0);
}

/** A memory command's change to its file register. */
function addressStep(word: number, link: number): number {
  if (word & Bit.Link) return word & Bit.One ? 1 : link;
  if (word & Bit.One) return (word & 7) === To.M ? link - 1 : -1;
  return 0;
}

function shift(word: number, file: number, link: number): number {
  const entering = carryIn(word, link);
  const leaving = word & Bit.Right ? file & 1 : file >> 7;
  const shifted = word & Bit.Right ? (file >> 1) | (entering << 7) : ((file << 1) | entering) & 0xff;
  return shifted | (leaving * (Out.Carry | Out.Overflow));
}

/** `source` is T or the input bus, whether or not the command selects it. */
export function alu(word: number, file: number, source: number, link: number): number {
  const b = word & Bit.T ? source : 0;
  switch (word >> 12) {
    case Op.Add:
      return add(file, b, carryIn(word, link));
    case Op.Subtract:
      return add(file, b ^ 0xff, word & Bit.Link ? link : word & Bit.One ? 0 : 1);
    case Op.Memory:
      return (file + addressStep(word, link)) & 0xff;
    case Op.Copy:
      return add(0, b, carryIn(word, link));
    case Op.Or:
      return file | logicOperand(word, source);
    case Op.Xor:
      return file ^ logicOperand(word, source);
    case Op.And:
      return file & logicOperand(word, source);
    default:
      return shift(word, file, link);
  }
}

/** Bits 2-0 of file 0 for an outcome: zero, negative and overflow. */
export function conditions(outcome: number): number {
  return ((outcome & 0xff) === 0 ? 4 : 0) | ((outcome >> 6) & 2) | (outcome >> 9);
}
