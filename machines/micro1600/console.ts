// The consoles (manual, chapter 4). The system console has no examine or deposit key: the operator executes
// microcommands. The basic console is the same without the display and the command switches.
import { SwitchRow } from '../../src/devices/switches.js';
import type { Timer } from '../../src/kernel/clock.js';
import { control, KEYS, type Control } from '../../src/kernel/controls.js';
import type { Machine } from '../../src/kernel/machine.js';
import type { ChoiceOption, Options } from '../../src/kernel/options.js';
import type { Processor } from './cpu/processor.js';
import { INTERNAL } from './cpu/state.js';

export const CONSOLE_OPTION: ChoiceOption = {
  name: 'console',
  values: ['system', 'basic'],
  description: 'the basic console has no display and no command switches',
};

export const COMMAND_SWITCHES = new SwitchRow('SW', 16, 16);

/** The display selectors, in the order of the values of DISPLAY. */
export const SELECTORS = ['D', 'M', 'L', 'C'] as const;

const SENSE_SWITCHES = KEYS.sense.map((key, index): Control => {
  return { name: `SENSE${index + 1}`, label: String(index + 1), key, help: 'flip a sense switch' };
});

export const CONTROLS: readonly Control[] = [
  control('RUN', KEYS.run, 'run; with PANEL down, repeat the command on the switches'),
  control('STEP', KEYS.step, 'run, and ask the firmware to halt'),
  control('INT', KEYS.interrupt, 'run, with a panel interrupt'),
  control('CLOCK', KEYS.microstep, 'stop, or execute one command'),
  control('RESET', KEYS.reset, 'halt, and clear L and the I/O bus'),
  control('PANEL', 'p', 'down: take commands from the switches'),
  control('D', 'v', 'display the A bus: the result of the waiting command'),
  control('M', 'm', 'display the core address, M and N'),
  control('L', 'l', 'display the control store address'),
  control('C', 'w', 'display the control store word'),
  control('LOCK', KEYS.lock, 'turn the key between ON and LOCK'),
  control('POWER', 'o', 'turn the key between ON and OFF'),
  control('TICK', '/', 'one 200 ns clock, stalls and all (not on the real console)'),
  ...SENSE_SWITCHES,
  ...COMMAND_SWITCHES.controls,
];

/** Choice: the 1600's manuals do not say that the key switch and the sense switches go, so they stay. SAVE is the 1600/21's and the 821's. */
const ON_BASIC_CONSOLE = /^(RUN|STEP|INT|CLOCK|RESET|TICK|LOCK|POWER|SAVE|SENSE\d)$/;

const ADDRESS_STOP_SWITCH = 0x8000;
const SCAN_SWITCH = 0x4000;

/** Seconds for which the supplies hold after the line has failed. */
const HOLD_UP = 0.001;

export class ControlPanel {
  readonly state;
  readonly basic: boolean;
  private readonly powerLoss: Timer;

  constructor(
    protected readonly host: Machine,
    protected readonly processor: Processor,
    options: Options,
  ) {
    this.basic = options.console === 'basic';
    const key = 'on' as 'off' | 'on' | 'lock';
    this.state = host.keep('console', { DISPLAY: 0, ADST: 0, key, stepHeld: false });
    const losePower = (): void => {
      this.losePower();
      host.halt('the power is off');
    };
    this.powerLoss = host.clock.timer('power.down', losePower, { label: 'power loss' });
    host.addLamps({
      RUN: [1, () => host.running],
      HALT: [1, () => this.powered && !host.running],
      LOCK: [1, () => this.state.key === 'lock'],
      POWER: [1, () => this.powered],
    });
    // Switches that are not there read as zeros (chapter 3, Enter Console Switches), so nothing may set them.
    if (this.basic) host.addRegisters(processor.state, { SENSE: 4 });
    else this.addSystemSignals();
  }

  private addSystemSignals(): void {
    const { host, processor } = this;
    host.addRegisters(processor.state, { SW: 16, SENSE: 4, PANEL: 1 });
    host.addRegisters(this.state, { DISPLAY: 2 });
    host.registers.push(
      { name: 'LAMPS', bits: 16, read: () => (this.powered ? this.display : 0) },
      { name: 'ADST', bits: 1, read: () => this.state.ADST },
    );
    host.addLamps({
      SCAN: [1, () => this.powered && this.scanning],
      'PANEL ON': [1, () => this.powered && processor.state.PANEL === 1],
    });
  }

  /** The body of the host's `execute`. */
  execute(): void {
    const stop = this.processor.run(this.stopAddress);
    if (stop === undefined) return;
    this.state.ADST = Number(stop === 'address stop');
    this.stopped();
    this.host.halt(stop === 'address stop' ? 'address stop: switch 15 is down' : '');
  }

  /** The body of the host's `start`, and the RUN switch. */
  start(): void {
    if (!this.powered) this.state.key = 'on';
    this.powerLoss.cancel();
    this.state.ADST = 0;
    this.host.setRunning(true);
  }

