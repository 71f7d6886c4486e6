// The screen gives its room to what the user is looking at, and says what it shows.
import xterm from '@xterm/headless';
import fc from 'fast-check';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadMachine } from '../../machines/catalogue.js';
import { narrate } from '../../src/app/narration.js';
import { parseScript } from '../../src/operator/script.js';
import { splitSource, tidied } from '../../src/operator/source-names.js';
import { THEMES } from '../../src/widgets/colour.js';
import { rowAt } from '../../src/widgets/panes/code-rows.js';
import { runs } from '../support/catalogue.js';
import { lamptest } from '../support/command.js';
import { folderWith, open, script } from '../support/machine.js';
import { KEY, showMachine } from '../support/screen.js';

const SOURCE = `*200
GO, ISZ COUNT /one more, as a long comment says
 TAD COUNT
 TLS
 TSF
 JMP .-1
 HLT
COUNT, 300
$
`;

const loaded = () => `load ${join(folderWith({ 'a.asm': SOURCE }), 'a.asm')}\n`;
const printed = () => `${loaded()}go\nwait halt`;
/** The rows inside the box of this title. */
const rowsOf = (text: string, title: string) => {
  const lines = text.split('\n');
  const top = lines.findIndex((line) => line.includes(`╭─ ${title}`));
  const x = lines[top].indexOf(`╭─ ${title}`);
  return lines.slice(top + 1).findIndex((line) => line[x] === '╰');
};

describe('panes', () => {
  test('one key zooms the pane with the keyboard, Tab moves the zoom, and Esc ends it', async () => {
    const { type, text } = await showMachine('pdp8s', printed(), { size: [80, 24] });
    await type(`\t${KEY.f8}`);
    expect(rowsOf(text(), 'Teletype')).toBe(19);
    await type('\t');
    expect(rowsOf(text(), 'Registers')).toBe(19);
    await type(KEY.escape);
    expect(text()).toContain('PROGRAM COUNTER');
    await type('\\');
    expect(text()).not.toContain('╭─ Registers');
  });

  test('a pane that a script has zoomed scrolls', async () => {
    const { type, send, shows } = await showMachine('pdp8s', '', { size: [80, 24] });
    await send(':zoom memory\r\r');
    await shows('│ 0200 ');
    await type(KEY.escape + KEY.pageDown + KEY.pageDown);
    await shows('│ 0640 ');
  });

  test('the paper scrolls back from its end, and a key that is typed brings it forward', async () => {
    const lines = Array.from({ length: 30 }, (_, line) => `L${line}\\r\\n`).join('');
    const { type, shows } = await showMachine('pdp8s', `teletype local\ntype "${lines}"\nwait 30s`, { size: [80, 24] });
    await type(`\t${KEY.up}${KEY.up}${KEY.up}${KEY.down}`);
    await shows('2 lines back');
    await type('x');
    await shows(/has the keyboard|key waiting/);
  });

  test('blank paper and an empty reader are folded away until used, and the focused pane grows', async () => {
    const { type, text, shows } = await showMachine('pdp8s', loaded(), { size: [120, 36] });
    await shows('Code');
    expect(text()).not.toMatch(/╭─ (Teletype|Tape)/);
    await type(' ');
    await shows(/halted[^]*╭─ Teletype/);
    const before = rowsOf(text(), 'Teletype');
    await type('\t');
    expect(rowsOf(text(), 'Teletype')).toBeGreaterThan(before + 2);
  });

  test.each([[[80, 24]], [[120, 36]]])('the monitor leaves the paper in view at %j', async (size) => {
    const { send, shows } = await showMachine('pdp8s', loaded(), { size });
    await send(' ');
    await shows('│ A ');
    await send(':examine 0+100\r');
    await shows(/│ A [^]*Monitor[^]*0070 /);
  });

  test('data is shown as data, a comment takes the room that it needs, and an octal row has 4 or 8 words', async () => {
    const { send, shows, text } = await showMachine('pdp8s', `${printed()}\nset PC=200`, { size: [120, 44] });
    await shows(/COUNT += 193\. 'A'/);
    expect(text()).toContain('one more, as a long comment says');
    expect(text()).toMatch(/│ 0200 ( \d{4}){4} {2}[^]*│ 0204 /);
    await send(':zoom memory\r');
    await shows(/│ 0200 ( \d{4}){8} {2}[^]*│ 0210 /);
  });
});

