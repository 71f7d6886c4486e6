// The Micro 1600's processor, one 200 ns clock at a time (manual, chapters 2 and 3). Any Machine can be its host.
// Not fitted: DMA, and whatever a customer wired to LE.
import { BreakpointCopy } from '../../../src/kernel/breakpoint-map.js';
import type { StepCount, Timer } from '../../../src/kernel/clock.js';
import type { Counters } from '../../../src/kernel/counts.js';
import type { Machine } from '../../../src/kernel/machine.js';
import type { Memory } from '../../../src/kernel/memory.js';
import type { Processor as Debugged } from '../../../src/kernel/processor.js';
import type { Heap } from '../../../src/wasm/heap.js';
import { alu, conditions } from './alu.js';
import { LINE, type ByteBus } from '../devices/bus.js';
import { COUNTERS, GAP_COUNTERS, type Counter } from './counters.js';
import { Core, cycleClocks } from './memory.js';
import { LONGEST_COMMAND, Jit } from '../jit/jit.js';
import { Bit, Enter, flipFlop, Load, loadsAddress, needsCore, Op, Seven, takesU, To, Zero } from './fields.js';
import { LoopWatch, WATCH_CLOCKS } from './idle-loop.js';
import { BytePort } from './port.js';
import { RateGenerators } from './rate-generators.js';
import { stackCommand } from './stack.js';
import { FLAG, GAP, INTERNAL, MODE, NO_DEVICE, NO_MASK, outputData, powerOnState } from './state.js';

export interface ProcessorWiring {
  /** Holds the two memories. */
  readonly heap: Heap;
  /** 4096 words, or 32768 with the stack. */
  readonly control: Memory<Uint16Array>;
  /** A power of two long. */
  readonly main: Memory<Uint8Array>;
  readonly bus: ByteBus;
  /** The L Save stack and extended addressing option. */
  readonly stack: boolean;
  /** What the communication rate generators are strapped for, in requests a second; 0 where there is none. */
  readonly rates?: readonly number[];
  readonly ticksPerClock: number;
  /** The processor of the host's whose steps are these commands, if the debugger has one. */
  readonly debugged?: Debugged;
  /** Whether each command adds to `clock.steps`. If not, the host counts its own steps in `reached`. */
  countsCommands(): boolean;
  /**
   * A command has ended, and the next is at an address given to `mark`. It is not called for the passes of a waiting
   * loop that are skipped, though the steps that it would have counted are added.
   */
  reached?(address: number): void;
}

/** Why `run` returned before the clock closed. */
export type Stop = 'HLT' | 'address stop';

const enum Mark {
  Host = 1,
  Stop = 2,
  Loop = 4,
  Breakpoint = 8,
}

export class Processor {
  readonly state;
  readonly core: Core;
  readonly port: BytePort;
  private readonly control: Uint16Array;
  private readonly marks: Uint8Array;
  private readonly breakpoints: BreakpointCopy;
  /** Every command is counted here, whether or not it is one of the host's steps. */
  private readonly commands: StepCount;
  readonly counters: Counters<Counter>;
  readonly realTimeClock: Timer;
  readonly rates: RateGenerators | undefined;
  private readonly loop: LoopWatch;
  readonly jit: Jit;
  private stop: Stop | undefined = undefined;

