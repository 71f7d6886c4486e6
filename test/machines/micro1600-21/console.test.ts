import { describe, expect, it } from 'vitest';
import { brief, ENGINES, rig } from './rig.js';
import { viewOf } from '../../support/stages.js';

describe.each(ENGINES)('on engine=%s', (engine) => {
  it('a program is keyed in, started and read back from the switches', () => {
    const { press, run, get } = rig(engine);
    const bytes = ['E7', '12', '34', '48', '00'].map((byte) => `:11${byte} CLOCK :ABD3 CLOCK`).join(' ');
    expect(press(`PANEL :1203 CLOCK :2BFF CLOCK ${bytes} :2903 CLOCK :2800 CLOCK :0000 PANEL RUN`)).toEqual([]);
    expect(run()).toBe('halt');
    press('PANEL D');
    const shown = ['C500', 'C400', 'C900', 'C800'].map((command) => (press(`:${command}`), get('LAMPS')));
    expect(shown).toEqual([0x12, 0x35, 0x03, 0x05]);
  });

  it('STEP runs one instruction, and one more after a jump', () => {
    const { press, get } = rig(engine, brief('INA; JMP ON; ON: INA; INA'));
    const stops = [1, 2, 3].map(() => (press('STEP'), get('P')));
    expect(stops).toEqual([0x201, 0x204, 0x205]);
  });

  it('INT acts as TRP', () => {
    const { press, run, go, get, bytes } = rig(engine, brief("L: NOP; JMP L; SUB: DC **; HLT; ORG X'80'; DC SUB"));
    go(3);
    press('INT');
    expect([run(), get('P'), bytes(0x203, 2)]).toEqual(['halt', 0x206, [2, 1]]);
  });

  it('RESET and RUN start at 0 with W and O clear', () => {
    const { press, run, go, get } = rig(engine, brief('SO4; INA; HLT'));
    go();
    press('RESET RUN');
    run();
    expect(['P', 'W', 'O', 'A'].map(get)).toEqual([1, 0, 0, 1]);
  });

  it('the bootstrap waits for a tape', () => {
    const { press, run } = rig(engine);
    press('SENSE4 RESET RUN');
    expect(run()).toBe('idle');
  });

  it('the bootstrap takes the last frame before it is idle, whenever that frame comes', () => {
    const { machine, press, run, mount, core } = rig(engine);
    press('SENSE4 RESET RUN');
    const start = machine.snapshot();
    const taken = Array.from({ length: 210 }, (_, microseconds) => {
      machine.restore(start);
      machine.run({ until: machine.clock.now + 1000 * microseconds });
      mount('A');
      machine.run({ until: machine.clock.now + 100_000 });
      return `${run()} ${core[0]}`;
    });
    expect(new Set(taken)).toEqual(new Set(['idle 65']));
  });

  it('a command repeated from the switches counts as a step', () => {
    const { press, run, get } = rig(engine);
    press('PANEL :8440 RUN');
    expect([run(7), get('A')]).toEqual(['limit', 7]);
  });

  it("the 821's ten lamps show a byte at a time, and SAVE holds it reset", () => {
    const { machine, press, get } = rig(engine, undefined, '821');
    press('PANEL :1334 CLOCK :1212 CLOCK :2A56');
    const shown = ['M', 'N', 'R2', 'R1', 'D'].map((selector) => (press(selector), get('LAMPS')));
    expect(shown).toEqual([0x12, 0x34, 0x2a, 0x56, 0x56]);
    expect(press('SAVE L RUN POWER POWER')).toEqual([expect.stringContaining('SAVE')]);
    expect([machine.running, get('LAMPS')]).toEqual([false, 0]);
    expect(press('SAVE RUN')).toEqual([]);
    expect(press('C LOCK')).toHaveLength(2);
  });
});

it('the direct engine says why CLOCK does nothing', () => {
  expect(rig('direct').press('CLOCK')).toEqual([expect.stringContaining('engine=microcode')]);
});

it("the 821's keys say that they are not on the 1600/21", () => {
  expect(rig('direct').press('R2 SAVE RUN SAVE RUN')).toEqual([
    expect.stringContaining('model=821'),
    expect.stringContaining('SAVE is holding'),
  ]);
});

it('CLOCK unfolds one instruction, and the stage view follows it', () => {
  const { machine, press, get, set } = rig('microcode', brief('ADA= 1; HLT'));
  set({ A: 0x12ff });
  const seen = new Set<number>();
  const views: string[] = [];
  while (machine.clock.steps === 0) {
    expect(machine.pc).toBe(0x200);
    press('CLOCK');
    seen.add(get('A'));
    views.push(JSON.stringify(viewOf(machine)));
  }
  expect([...seen]).toEqual([0x12ff, 0x1200, 0x1300]);
  expect(machine.pc).toBe(0x203);
  expect(views.slice(0, -1).every((view) => view.includes("ADA= X'0001'"))).toBe(true);
  expect(views.join()).toContain('operate on high A, with the carry');
});

it('the firmware alone does the work', () => {
  const { machine, go, get, set } = rig('microcode', brief('INA; HLT'));
  const control = machine.spaces.find(({ name }) => name === 'control')!;
  control.write(0x148, control.read(0x14a));
  set({ A: 0x00f0 });
  go();
  expect(get('A')).toBe(0xff0f);
});
