// Writes the routine that goes from region to region. Between them it does instructions one at a time, whatever the
// words are, from the same translations that regions are made of. So code that is cold, or that keeps changing, stays here.
import type { Timing } from '../cpu/timing.js';
import { Bit, FIELD_BITS, NORMAL, Op, WORD } from '../isa.js';
import { IOT_BITS } from './flags.js';
import { CDF, CDF_MASK, flagTest, operate, operation, userGuard } from './instruction.js';
import { SPLIT, TICKS_PER_UNIT, type Surroundings } from './instruction-shape.js';
import { ADDRESS_SHIFT, INTERPRET } from './region.js';

const MOST_HEAT = 0xffff;
/** KSF. All tests of a flag take the same time. */
const ANY_TEST = 0o6031;

/** It takes an address and the link above the accumulator, and counts and returns as a region does. */
export const DISPATCH_PARAMETERS = ['p', 'a'];

// In the code, `w` is the word at `p`, `q` the address after it, and `c` that of a pointer.
// To come onto a new page counts as a jump, so that a long stretch with no jumps gets hot all along its length.
const REFUSE = 'break refuse;';
const DIRECT = `p&(w&${NORMAL.currentPage}?${FIELD_BITS | (WORD ^ NORMAL.offset)}:${FIELD_BITS})|w&${NORMAL.offset}`;
const following = (address: string): string => `${address}+1&${WORD}|p&${FIELD_BITS}`;

const noteStore = (address: string): string => `V[${address}]=V[${address}]<<1|1;`;

const refuseIf = (conditions: readonly string[] = []): string =>
  conditions.length ? `if(${conditions.join('|')})${REFUSE}` : '';

/** The 512 operate words are most of the routine. With `only`, any that is not among those is left to the interpreter. */
export function writeDispatch(
  surroundings: Surroundings,
  timing: Timing,
  hot: number,
  only?: ReadonlySet<number>,
): string {
  const { breakpoints, extended } = surroundings;
  const units = (word: number): number => timing.plan(word, 0o200, NORMAL).ticks / TICKS_PER_UNIT;

  function reference(word: number): string {
    const op: Op = word >> 9;
    const [jumps, stores] = [op >= Op.JMS, op >= Op.ISZ && op <= Op.JMS];
    const target = op === Op.JMS ? following('e') : 'e';
    const unless = [...(stores ? ['F[e]'] : []), ...(breakpoints && jumps ? [`B[${target}]`] : [])];
    let address = `e=${DIRECT};${refuseIf(unless)}`;
    if (word & NORMAL.indirect) {
      const counts = `if(k){M[c]=e&${WORD};${noteStore('c')}t+=${units(word | 0o10) - units(word)};}`;
      const pointed = `e=M[c]+k&${WORD}|${jumps ? `p&${FIELD_BITS}` : 'DF<<12'};`;
      address = `c=${DIRECT};k=(c&${WORD ^ 7})===${0o10};${pointed}${refuseIf(['k&F[c]', ...unless])}${counts}`;
    }
    const { code, skip } = operation(op, 'M[e]', `q&${WORD}`);
    const onward = jumps
      ? `p=${target};n-=1;owed-=1;continue arrive;`
      : skip
        ? `if(${skip.when})q=${following('q')};`
        : '';
    return `${address}${stores ? noteStore('e') : ''}${code}t+=${units(word)};${onward}`;
  }

  /** Translated as if it were at address 0, an instruction goes on at 1, or skips to 2. */
  function operateCase(word: number): string {
    const instruction = only?.has(word) === false ? undefined : operate(word, 0, surroundings);
    if (!instruction) return '';
    const { unless, code, next, skip } = instruction;
    const skipping = `q=${following('q')};`;
    const onward = skip ? `if(${skip.when})${skipping}${skip.then}` : next === 2 ? skipping : '';
    return `case ${word & 0o777}:{${refuseIf(unless)}${code}${onward}t+=${units(word)};break done;}`;
  }

  const cases = Array.from({ length: 2 * Op.IOT }, (_, index) => `case ${index}:{${reference(index << 8)}break done;}`);
  const dataField = `${refuseIf(userGuard(surroundings))}${extended ? 'DF=w>>3&7;' : ''}`;
  const test = flagTest(`w&${IOT_BITS}`, surroundings);
  const testing = `${refuseIf(test.unless)}if(${test.skip.when})q=${following('q')};t+=${units(ANY_TEST)};break done;`;
  cases.push(`case ${CDF >> 8}:{if((w&${CDF_MASK})===${CDF}){${dataField}t+=${units(CDF)};break done;}${testing}}`);
  cases.push(`case ${(CDF >> 8) + 1}:{${testing}}`);
  for (const group of [0o7000, 0o7000 | Bit.GROUP_2]) {
    const words = Array.from({ length: Bit.GROUP_2 }, (_, index) => operateCase(group | index));
    cases.push(`case ${group >> 8}:{switch(w&${0o777}){${words.join('')}}}`);
  }
  return `
  int l, n, t, q, w, c, e, k, once, owed;
  n = steps; owed = debt; ${SPLIT}
  stop: {
    refuse: {
      arrive: for (;;) {
        once = entries[p];
        if (once) {
          e = table(a | l, n, t, p);
          n = steps; t = time; a = e; ${SPLIT} p = e >> ${ADDRESS_SHIFT};
          if (p < ${INTERPRET}) continue arrive;
          p -= ${INTERPRET};
        } else {
          k = H[p];
          if (k < ${MOST_HEAT}) H[p] = k + 1;
          if (k >= ${hot - 1} & owed <= 0) break stop;
        }
        step: for (;;) {
          if (n <= 1) break refuse;
          w = M[p];
          q = ${following('p')};
          ${breakpoints ? refuseIf(['B[q]', `B[${following('q')}]`]) : ''}
          done: { switch (w >> 8) { ${cases.join('\n')} } break refuse; }
          k = (p ^ q) > ${NORMAL.offset};
          p = q; n -= 1; owed -= 1;
          if (once | entries[p] | k) continue arrive;
        }
      }
    }
    p += ${INTERPRET};
  }
  steps = n; time = t; debt = owed > 0 ? owed : 0;
  return p << ${ADDRESS_SHIFT} | a | l;`;
}