  constructor(
    private readonly host: Machine,
    readonly wiring: ProcessorWiring,
  ) {
    this.state = host.keep('processor', powerOnState(wiring.heap));
    this.core = new Core(this.state, wiring.main);
    this.port = new BytePort(this.state, wiring.bus);
    this.control = wiring.control.words;
    this.marks = wiring.heap.allocate(Uint8Array, wiring.control.size);
    this.breakpoints = new BreakpointCopy(this.marks, Mark.Breakpoint);
    if (wiring.debugged) wiring.debugged.checksBreakpoints = true;
    const { debugged } = wiring;
    this.commands = debugged && debugged !== host.mainProcessor ? debugged.count : { steps: 0 };
    this.counters = host.clock.addCounters('micro', COUNTERS);
    const { state, control, marks, core, port, counters } = this;
    this.loop = new LoopWatch(host, state, core, port, WATCH_CLOCKS * wiring.ticksPerClock);
    host.onForgetLoops = () => this.loop.forget();
    this.jit = new Jit({
      heap: wiring.heap,
      state,
      control,
      marks,
      core,
      port,
      counters,
      passes: (L) => this.passes(L),
    });
    const tick = (due: number): void => {
      this.state.IS |= INTERNAL.clock;
      this.realTimeClock.at(due + this.clockInterval);
    };
    this.realTimeClock = host.clock.timer('rtc.tick', tick, { label: 'real-time clock', background: true });
    this.rates = wiring.rates?.some(Boolean) ? new RateGenerators(host, state, wiring.rates) : undefined;
  }

  /** The control store's output for the next command, or the switches that stand in for it. */
  get fetched(): number {
    const { state } = this;
    return state.PANEL === 0 ? this.control[state.L] : state.SW;
  }

  /** The next command as R holds it. Choice: the AND of ECS or MLC comes before the OR of U. */
  get R(): number {
    const word = this.fetched & this.state.mask;
    return takesU(word) ? word | (this.state.gatedU << 8) : word;
  }

  /** T, or the input bus in its place. */
  get source(): number {
    return this.state.IC < MODE.concurrent ? this.state.T : this.port.input;
  }

  get midCommand(): boolean {
    return this.state.dead + this.state.stalled > 0;
  }

  /** The address after L. Counting never changes the bank. */
  get following(): number {
    const { L } = this.state;
    return (L & 0x7000) | ((L + 1) & 0xfff);
  }

  /** A register of the selected file. */
  file(number: number): number {
    const { state } = this;
    if (number !== 0) return state.files[(state.FS << 4) | number];
    const lines = this.wiring.bus.lines & (state.interruptsEnabled ? 0xff : ~LINE.interrupt);
    return state.flags | lines | state.stackOverflow | (state.IS === 0 ? 0 : FLAG.internal);
  }

  /** What `word` would put on the A bus. Choice: a literal command shows its literal, or the sum if it adds. */
  aBus(word: number): number {
    const op = word >> 12;
    if (op >= Op.Control) return this.outcome(word) & 0xff;
    return (word + (op === Op.AddFile || op === Op.Compare ? this.file((word >> 8) & 15) : 0)) & 0xff;
  }

  mark(address: number, marked = true): void {
    this.marks[address] = (this.marks[address] & ~Mark.Host) | (marked ? Mark.Host : 0);
  }

  /** Sets L from outside, dropping what R held. */
  goTo(address: number): void {
    const { state } = this;
    Object.assign(state, { L: address, bank: address >> 12, gatedU: state.U, mask: NO_MASK, stalled: 0, dead: 0 });
  }

  /** What happens by itself once the processor has stopped: the core cycle ends, and R is gated afresh. */
  rest(): void {
    this.core.finish();
    this.state.gatedU = this.state.U;
  }

  /** Master reset. Choice: T, M, N, U, the files, the links and the flags are kept. */
  reset(): void {
    this.rest();
    this.goTo(0);
    Object.assign(this.state, { IC: 0, IS: 0, FS: 0, SP: 0, stackOverflow: 0, connected: NO_DEVICE, inputBus: 0 });
    this.state.saveInhibited = this.state.interruptsEnabled = false;
    this.realTimeClock.cancel();
    this.rates?.reset();
    this.wiring.bus.reset();
  }

  /** Choice: the first interrupt comes a millisecond after ERT, and a second ERT does not put it off. */
  enableRealTimeClock(enabled: boolean): void {
    if (enabled === this.realTimeClock.pending) return;
    this.loop.retimed = true;
    if (enabled) this.realTimeClock.after(this.clockInterval);
    else this.realTimeClock.cancel();
  }

