// The operator's console. The brochure names its lamps and switches. Choice: the selector, ENTER, and what EXECUTE does.
import { SwitchRow } from '../../src/devices/switches.js';
import { control, KEYS, type Control } from '../../src/kernel/controls.js';
import type { Machine } from '../../src/kernel/machine.js';
import { hex } from '../../src/kernel/numbers.js';
import type { Procedure } from '../definition.js';
import { ONE_BYTE, POWER_ON } from './cpu/arithmetic.js';
import type { Processor } from './cpu/processor.js';

export const DATA_SWITCHES = new SwitchRow('SW', 12, 16);

const SELECTOR = { P: 'p', A: 'g', B: 'h', MA: 'm', MD: 'n' } as const;
type Selected = keyof typeof SELECTOR;

export const CONTROLS: readonly Control[] = [
  ...Object.entries(SELECTOR).map(([name, key]) => control(name, key, 'select a register for the lamps and ENTER')),
  control('ENTER', KEYS.deposit, 'switches to the register; MA then reads memory, and MD writes it'),
  ...[1, 2].map((n) => control(`SENSE${n}`, KEYS.sense[n - 1], 'flip a sense switch', String(n))),
  control('INITIALIZE', KEYS.reset, 'stop, and clear P, the page and the flags'),
  control('STEP', KEYS.step, 'stop; when stopped, run one instruction'),
  control('RUN', KEYS.run, 'run from P'),
  control('EXECUTE', 'w', 'run the low eight switches as a one-byte instruction'),
  control('BOOTSTRAP', KEYS.boot, "copy the reader's tape to address 0, and run it"),
  control('ON/OFF', KEYS.lock, 'power; only core memory lasts while it is off'),
  ...DATA_SWITCHES.controls,
];

export const PROCEDURES: readonly Procedure[] = [
  ['Deposit', 'MA :address ENTER MD :byte ENTER :byte ENTER ...'],
  ['Examine', 'MA :address ENTER MD'],
  ['Start', 'P :address ENTER RUN'],
  ['Load a tape', 'INITIALIZE BOOTSTRAP'],
];

export class Console {
  readonly state;

  constructor(
    private readonly machine: Machine,
    private readonly cpu: Processor,
  ) {
    const state = (this.state = machine.keep('console', { selected: 'P' as Selected, off: false }));
    machine.addLamps({
      DISPLAY: [12, () => (state.off ? 0 : cpu.r[state.selected])],
      RUN: [1, () => machine.running],
      STEP: [1, () => !machine.running && !state.off],
      POWER: [1, () => !state.off],
      ...Object.fromEntries(Object.keys(SELECTOR).map((name) => [`SHOW_${name}`, [1, () => state.selected === name]])),
    });
  }

  /** As `Machine.press`. */
  press(name: string): string | undefined {
    const { machine, cpu, state } = this;
    const { switches } = cpu;
    const data = DATA_SWITCHES.work(name, switches.SW);
    if (data !== undefined) switches.SW = data;
    else if (name === 'SENSE1' || name === 'SENSE2') switches[name === 'SENSE1' ? 'SS1' : 'SS2'] ^= 1;
    else if (Object.hasOwn(SELECTOR, name)) state.selected = name as Selected;
    else if (name === 'ON/OFF') {
      state.off = !state.off;
      cpu.initialize();
      Object.assign(cpu.r, POWER_ON);
    } else if (state.off) return 'the power is off: press ON/OFF';
    else if (name === 'INITIALIZE') cpu.initialize();
    else if (!machine.running) return this.whileStopped(name);
    else if (name === 'STEP') machine.setRunning(false);
    else return name === 'RUN' ? 'the machine is already running' : `${name} works only in step mode: press STEP`;
    return undefined;
  }

  private whileStopped(name: string): string | undefined {
    if (name === 'EXECUTE') return this.executeSwitches();
    if (name === 'BOOTSTRAP') return this.bootstrap();
    if (name === 'RUN') this.machine.start();
    else if (name === 'STEP') this.machine.stepInstruction();
    else if (name === 'ENTER') this.enter();
    else return `${name} is not on this console`;
    return undefined;
  }

  private enter(): void {
    const { cpu } = this;
    const { r, memory, switches } = cpu;
    const { selected } = this.state;
    r[selected] = switches.SW & (selected === 'P' || selected === 'MA' ? 0xfff : 0xff);
    if (selected === 'MA') r.MD = memory.read(cpu.inPage(r.MA));
    if (selected !== 'MD') return;
    memory.write(cpu.inPage(r.MA), r.MD);
    r.MA = (r.MA + 1) & 0xfff;
  }

  private executeSwitches(): string | undefined {
    const { r, switches } = this.cpu;
    const code = switches.SW & 0xff;
    if (code !== 0 && !ONE_BYTE[code]) return `EXECUTE takes a one-byte instruction, and X'${hex(code, 8)}' is not one`;
    r.I = code;
    ONE_BYTE[code]?.(r);
    return undefined;
  }

  private bootstrap(): string | undefined {
    const { machine, cpu } = this;
    const { memory } = cpu;
    // The brochure has a sense switch choose the reader. Choice: it is switch 2, and an empty teletype is passed over.
    const { teletypeReader } = cpu.bus;
    const reader = cpu.switches.SS2 && teletypeReader.hasTape ? teletypeReader : cpu.bus.reader;
    if (!reader.hasTape) return reader.label ? 'the tape has run out: rewind it' : 'there is no tape in the reader';
    const frames = reader.frames(reader.position);
    if (frames.length > memory.size)
      return `the tape has ${frames.length} frames, but memory only ${memory.size} bytes`;
    cpu.initialize();
    for (let address = 0; address < frames.length; address++) memory.write(address, frames.charCodeAt(address));
    reader.state.position += frames.length;
    reader.reconsider();
    machine.start();
    return undefined;
  }
}
