// Follows a program from instruction to instruction, and works out where each call comes back to.
import type { Reference, Step } from '../../asm/flow.js';
import { evidenceOfCode } from './evidence.js';
import { countIn, transfers, type Findings } from './findings.js';

/** The evidence that each way into unknown words needs before they are taken for code. */
export const ENOUGH = { afterReturn: -3, entry: 1, afterHalt: 2, pointer: 4, afterUnknownCall: 3, unreached: 6 };

/** How many instructions of a subroutine are searched for its return. */
const LONGEST_SUBROUTINE = 2000;

interface Call {
  /** The address after the instruction. */
  readonly next: number;
  readonly subroutine: number;
}

export class Follower {
  private readonly queue: number[] = [];
  private readonly indirect: { from: number; next: number; reference: Reference }[] = [];
  private readonly calls: Call[] = [];
  private readonly guesses: { address: number; enough: number }[] = [];
  private readonly returning = new Set<number>();

  constructor(private readonly findings: Findings) {}

  /** Takes the word at `address` for an instruction, whatever it looks like. `settle` goes on from it. */
  add(address: number): void {
    this.queue.push(address);
  }

  /** Follows the program from `address` if there is enough evidence of code in `most` instructions there. */
  tryFrom(address: number, enough: number, most?: number): boolean {
    const { findings } = this;
    if (!findings.isFree(address) || evidenceOfCode(findings, address, most) < enough) return false;
    if (most !== undefined && evidenceOfCode(findings, address) < enough) return false;
    this.add(address);
    this.settle();
    return true;
  }

  /** Follows all that the instructions found so far lead to, the surest first. */
  settle(): void {
    this.followReturning();
    for (let guess = this.guesses.pop(); guess; guess = this.guesses.pop()) {
      this.addIfLikely(guess.address, guess.enough);
      this.followReturning();
    }
  }

  /** Notes that `target` is jumped to or called, and gives the address of its first instruction. */
  enter({ use, link = 0 }: Reference, target: number): number {
    if (use !== 'call') return target;
    this.findings.subroutines.set(target, link);
    this.findings.claim(target, link, 'data');
    return target + link;
  }

  /** Records the instruction at `address`, and queues what it leads to. */
  record(address: number, step: Step): void {
    const { findings } = this;
    const { references = [], skips = [] } = step;
    const next = address + step.length;
    findings.steps.set(address, step);
    findings.claim(address, step.length, 'code');
    if (!step.unusual) countIn(findings.familiar, findings.read(address));
    for (const words of skips) this.queue.push(next + words);
    for (const reference of references) {
      findings.refer(reference.address, { from: address, use: reference.use, through: reference.indirect });
      if (reference.indirect) this.indirect.push({ from: address, next, reference });
      else this.reach(reference, reference.address, next, true);
    }
    if (step.ends || references.some(({ use }) => use === 'call')) return;
    if (step.halts) this.guesses.push({ address: next, enough: ENOUGH.afterHalt });
    else this.queue.push(next);
  }

  private addIfLikely(address: number, enough: number): void {
    if (this.findings.isFree(address) && evidenceOfCode(this.findings, address) >= enough) this.add(address);
  }

  private reach(reference: Reference, target: number | undefined, next: number, sure: boolean): void {
    if (reference.use === 'call') {
      const known =
        sure && !reference.indexed && target !== undefined && this.findings.words.has(target + (reference.link ?? 0));
      if (known) this.calls.push({ next, subroutine: target });
      else this.guesses.push({ address: next, enough: ENOUGH.afterUnknownCall });
    }
    if (target === undefined || !transfers(reference)) return;
    if (sure && !reference.indexed) this.add(this.enter(reference, target));
    else if (reference.use === 'jump') this.guesses.push({ address: target, enough: ENOUGH.pointer });
  }

  /** Pointers wait until the direct flow is known, which tells the variables among them from the constants. */
  private followDirect(): void {
    const { findings, queue, indirect } = this;
    while (queue.length || indirect.length) {
      for (let address = queue.pop(); address !== undefined; address = queue.pop()) {
        const step = findings.freeStep(address);
        if (step) this.record(address, step);
      }
      for (const { from, next, reference } of indirect.splice(0)) {
        const isCode = findings.kinds.get(reference.address) === 'code';
        const target = isCode ? undefined : findings.targetOf(reference);
        const constant = !findings.isUsed(reference.address, 'write');
        if (target !== undefined) {
          findings.pointers.set(reference.address, target - (reference.offset ?? 0));
          findings.claim(reference.address, findings.flow.pointers?.length ?? 1, 'data');
          findings.refer(target, constant ? { from, use: reference.use } : { from: reference.address, use: 'address' });
        }
        this.reach(reference, target, next, constant);
      }
    }
  }

  /** Goes on after each call of a subroutine that is seen to return. The latest call is first, as it is the innermost. */
  private followReturning(): void {
    const { calls, findings } = this;
    for (let progress = this.queue.length + this.indirect.length > 0; progress;) {
      progress = false;
      const waiting: Call[] = [];
      const stuck = new Set<number>();
      this.followDirect();
      for (let call = calls.pop(); call; call = calls.pop()) {
        const { next, subroutine } = call;
        if (stuck.has(subroutine) || !this.returns(subroutine)) {
          stuck.add(subroutine);
          waiting.push(call);
          continue;
        }
        const { passed, taken } = this.argumentsOf(subroutine);
        findings.claim(next, taken, 'data');
        for (let skipped = passed; skipped >= taken; skipped--)
          this.addIfLikely(next + skipped, skipped === taken ? ENOUGH.afterReturn : ENOUGH.afterHalt);
        this.followDirect();
        progress = true;
      }
      calls.push(...waiting.reverse());
    }
  }

  /** How many words after a call the subroutine steps its link past, and how many of those it reads. */
  private argumentsOf(subroutine: number): { passed: number; taken: number } {
    const uses = this.findings.isLink(subroutine) ? this.findings.referrersOf(subroutine) : [];
    const passed = uses.filter(({ use, through }) => use === 'write' && !through).length;
    const taken = uses.filter(({ use }) => use === 'read').length;
    return { passed, taken: Math.min(passed, taken) };
  }

  private returns(subroutine: number): boolean {
    const { findings } = this;
    const found =
      this.returning.has(subroutine) ||
      (findings.isLink(subroutine)
        ? findings.referrersOf(subroutine).some(({ use }) => use === 'jump')
        : this.reachesReturn(subroutine));
    if (found) this.returning.add(subroutine);
    return found;
  }

  private reachesReturn(start: number): boolean {
    const seen = new Set([start]);
    for (const address of seen) {
      const step = this.findings.steps.get(address);
      if (step?.returns) return true;
      if (!step || seen.size > LONGEST_SUBROUTINE) continue;
      for (const words of [...(step.ends ? [] : [0]), ...(step.skips ?? [])]) seen.add(address + step.length + words);
      for (const { use, indirect, address: to } of step.references ?? []) if (use === 'jump' && !indirect) seen.add(to);
    }
    return false;
  }
}
