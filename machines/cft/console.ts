// The programmer's front panel: 118 lamps, the switch register, a key switch and fourteen switches.
import { SwitchRow } from '../../src/devices/switches.js';
import { control, KEYS, type Control } from '../../src/kernel/controls.js';
import { hex } from '../../src/kernel/numbers.js';
import { INDIRECT } from './isa.js';
import type { Machine } from '../../src/kernel/machine.js';
import type { Processor } from './cpu/processor.js';
import type { Devices } from './devices.js';
import { FETCH_CYCLES, LONGEST_CYCLES } from './cpu/microcode.js';

/** Choice: the slow clocks, which give about 100 and about 10 instructions a second. */
export const SPEEDS = [
  { name: 'FAST', cycleNs: 250 },
  { name: 'SLOW', cycleNs: 1_600_000 },
  { name: 'TEST', cycleNs: 16_000_000 },
];
export const DISPLAYS = ['OR', 'DR', 'µADDR'] as const;
export const SWITCH_REGISTER = new SwitchRow('SR', 16, 16);

const UPPER_BANK = 0x8000;

export const CONTROLS: readonly Control[] = [
  control('RESET', KEYS.reset, 'PC to FFF0; clear AC, DR and I'),
  control('START', KEYS.boot, 'reset, and run'),
  control('RUN', KEYS.run, 'start the clock'),
  control('STOP', KEYS.stop, 'stop the clock at once, even inside an instruction'),
  control('USTEP', KEYS.microstep, 'one microcycle', 'µSTEP'),
  control('STEP', KEYS.step, 'run to the end of the next fetch'),
  control('LOADADDR', KEYS.loadAddress, 'switches to PC', 'LOAD ADDR'),
  control('LOADIR', 'i', 'switches to IR', 'LOAD IR'),
  control('LOADAC', 'w', 'switches to AC', 'LOAD AC'),
  control('DEPOSIT', 'p', 'switches to memory at PC'),
  control('DEPNEXT', KEYS.deposit, 'switches to memory at PC, and advance PC', 'DEP NEXT'),
  control('EXAMINE', KEYS.examine, 'memory at PC to AC'),
  control('EXAMNEXT', 'n', 'memory at PC to AC, and advance PC', 'EXAM NEXT'),
  control('IODEPOSIT', 'o', 'switches to the device at PC', 'DEPOSIT'),
  control('IODEPNEXT', 'O', 'switches to the device at PC, and advance PC', 'DEP NEXT'),
  control('IOEXAMINE', 'y', 'the device at PC to AC', 'EXAMINE'),
  control('IOEXAMNEXT', 'Y', 'the device at PC to AC, and advance PC', 'EXAM NEXT'),
  control('BANK', 'm', 'RAM or ROM in the upper 32K words', 'ROM BNK'),
  control('IFR1', KEYS.interrupt, 'raise interrupt line 1'),
  control('IFR6', 'T', 'raise interrupt line 6'),
  control('SPEED', 'g', 'FAST, SLOW or TEST; read only while stopped', 'CLOCK'),
  control('TERSE', 'v', 'VERBOSE, or TERSE for fewer lamps'),
  control('DISPLAY', 'h', 'OR, DR or the micro-address on the fourth row', 'SHOW'),
  control('KEY', KEYS.lock, 'the key switch: PANEL, or ON to lock the switches', 'PANEL'),
  control('POWER', 'z', 'the key switch: OFF and back'),
  ...SWITCH_REGISTER.controls,
];

/** What the console is wired to. */
interface Computer extends Machine {
  readonly processor: Processor;
  readonly devices: Devices;
  readonly setting: { rom: number; cycleNs: number };
  readonly fittedRom: number;
  reset(): void;
}

export class Console {
  private readonly state;

  constructor(private readonly machine: Computer) {
    this.state = machine.keep('console', {
      power: true,
      locked: false,
      romBank: false,
      terse: false,
      speed: 0,
      display: 0,
    });
    this.addLamps();
  }

  /** Reads the clock switch. A machine that is started without the panel must have power too. */
  prepareToRun(): void {
    this.state.power = true;
    this.machine.setting.cycleNs = SPEEDS[this.state.speed].cycleNs;
  }

  press(name: string): string | undefined {
    const { machine, state } = this;
    const switches = SWITCH_REGISTER.work(name, machine.devices.state.SR);
    if (switches !== undefined) machine.devices.state.SR = switches;
    else if (name === 'TERSE') state.terse = !state.terse;
    else if (name === 'DISPLAY') state.display = (state.display + 1) % DISPLAYS.length;
    else if (name === 'KEY') state.locked = !state.locked;
    else if (name === 'POWER') {
      // Choice: memory keeps its contents.
      state.power = !state.power;
      machine.setRunning(false);
      machine.reset();
    } else if (!state.power) return 'the key is at OFF: press POWER';
    else return state.locked ? 'the key is at ON, which locks that switch: turn it to PANEL' : this.pressUnlocked(name);
    return undefined;
  }

