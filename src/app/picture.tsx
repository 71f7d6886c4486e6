// A machine's screen, or one part of it, as a picture for slides.
import { renderToString } from 'ink';
import { Display } from '../widgets/display.js';
import { DisplayRoot } from '../widgets/primitives.js';
import { MachinePart, MachineScreen } from './components/machine-screen.js';
import type { MachineController } from './controller.js';
import { toSvg } from './svg.js';

/** The whole screen at the size given; or the console or a pane at that width, and as tall as it has a use for. */
export function takePicture(controller: MachineController, part: string | undefined, { size, look }: Display): string {
  const { shown } = controller.panes;
  controller.scheduler.engine.glow.frame(Infinity, !controller.blurred);
  const whole = renderToString(
    <DisplayRoot display={new Display(size, { ...look, depth: 24 })}>
      {part ? <MachinePart controller={controller} part={part} /> : <MachineScreen controller={controller} bare />}
    </DisplayRoot>,
    { columns: size.width },
  );
  controller.panes.shown = shown;
  const frame = part ? whole.trimEnd() : whole;
  return toSvg(frame, { ...size, height: frame.split('\n').length }, look.theme);
}
