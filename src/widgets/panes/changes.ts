// Which values have changed since the moment last shown, for the panes that mark them.
import { useRef } from 'react';
import type { Word } from '../../kernel/numbers.js';
import { useScreen } from '../hooks.js';

/** Gives a function that tells whether a value differs from that under the same key at the moment last shown. */
export function useChanges(): (key: string | number, value: Word) => boolean {
  const { live } = useScreen().session.history;
  const { cursor, steps, now } = live.moment;
  // Time that passes on a stopped machine is not a new moment: the marks of its last step stay.
  const moment = `${cursor} ${steps} ${live.active ? now : ''}`;
  const seen = useRef({ moment, before: new Map<string | number, Word>(), now: new Map<string | number, Word>() });
  if (seen.current.moment !== moment) seen.current = { moment, before: seen.current.now, now: new Map() };
  return (key, value) => {
    seen.current.now.set(key, value);
    return (seen.current.before.get(key) ?? value) !== value;
  };
}
