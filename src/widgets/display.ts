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

/** A box or a text, which takes `pane` and `nameless` from the boxes around it. */
export type Part = Role & { readonly node: DOMElement };

const textOf = (node: DOMElement['childNodes'][number]): string =>
  node.nodeName === '#text' ? node.nodeValue : node.childNodes.map(textOf).join('');

const mayHoldName = ({ node, nameless }: Part): boolean => node.nodeName === 'ink-text' && !nameless;

/** Where Yoga put a box on the screen. Its height leaves out the rows that a box around it cuts off. */
export function placeOf(box: DOMElement): Point & Size {
  let [x, y, height] = [0, 0, box.yogaNode?.getComputedHeight() ?? 0];
  for (let node: DOMElement | undefined = box; node?.yogaNode; node = node.parentNode) {
    if (node.style.overflowY === 'hidden') height = y < 0 ? 0 : Math.min(height, node.yogaNode.getComputedHeight() - y);
    x += node.yogaNode.getComputedLeft();
    y += node.yogaNode.getComputedTop();
  }
  return { x, y, width: box.yogaNode?.getComputedWidth() ?? 0, height };
}

export class Display {
  /** Counts the times that React has been asked to render. */
  frame = 0;
  /** While this is set the tree is laid out but has no height, so Ink draws nothing. */
  hidden = false;
  root: DOMElement | null = null;
  readonly roles = new WeakMap<DOMElement, Role>();
  /** The last is asked first. A key is a character, or a name such as `Enter`, `Up`, `F5` or `C-q`. */
  readonly keyHandlers = new Set<(pane: string, key: string) => boolean>();
  private readonly listeners = new Set<() => void>();
  /** The live boxes of Ink's last frame, with the lines that have been written there since. */
  private live: (Part & Point & Size & { lines?: readonly string[] })[] | undefined;

  constructor(
    public size: Size,
    public look: Look,
    /** Whether it is for a screen reader. */
    readonly spoken = false,
  ) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Has React render whatever has changed. It does so in a microtask, which is ahead of the one that this resolves in. */
  async render(): Promise<void> {
    this.frame++;
    this.notify();
  }

  /** Draws a tree that was hidden while its panes learnt their sizes. That takes several layouts, which Ink would otherwise each draw. */
  readonly show = async (): Promise<void> => {
    this.hidden = false;
    this.notify();
  };

  /** Everything on the screen, in the order in which Ink draws it. */
  parts(node = this.root, outer: Role = {}, found: Part[] = []): Part[] {
    if (!node?.yogaNode) return found;
    const { pane = outer.pane, nameless = outer.nameless, onClick, live } = this.roles.get(node) ?? {};
    const part = { node, pane, nameless, onClick, live };
    found.push(part);
    for (const child of node.childNodes) this.parts(child as DOMElement, part, found);
    return found;
  }

  /** Every piece of text that may hold a name, with the pane that it is in. */
  texts(): { text: string; pane?: string }[] {
    return this.parts()
      .filter(mayHoldName)
      .map(({ node, pane }) => ({ text: textOf(node), pane }));
  }

  /** Offers a key to a pane. Returns whether it was taken. */
  key(pane: string, key: string): boolean {
    return [...this.keyHandlers].reverse().some((handler) => handler(pane, key));
  }

  /** What lies under a cell: its pane, what a click there does, and the text with the cell's column in it. */
  at(point: Point): { pane?: string; click?: () => void; text?: string; column?: number } {
    const found: ReturnType<Display['at']> = {};
    for (const part of this.parts()) {
      const { node, pane, onClick } = part;
      const place = placeOf(node);
      const [x, y] = [point.x - place.x, point.y - place.y];
      if (x < 0 || y < 0 || x >= place.width || y >= place.height) continue;
      found.pane = pane;
      if (onClick) found.click = () => onClick({ x, y });
      if (mayHoldName(part)) [found.text, found.column] = [textOf(node), x];
    }
    return found;
  }

  /** Ink has written a frame, which may have moved the live cells or written over them. */
  readonly framed = (): void => void (this.live = undefined);

  /** What brings the live cells up to date on a terminal; empty if they are so already. */
  repaint(): string {
    if (this.hidden) return '';
    this.live ??= this.parts().flatMap((part) => (part.live ? { ...part, ...placeOf(part.node) } : []));
    const changes = this.live.flatMap((box) => {
      const before = box.lines;
      box.lines = box.live?.().slice(0, Math.max(0, box.height)) ?? [];
      return box.lines.map((line, row) =>
        line === before?.[row] ? '' : `\x1b[${box.y + row + 1};${box.x + 1}H${line}`,
      );
    });
    return changes.join('');
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