test("a literal is data, and an instruction that is spelt like another dialect's data is not", async () => {
  const pdp8 = await open('pdp8s');
  script(pdp8, `load ${join(folderWith({ 'a.asm': '*200\n HLT\n TAD (5)\n$\n' }), 'a.asm')}`);
  expect([rowAt(pdp8, 0o377), rowAt(pdp8, 0o376).kind]).toMatchObject([
    { kind: 'data', operands: '5.' },
    'instruction',
  ]);
  const wyland = await open('wyland');
  script(wyland, 'load wyland/primes');
  expect(rowAt(wyland, wyland.program.symbol('strike')!.value)).toMatchObject({ mnemonic: 'STR', kind: 'instruction' });
});

test.each([
  ["DATA   '  -1 / 0  ',0   THE MESSAGE", "DATA '  -1 / 0  ',0", 'THE MESSAGE'],
  ['WORD " PRIMES BELOW", 0D ; say "so"', 'WORD " PRIMES BELOW", 0D', 'say "so"'],
  ['TEXT /A  B/  /the prompt', 'TEXT /A  B/', 'the prompt'],
  ['"N; " ; "O /no', '"N; " ; "O', 'no'],
  ['TAD ("A  /say "hi"', 'TAD ("A', 'say "hi"'],
  ["LDA   COUNT   IT'S THE BOYS'", 'LDA COUNT', "IT'S THE BOYS'"],
  ['FADD DPX,FM   "the sum', 'FADD DPX,FM', 'the sum'],
])('a string is no comment, and keeps its blanks: %s', (line, statement, comment) => {
  const [written, rest] = splitSource(line, '', 'verb operand');
  expect([tidied(written), rest]).toEqual([statement, comment]);
});

