// Keys never surprise: only a key pressed for it works the console, and the guest can be given any key.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { InputParser, MARKS_PASTES } from '../../src/app/input.js';
import { runs } from '../support/catalogue.js';
import { script } from '../support/machine.js';
import { showMachine } from '../support/screen.js';

/** Prints what is typed. */
const ECHO = 'deposit 200 6031,5200,6036,6046,6041,5204,5200\ngo 200';

describe('the console', () => {
  test('still knows after a change of theme that the terminal marks its pastes', async () => {
    const { send, type, session } = await showMachine('alpha-lsi');
    await send(MARKS_PASTES.yes);
    await type(':theme light\r\x1b');
    await send('w0100pC6AFm1234x');
    expect(script(session, 'e X')).toBe('X=1234');
  });

  test('takes hex in capitals', async () => {
    const { type, session } = await showMachine('alpha-lsi');
    await type('w0100pC6AFm');
    expect([script(session, 'e 100'), script(session, 'e A')]).toEqual([
      expect.stringMatching(/^0100 {2}C6AF/),
      'A=0000',
    ]);
  });

  test.each([
    ['Alt and a key', '\x1bn', 'Alt-n is no key'],
    ['Alt and Enter', '\x1b\r', 'Alt-Enter is no key'],
    ['an old mouse report', '\x1b[M#n1\x1b[Mnn1~', '~ is no key'],
    ['a paste without brackets', 'n123 rn\r', 'Pasted text'],
  ])('is not worked by %s', async (_, bytes, said) => {
    const { send, shows, session } = await showMachine('alpha-lsi');
    const press = vi.spyOn(session.machine, 'press');
    await send(bytes);
    await shows(said);
    expect(press).not.toHaveBeenCalled();
  });

  test('has a second key for F1', async () => {
    const { type, session } = await showMachine('micro1600');
    await type('!');
    expect(script(session, 'e SENSE')).toBe('SENSE=1');
  });
});

test('after Ctrl-] the teletype gets every key but that one', async () => {
  const { send, shows, session, terminal } = await showMachine('pdp8s', ECHO);
  await send('\x1d');
  await shows('the only key that does not go to the guest');
  let sent = '';
  for (const key of ['\t', '\x1b', '\x03', '\x11', '\x1a', '\x16', '\x1b[A']) {
    await send(key);
    sent += key;
    await vi.waitFor(() => expect(session.machine.paper.text()).toBe(sent), { timeout: 30_000 });
  }
  expect([terminal.quit.mock.calls, terminal.suspend.mock.calls]).toEqual([[], []]);
  await send('\x1d\x1b[21~');
  expect(terminal.quit).toHaveBeenCalledOnce();
});

describe('the parser', () => {
  const kinds = (...chunks: [string, number][]) => {
    const parser = new InputParser();
    const inputs = [...chunks.flatMap(([text, time]) => parser.feed(text, time)), ...parser.feed('', 9000, true)];
    return inputs.map((input) =>
      input.kind === 'paste' ? `<${input.text}>` : input.kind === 'key' ? input.key : input.kind,
    );
  };

  test('tells keys that have bunched up from a paste, which may come in pieces', () => {
    expect(kinds(['0', 0], ['200lr', 300]).join('')).toBe('0200lr');
    expect(kinds([']]]]]]', 0]).join('')).toBe(']]]]]]');
    expect(kinds(['0', 0], ['200lr', 5000], ['s', 5001])).toEqual(['0', '<200lrs>']);
    expect(kinds(['\x1b[M !!', 0], ['\x1b\x1b[A', 0], ['\x1b[1;3P', 0])).toEqual(['click', 'M-Up', 'M-F1']);
  });

  test('takes any bytes, and holds none back after a silence unless a marked paste is open', () => {
    const chunk = fc.string({ unit: fc.constantFrom(...'\x1b\x1b[[OM<;013~aé\r\n\0😀') });
    fc.assert(
      fc.property(fc.array(chunk), (chunks) => {
        const parser = new InputParser();
        for (const text of chunks) parser.feed(text, 0);
        parser.feed('', 0, true);
        expect(parser.unsure).toBe(false);
        expect(parser.feed('\x1b[201~x', 0).at(-1)).toMatchObject({ key: 'x' });
      }),
      runs(300),
    );
  });
});
