// The control panel. Choice: the manuals name only a few of its keys, so the rest follows the V70 family's practice.
import { SwitchRow } from '../../src/devices/switches.js';
import { control, KEYS, type Control } from '../../src/kernel/controls.js';
import { stringToBytes } from '../../src/kernel/roll.js';
import type { Procedure } from '../definition.js';
import { readProgram } from './formats.js';
import type { Machine } from '../../src/kernel/machine.js';
import type { Memory } from '../../src/kernel/memory.js';
import type { Cpu } from './cpu/processor.js';
import type { Bus } from './devices/bus.js';
import { A, signedWord, X } from './cpu/operations.js';

export const ENTRY_KEYS = new SwitchRow('D', 16, 8);

const DISPLAYS = { MEM: 'm', P: 'p', I: 'i', STATUS: 'o', REG: 'e' } as const;
const REGISTER_KEYS = { 8: 'f', 4: 'g', 2: 'h', 1: 'j' } as const;
type Display = keyof typeof DISPLAYS;

/** Where OV stands in the status word. */
const OVERFLOW_BIT = 8;

export const CONTROLS: readonly Control[] = [
  ...Object.entries(DISPLAYS).map(([name, key]) => control(name, key, 'choose what DISPL and ENTER reach')),
  ...[8, 4, 2, 1].map((weight) =>
    control(`REG${weight}`, REGISTER_KEYS[weight as 1], 'number the register: 0 is A, 1 B, 2 X', String(weight)),
  ),
  control('CLEAR', KEYS.clear, 'clear the entry keys'),
  control('DISPL', KEYS.examine, 'show the choice; with MEM, the word at P, and advance P'),
  control('ENTER', KEYS.deposit, 'store the entry keys; with MEM, at P, and advance P'),
  ...[1, 2, 3].map((n) => control(`SENSE${n}`, KEYS.sense[n - 1], 'flip a sense switch', String(n))),
  control('STEP/RUN', KEYS.stop, 'change mode; going to STEP stops the machine'),
  control('START', KEYS.run, 'run from P; in STEP, do one instruction'),
  control('BOOT', KEYS.boot, 'load the tape in the reader, and run it if A is above 0'),
  control('RESET', KEYS.reset, 'halt, and clear OV, the devices and the FPP'),
  control('INT', KEYS.interrupt, 'interrupt to address 0'),
  control('POWER', KEYS.lock, 'turn the key between ON and DISABLE, which locks the panel'),
  ...ENTRY_KEYS.controls,
];

export const PROCEDURES: readonly Procedure[] = [
  ['Deposit', 'P CLEAR :address ENTER MEM CLEAR :word ENTER CLEAR :word ENTER ...'],
  ['Examine', 'P CLEAR :address ENTER MEM DISPL DISPL ...'],
  ['Set X', 'REG REG2 CLEAR :word ENTER'],
  ['Start', 'P CLEAR :address ENTER START'],
  ['Single step', 'STEP/RUN START START ...'],
  ['Load a tape', 'RESET BOOT START'],
];

/** What the console is wired to. */
interface Computer extends Machine {
  readonly cpu: Cpu;
  readonly bus: Bus;
  readonly memory: Memory<Uint16Array>;
  readonly progress: { readonly inHand: boolean };
  reset(): void;
}

export class Console {
  readonly state;

  constructor(private readonly machine: Computer) {
    const state = (this.state = machine.keep('console', {
      display: 'I' as Display,
      register: 0,
      /** The word of memory last shown or entered. */
      word: 0,
      /** The lamps show the entry keys while the operator is setting them. */
      keying: false,
      stepMode: false,
      locked: false,
    }));
    machine.addLamps({
      DISPLAY: [16, () => this.shown],
      SELECT: [4, () => state.register],
      RUN: [1, () => machine.running],
      STEP: [1, () => state.stepMode],
      ALARM: [1, () => machine.status.stop === 'fault'],
      DISABLE: [1, () => state.locked],
      ...Object.fromEntries(Object.keys(DISPLAYS).map((name) => [`SHOW_${name}`, [1, () => state.display === name]])),
    });
  }

