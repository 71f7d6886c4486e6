// What the environment says that the terminal can show.
import { THEMES } from '../widgets/colour.js';
import type { Look } from '../widgets/style.js';

/** The environment does not overrule what the user has chosen. */
export function lookFor(env: NodeJS.ProcessEnv, { ascii = false, theme }: Partial<Look>): Look {
  const { TERM = '', COLORTERM = '', NO_COLOR, FORCE_COLOR = '', COLORFGBG = '' } = env;
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  const forced = ({ 0: 1, 1: 4, 2: 8, 3: 24 } as Record<string, Look['depth']>)[FORCE_COLOR];
  const full = /truecolor|24bit/i.test(COLORTERM) || /direct|kitty/.test(TERM) || env.WT_SESSION !== undefined;
  const natural = /^(vt\d|dumb)/.test(TERM) ? 1 : full ? 24 : /256/.test(TERM) ? 8 : 4;
  return {
    depth: NO_COLOR ? 1 : (forced ?? natural),
    ascii: ascii || (!!locale && !/utf-?8/i.test(locale)),
    // Some terminals give the number of their background's colour, where 7 and 15 are white.
    theme: theme ?? THEMES[/;(7|15)$/.test(COLORFGBG) ? 'light' : 'dark'],
  };
}
