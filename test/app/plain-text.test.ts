// What the build gives Ink in the place of string-width and Intl.Segmenter, against the real ones.
import fc from 'fast-check';
import realWidth from 'string-width';
import { expect, test } from 'vitest';
import stringWidth, { Segmenter } from '../../scripts/plain-text.js';
import { runs } from '../support/catalogue.js';

const span = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index));
const PLAIN = [
  ...'µ·×…✓',
  ...span(0x20, 0x7e),
  ...span(0x2190, 0x2199),
  ...span(0x2500, 0x25fc),
  ...span(0x2800, 0x28ff),
];
const COLOURS = ['\x1b[1m', '\x1b[38;2;1;20;255m', '\x1b[39m'];

test('plain text has the width that string-width gives it', () => {
  expect(PLAIN.filter((character) => stringWidth(character) !== realWidth(character))).toEqual([]);
  const line = COLOURS.join(PLAIN.join(''));
  expect(stringWidth(line)).toBe(realWidth(line));
});

test('any text has the graphemes that Intl finds', () => {
  const others = ['界', 'e\u0301', '\ufe0f', '👍🏽', '\r\n', '\x1b'];
  const text = fc.string({ unit: fc.oneof(...[PLAIN, PLAIN, COLOURS, others].map((set) => fc.constantFrom(...set))) });
  const found = (segments: Intl.Segments, { length }: string) => [
    [...segments].map(({ segment, index }) => [segment, index]),
    Array.from({ length: length + 1 }, (_, index) => segments.containing(index)?.segment),
  ];
  fc.assert(
    fc.property(text, (words) => {
      expect(found(new Segmenter().segment(words), words)).toEqual(found(new Intl.Segmenter().segment(words), words));
    }),
    runs(200),
  );
});
