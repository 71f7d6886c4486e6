// The processor, executed from its two ROMs one 300 ns state at a time.
// Choice: the article has no devices and no halt. Two addresses reach the switches and a teletype, and a jump to itself halts.
import { Keyboard } from '../../../src/devices/keyboard.js';
import type { Clock } from '../../../src/kernel/clock.js';
import type { Counters } from '../../../src/kernel/counts.js';
import type { Machine } from '../../../src/kernel/machine.js';
import type { Memory } from '../../../src/kernel/memory.js';
import { hex } from '../../../src/kernel/numbers.js';
import type { Options } from '../../../src/kernel/options.js';
import { spellState } from '../asm/notation.js';
import { PC, programRoms, RESTART_STATE } from '../isa.js';
import { decode, Latch, MICROWORD_BITS, ROM_WORDS, type DecodedState, type Microword } from './microword.js';
import { Slices } from './slice.js';

const STATE_NS = 300;
/** The access time that a state allows for. A slower memory holds the Stop Clock line for the difference. */
const ACCESS_NS = 150;
const SWITCH_ADDRESS = 0xfffe;
const TELETYPE_ADDRESS = 0xffff;
const NO_ORIGIN = -1;

export class Processor {
  readonly cpu;
  readonly slices: Slices;
  readonly clock: Clock;
  readonly main: Memory<Uint16Array>;
  readonly control: Memory<Uint32Array>;
  readonly startRom: Memory<Uint8Array>;
  /** The states in which the ALU computed, and those in which memory was read or written. */
  readonly counters: Counters<'alu' | 'memory'>;
  readonly microprogram;
  private readonly keys: Keyboard;
  private readonly memoryWaitNs: number;
  /** The control ROM, decoded. A state is decoded again when its word has changed. */
  private readonly decoded: DecodedState[];

  constructor(
    private readonly machine: Machine,
    readonly options: Options,
    private readonly switches: () => number,
  ) {
    this.clock = machine.clock;
    // prettier-ignore
    this.cpu = machine.keep('cpu', {
      R: new Uint16Array(16), Q: 0, IR: 0, MAR: 0, UPC: 0, Z: 0, S: 0, C: 0, V: 0,
      /** The address of the instruction in hand, and how many states it has taken. */
      origin: NO_ORIGIN, states: 0,
      startRomDisabled: false,
    });
    this.slices = new Slices(this.cpu);
    this.memoryWaitNs = Number(options.access) - ACCESS_NS;
    const { control, start } = programRoms(options);
    this.main = machine.addMemory('main', 16, new Uint16Array(0x10000));
    this.control = machine.addMemory('control', MICROWORD_BITS, control);
    this.startRom = machine.addMemory('start', 8, start);
    this.decoded = Array.from(control, decode);
    this.microprogram = machine.addProcessor({
      name: 'micro',
      period: STATE_NS,
      code: { name: 'control', size: ROM_WORDS, statement: (state) => spellState(this.control.read(state)) },
      register: 'UPC',
      pc: () => this.cpu.UPC,
    });
    this.counters = this.clock.addCounters('states', ['alu', 'memory']);
    this.keys = new Keyboard(machine, { delay: () => 0, strikeTicks: STATE_NS });
  }

  get pc(): number {
    const { origin, R } = this.cpu;
    return origin === NO_ORIGIN ? R[PC] : origin;
  }

  set pc(address: number) {
    this.cpu.R[PC] = address;
    Object.assign(this.cpu, { UPC: 0, origin: NO_ORIGIN, states: 0, startRomDisabled: false });
  }

  /** The control ROM's output. */
  get microword(): DecodedState {
    return this.stateAt(this.cpu.UPC);
  }

  /** Lets the signals of the present state settle, and returns the bus. No register or device changes. */
  preview(state = this.microword): number {
    const { slices } = this;
    const word = state.reads ? this.peek(this.cpu.MAR) : 0;
    slices.settle(state, word);
    if (state.reads) return word;
    // A bus that nothing drives floats to zero.
    return state.latch === Latch.None ? 0 : state.early ? slices.left : slices.result;
  }

  /** What the ROM counter will hold after the present state, given the bus. */
  nextState(state: Microword, bus: number): number {
    if (this.slices.ends(state)) return 0;
    if (state.latch !== Latch.IR) return (this.cpu.UPC + 1) & 0xff;
    return this.cpu.startRomDisabled ? RESTART_STATE : this.startRom.words[bus >> 8];
  }

  run(): void {
    const { clock, cpu, slices, microprogram, decoded, memoryWaitNs } = this;
    // No program can write the control ROM, so it stays as it is now until the run ends.
    for (let address = 0; address < ROM_WORDS; address++) this.stateAt(address);
    let states = 0;
    let aluCycles = 0;
    let memoryCycles = 0;
    while (clock.open) {
      const { UPC, MAR } = cpu;
      const state = decoded[UPC];
      const bus = this.preview(state);
      const next = this.nextState(state, bus);
      clock.now += STATE_NS + state.memoryCycles * memoryWaitNs;
      states++;
      aluCycles += state.aluCycles;
      memoryCycles += state.memoryCycles;
      if (UPC === 0) cpu.origin = cpu.R[PC];
      slices.load(state);
      if (state.latch === Latch.MAR) cpu.MAR = bus;
      else if (state.latch === Latch.Memory) this.store(MAR, bus);
      else if (state.latch === Latch.IR) {
        cpu.IR = bus & 0xff;
        cpu.startRomDisabled = false;
      }
      cpu.UPC = next;
      if (next === 0) this.endInstruction(UPC === RESTART_STATE);
      else if (++cpu.states > ROM_WORDS) this.runaway();
      if (MAR >= SWITCH_ADDRESS && state.reads) this.deviceRead(MAR);
      microprogram.checkBreakpoint();
    }
    microprogram.count.steps += states;
    this.counters.alu.steps += aluCycles;
    this.counters.memory.steps += memoryCycles;
  }

  private stateAt(address: number): DecodedState {
    const word = this.control.words[address];
    if (this.decoded[address].word !== word) this.decoded[address] = decode(word);
    return this.decoded[address];
  }

  private peek(address: number): number {
    if (address < SWITCH_ADDRESS) return this.main.words[address];
    if (address === SWITCH_ADDRESS) return this.switches();
    return this.keys.full ? this.keys.buffer : 0;
  }

  private store(address: number, word: number): void {
    this.main.write(address, word);
    if (address === TELETYPE_ADDRESS) this.machine.print(word);
  }

  private endInstruction(illegal: boolean): void {
    const { cpu } = this;
    this.clock.steps++;
    if (cpu.R[PC] === cpu.origin && !illegal) this.machine.halt();
    cpu.origin = NO_ORIGIN;
    cpu.states = 0;
    this.machine.mainProcessor.checkBreakpoint();
  }

  /** Only a changed microprogram can do this, by decoding again and again. */
  private runaway(): void {
    this.cpu.states = 0;
    this.machine.fault(`the instruction at ${hex(this.pc, 16)} has taken ${ROM_WORDS} states without reaching END`);
  }

  private deviceRead(address: number): void {
    this.machine.inputPolls++;
    if (address === TELETYPE_ADDRESS && this.keys.full) this.keys.take();
  }
}
