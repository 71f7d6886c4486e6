// The Floating Point Processor's sequencer: it takes an instruction from the processor and clocks its control states.
import type { StepCount } from '../../../src/kernel/clock.js';
import type { DmaPath } from '../../../src/kernel/dma.js';
import type { Machine } from '../../../src/kernel/machine.js';
import { CLOCK, MEMORY_CYCLE, ticksOf, type MemoryKind } from '../cpu/timing.js';
import { DOUBLE_PRECISION, FPP_INSTRUCTIONS, WRITES } from './isa.js';
import { addressOf, CONTROL_STORE, END, holds, type ControlState } from './microprogram.js';
import { powerOn, type Registers } from './transfers.js';

/** 3.3: how long a string of instructions may hold interrupts off. */
export const STRING_LIMIT = ticksOf(500_000);

/** What the unit does before its first control state (4.2.2, 4.2.4). */
export const DECODE = -2;
export const INDIRECT = -3;

/** Longer than any routine, since the time-out ends them all. */
export const FOR_EVER = 2 * STRING_LIMIT;

/** Ticks kept back from the printed time, so that each state of a routine that overruns it can still have one. */
const RESERVE = 64;

const WIDTHS = { A: 48, B: 48, MQ: 48, CR: 48, E: 8, SC: 8, AS: 1, BS: 1, IE: 1, INT: 1 } as const;

interface Routine {
  readonly entry: number;
  readonly constant: number;
  readonly least: number;
  readonly most: number;
  readonly resume: number;
}

/** By the low nine bits of the opcode. */
function routinesFor(memory: MemoryKind): (Routine | undefined)[] {
  const routines = new Array<Routine | undefined>(0o1000).fill(undefined);
  const [singleLoad, doubleLoad] = FPP_INSTRUCTIONS.map((instruction) => instruction[memory][0]);
  for (const { code, entry, constant, [memory]: times } of FPP_INSTRUCTIONS) {
    const [least, most] = times.map(ticksOf);
    // Choice: after SIF the processor refills its pipeline, and is ready in the time of a load of the same operand.
    const refilled = Math.min(least, ticksOf(code & DOUBLE_PRECISION ? doubleLoad : singleLoad));
    const resume = code & WRITES ? FOR_EVER : refilled;
    routines[code & 0o777] = { entry: addressOf(entry), constant, least, most, resume };
  }
  return routines;
}

export class Fpp {
  readonly registers;
  readonly sequence;
  private readonly routines: readonly (Routine | undefined)[];
  private readonly cycle: number;
  /** Of control states. */
  private readonly count: StepCount;

  constructor(
    private readonly machine: Machine,
    private readonly memory: DmaPath,
    kind: MemoryKind,
    /** What a planted fault does to the registers as a control state ends. */
    private readonly fault: ((r: Registers) => void) | undefined,
  ) {
    this.routines = routinesFor(kind);
    this.cycle = MEMORY_CYCLE[kind];
    const registers = (this.registers = machine.keep('fpp', powerOn()));
    // Times count from the start of the instruction, so they stand still while the machine is stopped.
    this.sequence = machine.keep('fpp sequence', {
      busy: false,
      /** The state in execution, the one after it, and the routine's first. */
      state: END,
      next: END,
      entry: END,
      elapsed: 0,
      /** When the state in execution ends. */
      due: 0,
      /** When the processor may go on. */
      resume: 0,
      least: 0,
      most: 0,
      /** Operand words moved, and whether the last has been. */
      words: 0,
      released: false,
      /** Whether a string is open, and the ticks that it has left. */
      open: false,
      left: 0,
    });
    const labels = CONTROL_STORE.map(({ name }) => name);
    const statement = (address: number): string => CONTROL_STORE[address].does.map(({ text }) => text).join(', ');
    this.count = machine.addProcessor({
      name: 'fpp',
      period: CLOCK,
      code: { name: 'fpp', size: labels.length, labels, statement },
      pc: () => (this.sequence.next >= 0 ? this.sequence.next : undefined),
    }).count;
    for (const [name, bits] of Object.entries(WIDTHS) as [keyof typeof WIDTHS, number][]) {
      const write = (value: number): void => void (registers[name] = value);
      machine.registers.push({ name: `F${name}`, bits, read: () => registers[name], write });
    }
  }

  /** A store keeps the processor waiting to the end. */
  get storing(): boolean {
    return (this.registers.IR & WRITES) !== 0;
  }

  get holdsProcessor(): boolean {
    return this.sequence.busy && this.sequence.elapsed < this.sequence.resume;
  }

  /** Takes an instruction, `lead` ticks into the processor's step. Returns false if the opcode is not one of ours. */
  begin(opcode: number, address: number, lead: number): boolean {
    const routine = this.routines[opcode & 0o777];
    if (routine === undefined) return false;
    const { registers: r, sequence: s } = this;
    r.IR = opcode;
    r.DL = r.MA = address;
    r.K = routine.constant;
    // 4.6.21: every routine begins with half of the last place of its precision in CR.
    r.CR = opcode & DOUBLE_PRECISION ? 2 : 2 ** 24;
    s.entry = routine.entry;
    this.enter(address & 0o100000 ? INDIRECT : routine.entry, routine);
    this.delay(lead);
    s.state = DECODE;
    s.due = lead + CLOCK;
    if (!s.open) s.left = STRING_LIMIT;
    s.open = true;
    return true;
  }

