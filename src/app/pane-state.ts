// Which panes a machine has, which of them are folded away, and which has the keyboard or the whole screen.
import { chunk } from 'es-toolkit';
import type { Session } from '../operator/session.js';
import type { PaneTarget } from '../widgets/hooks.js';
import type { PaneSpec } from '../widgets/pane.js';
import type { Panel } from '../widgets/panel.js';
import { pagesFor, panesFor } from '../widgets/panes/index.js';

/** Panes side by side. */
export type PaneRow = readonly PaneSpec[];

let made = 0;

export class PaneState {
  /** Tells one machine's panes from another's. */
  readonly id = made++;
  /** The pane that has the keyboard; undefined while the console has it. */
  focus: PaneSpec | undefined;
  zoomed: PaneSpec | 'console' | undefined;
  /** The pane that must be in view, if none has the keyboard. */
  wanted: string | undefined;
  /** Names of the panes that the layout last found room for. */
  shown: readonly string[] = [];
  /** The panes that have been asked for, which are not folded away again, with the last place named in each. */
  readonly revealed = new Map<string, PaneTarget | undefined>();
  /** What the panes' components keep while they are out of view. */
  readonly kept = new Map<string, unknown>();
  private readonly panes: readonly PaneSpec[];
  private readonly allPages: readonly (readonly PaneRow[])[];
  private activities: unknown[] = [];

  constructor(
    private readonly session: Session,
    panel: Panel,
  ) {
    this.panes = panesFor(session, panel);
    const resolve = (entry: string): PaneSpec[] => {
      const [name, shares] = entry.split('*');
      const pane = this.named(name);
      return pane ? [shares ? { ...pane, shares: Number(shares) } : pane] : [];
    };
    const listed = pagesFor(session, panel).map((page) => page.map((row) => row.flatMap(resolve)));
    const rest = this.panes.filter(({ name }) => !listed.flat(2).some((pane) => pane.name === name));
    this.allPages = [...listed, chunk(rest, 3)];
    this.moved();
  }

  /** The pages that take turns, without the panes that are folded away. */
  get pages(): PaneRow[][] {
    const isOpen = ({ name, isEmpty }: PaneSpec): boolean =>
      name === this.focus?.name || this.revealed.has(name) || !isEmpty?.(this.session);
    return this.allPages.map((page) => page.map((row) => row.filter(isOpen)));
  }

  /** In the order of Tab. */
  get order(): PaneSpec[] {
    // Where there is a keyboard, it is what Tab is most often pressed for.
    const first = this.session.machine.keyboard ? ['teletype'] : [];
    const names = new Set([...first, ...this.allPages.flat(2).map(({ name }) => name)]);
    return [...names].flatMap((name) => this.named(name) ?? []);
  }

  named(name: string | undefined): PaneSpec | undefined {
    return this.panes.find((pane) => pane.name === name);
  }

  /** Brings a pane into view. Returns false if this machine has none of that name. */
  reveal(name: string, target?: PaneTarget): boolean {
    const pane = this.named(name);
    if (!pane) return false;
    if (this.focus !== pane && !this.shown.includes(name)) this.focus = undefined;
    if (this.zoomed !== pane) this.zoomed = undefined;
    this.revealed.set(name, target ?? this.revealed.get(name));
    this.wanted = name;
    return true;
  }

  /** Gives the screen to a pane or to `console`, or with no name gives it back. Returns false if there is no such pane. */
  zoom(name: string | undefined): boolean {
    const subject = name === 'console' ? name : this.named(name);
    if (name !== undefined && !subject) return false;
    this.zoomed = subject;
    if (subject && subject !== this.focus) this.focus = undefined;
    return true;
  }

  /** Tab and Shift-Tab: the console, and then every pane. A zoom goes with the keyboard. */
  cycle(direction: 1 | -1): void {
    const order = [undefined, ...this.order];
    this.focus = order.at((order.indexOf(this.focus) + direction) % order.length);
    this.wanted = this.focus?.name ?? this.pages.flat(2)[0]?.name;
    if (this.zoomed) this.zoomed = this.focus ?? 'console';
  }

  /** The first pane whose device has moved since this was last asked. */
  moved(): string | undefined {
    const before = this.activities;
    this.activities = this.panes.map(({ activity }) => activity?.(this.session));
    return this.panes.find((_, index) => this.activities[index] !== before[index])?.name;
  }
}