  /** Runs clocks while the host's clock is open, or until a command is HLT or leaves L at `stopAddress`. */
  run(stopAddress = -1): Stop | undefined {
    const { marks, loop } = this;
    const { clock } = this.host;
    this.stop = undefined;
    this.breakpoints.follow(this.wiring.debugged?.breakpoints);
    if (stopAddress >= 0) marks[stopAddress] |= Mark.Stop;
    loop.resume();
    while (clock.open && this.stop === undefined) {
      this.runUntil(loop.due);
      if (clock.now >= loop.due && !this.midCommand) this.watchForLoop();
    }
    loop.suspend();
    if (stopAddress >= 0) marks[stopAddress] &= ~Mark.Stop;
    return this.stop;
  }

  private get clockInterval(): number {
    return this.host.clock.ticks(0.001);
  }

  /** Returns when the clock closes, or at the end of the first command that ends at or after `time`. */
  private runUntil(time: number): void {
    const { state, marks } = this;
    const { clock } = this.host;
    const { ticksPerClock } = this.wiring;
    const countsCommands = this.wiring.countsCommands();
    while (clock.open) {
      const compiled = this.runCompiled(time, countsCommands);
      if (!compiled) {
        clock.now += ticksPerClock;
        if (!this.tick()) continue;
        this.commands.steps++;
        if (countsCommands) clock.steps++;
      }
      if (compiled ? this.jit.atMark : marks[state.L] !== 0) this.arrive();
      if (clock.now >= time || this.stop !== undefined) return;
    }
  }

  /** Takes the fast path if it can, as far as `time`. Returns whether that executed anything. */
  private runCompiled(time: number, countsCommands: boolean): boolean {
    const { state, jit } = this;
    const { clock } = this.host;
    const { ticksPerClock, main } = this.wiring;
    const ordinary = state.PANEL === 0 && state.mask === NO_MASK && !this.midCommand && !this.rates?.state.selected;
    const ticks = Math.min(time, clock.limit - LONGEST_COMMAND * ticksPerClock) - clock.now;
    if (!ordinary || ticks <= 0 || main.observer !== undefined) return false;
    // Every command takes a clock at least, so this keeps to the limit on steps too.
    const clocks = Math.min(
      Math.ceil(ticks / ticksPerClock),
      countsCommands ? clock.stepLimit - clock.steps : WATCH_CLOCKS,
    );
    jit.run(clocks | 0, this.file(0) & ~(FLAG.live - 1));
    clock.now += jit.clocks * ticksPerClock;
    this.commands.steps += jit.commands;
    if (countsCommands) clock.steps += jit.commands;
    return jit.commands !== 0;
  }

  /** One clock. Returns whether it was the last of a command. */
  private tick(): boolean {
    const { state, core, counters } = this;
    const cycling = state.phase !== 0;
    if (state.dead !== 0) {
      state.dead--;
      counters[GAP_COUNTERS[state.gap]].steps++;
    } else {
      const word = this.R;
      if (cycling && core.delays(word)) {
        state.stalled++;
        (needsCore(word) ? counters.coreStalls : counters.tStalls).steps++;
        core.advance();
        return false;
      }
      // The next command is being gated into R on this same clock, so it cannot see a U that this one loads.
      state.gatedU = state.U;
      state.mask = NO_MASK;
      state.stalled = 0;
      if (word >> 12 === Op.Memory) {
        state.cycleOrigin = state.L;
        counters.coreClocks.steps += cycleClocks(word);
      }
      this.increment();
      if (word >> 12 >= Op.Control) this.operate(word);
      else this.literal(word);
      this.rates?.executed(word);
    }
    if (cycling) core.advance();
    return state.dead === 0;
  }

  /** Choice: a command from the switches leaves L alone, so that a program can go on after being inspected. */
  private increment(): void {
    if (this.state.PANEL === 0) this.state.L = this.following;
  }

