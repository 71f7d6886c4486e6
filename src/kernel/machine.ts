// What every machine is: a clock, plain-data state, a core that runs between events, and a console.
import type { BreakpointMap } from './breakpoint-map.js';
import { Clock, type ClockState, type StepCount } from './clock.js';
import type { Drive } from './drive.js';
import { IdleLoopDetector } from './idle-loop.js';
import type { HazardChecker } from './hazards.js';
import type { Image } from './image.js';
import { Memory, type NumberCodec, type Space } from './memory.js';
import type { Options } from './options.js';
import type { KeyboardPort, Port } from './ports.js';
import { MAIN_PROCESSOR, Processor, type ProcessorWiring } from './processor.js';
import type { Roll } from './roll.js';
import { CONSOLE_LINE, SerialLine } from './serial-line.js';
import type { DataPath } from './stages.js';
import { assignState, copyState, type Cells, type StateTree } from './state.js';

/** A value of up to 53 bits that can be shown. */
export interface Signal {
  readonly name: string;
  readonly bits: number;
  read(): number;
}

export interface Register extends Signal {
  /** Absent if the register can only be read. */
  write?(value: number): void;
}

export interface RunBounds {
  /** Return at the first boundary at or after this tick. */
  readonly until?: number;
  /** Return once `clock.steps` has reached this. */
  readonly steps?: number;
  /** Execute even though the console has the machine stopped: the debugger's step. */
  readonly force?: boolean;
  /** Return when the core reports that only the operator can end its wait. */
  readonly stopWhenIdle?: boolean;
  /** By processor. Return once a step has ended and that processor's next is at one of these addresses. */
  readonly breakpoints?: ReadonlyMap<string, BreakpointMap>;
}

/** `limit`: a bound or a breakpoint was reached. `break`: something called `breakOut`. */
export type RunEnd = 'limit' | 'halt' | 'fault' | 'idle' | 'break';

/** What a machine asks of its `Scheduler`. */
export interface Interleaver {
  readonly attached: readonly { readonly name: string; readonly machine: Machine }[];
  /** Whether any of those is running, or has a device busy. */
  readonly working: boolean;
  /** While the clock is open: the host's `execute`, and the cycles of the others that fall in that time. */
  interleave(execute: () => void): void;
  /** The same while the host is stopped. */
  coast(): void;
  /** Does their cycles that begin before this tick. */
  runUntil(tick: number): void;
}

/** Ticks stay exact integers below this: 104 days at a tick a nanosecond. */
const END_OF_TIME = 2 ** 53 - 2 ** 32;

export abstract class Machine {
  readonly clock: Clock;
  /** The one whose instructions are the machine's steps. */
  readonly mainProcessor: Processor;
  /** It comes first. */
  readonly processors: Processor[];
  /** In the order the register pane shows them. */
  readonly registers: Register[] = [];
  /** What a panel can show besides the registers. These are in no report. */
  readonly lamps: Signal[] = [];
  readonly spaces: Space[] = [];
  /** One for each processor whose insides can be shown. */
  readonly dataPaths: DataPath[] = [];
  readonly ports: Port[] = [];
  readonly drives: Drive[] = [];
  /** The console's comes first. A line that no device is on has no `keyboard`, and its paper stays blank. */
  readonly lines: SerialLine[] = [];
  /** Told of all eight bits of each byte that the guest sends. */
  onSend: ((line: string, byte: number) => void) | undefined;
  /** On a machine whose programs must count cycles, because it does not wait for results. */
  readonly hazards?: HazardChecker;
  /** A core calls this when an interrupt has moved `pc` between two steps, so that the debugger sees the handler begin. */
  onInterrupt: (() => void) | undefined;
  /** While this is set it is asked before each unit of work, and returns whether to ask again after that one. */
  onUnit: (() => boolean) | undefined;
  /** Whether the last `run` found the core spinning with no device busy. */
  dormant = false;
  /** The ticks that `skipIdle` has passed over. Not state: it depends on how the run was sliced. */
  skipped = 0;
  /** A core adds to this whenever the program asks whether input has come. A loop that asks can be reported as idle. */
  inputPolls = 0;
  /** Undefined on a machine that finds all its idle loops by itself. */
  idleLoops: IdleLoopDetector | undefined;
  /** A core that has a detector of its own, whose watches outlast a slice, is told here of `forgetLoops`. */
  onForgetLoops: (() => void) | undefined;
  /** Undefined unless other machines are attached to this one. */
  scheduler: Interleaver | undefined = undefined;

