// Finds that the microprogram has come back to exactly where it was, so that a waiting loop need not be run. A watch
// begins at fixed times and lasts from one slice of a run into the next, so slicing does not move the report of a wait.
import type { Timer } from '../../../src/kernel/clock.js';
import type { Machine } from '../../../src/kernel/machine.js';
import type { Core } from './memory.js';
import type { BytePort } from './port.js';
import type { ProcessorState } from './state.js';

/** A loop is looked for afresh at every multiple of this many clocks, so the longest that is found is this long. */
export const WATCH_CLOCKS = 1024;
/** A loop that is counting something is given up after this many visits. */
const VISITS = 6;
/** Comparing all of core is dear, so after a loop is found to count there, this many chances are passed over. */
const RESPITE = 256;

const alike = (a: ArrayLike<number>, b: ArrayLike<number>): boolean => {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
};

/** Holds nothing that a snapshot needs: whether or not a loop is found, the result is the same. */
export class LoopWatch {
  /** Where the watch began; -1 when there is none. */
  address = -1;
  /** The next watch begins with the first command that ends at or after this time. */
  due = 0;
  /** Whether a clock or the rate generators have been set since this one began. */
  retimed = false;
  /** The host's readings then. */
  private start = { now: 0, steps: 0, polls: 0, counts: [] as readonly number[] };
  private visits = 0;
  private readonly files = new Uint8Array(32);
  private readonly stack = new Uint16Array(16);
  private seen: ProcessorState;
  /** Core as it was when the watch began, for a loop that stores. */
  private image: Uint8Array | undefined;
  private respite = 0;
  /** The timers as the last slice left them, if it ended during this pass. */
  private interrupted: ReadonlyMap<Timer, number> | undefined;

  constructor(
    private readonly host: Machine,
    private readonly state: ProcessorState,
    private readonly core: Core,
    private readonly port: BytePort,
    /** In ticks. */
    private readonly period: number,
  ) {
    this.seen = { ...state };
    this.forget();
  }

  /** Whether the pass in hand may still prove to be a wait. */
  get hopeful(): boolean {
    return !(this.retimed || this.port.disturbed || this.visits >= VISITS);
  }

  /** The operator has changed the machine, or put back an earlier state. */
  forget(): void {
    this.visits = VISITS;
    this.respite = 0;
    this.schedule();
  }

  /** A slice of the run ends. */
  suspend(): void {
    if (this.address >= 0 && this.hopeful) this.interrupted = this.host.clock.readDues();
  }

  /** The next begins. An event in between may have ended the wait. */
  resume(): void {
    if (this.interrupted && !this.host.clock.hasDues(this.interrupted)) this.visits = VISITS;
  }

  begin(): void {
    const { state } = this;
    const { clock, inputPolls } = this.host;
    this.address = state.L;
    this.start = { now: clock.now, steps: clock.steps, polls: inputPolls, counts: clock.readCounts() };
    this.visits = 0;
    this.image = this.interrupted = undefined;
    this.retimed = this.port.disturbed = this.core.stored = false;
    this.seen = { ...state };
    this.files.set(state.files);
    this.stack.set(state.stack);
    this.schedule();
  }

  /** Counts a visit and returns true, if the files have changed. */
  ruledOut(): boolean {
    if (alike(this.state.files, this.files)) return false;
    this.visits++;
    return true;
  }

  /** Whether all is as it was at `begin`. A loop may store and undo that, as a call does, and is then watched for a second pass. */
  repeated(): boolean {
    const { memory, stored } = this.core;
    this.visits++;
    if (!this.registersRepeated()) return false;
    if (!stored) return true;
    if (this.image && alike(memory.words, this.image)) return true;
    if (this.image || this.respite-- > 0) {
      if (this.image) this.respite = RESPITE;
      this.visits = VISITS;
    } else {
      this.begin();
      this.image = memory.words.slice();
    }
    return false;
  }

  /**
   * After a pass that has `repeated`. A loop that completes some of the host's steps is left to the kernel to report, and
   * to skip unless they are commands.
   */
  skip(stepsAreCommands: boolean): void {
    const { host, start, core } = this;
    const { clock } = host;
    const steps = clock.steps - start.steps;
    if (steps === 0 && (host.inputPolls !== start.polls || host.inputWouldInterrupt())) host.idle();
    // Between slices a memory may have been changed unseen, and a watchpoint must see every store.
    if ((steps > 0 && !stepsAreCommands) || this.interrupted || (core.stored && core.memory.observer)) return;
    if (host.skipIdle(clock.now - start.now, steps, clock.countsSince(start.counts)) > 0) this.schedule();
  }

  private schedule(): void {
    this.due = (Math.floor(this.host.clock.now / this.period) + 1) * this.period;
  }

  private registersRepeated(): boolean {
    const { state, seen } = this;
    if (!alike(state.files, this.files) || !alike(state.stack, this.stack)) return false;
    return (Object.keys(state) as (keyof ProcessorState)[]).every((name) => state[name] === seen[name]);
  }
}
