// Tells a program's code from its data and text. The surest knowledge is used first, and guesses fill what is left.
import type { Disassembler } from '../../asm/dialect.js';
import type { Flow, Reference } from '../../asm/flow.js';
import type { Segment } from '../../kernel/image.js';
import type { Options } from '../../kernel/options.js';
import type { Notes } from '../notes/notes.js';
import { evidenceOfCode } from './evidence.js';
import { countIn, Findings, transfers } from './findings.js';
import { ENOUGH, Follower } from './follower.js';
import type { Ran } from './ran.js';
import { choosePackings, claimProse, claimShortStrings, findProse, mayBeginString } from './text.js';

export interface Clues {
  /** Where the program is started. Without one, the machine's custom is tried. */
  readonly starts?: readonly number[];
  /** An address that the running program has come to. */
  readonly reached?: number;
  readonly ran?: Ran;
  readonly notes?: Notes;
}

/** Code that one guess finds is evidence for the next, so the guesses are gone through again, up to this often. */
const ROUNDS = 4;

/** How many instructions are weighed at a pointer's target. Code that shows itself at once is the surest, so it is first. */
const HORIZONS = [1, 4, undefined];

/** How many calls of one address it takes to vouch for it. */
const POPULAR = 5;

/** For a machine that says nothing of its flow: whatever decodes is an instruction. */
function plainFlow(disassembler: Disassembler): Flow {
  return {
    step(address, { options, read }) {
      const decoded = disassembler.decode(address, { options, read, label: () => undefined });
      return decoded && { length: decoded.length, ends: true };
    },
  };
}

class Survey {
  private readonly follower: Follower;
  /** The code that was found because something holds its address. */
  private readonly pointedTo = new Set<number>();

  constructor(readonly findings: Findings) {
    this.follower = new Follower(findings);
  }

  /** Takes each free word of `addresses` for the start of an instruction, unless it lies inside the one before. */
  takeAsCode(addresses: Iterable<number>): void {
    const { findings } = this;
    for (const address of addresses) {
      const step = findings.freeStep(address);
      if (step) this.follower.record(address, step);
      else findings.claim(address, 1, 'code');
    }
  }

  /** A word that the program replaced before it ran is code, but what the tape holds there leads nowhere. */
  takeWhatRan(ran: Ran): void {
    const { findings } = this;
    const addresses = [...ran.keys()].sort((a, b) => a - b);
    const unchanged = addresses.filter((address) => ran.get(address)?.words.has(Number(findings.read(address))));
    this.takeAsCode(unchanged);
    for (const address of addresses) findings.claim(address, 1, 'code');
  }

  /** Adds where jumps and calls through variables and registers really went. Returns are left out. */
  takeComputedJumps(ran: Ran): void {
    const { findings } = this;
    for (const [from, { followers }] of ran) {
      const { references = [], returns } = findings.steps.get(from) ?? { returns: true };
      const reference = references.find(
        (each) => transfers(each) && (each.indexed || (each.indirect && findings.isUsed(each.address, 'write'))),
      );
      if (returns || !reference || findings.isLink(reference.address)) continue;
      for (const follower of followers) {
        const target = follower - (reference.use === 'call' ? (reference.link ?? 0) : 0);
        if (findings.entries.has(follower - 1) || findings.referrersOf(target).some((each) => each.from === from))
          continue;
        this.follower.enter(reference, target);
        findings.refer(target, { from, use: reference.use });
      }
    }
  }

  start(addresses: readonly number[]): void {
    for (const address of addresses) {
      this.findings.entries.set(address, 'start');
      this.follower.add(address);
    }
    this.follower.settle();
  }

  /** Follows the program from `address`, whatever the evidence. */
  take(address: number): void {
    this.follower.add(address);
    this.follower.settle();
  }

  /** A program need not use an interrupt, and may keep something else in its place. */
  tryEntry(reference: Reference): void {
    const { findings, follower } = this;
    const target =
      findings.kinds.get(reference.address) === 'code' && reference.indirect ? undefined : findings.targetOf(reference);
    if (target === undefined) return;
    const first = target + (reference.link ?? 0);
    if (first !== target && findings.kinds.get(target) === 'code') return;
    const known = findings.steps.has(first) && (reference.indirect || !findings.steps.has(first - 1));
    if (!known && (!findings.isFree(first) || evidenceOfCode(findings, first) < ENOUGH.entry)) return;
    if (reference.indirect) this.addPointer(reference.address, target);
    if (!findings.entries.has(target)) findings.entries.set(target, 'entry');
    follower.add(follower.enter(reference, target));
    follower.settle();
  }

