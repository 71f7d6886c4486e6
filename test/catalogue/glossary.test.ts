// Every name on a face, and every register, can be asked about and has a sentence of its own.
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../panels/catalogue.js';
import { glossaryFor, namesIn } from '../../src/app/glossary.js';
import { MACHINES } from '../support/catalogue.js';
import { mountFace, variantsOf } from '../support/face.js';
import { open } from '../support/machine.js';

/** Words with a capital, other than numbers. Small letters are prose. */
const namesOf = (text: string): string[] => text.match(/(?<![\wµ])(?![\dA-F]{4,}\b)µ?[A-Z][\w/]*/g) ?? [];

/** The lines in which four faces spell out the instruction that they hold at power-on. */
const IS_INSTRUCTION = /^(TRP |[\dA-F]+ +HLT|PANEL is up|state \w+,)/;

describe.each(MACHINES)('$id', (definition) => {
  test('each name on its face and each register has a sentence', async () => {
    const panel = await loadPanel(definition.id);
    const missing = new Set<string>();
    for (const settings of variantsOf(definition)) {
      const session = await open(definition.id, ...settings);
      const glossary = glossaryFor(session, panel);
      for (const [name, sentence] of glossary) if (/^A (register of|flag\.)/.test(sentence)) missing.add(name);
      for (const wide of [false, true]) {
        const { display, unmount } = mountFace(session, panel, wide);
        for (const { text = '' } of display.parts) {
          if (IS_INSTRUCTION.test(text)) continue;
          let rest = text;
          for (const { term, column } of namesIn(glossary, text))
            rest = rest.slice(0, column) + ' '.repeat(term[0].length) + rest.slice(column + term[0].length);
          for (const name of namesOf(rest)) missing.add(name);
        }
        unmount();
      }
    }
    expect([...missing].join(' ')).toBe('');
  });
});
