// Finds loops that only wait. Now and then the machine is watched; if it comes back to the very state that it was in,
// it will go round like that until the next event, and those passes are skipped. Nothing here is state: found or not,
// the result is the same. A wait is reported as idle only by a watch that began at a checkpoint, and the checkpoints
// depend on the count of steps alone, so slicing does not move the report either.
import type { Clock, Timer } from './clock.js';
import type { Space } from './memory.js';
import type { Word } from './numbers.js';
import { areEqual, isCells } from './state.js';

/** What the detector needs of a machine. `Machine` explains each. */
export interface IdleLoopHost {
  readonly clock: Clock;
  readonly pc: number;
  readonly registers: readonly { read(): number }[];
  readonly spaces: readonly Space[];
  readonly inputPolls: number;
  readonly skipped: number;
  dormant: boolean;
  inputWouldInterrupt(): boolean;
  repeatableState(): object;
  idle(): void;
  skipIdle(ticks: number, steps: number, others: readonly number[]): number;
}

/** In steps: the longest loop that every watch finds, and the longest that one from a major checkpoint finds. */
const SHORT_LOOP = 64;
const LONG_LOOP = 2 ** 16;
/** A watch needs one pass to learn where a loop stores, and another to compare. The rest allows for a late store. */
const PASSES = 2.5;
/** A watch gives up on a loop that has stored somewhere new in this many passes. */
const MOST_MARKS = 2;
/** The most words that a long loop stores into: its counter, and a few return addresses. */
const MOST_PLACES = 8;
/** In steps: the bounds on the pause between watches, and a skip that repays one. */
const SHORTEST_PAUSE = 16;
const LONGEST_PAUSE = 2 ** 22;
const WORTH_SKIPPING = 200;

/** The greatest power of two that is no more than `steps`, up to 2^24. */
const octaveOf = (steps: number): number => (steps >= 2 ** 24 ? 2 ** 24 : 1 << (31 - Math.clz32(steps | 1)));

/** Checkpoints are at the powers of two from 32 on, and a sixteenth of the run so far apart, within 2^8 and 2^20 steps. */
function intervalAt(steps: number): number {
  const octave = Math.max(32, octaveOf(steps));
  return Math.min(octave, Math.max(256, octave >> 4));
}

/** The first checkpoint at or after `steps`. */
function checkpointFrom(steps: number): number {
  const interval = intervalAt(steps);
  return Math.ceil(steps / interval) * interval;
}

/**
 * Adds every value in a piece of state to `list`. What is large is not gone through: a roll stands for its length, a
 * part that counts its `writes` for that count, and an unchanging value, such as a disc's blocks, for itself.
 */
function flatten(state: unknown, list: unknown[]): unknown[] {
  if (typeof state !== 'object' || state === null) list.push(state);
  else if (isCells(state)) for (let at = 0; at < state.length; at++) list.push(state[at]);
  else if ('pages' in state && 'length' in state) list.push(state.length);
  else if ('writes' in state) list.push(state.writes);
  else if (!Array.isArray(state) && Object.getPrototypeOf(state) !== Object.prototype) list.push(state);
  else for (const value of Object.values(state)) flatten(value, list);
  return list;
}

/** One pass through a loop. */
interface Pass {
  readonly ticks: number;
  readonly steps: number;
  /** The steps of each other processor. */
  readonly others: readonly number[];
  /** Whether input could end the loop. */
  readonly listens: boolean;
}

/** How things stood as a pass began. */
interface Mark {
  readonly now: number;
  readonly steps: number;
  readonly others: readonly number[];
  readonly polls: number;
  /** The words that the loop stores into, and all of the state outside the memories. */
  readonly words: readonly Word[];
  readonly parts: readonly unknown[];
}

/** Follows the machine from one moment, a step at a time until it has found a loop, and then a pass at a time. */
class Watch {
  /** The last pass, once one has changed nothing. */
  loop: Pass | undefined;
  /** Whether the mark was made in the present slice. Between slices a memory may have been changed unseen. */
  unbroken = true;
  private mark: Mark | undefined;
  private readonly start: number;
  /** Where each pass is to begin. Undefined during the trial. */
  private origin: { steps: number; pc: number; registers: readonly number[] } | undefined;
  private marks = 0;
  /** At most checkpoints only a loop that asks for input is of interest. */
  private readonly mustPoll: boolean;
  /** How many places the first half of the trial stored into. */
  private placesAtHalf: number | undefined;
  private readonly dues: ReadonlyMap<Timer, number>;
  private readonly pollsAtStart: number;
  private readonly skippedAtStart: number;
  private interruptible = false;
  /** The last word stored at each place, where a place is an address and the number of its space. */
  private readonly stored = new Map<number, Word>();
  /** The places that have been given different words. */
  private readonly counters = new Set<number>();
  private readonly observers: readonly ((address: number) => void)[];
  private readonly watchpoints: Space['observer'][] = [];

