// Translates one instruction to the language of src/wasm.
import { CODE_BITS } from '../cpu/eae.js';
import { group1, isGroup3, needs8e, rotatesBothWays, swapsBytes } from '../cpu/operate.js';
import {
  advance,
  autoIndexes,
  Bit,
  directAddress,
  FIELD_BITS,
  FIELD_CHANGES,
  isFlagTest,
  LINK,
  NORMAL,
  OMNIBUS_WORDS,
  Op,
  SIGN,
  WORD,
} from '../isa.js';
import { sharesTime, type Model } from '../models.js';
import { translateEae } from './eae.js';
import { Answer, IOT_BITS } from './flags.js';
import { withLink, type Instruction, type Surroundings } from './instruction-shape.js';

export const { CDF } = FIELD_CHANGES;
/** All of a CDF but its field. */
export const CDF_MASK = WORD ^ 0o70;

const JUMP_THROUGH_PAGE = (Op.JMP << 9) | NORMAL.indirect | NORMAL.currentPage;

/** For an instruction that a user's program is not allowed. */
export const userGuard = ({ model, extended }: Surroundings): string[] => (sharesTime(model, extended) ? ['UF'] : []);

const rotateLeft = (places: number): string => withLink(`a=a<<${places}|a>>${13 - places};`);
const add = (value: string): string => `a+=${value};l^=a&${LINK};a&=${WORD};`;

function operateGroup1(word: number, at: number, model: Model): string {
  if (word & Bit.CLA && word & Bit.CLL) {
    const result = group1(0, word, at, model);
    return `a=${result & WORD};l=${result & LINK};`;
  }
  const places = word & Bit.TWICE ? 2 : 1;
  return [
    word & Bit.CLA ? 'a=0;' : '',
    word & Bit.CLL ? 'l=0;' : '',
    word & Bit.CMA ? `a^=${WORD};` : '',
    word & Bit.CML ? `l^=${LINK};` : '',
    word & Bit.IAC ? add('1') : '',
    word & Bit.RAL ? rotateLeft(places) : '',
    word & Bit.RAR ? rotateLeft(13 - places) : '',
    swapsBytes(word) ? 'a=(a&63)<<6|a>>6;' : '',
  ].join('');
}

/** CDF and SGT are the only IOTs that can neither touch a device nor change when an interrupt comes. */
export const isPlainIot = (word: number, model: Model): boolean =>
  (word & CDF_MASK) === CDF || (word === OMNIBUS_WORDS.SGT && model.id === '8e');

/** `iot` is an expression for the low bits of an IOT that only tests a flag. */
export function flagTest(
  iot: string,
  surroundings: Surroundings,
): Required<Pick<Instruction, 'unless' | 'code' | 'skip'>> {
  const when = `S[${iot}]===${Answer.SKIPS}`;
  return { unless: [`!S[${iot}]`, ...userGuard(surroundings)], code: '', skip: { when, then: '', will: when } };
}

const usesEae = (word: number, model: Model): boolean =>
  model.eae !== undefined && (word & 0o7401) === 0o7401 && (word & CODE_BITS) !== 0;

/** The CLA, MQA and MQL of group 3. */
function moveMq(word: number): string {
  const load = word & Bit.MQL ? 'MQ=a;a=0;' : '';
  return (word & Bit.CLA ? 'a=0;' : '') + (word & Bit.MQA ? `k=MQ;${load}a|=k;` : load);
}

/** An operate instruction that needs no EAE. */
export function operate(word: number, at: number, surroundings: Surroundings): Instruction | undefined {
  const { model } = surroundings;
  const next = advance(at, 1);
  if (needs8e(word, model)) return undefined;
  if (!(word & Bit.GROUP_2)) return rotatesBothWays(word) ? undefined : { code: operateGroup1(word, at, model), next };
  if (isGroup3(word, model)) return usesEae(word, model) ? undefined : { code: moveMq(word), next };
  if (word & Bit.HLT) return undefined;
  const unless = word & Bit.OSR ? userGuard(surroundings) : [];
  const then = (word & Bit.CLA ? 'a=0;' : '') + (word & Bit.OSR ? 'a|=SR;' : '');
  const met = [word & Bit.SMA && `a&${SIGN}`, word & Bit.SZA && '!a', word & Bit.SNL && 'l'].filter(Boolean).join('|');
  if (!met) return { unless, code: then, next: word & Bit.REVERSE ? advance(at, 2) : next };
  const when = word & Bit.REVERSE ? `!(${met})` : met;
  return { unless, code: '', next, skip: { when, then, will: when } };
}

/** What a memory reference does with the word `cell`, leaving out any jump. `back` is what a JMS stores. */
export function operation(op: Op, cell: string, back: string | number): Pick<Instruction, 'code' | 'skip'> {
  switch (op) {
    case Op.AND:
      return { code: `a&=${cell};` };
    case Op.TAD:
      return { code: add(cell) };
    case Op.ISZ:
      return { code: `k=${cell}+1&${WORD};${cell}=k;`, skip: { when: '!k', then: '', will: `${cell}===${WORD}` } };
    case Op.DCA:
      return { code: `${cell}=a;a=0;` };
    default:
      return { code: op === Op.JMS ? `${cell}=${back};` : '' };
  }
}

