// The data path during the state that the ROM counter selects. What lights up loads when the clock next ends.
import { readCounters } from '../../src/kernel/counts.js';
import { hex } from '../../src/kernel/numbers.js';
import {
  sentence,
  type Activity,
  type DataPath,
  type Diagram,
  type Names,
  type Route,
  type StageView,
} from '../../src/kernel/stages.js';
import { LATCHES, OPERANDS, OPERATORS, spellState } from './asm/notation.js';
import {
  computes,
  End,
  From,
  Into,
  isBinary,
  isShift,
  Latch,
  readsMemory,
  usesMemory,
  type Microword,
} from './cpu/microword.js';
import type { Processor } from './cpu/processor.js';
import { FIELD_SHIFT, instructionOf, PC, RESTART_STATE } from './isa.js';

// prettier-ignore
const UNITS = {
  registers: { name: 'registers', row: 0, x: 0, width: 28, about: 'The sixteen registers of the 6701 slices. R15 is the program counter.' },
  ALU: { name: 'ALU', row: 0, x: 32, width: 22, about: 'Adds, subtracts, shifts and does logic, sixteen bits at a time.' },
  Q: { name: 'Q', row: 0, x: 58, width: 8, about: "The slices' extra register, which is the low half of a long shift." },
  flags: { name: 'flags', row: 1, x: 64, width: 12, shape: 'small', about: 'Those of zero, sign, carry and overflow that are on.' },
  bus: { name: 'bus', row: 2, x: 0, width: 76, shape: 'bus', about: 'The one bus, which carries addresses and data in turn.' },
  MAR: { name: 'MAR', row: 4, x: 0, width: 10, about: 'The memory address register.' },
  memory: { name: 'memory', row: 4, x: 13, width: 13, about: 'Memory. The word shown is the one that MAR points at.' },
  IR: { name: 'IR', row: 4, x: 29, width: 12, about: "The instruction's two register numbers, A and B." },
  start: { name: 'start ROM', row: 4, x: 44, width: 14, about: 'Turns an opcode into the number of its first state.' },
  counter: { name: 'state', row: 4, x: 61, width: 15, about: 'The ROM counter: this state of the microprogram, and the next.' },
} as const;

type Key = keyof typeof UNITS;

const DIAGRAM: Diagram<Key> = {
  rows: 5,
  units: UNITS,
  // prettier-ignore
  routes: [
    'registers>ALU', 'ALU>Q', 'MAR>memory', 'start>counter', 'registers>bus', 'ALU>bus', 'bus>ALU', 'ALU>registers', 'ALU>flags',
    'bus>MAR', 'bus>memory', 'memory>bus', 'bus>IR', 'bus>start',
  ],
  minorRoutes: ['Q>ALU', 'Q>bus'],
};

const FLAGS = ['Z', 'S', 'C', 'V'] as const;

/** What a state is part of: the fetch, or the instruction whose sequence begins nearest before it. */
export function sequenceOf({ startRom, options }: Processor, state: number): string {
  if (state === RESTART_STATE) return 'illegal';
  const begins = Math.max(...startRom.words.filter((start) => start <= state));
  const opcode = startRom.words.indexOf(begins);
  if (opcode < 0) return 'fetch';
  return instructionOf(opcode << 8, options)?.name ?? `op ${hex(opcode, 8)}`;
}

const isRegister = (port: From | Into): boolean => port >= From.A && port <= From.PC;
const word = (value: number): string => hex(value, 16);

/** The present state, with its signals settled. */
class PresentState {
  private readonly state: Microword;
  private readonly bus: number;
  private readonly next: number;
  /** The ALU's inputs, and whether anything takes its output. */
  private readonly inputs: readonly (readonly [port: From, value: number])[];
  private readonly usesAlu: boolean;

