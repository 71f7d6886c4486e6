// What reaches a terminal: text stays text, and the live cells land where Ink put them.
import xterm from '@xterm/headless';
import fc from 'fast-check';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { Line, Live, Region, Span } from '../../src/widgets/primitives.js';
import { fit, widthOf, wrap } from '../../src/widgets/text.js';
import { runs } from '../support/catalogue.js';
import { displayFor, mountOffscreen } from '../support/screen.js';

test('no text that goes through a Span or a Live is an escape code, or leaves its line', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab ●界é\x1b\x07\x9b\u202e\n\t]8;[31m2J'), maxLength: 20 });
  fc.assert(
    fc.property(text, fc.boolean(), (words, ascii) => {
      const display = displayFor([61, 4]);
      display.look = { ...display.look, ascii };
      const live = <Live width={50} draw={() => [[{ text: words }]]} />;
      const screen = mountOffscreen(
        display,
        <>
          <Line>{words}</Line>
          {live}
          <Span>end</Span>
        </>,
      );
      const written = screen.frame + display.repaint().replace('\x1b[2;1H', '');
      screen.unmount();
      expect(written).not.toMatch(ascii ? /[^ -~\n]/ : /[^\P{C}\n]/u);
      expect(written.split('\n')[2]).toMatch(/^end/);
    }),
    runs(40),
  );
});

test('live cells are repainted in their own place, only when they change, and not where they are cut off', async () => {
  let lamps = '○○';
  const display = displayFor([21, 6], 24);
  const screen = mountOffscreen(
    display,
    <Region marginTop={1} paddingLeft={3} height={1} overflowY="hidden" ground={0x202020}>
      <Span>界</Span>
      <Live width={2} draw={() => [[{ text: lamps, ink: 'bad' }], [{ text: 'no' }]]} />
      <Span>after</Span>
    </Region>,
  );
  const frame = screen.frame;
  display.repaint();
  expect(display.repaint()).toBe('');
  lamps = '●○';
  const terminal = new xterm.Terminal({ cols: 20, rows: 5, convertEol: true, allowProposedApi: true });
  await new Promise<void>((done) => terminal.write(frame + display.repaint(), done));
  screen.unmount();
  const [second, third] = [1, 2].map((y) => terminal.buffer.active.getLine(y)!);
  expect(stripVTControlCharacters(frame)).toContain('界○○after');
  expect([second.translateToString().trimEnd(), third.translateToString().trim()]).toEqual(['   界●○after', '']);
  expect(second.getCell(widthOf('   界'))!.getBgColor()).toBe(0x202020);
});

test('what a component throws where there is no terminal is not lost', async () => {
  const Broken = () => {
    throw new Error('no such signal');
  };
  await expect(mountOffscreen(displayFor(), <Broken />).unmount()).rejects.toThrow('no such signal');
});

test('text is measured and cut as Ink measures it', () => {
  expect(['界a', '👍🏽', 'e\u0301', '\x1b[1m'].map(widthOf)).toEqual([3, 2, 1, 4]);
  expect([fit('界界界', 5), fit('abc', 3), fit('abcd', 3), fit('abc', 0)]).toEqual(['界界…', 'abc', 'ab…', '']);
});

test('wrapping loses no text, and no line is wider than its room', () => {
  expect(wrap('  one two three', 9)).toEqual(['  one two', 'three']);
  expect(wrap('界界界界界', 4)).toEqual(['界界', '界界', '界']);
  const text = fc.string({ unit: fc.constantFrom(...'abc  界😀'), maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(text, fc.integer({ min: 2, max: 20 }), (words, width) => {
      const lines = wrap(words, width);
      expect(lines.join('').replaceAll(' ', '')).toBe(words.replaceAll(' ', ''));
      expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
    }),
    runs(200),
  );
});
