// The fast path: finds the code that is run often, has it compiled to WebAssembly, and runs that. Nothing here is part
// of the machine's state, and the interpreter alone gives the same results.
import { BreakpointCopy, type BreakpointMap } from '../../../src/kernel/breakpoint-map.js';
import type { Clock } from '../../../src/kernel/clock.js';
import { compile, type Scope, type Source } from '../../../src/wasm/compile.js';
import { createTable, type Routine, type Table } from '../../../src/wasm/engine.js';
import type { Core } from '../cpu/memory.js';
import type { Registers } from '../cpu/registers.js';
import type { Timing } from '../cpu/timing.js';
import { LINK, MAX_WORDS, Op, WORD } from '../isa.js';
import type { Model } from '../models.js';
import { DISPATCH_PARAMETERS, writeDispatch } from './dispatch.js';
import { KnownFlags } from './flags.js';
import { isPlainIot } from './instruction.js';
import { TICKS_PER_UNIT, type Surroundings } from './instruction-shape.js';
import { Marks } from './marks.js';
import { ADDRESS_SHIFT, INTERPRET, REGION_PARAMETERS, RegionWriter, type Linker } from './region.js';

/** When translating pays. A test makes it eager. */
export interface Policy {
  /** Instructions to be interpreted before anything at all is compiled. In a new process they cost about as much as that does. */
  readonly start: number;
  /** Jumps to an address before the code there is translated. */
  readonly hot: number;
  /** Jumps to an address before it is translated along with other code. At least 2, since 1 marks old code. */
  readonly warm: number;
  /** Untranslated instructions to be done for each one translated, so that code that keeps changing costs little. */
  readonly price: number;
  /** Fewer steps than this before the next event are left to the interpreter. */
  readonly leastSteps: number;
}

export const THRIFTY: Policy = { start: 3000, hot: 4000, warm: 200, price: 600, leastSteps: 24 };

/** Keeps a region's counts within 32 bits. */
const MOST_STEPS = 2 ** 19;
const DEEPEST_CALL = 12;
/** What a batch costs beside its regions, in instructions translated. */
const BATCH_SIZE = 300;

/** The counts that regions pass on, what is still owed for translating, and copies of the registers that the code uses. */
const CELLS = ['steps', 'time', 'debt', 'MQ', 'DF', 'SR', 'SC', 'GT', 'UF', 'modeB'] as const;

const nameOf = (address: number): string => `R${address}`;

export class Jit {
  readonly flags: KnownFlags;
  private readonly marks: Marks;
  private readonly breakpoints: BreakpointCopy;
  /** Set for each address at which a region begins. */
  private readonly entries: Uint8Array;
  /** How often the program has jumped to each address. */
  private readonly heat: Uint16Array;
  /** Set for each instruction that is in some region. */
  private readonly translated = new Uint8Array(MAX_WORDS);
  private readonly cells: Record<(typeof CELLS)[number], Int32Array>;
  private readonly scope: Scope;
  /** The regions that are written and not yet compiled. */
  private readonly pending: (Source & { address: number })[] = [];
  private dispatch: Routine | undefined;
  /** The regions being translated, each for a call in the one before. */
  private readonly callers: number[] = [];
  private edits = 0;
  private interpreted = 0;

  constructor(
    private readonly cpu: Registers,
    private readonly core: Core,
    private readonly clock: Clock,
    private readonly model: Model,
    private readonly timing: Timing,
    private readonly policy: Policy,
  ) {
    const { heap } = core;
    this.cells = Object.fromEntries(CELLS.map((name) => [name, heap.allocate(Int32Array, 1)])) as Jit['cells'];
    const marks = (this.marks = new Marks(core.size, heap));
    const entries = (this.entries = heap.allocate(Uint8Array, MAX_WORDS));
    const H = (this.heat = heap.allocate(Uint16Array, MAX_WORDS));
    this.flags = new KnownFlags(heap);
    this.breakpoints = new BreakpointCopy(heap.allocate(Uint8Array, MAX_WORDS));
    this.scope = {
      ...this.cells,
      M: core.all,
      F: marks.fixed,
      V: marks.stores,
      B: this.breakpoints.table,
      H,
      S: this.flags.answers,
      entries,
    };
  }

  /** A data break is about to store a word. Most likely another program is being read in, so the old one's habits go. */
  loading(address: number, word: number): void {
    const { marks, core } = this;
    marks.stores[address] = 0;
    if (core.all[address] === word) return;
    this.heat[address] = 0;
    if (marks.fixed[address] && address < core.size) core.edits++;
  }

  /** The interpreter has stored a word. */
  stored(address: number): void {
    if (this.marks.stored(address)) this.dropAll();
  }

  /** Any instruction that leads to one of these is left to the interpreter, which then stops with MA and MB right. */
  stopShortOf(breakpoints: BreakpointMap | undefined): void {
    const had = this.breakpoints.any;
    if (!this.breakpoints.follow(breakpoints)) return;
    this.dropAll();
    if (had !== this.breakpoints.any) this.dispatch = undefined;
  }

