// What one mounted screen keeps beside React: its size and look, who takes keys and clicks, and the cells that move between frames.
import type { DOMElement } from 'ink';
import type { Look } from './style.js';

export type Point = Readonly<Record<'x' | 'y', number>>;
export type Size = Readonly<Record<'width' | 'height', number>>;

/** What a box is to the app. */
export interface Role {
  /** Told the place within the box. */
  readonly onClick?: (at: Point) => void;
  /** The pane that the box holds. */
  readonly pane?: string;
  /** Its text is no name to be asked about, even if it is spelt like one. */
  readonly nameless?: boolean;
  /** Its lines at this instant, as the terminal takes them. */
  readonly live?: () => readonly string[];
}

export const roles = new WeakMap<DOMElement, Role>();

/** A box or a text where Yoga put it, less the rows that are cut off. It takes `pane` and `nameless` from the boxes around it. */
export type Part = Role & Point & Size & { readonly text?: string; written?: readonly string[] };

const textOf = (node: DOMElement['childNodes'][number]): string =>
  node.nodeName === '#text' ? node.nodeValue : node.childNodes.map(textOf).join('');

/** Adds `node` and all inside it to `found`, in the order in which Ink draws them. Only the rows from `first` to before `end` are in view. */
function partsOf(node: DOMElement | null, outer: Role & Point, [first, end]: number[], found: Part[]): Part[] {
  if (!node?.yogaNode) return found;
  const { left, top, width, height } = node.yogaNode.getComputedLayout();
  const { pane = outer.pane, nameless = outer.nameless, onClick, live } = roles.get(node) ?? {};
  const [x, y] = [outer.x + left, outer.y + top];
  const text = node.nodeName === 'ink-text' && !nameless ? textOf(node) : undefined;
  const part = { x, y, width, height: y < first ? 0 : Math.min(height, end - y), pane, nameless, onClick, live, text };
  const view = node.style.overflowY === 'hidden' ? [Math.max(first, y), Math.min(end, y + height)] : [first, end];
  found.push(part);
  for (const child of node.childNodes) partsOf(child as DOMElement, part, view, found);
  return found;
}

export class Display {
  /** The last is asked first. A key is a character, or a name such as `Enter`, `Up`, `F5` or `C-q`. */
  readonly keyHandlers = new Set<(pane: string, key: string) => boolean>();
  /** The outermost box, and its parts once they have been asked for. Each frame replaces it. */
  frame: { readonly root: DOMElement | null; parts?: Part[] } = { root: null };

  constructor(
    public size: Size,
    public look: Look,
    /** Whether it is for a screen reader. */
    readonly spoken = false,
  ) {}

  get parts(): Part[] {
    return (this.frame.parts ??= partsOf(this.frame.root, { x: 0, y: 0 }, [0, Infinity], []));
  }

  /** Offers a key to a pane. Returns whether it was taken. */
  key(pane: string, key: string): boolean {
    return [...this.keyHandlers].reverse().some((handler) => handler(pane, key));
  }

  /** What lies under a cell: its pane, what a click there does, and the text that it is in. */
  at({ x, y }: Point): { pane?: string; click?: () => void; text?: Part } {
    const under = this.parts.filter((it) => x >= it.x && x < it.x + it.width && y >= it.y && y < it.y + it.height);
    const target = under.findLast(({ onClick }) => onClick);
    const click = target && ((): void => target.onClick?.({ x: x - target.x, y: y - target.y }));
    return { pane: under.at(-1)?.pane, click, text: under.findLast(({ text }) => text) };
  }

  /** What brings the live cells up to date on a terminal; empty if they are so already. */
  repaint(): string {
    const inView = this.parts.filter(({ live, height }) => live && height > 0);
    const changes = inView.flatMap((part) => {
      const { x, y, height, live, written } = part;
      part.written = live?.().slice(0, height) ?? [];
      return part.written.map((line, row) => (line === written?.[row] ? '' : `\x1b[${y + row + 1};${x + 1}H${line}`));
    });
    return changes.join('');
  }
}
