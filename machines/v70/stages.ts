// The data path of the FPP: its two loops, and what it and the processor did in the last unit of work.
import type { Counters, Counts } from '../../src/kernel/counts.js';
import { decimal } from '../../src/kernel/decimal.js';
import { octal } from '../../src/kernel/numbers.js';
import {
  phaseList,
  type Activity,
  type Content,
  type DataPath,
  type Diagram,
  type FractionRow,
  type Fractions,
  type Names,
  type Route,
  type StageView,
} from '../../src/kernel/stages.js';
import { CLOCK, ticksOf } from './cpu/timing.js';
import { accumulator, meaningOf, precisionOf, shown, type Meaning, type Part, type Phase } from './fpp/describe.js';
import { FPP_INSTRUCTIONS, WRITES } from './fpp/isa.js';
import { CONTROL_STORE, END, type ControlState } from './fpp/microprogram.js';
import * as t from './fpp/transfers.js';
import { DECODE, INDIRECT, type Fpp } from './fpp/unit.js';

/** What the view is drawn from. */
interface Computer {
  readonly fpp: Fpp;
  readonly cpu: { readonly state: { readonly at: number } };
  readonly progress: { readonly cpuWorked: boolean; readonly fppWorked: boolean };
  readonly counters: Counters<'busy' | 'awaited'>;
  readonly ticksRun: number;
}

const STALL = 'waiting for the FPP';

/** FPP manual 4.5 and 4.6: the exponent loop is on the first row, and the data loop below it. */
// prettier-ignore
const DIAGRAM: Diagram<Part> = {
  rows: 4,
  units: {
    memory: { name: 'memory', row: 0, x: 0, width: 17, about: "The processor's memory, from which the FPP takes its own operands." },
    DL: { name: 'latch', row: 0, x: 20, width: 14, about: 'The data latch, which holds the last word read from memory.' },
    E: { name: 'exponent', row: 0, x: 39, width: 15, about: "E, the accumulator's exponent. It is shown without its bias of 128." },
    SC: { name: 'count', row: 0, x: 60, width: 11, about: 'SC, the shift counter: the places or steps that are still to go.' },
    A: { name: 'A', row: 1, x: 39, width: 11, enters: 'left', leaves: 'right', about: "The accumulator's fraction." },
    IO: { name: 'I/O', row: 2, x: 0, width: 12, about: 'The multiplexer that words pass on their way in and out.' },
    MQ: { name: 'MQ', row: 2, x: 15, width: 12, about: "Gathers an operand's fraction. It also holds the multiplier, and the quotient." },
    mux: { name: 'mux', row: 2, x: 30, width: 5, leaves: 'right', about: 'Chooses whether A and B load from MQ or from the ALU.' },
    B: { name: 'B', row: 2, x: 39, width: 11, about: 'The second fraction of an operation. Between operations it is a copy of A.' },
    ALU: { name: 'ALU', row: 2, x: 54, width: 11, leaves: 'bottom', about: 'Adds and subtracts 48-bit fractions.' },
    CR: { name: 'CR', row: 2, x: 68, width: 8, about: 'The constant register, which holds half of the last place for rounding.' },
  },
  routes: [
    'memory>DL', 'DL>E', 'E>SC', 'IO>memory', 'DL>IO', 'IO>MQ', 'MQ>mux', 'mux>B', 'mux>A', 'B>ALU', 'A>ALU', 'CR>ALU',
    'ALU>mux', 'ALU>IO',
  ],
  sides: { 'DL>IO': ['bottom', 'top'], 'ALU>IO': ['bottom', 'bottom'], 'ALU>mux': ['bottom', 'bottom'] },
  minorRoutes: ['DL>SC', 'SC>E', 'E>IO'],
};

/** By the first two letters of a routine's first state. */
const PHASES: Readonly<Record<string, readonly Phase[] | undefined>> = {
  LD: ['fetch', 'load'],
  FL: ['fetch', 'load', 'normalise'],
  AD: ['fetch', 'compare', 'align', 'add', 'normalise'],
  MU: ['fetch', 'multiply', 'normalise'],
  DI: ['fetch', 'divide', 'normalise'],
  ST: ['round', 'store'],
  FI: ['compare', 'align', 'store'],
};

