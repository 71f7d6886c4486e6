// The processor's cycles: when an instruction works, when it spins, and when the machine stops.
import type { StepCount } from '../../../src/kernel/clock.js';
import type { Machine } from '../../../src/kernel/machine.js';
import type { Checker } from '../hazards/checker.js';
import { Jit } from '../jit/jit.js';
import { IdleLoops } from './idle-loop.js';
import type { Processor } from './processor.js';
import { SPadOp } from './s-pad.js';

/** What the last cycle was spent on. */
export enum Cycle {
  none = 0,
  work = 1,
  lockout = 2,
  programSource = 3,
  awaitingMd = 4,
  awaitingDevice = 5,
}

/** The register that the panel's BREAK compares with the switches. */
type Breakpoint = '' | 'PSA' | 'MA' | 'TMA';

/** In cycles. A shorter run, as between two of a host's instructions, would not repay translating or skipping. */
const SHORT_RUN = 48;

export class Sequencer {
  readonly state;
  readonly translations: Jit;
  private readonly waits: IdleLoops;

  constructor(
    private readonly machine: Machine,
    private readonly processor: Processor,
    private readonly checker: Checker,
  ) {
    this.translations = new Jit(processor, machine.clock);
    machine.mainProcessor.checksBreakpoints = true;
    this.waits = new IdleLoops(machine, processor);
    this.state = machine.keep('sequencer', {
      cycle: Cycle.none as number,
      /** The address of the instruction that the last cycle belonged to. */
      address: 0,
      /** Cycles that it still needs: spins for main data, and then a second cycle for program source. */
      spins: 0,
      secondCycle: false,
      breakpoint: '' as Breakpoint,
      /** Why the machine will stop when this instruction is complete. */
      stopping: '' as '' | 'HALT' | 'STOP' | 'BREAK',
      /** Cycles since the program was started. The count begins again after a HALT or a new PSA. */
      cycles: 0,
      ended: false,
    });
  }

  /** Whether an instruction has begun and is not complete. */
  get midway(): boolean {
    const { spins, secondCycle, cycle } = this.state;
    return spins > 0 || secondCycle || cycle === Cycle.awaitingMd || cycle === Cycle.awaitingDevice;
  }

  get spinning(): boolean {
    const { cycle } = this.state;
    return cycle === Cycle.lockout || cycle === Cycle.awaitingMd || cycle === Cycle.awaitingDevice;
  }

  /** Drops what is left of the instruction in hand. */
  abandon(): void {
    Object.assign(this.state, { cycle: Cycle.none, spins: 0, secondCycle: false, stopping: '', ended: true });
  }

  /** A unit of work is one cycle, and a step is an instruction with its spins. */
  run(): void {
    const { state, processor, machine } = this;
    if (state.ended || state.cycles === 0) {
      this.checker.beginCall();
      state.ended = false;
      state.cycles = processor.pipelines.state.resultsUsed = 0;
      processor.forgetElements();
    }
    this.waits.forget();
    this.runCycles(machine.clock.limit - machine.clock.now >= SHORT_RUN && this.prepareShortCuts());
    processor.releasePads();
    processor.main.state.clockedAt = machine.clock.now;
  }

  /** Returns whether they may be taken: they do not look for the panel's breakpoint, watchpoints or hazards. */
  private prepareShortCuts(): boolean {
    const { mainProcessor, spaces } = this.machine;
    this.translations.stopShortOf(mainProcessor.breakpoints);
    return this.state.breakpoint === '' && !this.checker.on && spaces.every(({ observer }) => observer === undefined);
  }

  private runCycles(mayCutShort: boolean): void {
    const { state, processor, waits } = this;
    const { clock, mainProcessor } = this.machine;
    const performer = this.checker.on ? this.checker : processor;
    const { main, program, counters } = processor;
    // Translated code counts on a word having read table memory since the operator last changed anything.
    let shortCuts = false;
    while (clock.now < clock.limit && clock.steps < clock.stepLimit) {
      if (state.spins > 0) {
        state.cycle = Cycle.lockout;
        state.spins--;
        (main.sameBank ? counters.bankStalls : counters.memoryStalls).steps++;
        if (state.breakpoint !== '' && state.breakpoint !== 'PSA') this.compare(state.breakpoint);
        if (!main.fast) main.tick();
      } else if (state.secondCycle) {
        state.cycle = Cycle.programSource;
        state.secondCycle = false;
        counters.sourceStalls.steps++;
        main.tick();
      } else {
        const word = program.instruction((state.address = processor.state.PSA));
        if (word.awaitsDevice && !processor.host.ready(processor.state.DA)) {
          this.awaitDevice();
          break;
        }
        if (word.awaitsMemory && !main.settled) {
          state.cycle = Cycle.awaitingMd;
          this.wait(1, counters.mdStalls);
          continue;
        }
        if (state.breakpoint !== '') this.compare(state.breakpoint);
        state.cycle = Cycle.work;
        shortCuts = mayCutShort;
        waits.note(word);
        state.spins = performer.perform(word);
        state.secondCycle = word.twoCycles;
        if (word.halts) state.stopping = 'HALT';
        main.tick();
      }
      clock.now++;
      state.cycles++;
      if (state.spins === 0 && !state.secondCycle) {
        clock.steps++;
        mainProcessor.checkBreakpoint();
        if (state.stopping !== '') this.stop();
        else if (shortCuts && clock.open) {
          state.cycles += waits.skip();
          if (!waits.looking) state.cycles += this.translations.run(state.address);
        }
      }
    }
  }

  /** Handbook 4.1.3: STOP lets the instruction in hand complete, however long it spins. */
  requestStop(): void {
    this.state.stopping ||= 'STOP';
    if (!this.midway) this.stop();
  }

  /** Handbook 4.2.2: when the panel has stopped the machine, the S-pad is already working on the word at PSA. */
  present(): void {
    const { program, sPad, state } = this.processor;
    const word = program.instruction(state.PSA);
    if (word.sPadOp !== SPadOp.none) sPad.select(word);
  }

  private stop(): void {
    const { state } = this;
    if (state.stopping !== 'HALT') this.present();
    this.machine.halt(state.stopping === 'BREAK' ? `the panel's breakpoint on ${state.breakpoint}` : '');
    state.ended = state.stopping === 'HALT';
    state.stopping = '';
  }

  /**
   * Handbook 4.2.1: MA and TMA change at the end of a cycle, so the match comes a cycle later. That is in the next
   * instruction, unless the one that set them is still locked out.
   */
  private compare(register: Exclude<Breakpoint, ''>): void {
    const { state } = this.processor;
    if (state[register] === state.SWR) this.state.stopping ||= 'BREAK';
  }

  /** Only an event can make a device ready, so all the cycles up to the next one pass at once. */
  private awaitDevice(): void {
    const { clock } = this.machine;
    this.state.cycle = Cycle.awaitingDevice;
    this.machine.idle();
    if (clock.open) this.wait(Math.ceil(clock.limit - clock.now), this.processor.counters.deviceStalls);
  }

  private wait(cycles: number, cause: StepCount): void {
    cause.steps += cycles;
    this.processor.main.pass(cycles);
    this.machine.clock.now += cycles;
    this.state.cycles += cycles;
  }
}
