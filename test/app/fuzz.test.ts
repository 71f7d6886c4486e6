// A user who presses and clicks anything, on every machine.
import fc from 'fast-check';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../panels/catalogue.js';
import { createElement } from 'react';
import { MachineScreen } from '../../src/app/components/machine-screen.js';
import { MachineController } from '../../src/app/controller.js';
import { COMMAND_KEYS } from '../../src/app/hints.js';
import { KeyRouter } from '../../src/app/keys.js';
import { offscreen } from '../../src/app/offscreen.js';
import { bundled } from '../../src/files/bundled.js';
import { finish } from '../../src/operator/command-events.js';
import { Workspace } from '../../src/files/workspace.js';
import { Recorder } from '../../src/operator/recorder.js';
import { openScript, perform, readScript } from '../../src/operator/script.js';
import { MACHINES, runs, stateOf } from '../support/catalogue.js';
import { folderWith, open } from '../support/machine.js';
import { displayFor } from '../support/screen.js';

const SHELL_KEYS = [
  ...COMMAND_KEYS.keys(),
  ...'Tab Tab Tab S-Tab Escape Escape Space Space Enter Up Down Left Right PageUp PageDown Home End F9 F8 F12'.split(
    ' ',
  ),
  ...'<>-+=?:bguvwn01',
];

describe.each(MACHINES)('$id', ({ id, controls }) => {
  const act = fc.oneof(
    { weight: 4, arbitrary: fc.record({ key: fc.constantFrom(...SHELL_KEYS) }) },
    { weight: 3, arbitrary: fc.record({ key: fc.constantFrom(...controls.map(({ key }) => key)) }) },
    { weight: 2, arbitrary: fc.record({ x: fc.nat(), y: fc.nat() }) },
    { weight: 2, arbitrary: fc.record({ frames: fc.integer({ min: 1, max: 3 }) }) },
    fc.record({ width: fc.integer({ min: 80, max: 170 }), height: fc.integer({ min: 24, max: 50 }) }),
  );

  test('no keys or clicks break the screen, and their recording replays to the same state', () => {
    const program = fc.constantFrom(...bundled(id, 'programs').map(({ name }) => name));
    const property = fc.asyncProperty(program, fc.array(act, { maxLength: 30, size: 'max' }), async (name, acts) => {
      const path = join(folderWith(), 'out.keys');
      const controller = new MachineController(await open(id), await loadPanel(id));
      controller.recorder = new Recorder(controller.session, path);
      controller.command(`load ${name}`);
      const display = displayFor([120, 36]);
      const router = new KeyRouter(controller, display);
      const screen = offscreen(display);
      const draw = () => screen.draw(createElement(MachineScreen, { controller }));
      draw();
      let time = 1;
      for (const each of acts) {
        const { width, height } = display.size;
        if ('key' in each) router.input({ kind: 'key', key: each.key, raw: each.key.length > 1 ? '\x1b[' : each.key });
        else if ('x' in each) router.input({ kind: 'click', x: each.x % width, y: each.y % height });
        else if ('width' in each) display.size = each;
        for (let frame = each.frames ?? 0; frame > 0; frame--) {
          let slices = 0;
          controller.tick((time += 33), () => slices++ < 8);
        }
        // The picker would mount whatever files lie in the checkout.
        if (controller.dialog?.kind === 'files') controller.dialog = undefined;
        controller.frame(time, true);
        expect(draw().split('\n')).toHaveLength(display.size.height);
        display.repaint();
      }
      await screen.unmount();
      controller.scheduler.cancel();
      controller.session.close();
      const recording = readScript(path, new Workspace());
      const replay = await openScript(recording);
      finish(perform(replay, recording));
      expect(stateOf(replay)).toEqual(stateOf(controller.session));
    });
    return fc.assert(property, runs(1));
  });
});
