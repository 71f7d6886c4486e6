// Every machine's screen, at several sizes, and all through its lessons and a demo.
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../panels/catalogue.js';
import { MachineController } from '../../src/app/controller.js';
import { moveHint } from '../../src/app/hints.js';
import { KeyRouter } from '../../src/app/keys.js';
import { recordFrames } from '../../src/app/record-frames.js';
import { bundled } from '../../src/files/bundled.js';
import { Workspace } from '../../src/files/workspace.js';
import { finish } from '../../src/operator/command-events.js';
import { openScript, parseScript, perform, readScript } from '../../src/operator/script.js';
import { MACHINES, stateOf } from '../support/catalogue.js';
import { open } from '../support/machine.js';
import { displayFor, KEY, showMachine } from '../support/screen.js';

describe.each(MACHINES)('$id', ({ id }) => {
  test.each([
    [80, 24],
    [160, 48],
  ])('Tab reaches every pane at %i x %i, and each takes keys', async (width, height) => {
    const { type, text, controller } = await showMachine(id, 'step', { size: [width, height] });
    const { panes } = controller;
    const reached: string[] = [];
    for (await type('\t'); panes.focus; await type('\t')) {
      reached.push(panes.focus.name);
      expect(panes.shown).toContain(panes.focus.name);
      if (width === 80) await type(`${KEY.pageDown}v`);
      const lines = text().split('\n');
      expect([lines.length, Math.max(...lines.map((line) => line.length))]).toEqual([height - 1, width - 1]);
      expect(lines.at(-1)).toMatch(/quit|no key|no keyboard/);
    }
    expect(reached).toEqual(expect.arrayContaining(['registers', 'code', 'memory']));
    expect(reached).toEqual(panes.order.map(({ name }) => name));
  });

  test.each(bundled(id, 'lessons'))(
    'a pupil who only echoes the prompts finishes $name, with no marks',
    async ({ path }) => {
      const lesson = readScript(path, new Workspace());
      const controller = new MachineController(await openScript(lesson), await loadPanel(id));
      const [{ scheduler, session }, router] = [controller, new KeyRouter(controller, displayFor())];
      controller.play(lesson, { rate: 20, unit: 'seconds' }, true);
      let [moves, followed] = [0, undefined];
      for (let time = 1; scheduler.player && time < 300_000; time += 100) {
        controller.tick(time, () => true);
        const { wanted, freeHint } = scheduler.player ?? {};
        const hint = wanted ? moveHint(session.definition, wanted) : '';
        const key = /^(?:Press (?:the digit |.*: its key is )?|Type )(a space|\S+)/.exec(hint)?.[1];
        if (key) router.input({ kind: 'key', key, raw: { Enter: '\r', 'a space': ' ' }[key] ?? key });
        else if (freeHint && freeHint !== followed) controller.command((followed = freeHint));
        else if (session.lesson.waitingFor && !freeHint) controller.command('skip');
        if (key) moves++;
      }
      expect([scheduler.player, scheduler.failure]).toEqual([undefined, undefined]);
      expect(moves).toBeGreaterThan(1);
      expect(session.lesson.score).toMatchObject({ finished: true, score: 0 });
    },
  );

  test('an audience does not change the result of a demo', async () => {
    const demo = readScript(bundled(id, 'demos')[0].path, new Workspace());
    const [alone, watched] = [await openScript(demo), await openScript(demo)];
    finish(perform(alone, demo));
    const controller = new MachineController(watched, await loadPanel(id));
    controller.play(demo, { rate: 200, unit: 'seconds' }, false);
    const texts = new Set<string>();
    for await (const { text } of recordFrames(controller, displayFor([120, 36]))) texts.add(text);
    expect(texts.size).toBeGreaterThan(1);
    expect(controller.scheduler.failure).toBeUndefined();
    expect(stateOf(watched)).toEqual(stateOf(alone));
  });
});

test('while the machine races, the lamps follow every frame and Ink draws few', async () => {
  const controller = new MachineController(await open('pdp8s'), await loadPanel('pdp8s'));
  controller.play(parseScript('machine pdp8s\ndeposit 200 7001,5200\ngo 200\nwait 2s', 'race.keys'), undefined, false);
  const display = displayFor([120, 36], 24);
  const frames = new Set();
  let repaints = 0;
  for await (const { time } of recordFrames(controller, display)) {
    frames.add(display.frame);
    repaints += Number(time > 0 && display.repaint() !== '');
  }
  expect(repaints).toBeGreaterThanOrEqual(40);
  expect(frames.size).toBeLessThan(10);
});