/** The timeline's colour and short mark for each phase. */
// prettier-ignore
const BARS: Readonly<Record<Phase, readonly [tag: number, mark: string]>> = {
  fetch: [1, 'get'], load: [1, 'ld'], store: [1, 'put'], compare: [6, 'cmp'], align: [2, '>>'], add: [3, 'add'],
  multiply: [3, 'mul'], divide: [3, 'div'], normalise: [4, 'nrm'], round: [5, 'rnd'], fault: [5, '!'],
};

const ARITHMETIC: readonly (Phase | undefined)[] = ['load', 'align', 'add', 'multiply', 'divide', 'normalise', 'round'];

function isWaiting({ progress, fpp }: Computer): boolean {
  const { released, resume, elapsed } = fpp.sequence;
  return progress.fppWorked && !progress.cpuWorked && released && elapsed > resume;
}

/** The last unit of work, as it can be told from what it left. */
class LastState {
  private readonly r: t.Registers;
  private readonly working: boolean;
  private readonly state: ControlState | undefined;
  private readonly steps: readonly (t.Transfer | t.Iteration)[];
  private readonly meanings: readonly Meaning[];
  private readonly phase: Phase | undefined;
  /** The first two letters of the routine's first state. */
  private readonly routine: string;
  private readonly writes: boolean;

  constructor(
    private readonly machine: Computer,
    private readonly names: Names,
  ) {
    const { registers, sequence } = machine.fpp;
    this.r = registers;
    this.working = machine.progress.fppWorked;
    const state = (this.state = this.working ? CONTROL_STORE[sequence.state] : undefined);
    this.steps = state ? [...(state.repeats ? [state.repeats] : []), ...state.does] : [];
    this.meanings = this.steps.map(meaningOf);
    this.routine = registers.IR ? (CONTROL_STORE[sequence.entry]?.name.slice(0, 2) ?? '') : '';
    this.writes = state !== undefined && (registers.IR & WRITES) !== 0;
    const phase = this.meanings.findLast((meaning) => meaning.phase)?.phase;
    this.phase = phase ?? (this.usesMemory ? 'fetch' : undefined);
  }

  view(): StageView<Part> {
    const { state, working, r } = this;
    const { at } = this.machine.cpu.state;
    const instruction = this.machine.ticksRun ? (this.names.statement('main', at) ?? octal(at, 15)) : '';
    const uses = this.meanings.flatMap((meaning) => meaning.uses);
    const routes = uses.filter((use): use is Route<Part> => use.includes('>'));
    if (this.usesMemory) routes.push(this.writes ? 'IO>memory' : 'memory>DL');
    const rested = `The FPP is at rest, with ${shown(r, this.routine === 'ST' ? this.stored : accumulator(r))} in its accumulator.`;
    return {
      instruction,
      title: working
        ? `${this.operation}${state ? `, ${state.name}` : ''}: ${phaseList(PHASES[this.routine] ?? ['reset'], this.routine === 'AD' && this.phase === 'load' ? 'align' : this.phase)}`
        : 'FPP at rest',
      sentences: working
        ? this.sentences(instruction)
        : [...(instruction ? [`The processor ran ${instruction}.`] : []), rested],
      contents: this.contents(uses, routes),
      routes,
      fractions: this.fractions(),
      fields: this.fields(),
      activity: this.activity(),
    };
  }

  /** The accumulator without its guard bits, where rounding has left something of the half that it added. */
  private get stored(): number {
    const { r } = this;
    return accumulator({ ...r, A: r.A - (r.A % (t.BIT_47 / 2 ** precisionOf(r))) });
  }

  private get usesMemory(): boolean {
    return this.working && (this.state ? this.state.mem !== undefined : this.machine.fpp.sequence.state === INDIRECT);
  }

