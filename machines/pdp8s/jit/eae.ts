// Translates the part of a group 3 instruction that the EAE does. cpu/eae.ts says what each code means.
import { Code, CODE_BITS, COUNT, DIVIDE_STEPS, eaeTicks, MULTIPLY_STEPS } from '../cpu/eae.js';
import { advance, autoIndexes, LINK, NORMAL, SIGN, SWAB, SWBA, WORD } from '../isa.js';
import type { EaeTimes } from '../models.js';
import { TICKS_PER_UNIT, withLink, type Instruction, type Surroundings } from './instruction-shape.js';

const AC = `(a&${WORD})`;
/** AC and MQ as one number; and with the link above them. */
const LONG = `(${AC}<<12|MQ)`;
const LINKED = '(a<<12|MQ)';
const SWAPPED = `(MQ<<12|${AC})`;

/** Sets L, AC and MQ from 25 bits. */
const put = (long: string): string => `k=${long};a=k>>12&${LINK | WORD};MQ=k&${WORD};`;

function divide(divisor: string, omnibus: boolean): string {
  const overflow = omnibus ? `MQ=2*MQ+1&${WORD};a|=${LINK};` : `a=e-a-1&${WORD}|${LINK};`;
  return `e=${divisor};if(${AC}>=e){SC=0;${overflow}}else{k=${LONG};MQ=k/e;a=k%e;SC=${DIVIDE_STEPS};}`;
}

function normalise(modeB: boolean, place: number): string {
  const loop = `N:{S:for(;;){if(!(k&${0o17777777})|(k^k<<1)&${0o40000000})break N;k=k<<1;e+=1;}}`;
  const zero = modeB ? `if(${LONG}===${SIGN << 12})a&=${LINK};` : '';
  return `k=${LINKED};e=0;${loop}SC=e;t+=e*${place};${put('k')}${zero}`;
}

function shift(code: Code, operand: string, modeB: boolean, place: number): string {
  const count = modeB ? `e=${operand}&${COUNT};` : `e=(${operand}&${COUNT})+1;`;
  const start = `${count}t+=e*${place};${modeB ? '' : 'e-=e>>5;'}SC=${modeB ? COUNT : 0};`;
  if (code === Code.SHL) return start + put(`${LINKED}<<e`);
  const long = code === Code.ASR ? `${LONG}<<8>>8` : LONG;
  return `${start}k=${long};${modeB ? 'if(e)GT=k>>e-1&1;' : ''}${put('k>>e')}`;
}

/** Here `a` has the link above it. `next` is the word after the instruction. In mode B, `e` holds the address that it gives, and `high` is the one after. */
function work(code: Code, next: string, high: string, { model, modeB }: Surroundings, place: number): string {
  const operand = modeB ? 'M[e]' : next;
  switch (code) {
    case Code.SCL:
      return modeB ? `SC=a&${COUNT};a&=${LINK};` : `SC=${next}&${COUNT}^${COUNT};`;
    case Code.MUY:
      return `${put(`MQ*${operand}+${AC}`)}SC=${MULTIPLY_STEPS};`;
    case Code.DVI:
      return divide(operand, model.id === '8e');
    case Code.NMI:
      return normalise(modeB, place);
    case Code.SHL:
    case Code.ASR:
    case Code.LSR:
      return shift(code, next, modeB, place);
    case Code.DAD:
      return put(`${LONG}+(M[${high}]<<12|M[e])`);
    case Code.DST:
      return `M[e]=MQ;M[${high}]=${AC};`;
    case Code.DPIC:
      return put(`${SWAPPED}+1`);
    case Code.DCM:
      return put(`(${SWAPPED}^${0o77777777})+1`);
    case Code.SAM:
      return `GT=(MQ^${SIGN})>=(${AC}^${SIGN});a=MQ+(${AC}^${WORD})+1;`;
    default:
      return '';
  }
}

/** `first` is the code for the word's CLA, MQA and MQL, which must leave `e` alone. */
export function translateEae(
  word: number,
  at: number,
  first: string,
  surroundings: Surroundings,
  times: EaeTimes,
): Instruction | undefined {
  const { words, marks, model, modeB } = surroundings;
  const after = advance(at, 1);
  if (model.id === '8e' && (word === SWAB || word === SWBA))
    return { code: first + (word === SWAB ? 'modeB=1;' : 'modeB=0;GT=0;'), next: after };
  const unless = model.id === '8e' ? [modeB ? '!modeB' : 'modeB'] : [];
  let code: Code = word & CODE_BITS;
  if (code === Code.SCA || (code & Code.SCA && !modeB)) {
    first += 'a|=SC;';
    code ^= Code.SCA;
  }
  if (code === Code.DPSZ) {
    const when = `!${LONG}`;
    return first ? undefined : { unless, code: '', next: after, skip: { when, then: '', will: when } };
  }
  const addressed = modeB && [Code.MUY, Code.DVI, Code.DAD, Code.DST].includes(code);
  const takesNext =
    addressed || (code >= Code.SHL && code <= Code.LSR) || (!modeB && code >= Code.SCL && code <= Code.DVI);
  if (addressed && autoIndexes(after & WORD, NORMAL)) return undefined;
  const next = takesNext && marks.fix(after) ? String(words[after]) : `M[${after}]`;
  const high = `${next}+1&${WORD}|DF<<12`;
  if (code === Code.DST) unless.push('F[e]', `F[${high}]`);
  const ticks = eaeTicks(code, modeB, times);
  // DST may store over the word that gives its address.
  const second = `e+1&${WORD}|DF<<12`;
  return {
    address: addressed ? `e=${next}|DF<<12;` : '',
    unless,
    code:
      first +
      (ticks ? `t+=${ticks / TICKS_PER_UNIT};` : '') +
      withLink(work(code, next, second, surroundings, times.place / TICKS_PER_UNIT)),
    next: advance(at, takesNext ? 2 : 1),
  };
}