  /** Chance seldom repeats a call of one address, so the code there is a subroutine even if no caller is known to be code. */
  tryPopularCalls(): void {
    const { findings, follower } = this;
    const callers = new Map<number, number>();
    for (const address of findings.words.keys()) {
      const references = (findings.isFree(address) && findings.flow.step(address, findings)?.references) || [];
      const call = references.find(({ use, indirect, indexed }) => use === 'call' && !indirect && !indexed);
      if (!call) continue;
      countIn(callers, call.address);
      const first = call.address + (call.link ?? 0);
      if (callers.get(call.address) !== POPULAR || !findings.isFree(call.address, first - call.address + 1)) continue;
      if (evidenceOfCode(findings, first) < ENOUGH.entry) continue;
      countIn(findings.familiar, findings.read(address));
      follower.add(follower.enter(call, call.address));
      follower.settle();
    }
  }

  /** Tries each number that might be an address of code, in an instruction or among the data, weighing `most` instructions. */
  tryPointers(most?: number): void {
    const { findings, follower } = this;
    const immediates = [...findings.referrers.keys()].filter((address) => findings.isUsed(address, 'address'));
    for (const target of new Set([...immediates, ...Array.from(this.possiblePointers(), ([, to]) => to)]))
      if (follower.tryFrom(target, ENOUGH.pointer, most)) this.pointedTo.add(target);
  }

  /** One such word may be part of an instruction that is still to be found, but two in a row are a table. */
  claimTables(): void {
    const length = this.findings.flow.pointers?.length ?? 1;
    const found = new Map([...this.possiblePointers()].filter(([, target]) => this.pointedTo.has(target)));
    for (const [address, target] of found) {
      const inRow = found.has(address - length) || found.has(address + length);
      if (inRow && this.findings.isFree(address, length)) this.addPointer(address, target);
    }
  }

  tryUnreached(): void {
    for (const address of this.findings.words.keys()) this.follower.tryFrom(address, ENOUGH.unreached);
  }

  /** Data that holds the address of a routine or of a string is taken to point to it. */
  namePointers(): void {
    const { findings } = this;
    for (const [address, target] of this.possiblePointers()) {
      const isRoutine = findings.subroutines.has(target) || this.pointedTo.has(target);
      if (isRoutine || mayBeginString(findings, target)) this.addPointer(address, target);
    }
  }

  private *possiblePointers(): Generator<[address: number, target: number]> {
    const { findings } = this;
    const length = findings.flow.pointers?.length ?? 1;
    for (const address of findings.words.keys()) {
      const last = address + length - 1;
      if (!findings.words.has(last) || findings.kindOf(address) !== 'data' || findings.kindOf(last) !== 'data')
        continue;
      if ([address - length + 1, address, last].some((at) => findings.pointers.has(at))) continue;
      const target = findings.targetOf({ use: 'address', address, indirect: true });
      if (target !== undefined && findings.words.has(target)) yield [address, target];
    }
  }

  private addPointer(address: number, target: number): void {
    const { findings } = this;
    findings.pointers.set(address, target);
    findings.claim(address, findings.flow.pointers?.length ?? 1, 'data');
    findings.refer(target, { from: address, use: 'address' });
  }
}

export function survey(
  disassembler: Disassembler,
  segments: readonly Segment[],
  options: Options,
  { starts = [], reached, ran = new Map(), notes }: Clues,
): Findings {
  const { flow = plainFlow(disassembler), traits } = disassembler;
  const packings = traits?.packings ?? [];
  const findings = new Findings(segments, options, flow);
  const work = new Survey(findings);
  const addresses = [...findings.words.keys()];

  for (const address of addresses) {
    const kind = notes?.kind(address);
    if (kind && kind !== 'code') findings.claim(address, 1, kind);
  }
  choosePackings(findings, packings);
  work.takeWhatRan(ran);
  work.takeAsCode(addresses.filter((address) => notes?.kind(address) === 'code'));
  const usual = traits?.usualStart?.(findings.loaded);
  work.start(starts.length || usual === undefined ? starts : [usual]);
  if (reached !== undefined) work.take(reached);
  const prose = findProse(findings, packings);
  for (const entry of flow.entries?.(findings.loaded) ?? []) {
    if (!prose.some(({ address, length }) => entry.address > address && entry.address < address + length))
      work.tryEntry(entry);
  }
  work.takeComputedJumps(ran);

  if (!flow.pointers || !addresses.length) {
    for (const address of addresses) work.take(address);
    return findings;
  }
  work.tryPopularCalls();
  work.tryPointers(HORIZONS[0]);
  claimProse(findings, packings);
  for (let [round, known] = [0, -1]; round < ROUNDS && findings.steps.size > known; round++) {
    known = findings.steps.size;
    for (const most of HORIZONS) {
      work.tryPointers(most);
      work.claimTables();
    }
    work.tryUnreached();
  }
  // A fragment too short to show itself as code is still more likely that than data.
  if (!findings.steps.size && !flow.step(addresses[0], findings)?.unusual) work.take(addresses[0]);
  claimShortStrings(findings, packings);
  work.namePointers();
  return findings;
}
