// The zoomed console on a whole screen, and the pictures that it is drawn in.
import { expect, test } from 'vitest';
import { loadPanel } from '../../panels/catalogue.js';
import { cellsOf } from '../../src/app/svg.js';
import { drawInBlocks } from '../../src/widgets/blocks.js';
import { lightness, THEMES } from '../../src/widgets/colour.js';
import { lampPicture } from '../../src/widgets/face/pictures.js';
import { MACHINES } from '../support/catalogue.js';
import { mountFace } from '../support/face.js';
import { open, script } from '../support/machine.js';
import { showMachine } from '../support/screen.js';

test('the zoomed console is worked by key and by click, and its lamps follow', async () => {
  const { type, click, shows, session, shell } = await showMachine('alpha-lsi', '', { size: [120, 36], depth: 24 });
  const lamps = () => shell.display.parts.map(({ live }) => live?.() ?? []).filter(({ length }) => length === 3);
  await type('\\');
  await shows('▇▇▇▇');
  const dark = lamps();
  await type('w8001');
  await click('  X  ');
  expect(script(session, 'e X')).toBe('X=8001');
  expect(
    lamps()
      .map((lines, index) => Number(lines[1] !== dark[index][1]))
      .join(''),
  ).toBe('1000000000000001');
});

test('without colour the zoomed console keeps to characters that tell lit from dark', async () => {
  const { type, shows } = await showMachine('alpha-lsi', 'press :8001', { size: [120, 36] });
  await type('\\');
  await shows(/━{119}[^]*●( +○){14} +●/);
});

test('an edge becomes the block character that is nearest to it', () => {
  const cell = (shading) => drawInBlocks({ width: 1, height: 1 }, (x, y) => (shading(x, y) ? 0xffffff : 0))[0][0];
  expect(cell((_, y) => y > 0.5)).toEqual({ text: '▂', ink: 0xffffff, ground: 0 });
  expect(cell((x) => x > 0.25)).toEqual({ text: '▊', ink: 0, ground: 0xffffff });
  expect(cell((x, y) => x > 0 && y < 0)).toEqual({ text: '▝', ink: 0xffffff, ground: 0 });
  expect(cell(() => true)).toEqual({ text: ' ', ground: 0xffffff });
});

test('a lit lamp has a halo, and a dark one has none', () => {
  const edge = (shade: number) => lampPicture({ width: 10, height: 5 }, 0x101010, 0x404040, 0xff0000, shade)[2][0];
  expect(edge(0)).toEqual({ text: ' ', ground: 0x101010 });
  expect(edge(1).ground >> 16).toBeGreaterThan(0x20);
});

test.each(MACHINES)('every dark lamp of $id stands out from what is behind it', async ({ id }) => {
  const screen = mountFace(await open(id), await loadPanel(id), true, { depth: 24 });
  const cells = screen.frame.split('\n').flatMap((line) => cellsOf(line, THEMES.dark));
  screen.unmount();
  const contrasts = cells
    .filter(({ text }) => text === '●')
    .map(({ ink, ground }) => lightness(ink) - lightness(ground));
  expect(contrasts.length).toBeGreaterThanOrEqual(16);
  expect(Math.min(...contrasts)).toBeGreaterThan(30);
});
