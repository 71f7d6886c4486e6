import fc from 'fast-check';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../panels/catalogue.js';
import { resolveOptions } from '../../src/kernel/options.js';
import { FACE_ROOM } from '../../src/widgets/panel.js';
import { MACHINES, runs, settingsOf } from '../support/catalogue.js';
import { clickEverything, mountFace } from '../support/face.js';

describe.each(MACHINES)('$id', (definition) => {
  test.each(['narrow', 'wide'] as const)(
    'the %s face fits its room, and every control can be clicked',
    async (size) => {
      const panel = await loadPanel(definition.id);
      const room = FACE_ROOM[size];
      const clicked = new Set<string>();
      fc.assert(
        fc.property(settingsOf(definition), (settings) => {
          const options = resolveOptions(definition.options, settings);
          const machine = definition.create(options);
          const { display, ...screen } = mountFace({ definition, options, machine }, panel, size === 'wide', {
            press: (name) => clicked.add(name),
          });
          const lines = stripVTControlCharacters(screen.frame).trimEnd().split('\n');
          clickEverything(display);
          screen.unmount();
          expect(Math.max(...lines.map((line) => line.trimEnd().length))).toBeLessThanOrEqual(room.width);
          expect(lines.length).toBeLessThanOrEqual(room.height);
        }),
        {
          // The examples count among the runs.
          ...runs(7),
          examples: [
            [[]],
            ...definition.options
              .filter(({ name }) => name === 'model')
              .flatMap(({ values }) => values.map((value) => [[`model=${value}`]])),
          ],
        },
      );
      expect([...clicked].sort()).toEqual(definition.controls.map(({ name }) => name).sort());
    },
  );
});