  private readonly parts: Record<string, object> = {};
  /** The console's line. */
  readonly tty = this.line(CONSOLE_LINE);
  readonly status = this.keep('status', { running: false, stop: '' as '' | 'halt' | 'fault', reason: '' });
  private readonly breakOutAtLimit = (): void => this.breakOut('limit');
  /** The ticks that have passed with the machine stopped, on a machine that counts its cycles. */
  private stopped: StepCount | undefined;
  private readonly work = (): void => (this.scheduler ? this.scheduler.interleave(this.workAlone) : this.execute());
  private readonly workAlone = (): void => this.execute();
  private readonly workAttached = (): void => this.scheduler?.coast();
  private end: RunEnd | undefined;
  private stopWhenIdle = false;
  private partsOutsideMemory: object | undefined;
  /** The processors that have breakpoints in this run, and whose cores do not look for them. */
  private readonly stepped: Processor[] = [];

  /** A tick is a nanosecond unless the hardware's period is no whole number of them. */
  constructor(ticksPerSecond = 1e9) {
    this.clock = new Clock(ticksPerSecond);
    this.idleLoops = new IdleLoopDetector(this, () => this.executeWatched());
    this.mainProcessor = new Processor({ name: MAIN_PROCESSOR, pc: () => this.pc }, this.clock, this.breakOutAtLimit);
    this.processors = [this.mainProcessor];
  }

  /** The address, in the code space, of the next instruction. Setting it is `--start`. */
  abstract get pc(): number;
  abstract set pc(address: number);

  /**
   * Does units of work while `clock.open`. A unit is an instruction, or a microstep on a machine that shows them.
   * Each adds at least one tick to `clock.now` (unless it faults or reports `idle`), and each instruction completed
   * adds one to `clock.steps`. Where the calls begin and end must never change the result.
   */
  protected abstract execute(): void;

  /** Works one control of the console. Returns the reason if it did nothing: "P works only in Stop mode: press STOP". */
  abstract press(control: string): string | undefined;

  /** Deposits the bootstrap for one of `drives`, and starts it. */
  boot?(drive: Drive): void;
  /** Called once the files of a load, and their start address, are in memory. */
  loaded?(image: Image): void;
  /** Called after `restore`, to drop whatever was derived from the old state. */
  protected restored?(): void;
  /** Completes what hardware would finish by itself, before a run is reported. The change is undone afterwards. */
  settle?(): void;
  /** True if `settle` would change nothing, which spares the snapshot that undoes it. */
  isSettled?(): boolean;
  /** Options that a switch on the console has changed since power-on, where they change how code reads. */
  switchedOptions?(): Options;
  /** Words for the title bar, such as "9.0 of 12 MFLOPS". */
  gauge?(): string;

  get running(): boolean {
    return this.status.running;
  }

  /** The ticks for which a machine with a data path has run. */
  get ticksRun(): number {
    return this.clock.now - (this.stopped?.steps ?? 0);
  }

  /** The console's paper. */
  get paper(): Roll {
    return this.tty.paper;
  }

  /** The console's keyboard. */
  get keyboard(): KeyboardPort | undefined {
    return this.tty.keyboard;
  }

  /** Sets the machine running from `pc` without the console, as `run` and `go` do. Override it to set lamps too. */
  start(): void {
    this.setRunning(true);
  }

  /** Whether a key or a frame of tape would interrupt the program. A loop can then be reported as idle, though it never asks. */
  inputWouldInterrupt(): boolean {
    return false;
  }

  /** The live state, but for the clock and the memories. It repeats in an idle loop, so override this if a part holds a time. */
  repeatableState(): object {
    const outside = ([name]: [string, object]): boolean => !this.spaces.some((space) => space.name === name);
    const parts = (this.partsOutsideMemory ??= Object.fromEntries(Object.entries(this.parts).filter(outside)));
    // An attached machine at work may show no change for a while, so then the time itself is included.
    return this.scheduler?.working ? { ...parts, now: this.clock.now } : parts;
  }

