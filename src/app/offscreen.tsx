// Mounts components where there is no terminal, as for a cast.
import { render } from 'ink';
import { Writable } from 'node:stream';
import type { ReactNode } from 'react';
import type { Display } from '../widgets/display.js';
import { DisplayRoot } from '../widgets/primitives.js';

/** `frame` gives Ink's last frame. `unmount` fails if a component has. */
export function mountOffscreen(display: Display, children: ReactNode): { frame(): string; unmount(): Promise<void> } {
  let frame = '';
  const frames = new Writable({
    decodeStrings: false,
    write: (text: string, _, done) => ((frame = text || frame), done()),
  });
  const stdout = Object.defineProperty(frames, 'columns', { get: () => display.size.width }) as NodeJS.WriteStream;
  // In debug mode Ink writes each frame whole, with no movement of the cursor.
  const options = { stdout, debug: true, patchConsole: false, isScreenReaderEnabled: display.spoken };
  const ink = render(<DisplayRoot display={display} children={children} />, { ...options, onRender: display.framed });
  const exited = ink.waitUntilExit();
  // A failure is kept until then.
  exited.catch(() => undefined);
  return {
    frame: () => frame,
    unmount: async () => {
      ink.unmount();
      await exited;
    },
  };
}
