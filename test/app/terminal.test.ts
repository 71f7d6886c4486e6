// The built command in a real pseudo-terminal.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { lamptest } from '../support/command.js';
import { folderWith } from '../support/machine.js';
import { COMMAND, openTerminal, type TerminalSetup } from '../support/terminal.js';

async function start(args: string[], setup?: TerminalSetup, ready = 'quit') {
  const terminal = openTerminal(args, setup);
  onTestFinished(() => terminal.child.kill('SIGKILL'));
  await terminal.shows(ready);
  return terminal;
}

function expectRestored({ emulator, raw }: ReturnType<typeof openTerminal>) {
  expect(emulator.buffer.active.type).toBe('normal');
  expect(emulator.modes).toMatchObject({ mouseTrackingMode: 'none', bracketedPasteMode: false, wraparoundMode: true });
  expect(raw.lastIndexOf('\x1b[?25h')).toBeGreaterThan(raw.lastIndexOf('\x1b[?25l'));
}

/** Punches A, B and C, and halts. */
const PUNCH = '*200\n TAD (301)\nL, PLS\n PSF\n JMP .-1\n IAC\n ISZ N\n JMP L\n HLT\nN, -3\n$\n';

describe('every way out restores the terminal and completes the files', () => {
  test.each([
    ['Ctrl-Q', 0],
    ['Ctrl-C', 0],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ])('%s', async (way, status) => {
    const cwd = folderWith({ 'punch.asm': PUNCH });
    const terminal = await start(['pdp8s', 'punch.asm', '--attach', 'punch=out.tap', '--record', 'out.keys'], { cwd });
    // All at once, as a slow line delivers them.
    terminal.type('0200lr');
    await terminal.shows('halted');
    if (way.startsWith('SIG')) terminal.child.kill(way);
    else terminal.type(way === 'Ctrl-Q' ? '\x11' : '\x03');
    expect(await terminal.exited).toBe(status);
    expectRestored(terminal);
    expect([...readFileSync(join(cwd, 'out.tap'))]).toEqual([0o301, 0o302, 0o303]);
    const { stdout } = lamptest(['play', 'out.keys', '--headless', '--json'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ stop: 'halt', registers: { AC: 0o304, SR: 0o200 } });
  });

  test('an internal error', async () => {
    const cwd = folderWith({ 'fault.cjs': "process.on('SIGUSR2', () => { throw new TypeError('planted'); });" });
    const terminal = await start(['alpha-lsi', '--record', 'out.keys'], {
      cwd,
      program: [process.execPath, '-r', './fault.cjs', COMMAND],
    });
    terminal.type('n');
    await terminal.shows('SENSE 1');
    terminal.child.kill('SIGUSR2');
    expect(await terminal.exited).toBe(1);
    expectRestored(terminal);
    expect(terminal.screen()).toContain('internal error: planted');
    expect(readFileSync(join(cwd, 'out.keys'), 'utf8')).toBe('machine alpha-lsi\npress SENSE\n');
  });
});