  /** An `eager` watch does without the trial. */
  constructor(
    private readonly host: IdleLoopHost,
    readonly fromCheckpoint: boolean,
    eager: boolean,
  ) {
    this.start = host.clock.steps;
    this.pollsAtStart = host.inputPolls;
    this.skippedAtStart = host.skipped;
    this.dues = host.clock.readDues();
    this.observers = host.spaces.map((space, index) => (address) => {
      const [place, word] = [address * host.spaces.length + index, space.read(address)];
      if ((this.stored.get(place) ?? word) !== word) this.counters.add(place);
      this.stored.set(place, word);
      this.watchpoints[index]?.(address);
    });
    const { start } = this;
    const major = start === octaveOf(start) || (host.inputWouldInterrupt() && start % (4 * intervalAt(start)) === 0);
    this.mustPoll = fromCheckpoint && !major;
    if (eager) this.setOrigin();
  }

  /** The count of steps at which there is next something to see. */
  get nextStop(): number {
    if (!this.origin) return this.start + (this.placesAtHalf === undefined ? 1 : 2) * SHORT_LOOP;
    return this.loop && this.mark ? this.mark.steps + this.loop.steps : this.host.clock.steps + 1;
  }

  /** Whether an event has come, or the program has started a device. */
  get disturbed(): boolean {
    return !this.host.clock.hasDues(this.dues);
  }

  /** Whether it has gone on to look for a long loop. */
  get extended(): boolean {
    return !this.loop && this.age > PASSES * SHORT_LOOP;
  }

  /** A watchpoint must see every store, even of an unchanged value. */
  get hidesStores(): boolean {
    return this.stored.size > 0 && this.watchpoints.some((observer) => observer);
  }

  private get age(): number {
    return this.origin ? this.host.clock.steps - this.origin.steps : 0;
  }

  /** The caller has had the machine, so a known loop is checked afresh. */
  resume(): void {
    this.unbroken = false;
    if (this.loop) this.mark = undefined;
  }

  /** Calls `work`, and notes what it stores. */
  observe(work: () => void): void {
    // Observed stores keep a core off its fast path.
    if (this.mustPoll && !this.origin) return work();
    const { spaces } = this.host;
    for (let index = 0; index < spaces.length; index++) {
      this.watchpoints[index] = spaces[index].observer;
      spaces[index].observer = this.observers[index];
    }
    try {
      work();
    } finally {
      for (let index = 0; index < spaces.length; index++) spaces[index].observer = this.watchpoints[index];
    }
  }

  /** After a step has ended. */
  examine(): 'repeats' | 'undecided' | 'no loop' {
    const { host, loop, mark } = this;
    if (!this.origin) return host.clock.steps < this.nextStop || this.passesTrial() ? 'undecided' : 'no loop';
    this.interruptible ||= host.inputWouldInterrupt();
    if (loop && mark) {
      if (host.clock.steps < this.nextStop) return 'undecided';
      return this.closesPass(mark) ? 'repeats' : 'no loop';
    }
    // The next slice would discard a mark made now, and a debugger's slices are one step each.
    if (loop && host.clock.steps >= host.clock.stepLimit) return 'undecided';
    if (!loop && !this.registersRepeat()) return this.mayGoOn() ? 'undecided' : 'no loop';
    if (mark?.words.length !== this.stored.size) {
      if (!loop && ++this.marks > MOST_MARKS) return 'no loop';
      this.beginPass(this.words(), flatten(host.repeatableState(), []));
      if (!loop) this.interruptible = false;
    } else if (this.closesPass(mark)) return 'repeats';
    return loop || this.mayGoOn() ? 'undecided' : 'no loop';
  }

  /** After a pass that changed nothing, and any skip. */
  goRound(): void {
    const { words, parts } = this.mark as Mark;
    this.beginPass(words, parts);
  }

  private beginPass(words: Mark['words'], parts: Mark['parts']): void {
    const { clock, inputPolls } = this.host;
    const others = clock.counts.map(({ steps }) => steps);
    this.mark = { now: clock.now, steps: clock.steps, others, polls: inputPolls, words, parts };
    this.unbroken = true;
  }

  private closesPass(mark: Mark): boolean {
    const { host } = this;
    if (!areEqual(this.words(), mark.words) || !areEqual(flatten(host.repeatableState(), []), mark.parts)) return false;
    const listens = this.interruptible || host.inputPolls !== mark.polls;
    const others = host.clock.counts.map(({ steps }, index) => steps - mark.others[index]);
    this.loop = { ticks: host.clock.now - mark.now, steps: host.clock.steps - mark.steps, others, listens };
    return true;
  }

  /**
   * Single steps are dear, so a watch begins with a trial of two stretches, each as long as a short loop can be. Such a
   * loop stores nowhere in the second that it did not in the first. One that `mustPoll` has only to do so in the first.
   */
  private passesTrial(): boolean {
    // A core that skips its own wait for a busy device leaves nothing to skip, and nothing to report.
    if (this.host.skipped !== this.skippedAtStart && this.host.clock.busy) return false;
    const passes = this.mustPoll
      ? this.host.inputPolls !== this.pollsAtStart
      : this.stored.size === (this.placesAtHalf ?? this.stored.size);
    if (passes && (this.mustPoll || this.placesAtHalf !== undefined)) this.setOrigin();
    this.placesAtHalf = this.stored.size;
    return passes;
  }