  private pressUnlocked(name: string): string | undefined {
    const { machine, state } = this;
    if (name === 'IFR1' || name === 'IFR6') machine.devices.state.raised |= 1 << Number(name[3]);
    else if (name === 'SPEED') {
      state.speed = (state.speed + 1) % SPEEDS.length;
      if (!machine.running) this.prepareToRun();
    } else if (name === 'BANK') {
      // Choice: with no banking board there is one memory, and ROM BNK makes its upper half read-only.
      state.romBank = !state.romBank;
      machine.setting.rom = Math.min(machine.fittedRom, state.romBank ? UPPER_BANK : Infinity);
    } else if (name === 'RESET' || name === 'START') {
      machine.reset();
      if (name === 'START' && !machine.running) machine.start();
    } else if (!machine.running) return this.pressStopped(name);
    else if (name === 'STOP' || name === 'STEP' || name === 'USTEP') machine.setRunning(false);
    else
      return name === 'RUN' ? 'the clock is already running' : 'that works only while the clock is stopped: press STOP';
    return undefined;
  }

  private pressStopped(name: string): string | undefined {
    const { machine } = this;
    const { SR } = machine.devices.state;
    if (name === 'STOP') return 'the clock is already stopped';
    if (name === 'RUN') machine.start();
    else if (name === 'USTEP') machine.stepUnit();
    else if (name === 'STEP') this.stepToFetch();
    else if (name === 'LOADADDR') machine.pc = SR;
    else if (name === 'LOADIR') machine.processor.loadInstruction(SR);
    else if (name === 'LOADAC') machine.processor.state.AC = SR;
    else return this.access(name.startsWith('IO'), name.includes('DEP'), name.endsWith('NEXT'));
    return undefined;
  }

  private stepToFetch(): void {
    const { machine } = this;
    const cpu = machine.processor.state;
    for (let left = 2 * LONGEST_CYCLES; left > 0; left--) {
      if (machine.stepUnit() === 'halt' || (cpu.cycle === FETCH_CYCLES && !cpu.interrupting)) return;
    }
  }

  private access(io: boolean, deposit: boolean, next: boolean): string | undefined {
    const { processor, devices, setting } = this.machine;
    const { PC } = processor.state;
    if (!deposit) processor.state.AC = io ? devices.read(PC) : processor.words[PC];
    else if (io) devices.write(PC, devices.state.SR);
    else if (PC < setting.rom) processor.store(PC, devices.state.SR);
    else return `${hex(PC, 16)} is in ROM`;
    // The clock is already stopped, so a write to the halt port has no more to do.
    if (io && deposit) devices.state.halting = 0;
    if (next) this.machine.pc = (PC + 1) & 0xffff;
    return undefined;
  }

  /** From the left: unused, RST, INT, V, L, the opcode, I, SKIP, AIDX and the cycle. RST, INT, SKIP and AIDX are active low. */
  private microAddress(): number {
    const { processor } = this.machine;
    const { V, L, IR, skip, autoindex, cycle } = processor.state;
    const activeLow = 0x4000 | (processor.interrupting ? 0 : 0x2000) | (skip ? 0 : 0x20) | (autoindex ? 0 : 0x10);
    return activeLow | (V << 12) | (L << 11) | ((IR >> 12) << 7) | (IR & INDIRECT ? 0x40 : 0) | cycle;
  }

  private addLamps(): void {
    const { machine, state } = this;
    const { processor, devices } = machine;
    const cpu = processor.state;
    type Lamps = readonly [number, () => number | boolean];
    const lit = (bits: number, read: Lamps[1]): Lamps => [bits, () => state.power && read()];
    const verbose = (bits: number, read: Lamps[1]): Lamps => lit(bits, () => !state.terse && read());
    const displays = [() => devices.state.OR, () => cpu.DR, () => this.microAddress()];
    machine.addLamps({
      // The banking board and the spare lamps' driver are not fitted.
      AEXT: verbose(9, () => 0),
      LINES: verbose(8, () => devices.state.raised),
      GEN: lit(3, () => 0),
      RUN: lit(1, () => machine.running),
      STOP: lit(1, () => !machine.running),
      FETCH: lit(1, () => cpu.cycle < FETCH_CYCLES && !processor.interrupting),
      EXEC: lit(1, () => cpu.cycle >= FETCH_CYCLES && !processor.interrupting),
      INT: lit(1, () => processor.interrupting),
      PC_LAMPS: lit(16, () => cpu.PC),
      /** N, Z, V, I, L. */
      FLAGS: verbose(5, () => ((cpu.AC >> 15) << 4) | (cpu.AC ? 0 : 8) | (cpu.V << 2) | (cpu.I << 1) | cpu.L),
      AC_LAMPS: lit(16, () => cpu.AC),
      DISPLAY: lit(16, () => displays[state.display]()),
      /** MEM, I/O, R, W. */
      BUS: verbose(4, () => processor.nextWord.lines >> 12),
      IR_LAMPS: verbose(16, () => cpu.IR),
      MICROWORD: verbose(20, () => {
        const { lines, opif, wunit, runit } = processor.nextWord;
        return ((lines & 0x1ff) << 11) | (opif << 7) | (wunit << 4) | runit;
      }),
      // The positions of the switches that latch.
      POWER: [1, () => state.power],
      LOCKED: [1, () => state.locked],
      BANK: [1, () => state.romBank],
      TERSE: [1, () => state.terse],
      SPEED: [2, () => state.speed],
      SHOWING: [2, () => state.display],
    });
  }
}