  /** As `Machine.press`. */
  press(name: string): string | undefined {
    const { machine, state } = this;
    const { state: cpu } = machine.cpu;
    if (state.locked && name !== 'POWER') return 'the panel is disabled: turn the POWER key back to ON';
    const keys = name === 'CLEAR' ? 0 : ENTRY_KEYS.work(name, cpu.SW);
    if (keys !== undefined) {
      cpu.SW = keys;
      state.keying = true;
    } else if (Object.hasOwn(DISPLAYS, name)) Object.assign(state, { display: name, keying: false });
    else if (/^REG[1248]$/.test(name)) Object.assign(state, { register: state.register ^ +name[3], keying: false });
    else if (/^SENSE[123]$/.test(name)) cpu[`SS${name[5]}` as 'SS1'] ^= 1;
    else if (name === 'POWER') state.locked = !state.locked;
    else if (name === 'RESET') machine.reset();
    else if (name === 'STEP/RUN') {
      state.stepMode = !state.stepMode;
      if (state.stepMode && machine.running) this.stop();
    } else if (name === 'INT') {
      if (!machine.running) return 'INT works only while the machine runs: press START';
      cpu.INT = 1;
    } else if (name === 'DISPL' && state.display !== 'MEM') state.keying = false;
    else if (machine.running) {
      return name === 'START' ? 'the machine is already running' : `${name} works only when stopped: press STEP/RUN`;
    } else return this.whileStopped(name);
    return undefined;
  }

  private get shown(): number {
    const { display, keying, register, word } = this.state;
    const { state: cpu, R } = this.machine.cpu;
    if (keying) return cpu.SW;
    if (display === 'REG') return R[register] ?? 0;
    return display === 'MEM' ? word : display === 'STATUS' ? cpu.OV << OVERFLOW_BIT : cpu[display];
  }

  /** The machine stops between instructions. */
  private stop(): void {
    const { machine } = this;
    machine.setRunning(false);
    if (machine.progress.inHand) machine.stepInstruction();
  }

  private whileStopped(name: string): string | undefined {
    const { machine, state } = this;
    if (name === 'BOOT') return this.boot();
    if (name === 'ENTER') return this.enter();
    if (name === 'DISPL') this.showWord();
    else if (name !== 'START') return `${name} is not on this panel`;
    else if (state.stepMode) machine.stepInstruction();
    else machine.start();
    state.keying = false;
    return undefined;
  }

  private showWord(): void {
    const { machine } = this;
    const { P } = machine.cpu.state;
    this.state.word = machine.memory.read(P);
    machine.pc = P + 1;
  }

  private enter(): string | undefined {
    const { machine, state } = this;
    const { state: cpu, R } = machine.cpu;
    if (state.display === 'MEM') {
      machine.memory.write(cpu.P, cpu.SW);
      this.showWord();
    } else if (state.display === 'P') machine.pc = cpu.SW;
    else if (state.display === 'I') cpu.I = cpu.SW;
    else if (state.display === 'STATUS') cpu.OV = (cpu.SW >> OVERFLOW_BIT) & 1;
    else if (state.register < R.length) R[state.register] = cpu.SW;
    else return 'registers 8 to 15 are not fitted: turn register key 8 off';
    state.keying = false;
    return undefined;
  }

  /** As the binary loader does: halts with the start address in X, or runs the program if A is above 0. */
  private boot(): string | undefined {
    const { machine } = this;
    const { reader } = machine.bus;
    if (!reader.hasTape) return reader.label ? 'the tape has run out: rewind it' : 'there is no tape in the reader';
    const { image, damage, end } = readProgram(stringToBytes(reader.frames()), reader.position);
    if (damage.length) return `the tape does not load: frame ${damage[0].offset}: ${damage[0].message}`;
    for (const { address, words } of image.segments) {
      words.forEach((word, index) => machine.memory.write(address + index, word));
    }
    machine.bus.reset();
    reader.state.position = end;
    machine.pc = machine.cpu.R[X] = image.start ?? 0;
    this.state.keying = false;
    if (signedWord(machine.cpu.R[A]) > 0) machine.start();
    return undefined;
  }
}
