// The enlarged console of every machine: it fits, its lamps have grown, and the mouse still finds every control.
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../panels/catalogue.js';
import { FaceContext } from '../../src/widgets/face/context.js';
import { FittedFace } from '../../src/widgets/face/fitted-face.js';
import { MACHINES } from '../support/catalogue.js';
import { clickEverything, mountFace } from '../support/face.js';
import { open } from '../support/machine.js';
import { displayFor, mountOffscreen } from '../support/screen.js';

/** The room inside the bezel at 120 x 36, and that of the unzoomed console at 200 x 60. */
const ROOMS = [
  { width: 111, height: 30 },
  { width: 193, height: 27 },
];

describe.each(MACHINES)('$id', ({ id }) => {
  test.each(ROOMS)('in $width x $height', async (room) => {
    const [{ definition, options, machine }, panel] = [await open(id), await loadPanel(id)];
    const [fitted, clicked] = [new Set<string>(), new Set<string>()];
    // Some controls belong to other models, so the usual face says which this one has.
    const usual = mountFace({ definition, options, machine }, panel, false, { press: (name) => fitted.add(name) });
    clickEverything(usual.display);
    usual.unmount();
    const face = { definition, options, machine, panel, brightness: () => 0, press: (name) => clicked.add(name) };
    const display = displayFor([room.width + 20, room.height + 10], 24);
    const screen = mountOffscreen(display, <FaceContext value={face} children={<FittedFace {...room} />} />);
    const lines = stripVTControlCharacters(screen.frame).trimEnd().split('\n');
    const tall = display.parts.filter(({ live }) => live && live().length > 1);
    // Each control is clicked where Yoga put it, as the mouse would.
    for (const part of display.parts) if (part.onClick) display.at(part).click?.();
    screen.unmount();
    expect(Math.max(...lines.map((line) => line.trimEnd().length))).toBeLessThanOrEqual(room.width);
    expect(tall.length).toBeGreaterThanOrEqual(16);
    expect([...clicked].sort()).toEqual([...fitted].sort());
  });
});