  press(name: string): string | undefined {
    if (!this.basic || ON_BASIC_CONSOLE.test(name)) return this.work(name);
    return 'the basic console has no display or command switches: use console=system';
  }

  /** Works a control, or says why nothing happens. */
  protected work(name: string): string | undefined {
    const { state } = this;
    const cpu = this.processor.state;
    const sense = SENSE_SWITCHES.findIndex((control) => control.name === name);
    if (sense >= 0) return void (cpu.SENSE ^= 1 << sense);
    if (name === 'LOCK' && this.powered) return void (state.key = state.key === 'on' ? 'lock' : 'on');
    if (state.key === 'lock') return 'the key is at LOCK, where only the sense switches work: press LOCK';
    if (name === 'POWER') return void (this.powered ? this.switchOff() : this.switchOn());

    const switches = COMMAND_SWITCHES.work(name, cpu.SW);
    const selector = SELECTORS.findIndex((label) => label === name);
    if (switches !== undefined) cpu.SW = switches;
    else if (selector >= 0) state.DISPLAY = selector;
    else if (name === 'PANEL') cpu.PANEL ^= 1;
    else return this.powered ? this.momentary(name) : 'the power is off: press POWER';
    return undefined;
  }

  private get powered(): boolean {
    return this.state.key !== 'off';
  }

  protected get scanning(): boolean {
    const { PANEL, SW } = this.processor.state;
    return PANEL === 0 && (SW & SCAN_SWITCH) !== 0;
  }

  protected get display(): number {
    const { processor } = this;
    const { M, N, L } = processor.state;
    switch (SELECTORS[this.state.DISPLAY]) {
      case 'D':
        return processor.aBus(processor.R);
      case 'M':
        return (M << 8) | N;
      case 'L':
        return L;
      case 'C':
        return processor.fetched;
    }
  }

  /** The 1600/21 manual adds that L must be selected. Choice: it stops only a running machine. */
  protected get stopAddress(): number {
    const { PANEL, SW } = this.processor.state;
    const address = SW - ADDRESS_STOP_SWITCH;
    const armed = this.host.running && this.state.key === 'on' && !PANEL && SELECTORS[this.state.DISPLAY] === 'L';
    return armed && address >= 0 && address < this.processor.wiring.control.size ? address : -1;
  }

  private momentary(name: string): string | undefined {
    const { host, processor } = this;
    switch (name) {
      case 'RUN':
        if (host.running) return 'already running: CLOCK stops it';
        this.start();
        break;
      case 'STEP':
        // Choice: a terminal reports no key release, so STEP counts as held until the next halt.
        this.state.stepHeld = true;
        processor.state.IS |= INTERNAL.step;
        this.start();
        break;
      case 'INT':
        processor.state.IS |= INTERNAL.panel;
        this.start();
        break;
      case 'CLOCK':
        this.clock();
        break;
      case 'TICK':
        host.setRunning(false);
        host.stepUnit();
        break;
      case 'RESET':
        this.reset();
        break;
      default:
        return `this console has no ${name}`;
    }
    return undefined;
  }

  private clock(): void {
    const { host, processor } = this;
    const wasRunning = host.running;
    host.setRunning(false);
    this.state.ADST = 0;
    if (!wasRunning && !processor.midCommand) {
      // A debugger's step may have left the pipeline as it is in a run.
      processor.rest();
      if (this.scanning) processor.goTo(processor.following);
      else host.stepUnit();
    }
    while (processor.midCommand && host.stepUnit() !== 'fault');
    this.stopped();
  }

  private stopped(): void {
    this.processor.rest();
    if (this.state.stepHeld) this.processor.state.IS &= ~INTERNAL.step;
    this.state.stepHeld = false;
    if (this.powerLoss.pending) this.losePower();
  }

  protected reset(): void {
    this.host.setRunning(false);
    this.processor.reset();
    this.state.ADST = 0;
    this.state.stepHeld = false;
  }

  /** Running firmware has a millisecond in which to save its registers and halt. */
  private switchOff(): void {
    this.state.key = 'off';
    if (!this.host.running) return this.losePower();
    this.processor.state.IS |= INTERNAL.power;
    this.powerLoss.after(this.host.clock.ticks(HOLD_UP));
  }

  /** Core keeps its contents. Choice: the registers, which would come up at random, come up clear. */
  private losePower(): void {
    const cpu = this.processor.state;
    this.powerLoss.cancel();
    this.reset();
    Object.assign(cpu, { T: 0, M: 0, N: 0, U: 0, gatedU: 0, AL: 0, ML: 0, flags: 0 });
    cpu.files.fill(0);
    cpu.stack.fill(0);
  }

  private switchOn(): void {
    this.reset();
    this.processor.state.IS = INTERNAL.power;
    this.start();
  }
}