  private outcome(word: number): number {
    const { state } = this;
    const file = this.file((word >> 8) & 15);
    if (word >> 12 === Op.Control) return this.entered((word >> 4) & 15, file);
    return alu(word, file, this.source, loadsAddress(word) ? state.ML : state.AL);
  }

  private entered(c: number, file: number): number {
    const { state } = this;
    if (c >= Enter.Mode) return state.IC < MODE.concurrent ? file : file & this.port.input;
    if (c === Enter.Sense) return (state.SENSE << 4) | 0x0f;
    if (c === Enter.ShiftFour) return (file >> 4) | 0xf0;
    if (c === Enter.Status) return this.rates?.state.selected ? this.rates.state.flags : state.IS;
    // Choice: ECS gives zero, and a c field with no meaning passes the file through.
    return c === Enter.Switches ? 0 : file;
  }

  private operate(word: number): void {
    const { state } = this;
    const op = word >> 12;
    const outcome = this.outcome(word);
    if (!(word & Bit.Inhibit)) this.setFile(word, outcome);
    if ((word & 7) !== To.None) this.route(word & 7, outcome & 0xff);
    if (op === Op.Memory) this.core.begin(word);
    else if (op === Op.Control) {
      state.flags = conditions(outcome);
      this.signal((word >> 4) & 15);
    } else {
      if (word & Bit.Conditions) state.flags = conditions(outcome) & (word & Bit.Link ? state.flags | 3 : 7);
      if (op > Op.Subtract && op !== Op.Shift) return;
      if (loadsAddress(word)) state.ML = (outcome >> 8) & 1;
      else state.AL = (outcome >> 8) & 1;
    }
  }

  private setFile(word: number, value: number): void {
    if (word & 0xf00) this.state.files[(this.state.FS << 4) | ((word >> 8) & 15)] = value;
  }

  private route(to: number, value: number): void {
    const { state } = this;
    if (to === To.T) state.T = value;
    else if (to === To.M) state.M = value;
    else if (to === To.N) state.N = value;
    else if (to === To.U) state.U = value;
    else if (to !== To.S) this.jump((state.L & ~0x1ff) | (to === To.K ? 0x100 : 0) | value);
  }

  /** What an op 7 command does besides moving its result. */
  private signal(c: number): void {
    const { state } = this;
    if (c !== Enter.ShiftFour) this.notePoll();
    if (c >= Enter.Mode) this.port.setMode(c - Enter.Mode);
    else if (c === Enter.Status && this.rates?.state.selected) this.rates.setFlags(0);
    else if (c === Enter.Status) state.IS &= ~(INTERNAL.panel | INTERNAL.clock | INTERNAL.power);
    else if (c === Enter.Switches) state.mask = state.SW | 0xff00;
  }

  private literal(word: number): void {
    const { state } = this;
    const op = word >> 12;
    const f = (word >> 8) & 15;
    const literal = word & 0xff;
    if (op === Op.Literal) this.load(f, literal);
    else if (op === Op.TestZero || op === Op.TestNotZero) {
      if (f === 0 && literal >= FLAG.live) this.notePoll();
      if (((this.file(f) & literal) === 0) === (op === Op.TestZero)) this.skip();
    } else if (op === Op.LoadFile) this.setFile(word, literal);
    else if (op === Op.AddFile) this.setFile(word, this.file(f) + literal);
    else if (op === Op.Compare) {
      state.AL = (this.file(f) + literal) >> 8;
      if (state.AL) this.skip();
    } else {
      if (!state.saveInhibited) state.stack[state.SP] = state.L;
      this.jump((state.bank << 12) | word);
    }
  }