  private setOrigin(): void {
    const { clock, pc, registers } = this.host;
    this.origin = { steps: clock.steps, pc, registers: registers.map((register) => register.read()) };
  }

  private registersRepeat(): boolean {
    const { host, origin } = this;
    return host.pc === origin?.pc && host.registers.every((register, at) => register.read() === origin.registers[at]);
  }

  private words(): Word[] {
    const { spaces } = this.host;
    return [...this.stored.keys()].map((at) => spaces[at % spaces.length].read(Math.floor(at / spaces.length)));
  }

  /**
   * A long loop is one that counts in a register or in one word as it waits, or that runs through empty memory. Watching
   * for one is dear, so it is done only from a power of two, or from a multiple of 2^18 if the program listens.
   */
  private mayGoOn(): boolean {
    const { host, start, age } = this;
    if (age < (this.mark ? PASSES : 1) * SHORT_LOOP) return true;
    if (!this.fromCheckpoint || age >= Math.min(start / 4, PASSES * LONG_LOOP)) return false;
    if (this.counters.size > 1 || this.stored.size > MOST_PLACES || host.clock.busy) return false;
    const listens = this.interruptible || host.inputPolls !== this.pollsAtStart;
    return start === octaveOf(start) || (listens && start % 2 ** 18 === 0);
  }
}

export class IdleLoopDetector {
  private watch: Watch | undefined;
  /** Doubles after each watch that gains little, so that a busy program is hardly slowed. */
  private pause = SHORTEST_PAUSE;
  private nextWatch = SHORTEST_PAUSE;
  /** The steps that the present watch has skipped. */
  private gained = 0;

  /** `work` does units of work while the clock is open. */
  constructor(
    private readonly host: IdleLoopHost,
    private readonly work: () => void,
  ) {}

  /** The operator has changed the machine, or put back an earlier state. */
  forget(): void {
    this.watch = undefined;
    this.pause = SHORTEST_PAUSE;
    this.nextWatch = this.host.clock.steps + SHORTEST_PAUSE;
  }

  /** A new slice of the run begins. */
  resume(): void {
    this.watch?.resume();
  }

  /** Runs the machine, and may return with the clock still open. `reporting`: the run is to end if it is idle. */
  execute(reporting: boolean): void {
    const { host } = this;
    const { clock } = host;
    const { steps, stepLimit } = clock;
    if (this.watch?.disturbed) this.endWatch();
    const { watch } = this;
    const checkpoint = this.heedsCheckpoints(reporting) ? checkpointFrom(steps + 1) : Infinity;
    clock.stepLimit = Math.min(stepLimit, checkpoint, watch?.nextStop ?? Math.max(this.nextWatch, steps + 1));
    if (watch) watch.observe(this.work);
    else this.work();
    if (clock.steps === steps) return;
    clock.openUntil(clock.limit, stepLimit);
    if (watch) this.follow(watch, reporting);
    if (this.heedsCheckpoints(reporting) && clock.steps === checkpointFrom(clock.steps)) this.beginWatch(true);
    else if (!this.watch && clock.steps >= this.nextWatch) this.beginWatch(false);
    if (this.watch?.loop && !clock.busy) host.dormant = true;
  }

  /** A loop that cannot end the run is followed past the checkpoints, and so is a long one that is still being sought. */
  private heedsCheckpoints(reporting: boolean): boolean {
    const { watch } = this;
    return watch?.loop ? reporting && watch.loop.listens && !this.host.clock.busy : !watch?.extended;
  }

  private follow(watch: Watch, reporting: boolean): void {
    const { host } = this;
    const { clock } = host;
    const known = watch.loop !== undefined;
    const verdict = watch.disturbed ? 'no loop' : watch.examine();
    if (verdict === 'no loop') this.endWatch();
    if (verdict !== 'repeats') return;
    const { ticks, steps, others, listens } = watch.loop as Pass;
    if (listens && watch.fromCheckpoint && !known) host.idle();
    if (this.heedsCheckpoints(reporting)) clock.stepLimit = Math.min(clock.stepLimit, checkpointFrom(clock.steps));
    if (watch.unbroken && !watch.hidesStores) this.gained += steps * host.skipIdle(ticks, steps, others);
    watch.goRound();
  }

  private beginWatch(fromCheckpoint: boolean): void {
    this.watch = new Watch(
      this.host,
      fromCheckpoint,
      (fromCheckpoint ? this.host.clock.steps : this.pause) <= 2 * SHORT_LOOP,
    );
    this.gained = 0;
  }

  private endWatch(): void {
    const { fromCheckpoint, loop } = this.watch as Watch;
    this.watch = undefined;
    if (fromCheckpoint && !loop) return;
    this.pause = this.gained >= WORTH_SKIPPING ? SHORTEST_PAUSE : Math.min(2 * this.pause, LONGEST_PAUSE);
    this.nextWatch = this.host.clock.steps + this.pause;
  }
}
