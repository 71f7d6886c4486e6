// Mounts components where there is no terminal, as for a cast.
import { render } from 'ink';
import { Writable } from 'node:stream';
import type { ReactNode } from 'react';
import type { Display } from '../widgets/display.js';
import { DisplayRoot } from '../widgets/primitives.js';

/** `draw` renders a tree over the last, and gives Ink's frame. `unmount` fails if a component has. */
export function offscreen(display: Display): { draw(tree: ReactNode): string; unmount(): Promise<unknown> } {
  let frame = '';
  const frames = new Writable({ write: (text, _, done) => ((frame = String(text)), done()) });
  const stdout = Object.defineProperty(frames, 'columns', { get: () => display.size.width }) as NodeJS.WriteStream;
  // In debug mode Ink writes each frame whole, with no movement of the cursor.
  const ink = render(null, { stdout, debug: true, patchConsole: false, isScreenReaderEnabled: display.spoken });
  const exited = ink.waitUntilExit();
  // A failure is kept until then.
  exited.catch(() => undefined);
  return {
    draw: (tree) => (ink.rerender(<DisplayRoot display={display} children={tree} />), frame),
    unmount: () => (ink.unmount(), exited),
  };
}
