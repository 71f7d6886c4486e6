// Text as cells of a terminal: how wide it is, how to cut and wrap it, and how to keep it from being an escape code.
import cliTruncate from 'cli-truncate';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';

const UNPRINTABLE = /[\p{C}\p{Zl}\p{Zp}]/gu;

const ASCII_STAND_INS = new Map(
  Object.entries({
    '-': '─━—–−',
    '|': '│┃',
    '+': '╭╮╰╯┌┐└┘├┤┬┴┼┏┓┗┛┣┫┳┻╋',
    '>': '▶▸►→',
    '<': '◀◂◄←',
    v: '▼↓',
    '^': '▲↑▀',
    _: '▄',
    '*': '●◆•✓',
    o: '○',
    '.': '·…',
    x: '×',
    u: 'µμ',
    '#': '█■',
    '/': '↗↙',
    '\\': '↖↘',
  }).flatMap(([plain, fancy]) => [...fancy].map((character) => [character, plain])),
);

function asAscii(character: string): string {
  const code = character.codePointAt(0) as number;
  if (code >> 8 === 0x28) return code === 0x2800 ? ' ' : code & 0x47 && code & 0xb8 ? 'o' : '.';
  return ASCII_STAND_INS.get(character) ?? '?'.repeat(stringWidth(character));
}

/** `text` with a question mark for each control character, and with `ascii` a stand-in for every other that is not ASCII. */
export function harmless(text: string, ascii: boolean): string {
  if (!/[^ -~]/.test(text)) return text;
  const printable = text.replace(UNPRINTABLE, '?');
  return ascii ? printable.replace(/[^ -~]/gu, asAscii) : printable;
}

export const widthOf = (text: string): number => stringWidth(harmless(text, false));

/** `text`, ending in an ellipsis if it had to be cut to `width`. */
export const fit = (text: string, width: number): string =>
  cliTruncate(harmless(text.slice(0, 4 * width), false), width);

/** Lines of at most `width`, broken between words where possible. */
export const wrap = (text: string, width: number): string[] =>
  wrapAnsi(harmless(text, false), Math.max(1, width), { hard: true, trim: false }).split(/\s*\n\s*/);

export const longest = (texts: readonly string[]): number => Math.max(0, ...texts.map(widthOf));

/** Runs of `items` whose sizes fit `room`, with at least one in each. */
export function pack<T>(items: readonly T[], size: (item: T) => number, room: number): T[][] {
  const runs: T[][] = [];
  let used = Infinity;
  for (const item of items) {
    used += size(item);
    if (used <= room) runs[runs.length - 1].push(item);
    else used = size(runs[runs.push([item]) - 1][0]);
  }
  return runs;
}