  /** The address of the operand's first word, and of the word that was last moved. MA has gone on from them. */
  private get addresses(): [first: number, last: number] {
    const { words, released } = this.machine.fpp.sequence;
    const most = /FL|FI/.test(this.routine) ? 0 : t.isDouble(this.r) ? 3 : 1;
    const stepped = released ? most : this.state?.mem === 'IMC' ? 0 : Math.min(words, most);
    return [(this.r.MA - stepped) & 0o77777, (this.r.MA - (this.state?.mem === 'INC' ? 1 : 0)) & 0o77777];
  }

  private get operation(): string {
    const name = FPP_INSTRUCTIONS.find(({ code }) => code === this.r.IR)?.name;
    const [first] = this.addresses;
    return name ? `${name} ${this.names.label('main', first) ?? octal(first, 15)}` : 'time-out';
  }

  private get place(): string {
    const [first, last] = this.addresses;
    const label = this.names.label('main', first);
    return label === undefined || last < first ? octal(last, 15) : last > first ? `${label}+${last - first}` : label;
  }

  private sentences(instruction: string): string[] {
    const { r, state, machine } = this;
    const { sequence } = machine.fpp;
    if (sequence.state === DECODE)
      return [`The FPP took ${this.operation} from the processor, and the memory bus with it.`];
    if (!state) return ['The FPP followed an indirect address towards its operand.'];
    const said = this.meanings.flatMap(({ says }) => says?.(r) ?? []);
    if (this.usesMemory)
      said.unshift(
        this.writes ? `A word was stored in ${this.place}.` : `A word of the operand came from ${this.place}.`,
      );
    if (!said.length)
      said.push(state.condition ? 'The FPP tested its flags, to choose its next step.' : 'The FPP set its flags.');
    if (sequence.next === END && !this.writes) said.push(`The result is ${shown(r, accumulator(r))}.`);
    if (isWaiting(machine)) said.push('The processor waited.');
    else if (machine.progress.cpuWorked) said.push(`Meanwhile the processor ran ${instruction}.`);
    return said;
  }

  private contents(uses: Meaning['uses'], routes: readonly Route<Part>[]): StageView<Part>['contents'] {
    const { r } = this;
    const passes = (part: Part): boolean => routes.some((route) => route.includes(part));
    const fraction = (part: 'A' | 'B' | 'MQ' | 'ALU'): Content => ({
      value: r[part] / t.BIT_47,
      busy: uses.includes(part),
    });
    return {
      memory: this.usesMemory && this.state ? { value: this.place } : undefined,
      DL: { value: octal(r.DL, 16) },
      E: { value: String(r.E - 128), raw: octal(r.E, 8), busy: uses.includes('E') },
      SC: { value: String(r.SC), raw: octal(r.SC, 8), busy: uses.includes('SC') },
      IO: this.writes && passes('IO') ? { value: octal(r.IO, 16) } : undefined,
      MQ: fraction('MQ'),
      A: fraction('A'),
      B: fraction('B'),
      ALU: passes('ALU') ? fraction('ALU') : undefined,
      CR: {
        value: r.CR ? `2^${Math.log2(r.CR / t.BIT_47).toFixed()}`.replace('2^0', '1') : '0',
        busy: uses.includes('CR'),
      },
    };
  }