  /**
   * Call it between instructions, with no interrupt due. It leaves the clock open, and the interpreter must do the
   * next instruction, which sets MA, MB and the lamps. Returns whether it is worth calling again before the next event.
   */
  run(): boolean {
    const { cpu, clock, core, cells } = this;
    if (core.observer || !core.heap.memory || cpu.educational) return false;
    if (cpu.ionDelay || cpu.fieldDelay || cpu.IB !== cpu.IF || cpu.UB !== cpu.UF) return true;
    let address = (cpu.IF << 12) | cpu.PC;
    if (address >= core.size || (cpu.DF !== 0 && !core.extended)) return true;
    if (core.all[address] >> 9 === Op.IOT && !isPlainIot(core.all[address], this.model)) return true;
    const byTime = (clock.limit - clock.now) / this.timing.longest;
    const steps = Math.min(MOST_STEPS, clock.stepLimit - clock.steps, byTime) | 0;
    if (steps < this.policy.leastSteps) return false;
    if (++this.interpreted < this.policy.start) return true;
    if (this.interpreted === 2 * this.policy.start) this.dispatch = undefined;
    if (this.edits !== core.edits) this.startAfresh();
    const dispatch = (this.dispatch ??= this.compileDispatch());
    let lac = (cpu.L << 12) | cpu.AC;
    let time = 0;
    cells.steps[0] = steps;
    this.copyIn();
    for (;;) {
      const result = dispatch(address, lac);
      time += cells.time[0];
      lac = result & (LINK | WORD);
      address = result >> ADDRESS_SHIFT;
      if (address >= INTERPRET) break;
      this.translateBatch(address);
    }
    this.copyOut();
    cpu.PC = address & WORD;
    cpu.L = lac >> 12;
    cpu.AC = lac & WORD;
    clock.steps += steps - cells.steps[0];
    clock.now += time * TICKS_PER_UNIT;
    return true;
  }

  private copyIn(): void {
    const { cpu, cells } = this;
    cells.MQ[0] = cpu.MQ;
    cells.DF[0] = cpu.DF;
    cells.SR[0] = cpu.SR;
    cells.SC[0] = cpu.SC;
    cells.GT[0] = cpu.GT;
    cells.UF[0] = cpu.UF;
    cells.modeB[0] = cpu.modeB;
  }

  private copyOut(): void {
    const { cpu, cells } = this;
    cpu.MQ = cells.MQ[0];
    cpu.DF = cells.DF[0];
    cpu.SC = cells.SC[0];
    cpu.GT = cells.GT[0];
    cpu.modeB = cells.modeB[0];
  }

  private get surroundings(): Surroundings {
    const { core, marks, model, breakpoints } = this;
    return {
      words: core.all,
      extended: core.extended,
      marks,
      breakpoints: breakpoints.any ? breakpoints.table : undefined,
      model,
      modeB: this.cells.modeB[0] !== 0,
    };
  }

  private compileDispatch(): Routine {
    const { core, scope } = this;
    scope.table ??= createTable(core.size);
    // The first is quick to compile. It is made whole once as many instructions again have been left to the interpreter.
    const only = this.interpreted < 2 * this.policy.start ? new Set(core.all.subarray(0, core.size)) : undefined;
    const text = writeDispatch(this.surroundings, this.timing, this.policy.hot, only);
    return compile(core.heap, scope, [{ name: 'dispatch', parameters: DISPATCH_PARAMETERS, text }])[0];
  }

  /** A module costs as much as many regions, so all warm code goes into it with the hot, the warmest first. */
  private translateBatch(hot: number): void {
    const { heat, policy, scope } = this;
    const warm: number[] = [];
    for (let address = 0; address < this.core.size; address++) if (heat[address] >= policy.warm) warm.push(address);
    for (const address of warm.sort((a, b) => heat[b] - heat[a])) {
      if (heat[address] >= policy.warm) this.hasRegion(address);
    }
    if (!this.entries[hot]) this.translate(hot);
    const batch = this.pending.splice(0);
    compile(this.core.heap, scope, batch).forEach((region, at) =>
      (scope.table as Table).set(batch[at].address, region),
    );
    this.cells.debt[0] += BATCH_SIZE * policy.price;
  }

  private translate(address: number): true {
    const linker: Linker = {
      ...this.surroundings,
      timing: this.timing,
      landsAt: (at) => this.heat[at] > 0,
      isTranslated: (at) => this.translated[at] !== 0,
      regionAt: (at) => (this.hasRegion(at) ? nameOf(at) : undefined),
    };
    this.callers.push(address);
    const writer = new RegionWriter(address, linker);
    for (const at of writer.addresses) {
      this.translated[at] = 1;
      this.heat[at] = Math.min(this.heat[at], 1);
    }
    const text = writer.write();
    this.callers.pop();
    this.cells.debt[0] += writer.size * this.policy.price;
    this.pending.push({ address, name: nameOf(address), parameters: REGION_PARAMETERS, text });
    this.entries[address] = 1;
    return true;
  }

  /** A region calls only those that were finished before it, so no guest can make one recurse. */
  private hasRegion(address: number): boolean {
    const { callers } = this;
    if (this.entries[address]) return true;
    const possible = this.heat[address] > 0 && callers.length < DEEPEST_CALL && !callers.includes(address);
    return possible && this.translate(address);
  }

  private dropAll(): void {
    this.entries.fill(0);
    this.translated.fill(0);
    this.marks.release();
  }

  private startAfresh(): void {
    this.edits = this.core.edits;
    this.dropAll();
    this.heat.fill(0);
    this.marks.stores.fill(0);
  }
}
