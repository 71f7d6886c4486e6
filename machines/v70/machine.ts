// The V70 with its Floating Point Processor: two units on one memory, each going at its own pace.
import { DmaPath } from '../../src/kernel/dma.js';
import { Machine } from '../../src/kernel/machine.js';
import { octal } from '../../src/kernel/numbers.js';
import type { Options } from '../../src/kernel/options.js';
import { arrayOf } from './array/fitting.js';
import { Console } from './console.js';
import { Cpu, Undefined } from './cpu/processor.js';
import { FAULTS } from './fpp/faults.js';
import { FOR_EVER, Fpp, STRING_LIMIT } from './fpp/unit.js';
import { Bus } from './devices/bus.js';
import { dataPathOf } from './stages.js';
import { MEMORY_CYCLE, TICKS_PER_SECOND, type MemoryKind } from './cpu/timing.js';

const REGISTER_NAMES = ['A', 'B', 'X', 'R3', 'R4', 'R5', 'R6', 'R7'];

export class V70 extends Machine {
  readonly memory = this.addMemory('main', 16, new Uint16Array(0o100000));
  readonly fpp: Fpp;
  readonly bus: Bus;
  readonly cpu: Cpu;
  readonly progress = this.keep('progress', {
    /** An instruction has begun and is not yet counted. It ends when the processor can begin the next. */
    inHand: false,
    /** Ticks until the processor has done its own part of that instruction. */
    wait: 0,
    /** Who worked in the last unit. */
    cpuWorked: false,
    fppWorked: false,
  });
  /** In ticks: the FPP at work, and the processor waiting for it with its own part done. */
  readonly counters = this.clock.addCounters('fpp', ['busy', 'awaited']);
  private readonly console: Console;
  readonly cycle: number;

  constructor(readonly options: Options) {
    super(TICKS_PER_SECOND);
    const kind = options.memory as MemoryKind;
    this.cycle = MEMORY_CYCLE[kind];
    this.fpp = new Fpp(this, new DmaPath({ memory: this.memory }), kind, FAULTS[options['fpp-fault']]);
    this.bus = new Bus(this, this.fpp.registers);
    this.cpu = new Cpu(this, this.memory, this.fpp, this.bus, this.cycle);
    this.console = new Console(this);
    this.declareSignals();
    this.addDataPath(dataPathOf(this));
    const array = arrayOf(options);
    if (array) this.bus.plugIn(new array.ArrayInterface(this, array.name, array.options));
  }

  /** P has already moved on while the FPP works, but the instruction in hand is the one to show. */
  get pc(): number {
    return this.progress.inHand || this.clock.lag.steps > 0 ? this.cpu.state.at : this.cpu.state.P;
  }

  set pc(address: number) {
    this.cpu.state.at = this.cpu.state.P = address & 0o77777;
  }

  /** Whether the last unit of work ended an instruction. The time-out's routine belongs to none. */
  get instructionEnded(): boolean {
    return !this.progress.inHand && !(this.progress.fppWorked && this.fpp.registers.IR === 0);
  }

  press(control: string): string | undefined {
    return this.console.press(control);
  }

  override start(): void {
    Object.assign(this.console.state, { stepMode: false, keying: false });
    super.start();
  }

  /** System reset. Memory and the processor's registers stay as they are. */
  reset(): void {
    this.setRunning(false);
    Object.assign(this.cpu.state, { OV: 0, INT: 0 });
    Object.assign(this.progress, { inHand: false, wait: 0, cpuWorked: false, fppWorked: false });
    this.bus.reset();
    this.fpp.reset();
  }

  /** The FPP finishes by itself, unless the user has stepped part of the way into an instruction to look at it. */
  override settle(): void {
    if (!this.running && this.progress.inHand) return;
    while (this.fpp.sequence.busy || this.progress.inHand) this.pass(false);
  }

  override inputWouldInterrupt(): boolean {
    return this.bus.pim.awaitsInput;
  }

  protected execute(): void {
    const { clock, cpu, fpp, progress } = this;
    const { sequence } = fpp;
    try {
      while (clock.open) {
        if (!progress.inHand && this.processorFree) {
          const ticks = cpu.step();
          if (!sequence.open && !sequence.busy) {
            this.passAlone(ticks);
            continue;
          }
          progress.wait = ticks;
          progress.inHand = true;
        }
        this.pass(true);
      }
    } catch (error) {
      if (!(error instanceof Undefined)) throw error;
      this.pc = cpu.state.at;
      progress.cpuWorked = progress.fppWorked = false;
      this.fault(`${error.message} at ${octal(this.pc, 15)}`);
    }
  }

  /** FPP manual 4.2.3: once the FPP has its operand, the processor goes on until it needs the FPP again. */
  private get processorFree(): boolean {
    return !this.fpp.sequence.busy || !(this.fpp.holdsProcessor || this.cpu.needsFpp);
  }

  /** With the FPP out of the picture, an instruction is simply its own time. */
  private passAlone(ticks: number): void {
    const { clock, progress } = this;
    progress.cpuWorked = true;
    progress.fppWorked = false;
    clock.now += ticks;
    clock.steps++;
  }

  /** Lets time pass until either unit has something new to do. */
  private pass(processorGoesOn: boolean): void {
    const { clock, fpp, progress } = this;
    const { wait } = progress;
    progress.cpuWorked = wait > 0;
    progress.fppWorked = fpp.sequence.busy;
    let ticks = wait;
    if (fpp.sequence.busy) {
      const ready = fpp.sequence.elapsed + wait;
      ticks = fpp.run(processorGoesOn && !this.cpu.needsFpp ? wait : FOR_EVER, wait > 0 ? wait : FOR_EVER);
      const late = fpp.sequence.elapsed - Math.max(ready, fpp.sequence.resume);
      this.counters.busy.steps += ticks;
      if (late > 0 && processorGoesOn) this.counters.awaited.steps += late;
    }
    clock.now += ticks;
    progress.wait = Math.max(0, wait - ticks);
    if (progress.inHand && progress.wait === 0 && this.processorFree) {
      progress.inHand = false;
      clock.steps++;
    }
    if (fpp.sequence.open) fpp.age(ticks);
  }

  private declareSignals(): void {
    const { R, state } = this.cpu;
    const { registers, sequence } = this.fpp;
    const fppRegisters = this.registers.splice(0);
    const general = REGISTER_NAMES.map((name, index) => ({
      name,
      bits: 16,
      read: (): number => R[index],
      write: (value: number): void => void (R[index] = value),
    }));
    this.registers.push(...general.slice(0, 3));
    this.addRegisters(state, { P: 15, I: 16, OV: 1 });
    this.registers.push(...general.slice(3));
    this.addRegisters(state, { SW: 16, SS1: 1, SS2: 1, SS3: 1 });
    this.registers.push(...fppRegisters);
    this.addLamps({
      FPP_BUSY: [1, () => sequence.busy],
      STRING: [1, () => sequence.open],
      /** Ten lamps, one for each tenth of its time that an open string has left. */
      STRING_LEFT: [10, () => (sequence.open ? 1024 - (1024 >> Math.ceil((10 * sequence.left) / STRING_LIMIT)) : 0)],
      ...Object.fromEntries(
        (['ZERO', 'ADD', 'SUB', 'ECRY'] as const).map((flag) => [`F${flag}`, [1, () => registers[flag]]]),
      ),
    });
  }
}