test('the screen follows a resize down to a notice and back, and is never cleared', async () => {
  const terminal = await start(['pdp8s', 'pdp8s/sieve']);
  const before = terminal.screen().split('\n').slice(0, -3);
  for (const [columns, rows, wanted] of [
    [80, 24, /Registers[^]*(Loaded|quit)/],
    [30, 8, /too small/],
    [120, 36, /PROGRAM COUNTER[^]*Memory[^]*gallery/],
  ] as const) {
    terminal.resize(columns, rows);
    await terminal.shows(wanted);
  }
  await vi.waitFor(() => expect(terminal.screen().split('\n').slice(0, -3)).toEqual(before), { timeout: 30_000 });
  expect(terminal.raw).not.toMatch(/\x1b\[[23]J|\x1bc/);
});

test('panes that change places and sizes leave just what drawing afresh would', async () => {
  const terminal = await start(['pdp8s']);
  const after = async (keys: string, wanted: string) => {
    const written = terminal.raw.length;
    terminal.type(keys);
    await terminal.shows(() => terminal.raw.includes(wanted, written) && terminal.raw.endsWith('\x1b[?2026l'));
    await new Promise<void>((done) => terminal.emulator.write('', done));
    return terminal.screen().replace(/ +$/gm, '');
  };
  for (const [keys, wanted] of [
    ['\t\t', 'set one'],
    ['\x1b', 'gallery'],
    [':', 'Monitor'],
    ['\x1b', 'gallery'],
    ['\\', 'unzoom'],
  ])
    expect(await after(keys, wanted)).toBe(await after('\x0c', '\x1b[J'));
});

test("the shell's prompt comes back where it was", async () => {
  const terminal = await start(['-c', `echo one; echo two; "${process.execPath}" "${COMMAND}" pdp8s; echo three`], {
    program: ['bash'],
  });
  terminal.type('\x11');
  await terminal.shows('three');
  expect(terminal.screen().trimEnd()).toMatch(/^one *\ntwo *\nthree$/);
});

test('the same frame drawn afresh twice does not stall the screen', async () => {
  const terminal = await start(['alpha-lsi']);
  for (let turn = 0; turn < 4; turn++) {
    const written = terminal.raw.length;
    terminal.type('\x0c');
    await terminal.shows(() => terminal.raw.slice(written).includes('quit'));
  }
  terminal.type('n');
  await terminal.shows('SENSE 1');
});

test('an erasure and the frame that follows it are shown together, so nothing flickers', async () => {
  const terminal = await start(['alpha-lsi']);
  const written = terminal.raw.length;
  terminal.type('\x0c');
  await terminal.shows(() => /\x1b\[J[^]*quit[^]*\x1b\[\?2026l/.test(terminal.raw.slice(written)));
  const updates = terminal.raw.slice(written).split('\x1b[?2026l');
  const erasing = updates.find((update) => update.includes('\x1b[J'));
  expect(erasing).toMatch(/^\x1b\[\?2026h[^]*\x1b\[J[^]*ALPHA LSI[^]*quit/);
});

test('Ctrl-Z gives the shell its terminal back, and fg takes it again', async () => {
  const terminal = await start(
    ['--norc', '-i'],
    { program: ['bash'], env: { PS1: 'ready> ', HISTFILE: '/dev/null' } },
    'ready>',
  );
  terminal.type(`"${process.execPath}" "${COMMAND}" alpha-lsi\r`);
  await terminal.shows('^Q quit');
  terminal.type('\x1a');
  await terminal.shows(/Stopped[^]*ready>/);
  expect(terminal.emulator.buffer.active.type).toBe('normal');
  terminal.type('fg\r');
  await terminal.shows('^Q quit');
  terminal.type('n');
  await terminal.shows('SENSE 1');
  terminal.type('\x11');
  await terminal.shows('Stopped');
});

test.each([
  ['true colour', {}, /38;2;/, /38;5;/],
  ['256 colours', { COLORTERM: '' }, /38;5;/, /38;2;/],
  ['16 colours', { COLORTERM: '', TERM: 'xterm' }, /○/, /38;[25];/],
  ['NO_COLOR', { NO_COLOR: '1' }, /●[^]*○/, /\x1b\[[\d;]*\b([349]\d|10\d)(;[\d;]*)?m/],
  ['a locale that is not UTF-8', { LC_ALL: 'C' }, /\*/, /[^\0-\x7f]/],
])('%s', async (_, env, present, absent) => {
  const terminal = await start(['alpha-lsi'], { env });
  terminal.type('?');
  await terminal.shows('Procedures');
  expect(terminal.raw).toMatch(present);
  expect(terminal.raw).not.toMatch(absent);
});

test('a long run shows progress, and Ctrl-C ends it with the state so far', async () => {
  const terminal = await start(['run', 'pdp8s', '--deposit', '200=7001,5200'], {}, 'Ctrl-C stops');
  // The key itself would make the terminal discard what is written just after it.
  terminal.child.kill('SIGINT');
  expect(await terminal.exited).toBe(130);
  expect(terminal.screen()).toMatch(/^interrupted at 020[01] after [\d ]+ instructions[^]*AC=/);
});

test('a guest in an endless indirect chain does not freeze the keyboard', async () => {
  const terminal = await start(['v70', '--deposit', '0=17001,100001', '--speed', 'max']);
  terminal.type(' ?');
  await terminal.shows('Procedures');
});

test('lamps move between frames, with CI set too, and the terminal gets its own colours back', async () => {
  const terminal = await start(['pdp8s', '--deposit', '0=7001,5000', '--speed', '0.002'], { env: { CI: 'true' } });
  terminal.type(' ');
  // A write that begins at a lamp and not at a line's start is no frame of Ink's.
  await terminal.shows(() => /\x1b\[\?2026h\x1b\[\d+;\d\d+H[^\n]*●/.test(terminal.raw));
  terminal.type('\x1b[21~');
  expect(await terminal.exited).toBe(0);
  expect(terminal.raw).toMatch(/\x1b\]11;#0e0f12\x07[^]*\x1b\]111\x07/);
});

test('a screen reader can read the console and work it', async () => {
  const terminal = await start(['alpha-lsi'], { env: { INK_SCREEN_READER: 'true' }, size: [120, 60] });
  await terminal.shows('SENSE dark (n)');
  await terminal.press('n1f');
  await terminal.shows(/lamps 001F[^]*SENSE lit \(n\)/);
  terminal.type('\t\t');
  await terminal.shows(/Registers[^]*CDR +001F/);
  expect(terminal.emulator.buffer.active.type).toBe('normal');
  expect(terminal.raw).not.toMatch(/[●○│]/);
});

test('what closing the files has to say is seen, on the next screen or after the last', async () => {
  const cwd = folderWith({ 'punch.asm': PUNCH, 'old.tap': 'old' });
  const terminal = await start(['pdp8s', '--record', 'r.keys'], { cwd });
  terminal.type(':machine pdp8s\r');
  await terminal.shows('The recording r.keys has ended');
  terminal.type(':load punch.asm\rattach punch old.tap\rgo 200\rwait halt\r');
  await terminal.shows('halted');
  terminal.type('\x11');
  await terminal.exited;
  expect(terminal.raw).toContain('old.tap~');
});

test('wide characters take two cells each', async () => {
  const terminal = await start(['pdp8s']);
  const row = () =>
    terminal
      .screen()
      .split('\n')
      .findIndex((line) => line.includes('界界界'));
  terminal.type(':say "界界界');
  await terminal.shows(() => row() >= 0);
  expect(terminal.emulator.buffer.active.getLine(row())?.getCell(118)?.getChars()).toBe('│');
});
