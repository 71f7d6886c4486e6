// The controls of a console, and the keyboard keys that work them.

export interface Control {
  /** What `--press` and scripts call it. */
  readonly name: string;
  /** What the panel prints on it. */
  readonly label: string;
  /** One character, or a name such as `Enter`, `Backspace` or `F1`. */
  readonly key: string;
  /** A few words for the help. Controls with the same words share a line there. */
  readonly help: string;
}

export const control = (name: string, key: string, help: string, label = name): Control => ({ name, label, key, help });

/** The same job has the same key on every console. A key that both runs and stops takes `run`. */
export const KEYS = {
  run: 'r',
  stop: 's',
  step: '.',
  microstep: ',',
  reset: 'R',
  interrupt: 't',
  loadAddress: 'l',
  examine: 'x',
  deposit: 'Enter',
  clear: 'Backspace',
  boot: 'u',
  lock: 'k',
  /** Sense switches 1 to 4. A machine with only one uses `n`. */
  sense: ['F1', 'F2', 'F3', 'F4'],
} as const;

/** The screen keeps these for itself, with Tab, Escape, the arrows, F5 to F12 and all control keys. */
export const SHELL_KEYS: readonly string[] = [...':?[]{}|<>-+=\\!@#$', 'Space'];

/** Keypad keys `:0` to `:7` or `:F`. The token `:1F00` presses them in turn. */
export function digitControls(radix: 8 | 16, help: string): Control[] {
  return Array.from({ length: radix }, (_, digit) => {
    const key = digit.toString(16);
    return { name: `:${key.toUpperCase()}`, label: key.toUpperCase(), key, help };
  });
}

/** The value of a keypad control; undefined for any other. */
export function digitOf(control: string): number | undefined {
  return /^:[\dA-F]$/.test(control) ? parseInt(control[1], 16) : undefined;
}

/** The controls for a help page: those with the same words share a row. */
export function describeControls(controls: readonly Control[]): { keys: string; names: string; help: string }[] {
  const groups = new Map<string, Control[]>();
  for (const control of controls) groups.set(control.help, [...(groups.get(control.help) ?? []), control]);
  const span = (items: readonly string[]): string =>
    items.length > 4 ? `${items[0]} ${items[1]} .. ${items.at(-1)}` : items.join(' ');
  return [...groups].map(([help, group]) => ({
    keys: span(group.map(({ key }) => key)),
    names: span(group.map(({ name }) => name)),
    help,
  }));
}
