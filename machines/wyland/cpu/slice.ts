// The four 6701 slices as one 16-bit data path. The signals settle during a state, and registers load as it ends.
import { PC } from '../isa.js';
import { End, From, Into, Operation, type Microword } from './microword.js';

export interface Registers {
  R: Uint16Array;
  Q: number;
  /** The A and B fields. The opcode is decoded from the bus and never stored. */
  IR: number;
  Z: number;
  S: number;
  C: number;
  V: number;
}

export class Slices {
  left = 0;
  /** As the last operation that was not a mere pass had it. */
  right = 0;
  /** Sixteen bits of result, and the carry above them. */
  private output = 0;

  constructor(private readonly registers: Registers) {}

  get result(): number {
    return this.output & 0xffff;
  }

  /** The register that A, B or PC means just now. */
  numberOf(port: From | Into): number {
    const { IR } = this.registers;
    return port === From.A ? IR >> 4 : port === From.B ? IR & 15 : PC;
  }

  /** Works out the ALU's inputs and output, changing no register. `memory` is what memory puts on the bus. */
  settle({ left, right, operation }: Microword, memory: number): void {
    this.output = this.left = this.operand(left, memory);
    if (operation !== Operation.Pass) this.output = this.compute(operation, (this.right = this.operand(right, memory)));
  }

  /** The status multiplexer: whether the ROM counter is to be cleared. It sees the flags before `load` changes them. */
  ends({ end }: Microword): boolean {
    if (end <= End.Always) return end === End.Always;
    const { Z, S, C, V } = this.registers;
    return (end === End.ZeroOff ? Z : end === End.SignOff ? S : end === End.CarryOff ? C : V) === 0;
  }

  /** The clock's trailing edge, after `settle`. */
  load({ operation, into, flags }: Microword): void {
    const { registers, result } = this;
    if (operation >= Operation.ShiftLeft) this.shiftQ(operation);
    if (into === Into.Q) registers.Q = result;
    else if (into !== Into.Nowhere) registers.R[this.numberOf(into)] = result;
    if (flags) this.setFlags(operation);
  }

  private operand(from: From, memory: number): number {
    const { registers } = this;
    if (from <= From.PC) return from === From.Zero ? 0 : registers.R[this.numberOf(from)];
    return from === From.Memory ? memory : from === From.One ? 1 : from === From.Q ? registers.Q : registers.C;
  }

  private compute(operation: Operation, right: number): number {
    const { left } = this;
    if (operation === Operation.Add) return left + right;
    if (operation === Operation.Subtract) return left + (right ^ 0xffff) + 1;
    if (operation === Operation.And) return left & right;
    if (operation === Operation.Or) return left | right;
    if (operation === Operation.Xor) return left ^ right;
    if (operation === Operation.Not) return left ^ 0xffff;
    const { Q } = this.registers;
    return operation === Operation.ShiftLeft ? (left << 1) | (Q >> 15) : (left >> 1) | ((Q & 1) << 16);
  }

  private shiftQ(operation: Operation): void {
    const { registers } = this;
    const { Q } = registers;
    registers.Q = (operation === Operation.ShiftLeft ? Q << 1 : (Q >> 1) | (this.left << 15)) & 0xffff;
    // Choice: the article says that the bit shifted out is saved, but not where.
    registers.C = this.output >> 16;
  }

  private setFlags(operation: Operation): void {
    const { registers, left, right, result } = this;
    const addend = operation === Operation.Subtract ? right ^ 0xffff : right;
    registers.Z = result === 0 ? 1 : 0;
    registers.S = result >> 15;
    registers.C = this.output >> 16;
    registers.V =
      operation === Operation.Add || operation === Operation.Subtract ? ((left ^ result) & (addend ^ result)) >> 15 : 0;
  }
}