  constructor(
    private readonly processor: Processor,
    private readonly names: Names,
  ) {
    const state = (this.state = processor.microword);
    this.bus = processor.preview(state);
    this.next = processor.nextState(state, this.bus);
    const { left, right } = processor.slices;
    const second: PresentState['inputs'] = isShift(state)
      ? [[From.Q, processor.cpu.Q]]
      : isBinary(state)
        ? [[state.right, right]]
        : [];
    this.inputs = [[state.left, left], ...second];
    this.usesAlu = state.into !== Into.Nowhere || state.flags || this.driver === 'ALU';
  }

  view(): StageView<Key> {
    const { processor, names, state, next, bus } = this;
    const { cpu, main, pc } = processor;
    const used = [...(this.usesAlu || this.driver ? this.inputs.map(([port]) => port) : []), state.into].filter(
      isRegister,
    );
    const numbers = new Set(
      [...used, From.PC].map((port) => processor.slices.numberOf(port)).slice(0, Math.max(1, used.length)),
    );
    const registers = [...numbers].map((number) => `${this.registerName(number)} ${word(cpu.R[number])}`);
    const instruction = names.statement('main', pc) ?? word(pc);
    return {
      instruction,
      title: `${instruction}, state ${hex(cpu.UPC, 8)}: ${spellState(processor.control.read(cpu.UPC))}`,
      sentences: this.sentences(),
      contents: {
        registers: { value: registers.join(' ') },
        ALU: this.usesAlu ? { value: this.calculation } : undefined,
        Q: { value: word(cpu.Q) },
        flags: { value: FLAGS.map((flag) => (cpu[flag] ? flag : '-')).join('') },
        bus: this.driver && { value: word(bus) },
        MAR: { value: word(cpu.MAR) },
        memory: { value: word(readsMemory(state) ? bus : main.words[cpu.MAR]) },
        IR: { value: `A${cpu.IR >> 4} B${cpu.IR & 15}`, raw: hex(cpu.IR, 8) },
        start: state.latch === Latch.IR ? { value: hex(next, 8) } : undefined,
        counter: { value: `${hex(cpu.UPC, 8)} → ${hex(next, 8)}` },
      },
      routes: this.routes(),
      activity: this.activity(),
    };
  }

  /** What puts a word on the bus. */
  private get driver(): Key | undefined {
    const { state } = this;
    if (readsMemory(state)) return 'memory';
    if (state.latch === Latch.None) return undefined;
    return state.early && isRegister(state.left) ? 'registers' : state.early && state.left === From.Q ? 'Q' : 'ALU';
  }

  private get calculation(): string {
    const { state, inputs } = this;
    const result = word(this.processor.slices.result);
    const [left, right] = inputs.map(([port, value]) => (port >= From.One ? String(value) : word(value)));
    if (!computes(state)) return result;
    if (isBinary(state))
      return `${left}${OPERATORS[state.operation].replace('and', '&').replace('xor', '^').replace('or', '|')}${right} = ${result}`;
    return `${OPERATORS[state.operation].replace('shift ', '')} = ${result}`;
  }

  private nameOf(port: From | Into): string {
    if (!isRegister(port)) return port === From.Memory ? `the word at ${word(this.processor.cpu.MAR)}` : OPERANDS[port];
    return this.registerName(this.processor.slices.numberOf(port));
  }

  /** The source's name for a register that the instruction in hand names, or else its number. */
  private registerName(number: number): string {
    const { pc, main, options } = this.processor;
    const { operands = [] } = instructionOf(main.words[pc], options) ?? {};
    const index = operands.findIndex(
      (field) => field !== 'w' && ((main.words[pc] >> FIELD_SHIFT[field]) & 15) === number,
    );
    const written = this.names.statement('main', pc)?.split(/[ ,]+/)[index + 1];
    return number === PC ? 'PC' : index >= 0 && written && /^[a-z]\w*$/i.test(written) ? written : `R${number}`;
  }