  /** The run flip-flop, for the console logic. */
  setRunning(running: boolean): void {
    this.status.running = running;
    this.status.stop = '';
    this.status.reason = '';
  }

  /** Adds plain data to the machine's state, and returns it. Anything that changes as the machine runs belongs there. */
  keep<T extends object>(name: string, state: T): T {
    if (name in this.parts) throw new Error(`two parts of the state are named "${name}"`);
    this.parts[name] = state;
    return state;
  }

  addMemory<T extends Cells>(name: string, bits: number, words: T, numbers?: NumberCodec): Memory<T> {
    const memory = new Memory(name, bits, this.keep(name, words), numbers);
    this.spaces.push(memory);
    return memory;
  }

  /** Declares a microprogram under the main processor, or a unit beside it. Each step of its must be a unit of work. */
  addProcessor(wiring: ProcessorWiring, count: StepCount = this.clock.addCount(wiring.name)): Processor {
    const processor = new Processor(wiring, count, this.breakOutAtLimit);
    this.processors.push(processor);
    return processor;
  }

  /** Gives a processor a stage view, rows in the timeline, and counts of its cycles. */
  addDataPath(path: DataPath): void {
    this.stopped ??= this.clock.addCount('stopped');
    this.dataPaths.push(path);
  }

  /** Declares number fields of `state` as registers of the same names: `addRegisters(cpu, { A: 16, OV: 1 })`. */
  addRegisters<K extends string>(state: NoInfer<Record<K, number>>, widths: Record<K, number>): void {
    for (const name of Object.keys(widths) as K[]) {
      const write = (value: number): void => void (state[name] = value);
      this.registers.push({ name, bits: widths[name], read: () => state[name], write });
    }
  }

  /** Declares lamps by name: `addLamps({ RUN: [1, () => this.running] })`. */
  addLamps(lamps: Record<string, readonly [bits: number, read: () => number | boolean]>): void {
    for (const [name, [bits, read]] of Object.entries(lamps))
      this.lamps.push({ name, bits, read: () => Number(read()) });
  }

  /** The line of this name, for a device to be wired to. The first to ask for one adds it. */
  line(name = CONSOLE_LINE): SerialLine {
    const known = this.lines.find((line) => line.name === name);
    if (known) return known;
    const line = new SerialLine(name, (byte) => this.onSend?.(name, byte));
    this.keep(line.nameOf('paper'), line.paper.state);
    this.lines.push(line);
    return line;
  }

  /** Sends a byte on the console's line, taking no time. */
  print(code: number): void {
    this.tty.send(code);
  }

  /** A programmed halt. `note` is advice for the operator, if there is any. */
  halt(note = ''): void {
    this.cease('halt', note);
  }

  /** Something that the hardware leaves undefined: "undefined instruction :0001 at :0200". */
  fault(reason: string): void {
    this.cease('fault', reason);
  }

  /** The core is waiting for something that only a device can bring. If none is busy, a headless run ends here. */
  idle(): void {
    if (this.clock.busy) return;
    this.dormant = true;
    if (this.stopWhenIdle) this.breakOut('idle');
  }

  /**
   * The core is at the top of a loop that changes nothing until an event. Skips as many whole passes, each of `ticks`
   * and `steps`, as it would have run before the next one, and returns how many that was. `others` has what a pass
   * adds to each of the clock's counts.
   */
  skipIdle(ticks: number, steps: number, others: readonly number[] = []): number {
    const { clock } = this;
    if (!clock.open) return 0;
    if (!clock.busy) this.dormant = true;
    const byTime = (clock.limit - clock.now) / ticks;
    const passes = Math.floor(steps ? Math.min(byTime, (clock.stepLimit - clock.steps) / steps) : byTime);
    this.skipped += passes * ticks;
    clock.now += passes * ticks;
    clock.steps += passes * steps;
    others.forEach((each, index) => (clock.counts[index].steps += passes * each));
    this.scheduler?.runUntil(clock.now);
    return passes;
  }

  /** Ends the present `run` after the unit of work in hand, changing nothing in the machine. */
  breakOut(end: RunEnd = 'break'): void {
    if (this.end === undefined || this.end === 'limit' || (this.end === 'idle' && end !== 'limit')) this.end = end;
    this.clock.limit = 0;
  }