  private fractions(): Fractions {
    const { r, routine, phase, steps, working } = this;
    const { next, released } = this.machine.fpp.sequence;
    const number = (name: string, bits: number, negative: number, exponent = r.E): FractionRow => {
      const value = accumulator({ AS: negative, A: bits, E: exponent });
      return {
        name,
        bits,
        negative: negative !== 0,
        note: `${shown(r, value)} = ${decimal(Math.abs(bits / t.BIT_47), 8)} × 2^${exponent - 128}`,
      };
    };
    const part = (name: 'A' | 'B' | 'MQ' | 'CR', note: string): FractionRow => ({ name, bits: r[name], note });
    const A = number('A', r.A, r.AS);
    const common = {
      width: 48,
      kept: precisionOf(r),
      numbering: [46, 45],
      changed: ARITHMETIC.includes(phase),
    } as const;
    if (phase === 'round') {
      const rows = [number('B', r.B, r.AS), part('CR', r.CR ? 'half of the last place' : 'nothing more')];
      const result = { ...A, name: 'sum', note: `${shown(r, this.stored)} will be stored` };
      return { ...common, rows, result, deciding: r.CR ? common.kept + 1 : undefined };
    }
    if (steps.includes(t.differenceToB))
      return { ...common, rows: [], result: { ...part('B', "in two's complement"), name: 'A-B' } };
    if (phase === 'add') return { ...common, rows: [], result: { ...A, name: steps.includes(t.add) ? 'A+B' : 'A-B' } };
    if (routine === 'ST')
      return { ...common, rows: [{ ...A, note: `${shown(r, this.stored)}, without the guard bits` }] };
    if (!working || next === END) return { ...common, rows: [A] };
    if (routine === 'AD' && (phase === 'load' || phase === 'align')) {
      const { note, ...B } = number('B', r.B, r.BS, r.E - r.SC);
      return { ...common, rows: [A, { ...B, note: r.SC ? `${note.split(' ')[0]}, ${r.SC} to go` : note }] };
    }
    if (routine === 'FI') return { ...common, rows: [A, part('B', 'becomes the integer')] };
    if (phase === 'normalise' && routine !== 'MU') return { ...common, rows: [A] };
    if (routine === 'MU' && released)
      return {
        ...common,
        rows: [
          part('B', r.TWICE ? 'multiplicand × 2' : 'multiplicand'),
          part('MQ', 'multiplier'),
          part('A', 'product'),
        ],
      };
    if (routine === 'DI' && phase === 'divide')
      return { ...common, rows: [part('A', 'remainder'), part('B', 'divisor'), part('MQ', 'quotient')] };
    return { ...common, rows: [routine === 'AD' ? A : part('A', 'accumulator'), part('MQ', "operand's fraction")] };
  }

  private fields(): StageView['fields'] {
    const { state } = this;
    const { open, left, next } = this.machine.fpp.sequence;
    const jump = state?.condition && `${state.condition} ${CONTROL_STORE[state.target].name}`;
    return [
      { name: 'MEM', value: state?.mem ?? (state?.repeats ? 'WSDN' : state?.next === END ? 'END' : '') },
      { name: 'JCOND', value: jump ?? '' },
      { name: 'next', value: next === INDIRECT ? 'indirect' : (CONTROL_STORE[next]?.name ?? '') },
      { name: 'string', value: open ? `${(left / ticksOf(1000)).toFixed(1)} us left` : 'closed' },
    ];
  }

  private activity(): Activity[] {
    const { working, phase } = this;
    const [tag, mark] = phase ? BARS[phase] : [0, this.state ? 'set' : 'dec'];
    const access = this.writes ? { text: 'write', mark: 'wr' } : { text: 'read', mark: 'rd' };
    return [
      { name: 'FPP', ...(working && { tag: this.r.IR % 5, text: this.operation, mark: this.operation.split(' ')[0] }) },
      { name: 'phase', ...(working && { tag, text: phase ?? (this.state ? 'set up' : 'decode'), mark }) },
      { name: 'memory', ...(this.usesMemory && { tag: 1, ...access }) },
    ];
  }
}

/** A cycle is the basic clock of 165 ns. */
function countsOf({ ticksRun, counters }: Computer): Counts {
  const [cycles, stalls] = [ticksRun / CLOCK, counters.awaited.steps / CLOCK];
  return { cycles, stalls: { [STALL]: stalls }, work: { CPU: cycles - stalls, FPP: counters.busy.steps / CLOCK } };
}

export function dataPathOf(machine: Computer): DataPath {
  return {
    name: 'FPP',
    diagram: DIAGRAM,
    shows: 'last',
    view: (names) => new LastState(machine, names).view(),
    stall: () => (isWaiting(machine) ? STALL : undefined),
    counts: () => countsOf(machine),
    numbers: () => ({ FA: accumulator(machine.fpp.registers) }),
  };
}
