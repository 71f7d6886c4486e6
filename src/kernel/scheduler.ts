// Shares one emulated time between a host and the machines attached to it, each of which has its own period.
//
// The host leads. It does a unit of work, and the others then do the cycles that begin before its next. While none of
// them can disturb it, it does many units together, and they catch up only when it speaks to one or the slice ends: the
// result is the same. A run may end at a cycle of theirs inside the host's unit. The clock is then set back to that
// cycle, and `clock.lag` holds the rest of the unit, so that the host and its timers never see where a run was cut.
import { AttachedMachine, type AttachmentWiring } from './attached-machine.js';
import type { Clock } from './clock.js';
import type { Interleaver, Machine } from './machine.js';

export class Scheduler implements Interleaver {
  readonly attached: AttachedMachine[] = [];
  private readonly clock: Clock;
  private hostStopped = false;

  /** `betweenInstructions` says whether the host's last unit of work ended an instruction. */
  constructor(
    private readonly host: Machine,
    private readonly betweenInstructions: () => boolean,
  ) {
    this.clock = host.clock;
    host.keep('scheduler', this.clock.lag);
    host.scheduler = this;
  }

  get working(): boolean {
    return this.attached.some(({ working }) => working);
  }

  attach(wiring: AttachmentWiring): AttachedMachine {
    const attached = new AttachedMachine(this.host, wiring);
    this.attached.push(attached);
    return attached;
  }

  /** The host is about to read something of an attached machine's. Of two steps at one instant, the host's is second. */
  beforeReading(): void {
    this.runUntil(this.clock.now + 1);
  }

  /** The host is about to change something of this one's, or what it can do to the host. */
  beforeOrdering(attached: AttachedMachine): void {
    const { clock } = this;
    this.beforeReading();
    attached.state.orders++;
    clock.limit = Math.min(clock.limit, clock.now + 1);
  }

  /** A memory cycle has been taken from the host, whose next unit of work waits for it. */
  steal(ticks: number): void {
    if (!this.hostStopped) this.clock.lag.ticks += ticks;
  }

  runUntil(tick: number): void {
    for (const attached of this.attached) attached.runUntil(tick);
  }

  interleave(execute: () => void): void {
    const { clock } = this;
    const { lag } = clock;
    while (clock.open) {
      const { limit, stepLimit, now } = clock;
      if (lag.ticks === 0) {
        if (this.inStep) clock.limit = now + 1;
        execute();
        if (clock.now > now && this.betweenInstructions()) lag.steps = 1;
        clock.steps -= lag.steps;
      }
      // A unit that has ended the run is seen to its end.
      const ended = clock.limit === 0;
      this.finishUnit(ended ? Infinity : limit);
      clock.openUntil(ended ? 0 : limit, stepLimit);
    }
  }

  coast(): void {
    const { clock } = this;
    if (clock.lag.ticks > 0) return this.finishUnit(clock.limit);
    this.hostStopped = true;
    this.runUntil(clock.limit);
    this.hostStopped = false;
    const next = this.nextCycle;
    clock.now = next === Infinity ? clock.limit : next;
  }

  /** Whether the host must stop after each unit of work, for the others to catch up. */
  private get inStep(): boolean {
    for (const attached of this.attached) if (attached.working && attached.wiring.canDisturbHost()) return true;
    return false;
  }

  private get nextCycle(): number {
    return this.attached.reduce((first, { nextCycle }) => Math.min(first, nextCycle), Infinity);
  }

  /** Brings the others to the end of the host's unit, or to their first cycle at or after `limit` if that is sooner. */
  private finishUnit(limit: number): void {
    const { clock } = this;
    const { lag } = clock;
    let end = clock.now;
    do {
      end += lag.ticks;
      lag.ticks = 0;
      if (limit < end) {
        this.runUntil(limit);
        const next = this.nextCycle;
        if (next < end + lag.ticks) {
          lag.ticks += end - next;
          clock.now = next;
          return;
        }
      }
      this.runUntil(end);
    } while (lag.ticks > 0);
    clock.now = end;
    clock.steps += lag.steps;
    lag.steps = 0;
  }
}