/** A memory reference whose operand is at `address`, a number or `e`. */
function reference(op: Op, address: number | 'e', at: number): Instruction {
  const next = advance(at, 1);
  const work = operation(op, `M[${address}]`, next & WORD);
  if (op < Op.JMS) return { ...work, next };
  if (op === Op.JMP) return address === 'e' ? work : { ...work, next: address };
  if (address === 'e') return { code: `${work.code}e=e+1&${WORD}|${at & FIELD_BITS};` };
  return { ...work, next: advance(address, 1), call: true };
}

function memoryReference(word: number, at: number, surroundings: Surroundings): Instruction | undefined {
  const { words, marks, extended, breakpoints } = surroundings;
  const op: Op = word >> 9;
  const field = at & FIELD_BITS;
  const stores = op >= Op.ISZ && op <= Op.JMS;
  const direct = (address: number): Instruction | undefined =>
    stores && !marks.allowStores(address) ? undefined : reference(op, address, at);
  const pointer = field | directAddress(word, at, NORMAL);
  if (!(word & NORMAL.indirect)) return direct(pointer);
  const counts = autoIndexes(pointer & WORD, NORMAL);
  if (counts && !marks.allowStores(pointer)) return undefined;
  const jumps = op === Op.JMS || op === Op.JMP;
  if (jumps && marks.fix(pointer)) return direct(field | words[pointer]);
  const offset = counts ? `M[${pointer}]+1&${WORD}` : `M[${pointer}]`;
  const address = `e=${offset}${!extended && !jumps ? '' : jumps ? (field ? `|${field}` : '') : '|DF<<12'};`;
  const work = reference(op, 'e', at);
  const code = (counts ? `M[${pointer}]=e&${WORD};` : '') + work.code;
  const unless = stores ? ['F[e]'] : [];
  if (breakpoints && jumps) unless.push(op === Op.JMP ? 'B[e]' : `B[e+1&${WORD}|${field}]`);
  // An ISZ whose pointer comes to point at itself counts that word twice, which `will` does not foresee.
  if (breakpoints && counts && work.skip) unless.push(`e===${pointer}`);
  return { ...work, address, code, unless };
}

function translateWord(word: number, at: number, surroundings: Surroundings): Instruction | undefined {
  const { model, extended } = surroundings;
  if (word >> 9 < Op.IOT) return memoryReference(word, at, surroundings);
  if (model.eae && usesEae(word, model) && !needs8e(word, model))
    return translateEae(word, at, moveMq(word), surroundings, model.eae);
  if (word >> 9 === Op.OPR) return operate(word, at, surroundings);
  if (isFlagTest(word)) return { ...flagTest(String(word & IOT_BITS), surroundings), next: advance(at, 1) };
  if (!isPlainIot(word, model)) return undefined;
  const common = { unless: userGuard(surroundings), next: advance(at, 1) };
  if (word === OMNIBUS_WORDS.SGT) return { ...common, code: '', skip: { when: 'GT', then: '', will: 'GT' } };
  return { ...common, code: extended ? `DF=${(word >> 3) & 7};` : '' };
}

/**
 * Programs often work out a CDF, or a jump through a table. Where the word is one of those and may change, this serves
 * for any of its kind.
 */
function translateKind(word: number, at: number, surroundings: Surroundings): Instruction | undefined {
  const differs = (mask: number): string => `(M[${at}]&${mask})!==${word & mask}`;
  if ((word & CDF_MASK) === CDF) {
    const code = surroundings.extended ? `DF=M[${at}]>>3&7;` : '';
    return { unless: [differs(CDF_MASK), ...userGuard(surroundings)], code, next: advance(at, 1) };
  }
  const page = at & ~NORMAL.offset;
  if ((word & ~NORMAL.offset) !== JUMP_THROUGH_PAGE || !(page & WORD)) return undefined;
  const address = `e=M[${page}|M[${at}]&${NORMAL.offset}]|${at & FIELD_BITS};`;
  return { address, unless: [differs(WORD ^ NORMAL.offset), ...(surroundings.breakpoints ? ['B[e]'] : [])], code: '' };
}

/** Undefined for an instruction that is always left to the interpreter. */
export function translateInstruction(at: number, surroundings: Surroundings): Instruction | undefined {
  const word = surroundings.words[at];
  const fixed = surroundings.marks.fix(at);
  const kind = fixed ? undefined : translateKind(word, at, surroundings);
  const instruction = kind ?? translateWord(word, at, surroundings);
  if (!instruction) return undefined;
  const { next, skip } = instruction;
  const unless = [...(fixed || kind ? [] : [`M[${at}]!==${word}`]), ...(instruction.unless ?? [])];
  if (next !== undefined && surroundings.breakpoints?.[next]) {
    if (!skip) return undefined;
    unless.push(`!(${skip.will})`);
  }
  if (skip && surroundings.breakpoints?.[advance(at, 2)]) unless.push(`(${skip.will})`);
  return { ...instruction, unless: unless.length ? unless : undefined };
}