  private get formula(): string {
    const { state } = this;
    const [left, right] = this.inputs.map(([port]) => this.nameOf(port));
    if (isShift(state)) return `${left} and Q ${OPERATORS[state.operation].replace('shift', 'shifted')}`;
    return isBinary(state)
      ? `${left} ${OPERATORS[state.operation]} ${right}`
      : `${OPERATORS[state.operation]} ${left}`.trim();
  }

  private sentences(): string[] {
    const { state, bus, next, processor } = this;
    const { cpu, slices } = processor;
    const carried = readsMemory(state)
      ? this.nameOf(From.Memory)
      : state.early
        ? this.nameOf(state.left)
        : this.formula;
    const latched = [
      '',
      `${carried} (${word(bus)}) goes to MAR, to address memory`,
      `${carried} (${word(bus)}) is stored at ${word(cpu.MAR)}`,
      `the instruction ${word(bus)} is fetched, and ${sequenceOf(processor, next)} starts at state ${hex(next, 8)}`,
    ][state.latch];
    const loaded =
      state.into !== Into.Nowhere &&
      `${this.nameOf(state.into)} becomes ${this.formula}, which is ${word(slices.result)}`;
    const flag = FLAGS[state.end - End.ZeroOff];
    const ends = slices.ends(state);
    const texts = [
      latched,
      loaded,
      state.flags && (loaded ? 'the flags follow it' : `the flags are set from ${this.formula}`),
      flag
        ? `${flag} is ${ends ? 'off, so the instruction ends' : 'on, so the instruction goes on'}`
        : ends && 'the instruction ends',
    ].filter((text): text is string => Boolean(text));
    // A register's name keeps its case at the start of a sentence.
    return (texts.length ? texts : ['nothing moves in this state']).map((text) =>
      /^(the|nothing) /.test(text) ? sentence(text) : `${text}.`,
    );
  }

  private routes(): Route<Key>[] {
    const { state, usesAlu, inputs, driver } = this;
    const takes = (test: (port: From) => boolean): boolean => usesAlu && inputs.some(([port]) => test(port));
    const routes: (Route<Key> | false | undefined)[] = [
      takes(isRegister) && 'registers>ALU',
      takes((port) => port === From.Q) && 'Q>ALU',
      takes((port) => port === From.Memory) && 'bus>ALU',
      isRegister(state.into) && 'ALU>registers',
      (state.into === Into.Q || isShift(state)) && 'ALU>Q',
      state.flags && 'ALU>flags',
      driver && `${driver}>bus`,
      usesMemory(state) && 'MAR>memory',
      ...([[], ['bus>MAR'], ['bus>memory'], ['bus>IR', 'bus>start', 'start>counter']] as const)[state.latch],
    ];
    return routes.filter((route) => typeof route === 'string');
  }

  private activity(): Activity[] {
    const { state, processor } = this;
    const { UPC } = processor.cpu;
    const tag = processor.clock.steps;
    const busy = (name: string, text: string | false, mark?: string): Activity =>
      text ? { name, tag, text, mark } : { name };
    const loads = [LATCHES[state.latch], state.into !== Into.Nowhere && this.nameOf(state.into)].filter(Boolean);
    return [
      busy('state', hex(UPC, 8)),
      busy('ALU', computes(state) && ['', '+', '-', 'and', 'or', 'xor', 'not', '<<', '>>'][state.operation]),
      busy('memory', usesMemory(state) && (readsMemory(state) ? 'read' : 'write'), readsMemory(state) ? 'rd' : 'wr'),
      busy('loads', loads[0] ?? false),
    ];
  }
}

/** Nothing overlaps in this processor, so nothing stalls. */
export function dataPathOf(processor: Processor): DataPath {
  return {
    name: 'CPU',
    diagram: DIAGRAM,
    shows: 'next',
    view: (names) => new PresentState(processor, names).view(),
    counts: () => ({
      cycles: processor.microprogram.steps,
      stalls: {},
      work: readCounters(processor.counters, { alu: 'ALU', memory: 'memory' }),
    }),
  };
}