  private load(what: number, literal: number): void {
    const { state } = this;
    switch (what) {
      case Load.Page0:
      case Load.Page1:
      case Load.Page2:
      case Load.Page3:
        this.jump((state.L & ~0x3ff) | ((what & 8) << 6) | ((what & 1) << 8) | literal);
        break;
      case Load.T:
        state.T = literal;
        break;
      case Load.M:
        state.M = literal;
        break;
      case Load.N:
        state.N = literal;
        state.M = 0;
        break;
      case Load.U:
        state.U = literal;
        break;
      case Load.Zero:
        state.FS = flipFlop(state.FS === 1, literal & Zero.Secondary, literal & Zero.Primary) ? 1 : 0;
        if (this.rates?.switch(literal)) this.loop.retimed = true;
        if (literal & Zero.Return) this.return();
        break;
      case Load.Seven:
        this.loadSeven(literal);
        break;
      case Load.ReturnT:
        state.T = literal;
        this.return();
        break;
      case Load.ModifyLower:
        state.mask = outputData(state) | 0xff00;
        break;
      case Load.Stack:
        if (literal === 0) state.saveInhibited = true;
        else if (this.wiring.stack) stackCommand(state, literal);
    }
  }

  private loadSeven(literal: number): void {
    const { state } = this;
    const interrupts = state.interruptsEnabled;
    state.interruptsEnabled = flipFlop(interrupts, literal & Seven.EnableInterrupts, literal & Seven.DisableInterrupts);
    const ticking = this.realTimeClock.pending;
    this.enableRealTimeClock(flipFlop(ticking, literal & Seven.EnableClock, literal & Seven.DisableClock));
    if (literal & Seven.Halt) this.stop = 'HLT';
  }

  /** The word already fetched is thrown away, which costs `dead` clocks. */
  private jump(address: number, gap: number = GAP.jump, dead = 1): void {
    const { state } = this;
    state.L = address;
    state.gap = gap;
    state.dead = dead;
  }

  private skip(): void {
    this.increment();
    this.jump(this.state.L, GAP.skip);
  }

  private return(): void {
    const { state } = this;
    this.jump(state.stack[state.SP], GAP.return, 2);
    state.bank = state.L >> 12;
    state.saveInhibited = false;
  }

  /**
   * The fast path need not end for the host to count a step, unless that step is the last or anyone is watching; nor for a
   * pass that the files alone rule out.
   */
  private passes(L: number): boolean {
    const { clock, onInterrupt } = this.host;
    const marks = this.marks[L];
    if (marks & (Mark.Stop | Mark.Breakpoint) || onInterrupt || clock.steps + 1 >= clock.stepLimit) return false;
    if (marks & Mark.Loop) {
      if (!this.loop.hopeful) this.endLoopWatch();
      else if (!this.loop.ruledOut()) return false;
    }
    if (marks & Mark.Host) this.wiring.reached?.(L);
    return true;
  }

  private arrive(): void {
    const { L } = this.state;
    const marks = this.marks[L];
    if (marks & Mark.Host) this.wiring.reached?.(L);
    if (marks & Mark.Stop) this.stop ??= 'address stop';
    if (this.stop !== undefined) return;
    if (marks & Mark.Breakpoint) this.wiring.debugged?.checkBreakpoint();
    if (marks & Mark.Loop) this.closePass();
  }

  private watchForLoop(): void {
    this.endLoopWatch();
    this.loop.begin();
    this.marks[this.loop.address] |= Mark.Loop;
  }

  private endLoopWatch(): void {
    if (this.loop.address >= 0) this.marks[this.loop.address] &= ~Mark.Loop;
    this.loop.address = -1;
  }

  private closePass(): void {
    const { loop } = this;
    if (loop.hopeful) {
      if (!loop.repeated()) return;
      loop.skip(this.wiring.countsCommands());
    }
    this.endLoopWatch();
  }

  /** A device, a switch or a request line has been read. Firmware does that at every fetch, so there it means nothing. */
  private notePoll(): void {
    if (this.wiring.countsCommands()) this.host.inputPolls++;
  }
}
