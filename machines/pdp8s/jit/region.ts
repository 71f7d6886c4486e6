// Translates the code that can be reached from one address into one routine. Jumps become loops and labelled
// blocks, nested as the instructions dominate one another, and a JMS becomes a call.
import { advance, NORMAL } from '../isa.js';
import type { Timing } from '../cpu/timing.js';
import { translateInstruction } from './instruction.js';
import { SPLIT, TICKS_PER_UNIT, type Instruction, type Surroundings } from './instruction-shape.js';

/**
 * A region takes the link and accumulator, the steps that are left and the time so far. It puts the last two in `steps`
 * and `time`, and returns the next address above the first. It always leaves at least one step.
 */
export const REGION_PARAMETERS = ['a', 'n', 't'];

/** Added to the address that a region returns if it cannot do the instruction there. */
export const INTERPRET = 0o100000;
export const ADDRESS_SHIFT = 13;

const MOST_INSTRUCTIONS = 255;

/** How far past a JMS its subroutine may return, over arguments or by skipping. */
const RETURN_REACH = 4;

export interface Linker extends Surroundings {
  readonly timing: Timing;
  /** Whether the program has been seen to jump to `address`. */
  landsAt(address: number): boolean;
  /** Whether some other region holds the instruction at `address`. */
  isTranslated(address: number): boolean;
  /** The name of the region that begins at `address`, if there can be one. */
  regionAt(address: number): string | undefined;
}

/** What has been done and is not yet counted in `n` and `t`. */
interface Owed {
  readonly steps: number;
  readonly time: number;
}

interface Node {
  readonly at: number;
  readonly instruction: Instruction | undefined;
  readonly callee: string | undefined;
  readonly successors: readonly number[];
  /** Every edge that is not a loop's leads to a lower rank. */
  rank: number;
  dominator?: Node;
  /** How many such edges lead here. */
  entrances: number;
  loops: boolean;
  /** The nodes with several entrances that this one immediately dominates, the nearest first. */
  readonly joins: Node[];
  /** What every edge that leads here must leave owing. */
  owed?: Owed;
}

export class RegionWriter {
  private readonly nodes = new Map<number, Node>();
  /** In order of rank. */
  private readonly ranked: Node[] = [];
  private readonly openLoops = new Set<Node>();

  constructor(
    private readonly entry: number,
    private readonly linker: Linker,
  ) {
    this.discover(entry);
    this.findDominators();
  }

  get addresses(): Iterable<number> {
    return this.nodes.keys();
  }

  get size(): number {
    return this.nodes.size;
  }

  /** The routine's body. Every way out only sets constants, which keeps it short. */
  write(): string {
    const start = { steps: 0, time: 0 };
    const [first] = this.ranked.slice(-1);
    const body = (first.loops ? '' : this.checkSteps(this.entry, start)) + this.subtree(first, start);
    return `int e,k,l;${SPLIT}out:{${body}}steps=n-(k&255);time=t+(k>>8);return e<<${ADDRESS_SHIFT}|a|l;`;
  }

  private discover(at: number): void {
    if (this.nodes.has(at) || this.size === MOST_INSTRUCTIONS) return;
    const { linker } = this;
    const instruction = translateInstruction(at, linker);
    const next = instruction?.next;
    const callee = instruction?.call && next !== undefined ? linker.regionAt(next) : undefined;
    let successors =
      next === undefined || instruction?.call ? [] : instruction?.skip ? [next, advance(next, 1)] : [next];
    if (callee) {
      const after = Array.from({ length: RETURN_REACH }, (_, index) => advance(at, index + 1));
      successors = after.filter((address) => linker.landsAt(address));
    }
    const node: Node = { at, instruction, callee, successors, rank: 0, entrances: 0, loops: false, joins: [] };
    this.nodes.set(at, node);
    // A jump to code that is translated already goes to a region there. Each copy would take time to compile.
    const jumps = !instruction?.skip && !callee && next !== advance(at, 1);
    for (const successor of successors) {
      if (jumps && linker.isTranslated(successor) && linker.landsAt(successor)) continue;
      // A zero is most likely empty core, after a skip that is never taken.
      if (linker.words[successor] !== 0) this.discover(successor);
    }
    node.rank = this.ranked.push(node);
  }