  /**
   * Clocks the routine, and returns the ticks that passed. It stops at the routine's end; at the end of the state in
   * which the run's bound, the time-out or `pause` falls; or at the very tick when the processor, which is busy for
   * `processorReady`, can begin an instruction.
   */
  run(processorReady: number, pause: number): number {
    const { sequence: s } = this;
    const { clock } = this.machine;
    const from = s.elapsed;
    let room = s.open && s.left < pause ? s.left : pause;
    if (clock.limit - clock.now < room) room = Math.ceil(Math.max(1, clock.limit - clock.now)) | 0;
    const ready = from + processorReady;
    const horizon = Math.min(from + room, Math.max(ready, s.resume));
    if (s.next !== END && (from >= s.due || s.due < horizon)) this.clockUntil(horizon);
    s.elapsed = Math.min(s.due, Math.max(ready, s.resume));
    if (s.next === END && s.elapsed === s.due) this.finish();
    return s.elapsed - from;
  }

  /** Counts time against the open string. 4.6.2: when it runs out, the routine in hand gives way to the time-out's. */
  age(ticks: number): void {
    this.sequence.left -= ticks;
    if (this.sequence.left > 0) return;
    this.registers.TO = 1;
    this.abandon();
  }

  /** System reset, which takes none of the program's time. */
  reset(): void {
    Object.assign(this.registers, { TO: 0, IE: 0, INT: 0 });
    this.abandon();
    while (this.sequence.busy) this.run(FOR_EVER, FOR_EVER);
  }

  private abandon(): void {
    this.registers.IR = 0;
    this.closeString();
    this.enter(addressOf('RST0'), { least: 5 * CLOCK, most: 5 * CLOCK, resume: FOR_EVER });
  }

  private closeString(): void {
    this.sequence.open = false;
    this.sequence.left = 0;
  }

  private enter(first: number, times: Pick<Routine, 'least' | 'most' | 'resume'>): void {
    const { sequence: s } = this;
    s.busy = true;
    s.released = false;
    s.next = first;
    s.elapsed = s.due = s.words = this.registers.extra = 0;
    s.least = times.least;
    s.most = times.most;
    s.resume = times.resume;
  }

  /** Adds time that table 3-1 does not count. */
  private delay(ticks: number): void {
    const { sequence: s } = this;
    s.least += ticks;
    s.most += ticks;
    s.resume += ticks;
  }

  private finish(): void {
    const { registers: r, sequence: s } = this;
    s.busy = false;
    r.MQ = 0;
    if (this.storing) this.closeString();
  }

  private followIndirect(): void {
    const { registers: r, sequence: s } = this;
    r.DL = r.MA = this.memory.read(r.MA);
    s.state = INDIRECT;
    if (r.MA <= 0o77777) s.next = s.entry;
    this.delay(this.cycle);
    s.due += this.cycle;
  }

  /** Clocks one state, and more while they begin before `horizon`. */
  private clockUntil(horizon: number): void {
    const { registers: r, sequence: s, fault } = this;
    if (s.next === INDIRECT) return this.followIndirect();
    const { least, most } = s;
    let { due, next } = s;
    let address: number;
    let steps = 0;
    do {
      address = next;
      const state = CONTROL_STORE[address];
      const { condition, first, second, third, repeats } = state;
      next = condition !== undefined && holds(condition, r) ? state.target : state.next;
      first?.apply(r);
      second?.apply(r);
      third?.apply(r);
      // A state that repeats may be entered any number of times, as the run is sliced.
      if (fault !== undefined && repeats === undefined) fault(r);
      let ticks = CLOCK;
      if (state.mem !== undefined) ticks = this.memoryCycle(state);
      else if (repeats !== undefined && !repeats.done(r)) {
        ticks = repeats.steps(r, Math.min(horizon, most - RESERVE - CLOCK) - due);
        if (!repeats.done(r)) next = address;
      }
      // A state that repeats is one step, counted when it has done.
      if (next !== address) steps++;
      // 4.2.7: the last state stays in the control store register, here until the instruction has had its printed time.
      const whole = Math.min(least + r.extra, most);
      due = Math.max(due + 1, next === END ? whole : Math.min(due + ticks, whole - RESERVE));
    } while (next !== END && due < horizon);
    this.count.steps += steps;
    s.state = address;
    s.due = due;
    s.next = next;
  }

  /** Returns the state's ticks. The first word was asked for early; each other one has had a clock's start. */
  private memoryCycle({ mem }: ControlState): number {
    const { registers: r, sequence: s } = this;
    if (this.storing) this.memory.write(r.MA, r.IO);
    else r.DL = this.memory.read(r.MA);
    if (mem === 'INC') r.MA = (r.MA + 1) & 0o77777;
    else if (mem === 'SIF') s.released = true;
    return s.words++ === 0 ? CLOCK : this.cycle - CLOCK;
  }
}
