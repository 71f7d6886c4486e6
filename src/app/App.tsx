// The Ink app: it reads the terminal's input, and shows the gallery or a machine.
import { Box, useStdin } from 'ink';
import { useLayoutEffect, type ReactNode } from 'react';
import { hostTime } from '../operator/pacer.js';
import { Span } from '../widgets/primitives.js';
import { Gallery } from './components/gallery.js';
import { MachineScreen } from './components/machine-screen.js';
import { InputParser } from './input.js';
import type { Shell } from './shell.js';

/** The smallest terminal. The display is one row and one column less. */
export const SMALLEST = { width: 80, height: 24 } as const;

/** Milliseconds of silence after which Escape is a key, and a paste without brackets is over. */
const SILENCE = 25;

/** In place of Ink's `useInput`, whose parser knows neither the mouse nor pastes. */
function useTerminalInput(receive: Shell['receive']): void {
  const { stdin } = useStdin();
  useLayoutEffect(() => {
    const parser = new InputParser();
    let timer: NodeJS.Timeout | undefined;
    const feed = (chunk: string | Buffer, final = false): void => {
      clearTimeout(timer);
      receive(parser.feed(String(chunk), hostTime(), final));
      if (parser.unsure) timer = setTimeout(feed, SILENCE, '', true);
    };
    stdin.on('data', feed);
    return () => {
      clearTimeout(timer);
      stdin.off('data', feed);
    };
  }, [stdin, receive]);
}

export function App({ shell }: { readonly shell: Shell }): ReactNode {
  const { display, exhibits, machine, problem, leave, receive } = shell;
  useTerminalInput(receive);
  const [width, height] = [display.size.width + 1, display.size.height + 1];
  if (width < SMALLEST.width || height < SMALLEST.height)
    return (
      <Box flexGrow={1} flexDirection="column" alignItems="center" justifyContent="center">
        <Span ink="accent">Terminal too small</Span>
        <Span>{`${width}x${height}; needs ${SMALLEST.width}x${SMALLEST.height}`}</Span>
        <Span>^Q quits</Span>
      </Box>
    );
  if (exhibits) return <Gallery {...{ exhibits, problem, leave }} behind={machine?.session.definition} />;
  return machine && <MachineScreen controller={machine} />;
}
