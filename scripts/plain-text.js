// Bundled in the place of `string-width` and `Intl.Segmenter`, for Ink and its dependencies. Their tables of Unicode are slow to
// load and take a third of a frame to search, so they are kept for text that needs them. The answers are the same.

/** Characters that are each one cell wide and join no neighbour: ASCII, and the arrows, lines, blocks, shapes, ticks and dots of our screens. */
const PLAIN = /^[ -~\u00B5\u00B7\u00D7\u2026\u2190-\u2199\u2500-\u25FC\u2713\u2800-\u28FF]*$/;
const COLOUR_CODES = /\x1b\[[\d;]*m/g;

const withoutColours = (text) => (text.includes('\x1b') ? text.replace(COLOUR_CODES, '') : text);

export default function stringWidth(text, options) {
  const visible = withoutColours(text);
  if (PLAIN.test(visible)) return visible.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-undef -- The build puts it beside the bundle, which is CommonJS.
  return require('./string-width.cjs').default(text, options);
}

let graphemes;

/** Finds graphemes only. */
export class Segmenter {
  segment(text) {
    if (!PLAIN.test(withoutColours(text))) return (graphemes ??= new globalThis.Intl.Segmenter()).segment(text);
    const segments = text.split('').map((segment, index) => ({ segment, index }));
    return Object.assign(segments, { containing: (index) => segments[index] });
  }
}

export { Segmenter as 'Intl.Segmenter' };