  private findDominators(): void {
    for (const node of this.ranked.toReversed()) {
      if (node.entrances > 1) node.dominator?.joins.push(node);
      for (const address of node.successors) {
        const target = this.nodes.get(address);
        if (!target) continue;
        if (target.rank >= node.rank) target.loops = true;
        else target.dominator = target.entrances++ ? commonDominator(node, target.dominator ?? node) : node;
      }
    }
  }

  /** The code of `node` and of all that it dominates. Control never runs off its end. */
  private subtree(node: Node, owed: Owed): string {
    node.owed = owed;
    this.openLoops.add(node);
    let code = this.instruction(node, owed);
    for (const join of node.joins) code = `B${join.at}:{${code}}${this.subtree(join, join.owed ?? owed)}`;
    this.openLoops.delete(node);
    return node.loops ? `L${node.at}:for(;;){${this.checkSteps(node.at, owed)}${code}}` : code;
  }

  private instruction({ at, instruction, callee, successors, rank }: Node, before: Owed): string {
    const refuse = leave(at | INTERPRET, before);
    if (!instruction) return refuse;
    const { timing, words } = this.linker;
    const { address = '', unless, code, next, skip } = instruction;
    const time = before.time + timing.plan(words[at], at, NORMAL).ticks / TICKS_PER_UNIT;
    const owed = { steps: before.steps + 1, time };
    const work = address + (unless ? `if(${unless.join('|')}){${refuse}}` : '') + code;
    if (next === undefined) return work + leave(undefined, owed);
    if (callee) return work + this.call(callee, successors, rank, owed);
    if (instruction.call) return work + leave(next, owed);
    if (!skip) return work + this.edge(next, rank, owed);
    const onward = skip.then + this.edge(next, rank, owed);
    return `${work}if(${skip.when}){${skip.then}${this.edge(advance(next, 1), rank, owed)}}${onward}`;
  }

  private call(callee: string, returns: readonly number[], rank: number, owed: Owed): string {
    const paid = { steps: 0, time: 0 };
    const call = `e=${callee}(a|l,n-${owed.steps},t+${owed.time});n=steps;t=time;a=e;${SPLIT}e=e>>${ADDRESS_SHIFT};`;
    const resumptions = returns.map((at) => `if(e===${at}){${this.checkSteps(at, paid)}${this.edge(at, rank, paid)}}`);
    return call + resumptions.join('') + leave(undefined, paid);
  }

  /** Goes to `address` from a node of rank `from`. A jump into the middle of a loop has to leave the region. */
  private edge(address: number, from: number, owed: Owed): string {
    const target = this.nodes.get(address);
    const back = target !== undefined && target.rank >= from;
    const tail = !target && this.linker.regionAt(address);
    if (tail) return `return ${tail}(a|l,n-${owed.steps},t+${owed.time});`;
    if (!target || (back && !this.openLoops.has(target))) return leave(address, owed);
    if (!back && target.entrances === 1) return this.subtree(target, owed);
    target.owed ??= owed;
    const [steps, time] = [owed.steps - target.owed.steps, owed.time - target.owed.time];
    return `${steps ? `n-=${steps};` : ''}${time ? `t+=${time};` : ''}${back ? 'continue L' : 'break B'}${address};`;
  }

  /** Between two of these checks no instruction is done twice. A region that is called makes its own. */
  private checkSteps(at: number, owed: Owed): string {
    return `if(n<=${owed.steps + this.size}){${leave(at | INTERPRET, owed)}}`;
  }
}

/** Returns from the region with `address`, or with the one in `e`. */
function leave(address: number | undefined, { steps, time }: Owed): string {
  return `${address === undefined ? '' : `e=${address};`}k=${(time << 8) | steps};break out;`;
}

function commonDominator(a: Node, b: Node): Node {
  while (a !== b) {
    if (a.rank < b.rank) a = a.dominator ?? b;
    else b = b.dominator ?? a;
  }
  return a;
}