  /** Lets emulated time pass. A stopped machine's devices carry on if `until` is given. */
  run({ until = Infinity, steps = Infinity, force = false, stopWhenIdle = false, breakpoints }: RunBounds): RunEnd {
    const { clock, status } = this;
    this.end = undefined;
    this.dormant = false;
    this.stopWhenIdle = stopWhenIdle;
    this.idleLoops?.resume();
    this.useBreakpoints(breakpoints);
    for (;;) {
      clock.fireDue();
      if (this.end) return this.end;
      if (clock.now >= until || clock.steps >= steps) return 'limit';
      clock.openUntil(Math.min(until, END_OF_TIME), steps);
      if (clock.now >= END_OF_TIME) this.fault('emulated time has run out');
      else if (status.running || force) this.proceed();
      else if (until === Infinity) return status.stop || 'halt';
      else this.standStill();
    }
  }

  /** For a console's step key: one instruction, given up if it has not ended within an emulated second. */
  stepInstruction(): RunEnd {
    const { now, steps, ticksPerSecond } = this.clock;
    return this.run({ steps: steps + 1, until: now + ticksPerSecond, force: true, stopWhenIdle: true });
  }

  /** For a console's microstep key: one unit of work. */
  stepUnit(): RunEnd {
    return this.run({ until: this.clock.now + 1, force: true });
  }

  /** The live state, not a copy. */
  get state(): StateTree {
    const attached = Object.fromEntries(
      this.scheduler?.attached.map(({ name, machine }) => [name, machine.state]) ?? [],
    );
    return { ...this.parts, ...attached, clock: this.clock.save() } as unknown as StateTree;
  }

  snapshot(): StateTree {
    return copyState(this.state);
  }

  restore({ clock, ...parts }: StateTree): void {
    const attached = this.scheduler?.attached ?? [];
    for (const { name, machine } of attached) machine.restore(parts[name] as StateTree);
    const own = Object.entries(parts).filter(([part]) => !attached.some(({ name }) => name === part));
    assignState(this.parts, Object.fromEntries(own));
    this.clock.load(clock as unknown as ClockState);
    this.forgetLoops();
    this.restored?.();
  }

  /** The machine has been changed from outside, so a loop that was being followed may no longer be one. */
  forgetLoops(): void {
    this.idleLoops?.forget();
    this.onForgetLoops?.();
  }

  private proceed(): void {
    this.status.stop = '';
    this.status.reason = '';
    if (this.onUnit?.()) this.clock.limit = this.clock.now + 1;
    if (this.idleLoops) this.idleLoops.execute(this.stopWhenIdle);
    else this.executeWatched();
  }

  /** Time passes for the devices, and for any attached machine. */
  private standStill(): void {
    const { clock } = this;
    const { now } = clock;
    if (this.scheduler) this.executeWatched(this.workAttached);
    else clock.now = clock.limit;
    if (this.stopped) this.stopped.steps += clock.now - now;
  }

  private useBreakpoints(maps: RunBounds['breakpoints']): void {
    if (this.stepped.length > 0) this.stepped.length = 0;
    for (const processor of this.processors) {
      const map = maps?.get(processor.name);
      processor.breakpoints = map?.size ? map : undefined;
      if (map?.size && !processor.checksBreakpoints) this.stepped.push(processor);
    }
  }

  /** `execute`, cut into single instructions or units where a core would pass a breakpoint. */
  private executeWatched(work = this.work): void {
    const { clock, stepped, status } = this;
    if (stepped.length === 0) return work();
    const byUnits = stepped.length > 1 || stepped[0] !== this.mainProcessor;
    const { running } = status;
    while (clock.open && status.running === running) {
      const { limit, stepLimit } = clock;
      if (byUnits) clock.limit = clock.now + 1;
      else clock.stepLimit = clock.steps + 1;
      work();
      clock.openUntil(this.end ? 0 : limit, stepLimit);
      for (const processor of stepped) processor.checkBreakpoint();
    }
  }

  private cease(stop: 'halt' | 'fault', reason: string): void {
    Object.assign(this.status, { running: false, stop, reason });
    this.end = stop;
    this.clock.limit = 0;
  }
}