test('whatever a line holds, splitting it loses nothing but blanks and the mark of its comment', () => {
  const line = fc.string({ unit: fc.constantFrom(...`AB x,;/'"()`, '  ', 'TEXT '), maxLength: 60, size: 'max' });
  const kept = (text: string) => text.replace(/[\s;/"]/g, '');
  fc.assert(
    fc.property(line, fc.constantFrom('verb', 'verb operand'), (text, decoded) => {
      const [written, comment] = splitSource(text, '', decoded);
      expect(kept(tidied(written) + comment)).toBe(kept(text));
    }),
    runs(300),
  );
});

test('the file picker says what each file is, and offers every device', async () => {
  const folder = folderWith({ 'a.asm': SOURCE });
  const { send, type, shows, session } = await showMachine('pdp8s', `load ${folder}/a.asm\npunch ${folder}/b.bin`);
  const tape = readFileSync(join(folder, 'b.bin'));
  tape[tape.findIndex((frame) => frame !== 0o200) + 3] ^= 1;
  writeFileSync(join(folder, 'c.bin'), tape);
  await send(`\x0f\x1b[200~${folder}/\x1b[201~`);
  await shows(/a.asm +assembler source[^]*b.bin +bin, 7 words[^]*c.bin +DAMAGED bin/);
  for (const { name } of [...session.machine.ports, ...session.machine.drives])
    await shows(new RegExp(`Into:[^]* ${name} [^]*Name:`));
  await type('b\t\r');
  expect(session.machine.ports[0].label).toBe('b.bin');
});

test('a name is explained by a click, a right click, a key or a command', async () => {
  const glossary = {
    MQ: 'The multiplier-quotient.',
    'registers L': 'The link.',
    'MEMORY BUFFER': 'What core last gave.',
  };
  const { click, send, type, shows } = await showMachine('pdp8s', '', { panel: { glossary } });
  await click('BUFFER');
  await shows('MEMORY BUFFER: What core last gave.');
  await click('L 0', 2);
  await shows('L: The link.');
  await type('\x17');
  await shows(/Names[^]*stopped +The console has[^]*MEMORY BUFFER +What core/);
  await type('mq');
  await shows(/Find: mq[^]*multiplier/);
  await type(KEY.escape);
  await send(':what memory buffer\r');
  await shows(/Monitor[^]*What core last gave/);
});

test.each([
  ['press RESET WRITE :0200 P', 'Pressing RESET, WRITE/READ, the digits 0200 and P'],
  ['type "T 2+2\\r"', 'Typing T 2+2 Enter'],
  ['wait "READY"', 'Waiting for the teletype to print READY'],
  ['wait 250ms', 'Letting 250ms pass'],
  ['att reader tapes/hello.tap', 'Mounting hello.tap on the reader'],
  ['say "Look"', ''],
])('a demo puts %s into words', async (line, words) => {
  expect(narrate(await loadMachine('alpha-lsi'), line)).toBe(words);
});

test('a script that would write outside its folder waits for a yes', async () => {
  const folder = folderWith();
  mkdirSync(join(folder, 'in'));
  const { controller, shell, type, shows, session } = await showMachine('pdp8s');
  for (const answer of ['n', 'y']) {
    controller.play(
      parseScript('machine pdp8s\nsave ../z.state\nset SR=1', join(folder, 'in/a.keys')),
      undefined,
      true,
    );
    shell.touch();
    await shows('(y or n)');
    await type(`r${answer}`);
    await shows(answer === 'y' ? 'has ended' : /a\.keys:2/);
    expect([existsSync(join(folder, 'z.state')), session.machine.running]).toEqual([answer === 'y', false]);
  }
  expect(script(session, 'e SR')).toBe('SR=0001');
});

test('a headless script takes pictures of the screen, a pane and the console, in either theme', () => {
  const lines =
    'load a.asm\nsay "A <b> slide"\npicture all.svg\ntheme light\npicture code.svg code\npicture face.svg console';
  const cwd = folderWith({ 'a.asm': SOURCE, 'slides.keys': `machine pdp8s\n${lines}\npicture no.svg nothing\n` });
  const { status, stderr } = lamptest(['play', 'slides.keys', '--headless'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/slides.keys:8:.*no nothing pane/)]);
  const [all, code, face] = ['all', 'code', 'face'].map((name) => readFileSync(join(cwd, `${name}.svg`), 'utf8'));
  expect(all).toMatch(/#0e0f12[^]*PROGRAM COUNTER[^]*A &#60;b&#62; slide[^]*Registers/);
  expect([/#fbfaf6[^]*ISZ/.test(code), code.includes('Registers')]).toEqual([true, false]);
  expect([face.includes('PROGRAM COUNTER'), face.includes('Registers')]).toEqual([true, false]);
});

test("a cast leaves no cell in the player's own colours, and follows a change of theme", async () => {
  const cwd = folderWith({
    'a.keys': 'machine pdp8s\ndeposit 200 7001,5200\ngo 200\nwait 0.2s\ntheme light\nwait 0.2s\n',
  });
  expect(lamptest(['play', 'a.keys', '--cast', 'a.cast', '--size', '80x24'], { cwd }).status).toBe(0);
  const [, ...events] = readFileSync(join(cwd, 'a.cast'), 'utf8').trim().split('\n');
  const player = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  await new Promise<void>((done) => player.write(events.map((event) => JSON.parse(event)[2]).join(''), done));
  const cells = Array.from({ length: 80 * 24 }, (_, at) =>
    player.buffer.active.getLine((at / 80) | 0)!.getCell(at % 80)!,
  );
  expect(cells.filter((cell) => cell.isBgDefault() || (cell.getChars().trim() && cell.isFgDefault())).length).toBe(0);
  const grounds = cells.map((cell) => cell.getBgColor());
  expect([grounds.includes(THEMES.light.ground), grounds.includes(THEMES.dark.ground)]).toEqual([true, false]);
});
