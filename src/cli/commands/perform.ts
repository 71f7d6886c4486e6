// `lamptest play` with a screen: on the terminal, or into a cast and a picture.
import { SMALLEST } from '../../app/App.js';
import { lookFor } from '../../app/capabilities.js';
import { Cast, offscreenHost, recordFrames } from '../../app/record-frames.js';
import { toSvg } from '../../app/svg.js';
import { InputError, RunFailure } from '../../kernel/errors.js';
import type { CommandEvent } from '../../operator/command-events.js';
import { report, standing } from '../../operator/report.js';
import type { Script } from '../../operator/script.js';
import type { Session } from '../../operator/session.js';
import { Display, type Size } from '../../widgets/display.js';
import { applyConnections, type PlayFlags } from '../flags.js';
import { Headless } from '../headless.js';
import { complain, sayJson } from '../output.js';
import { controllerFor, lookChoices, present, requireTerminal, speedOf } from '../screen.js';

const LARGEST = 500;

function parseSize(text = '120x36'): Size {
  const [width, height] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (width >= SMALLEST.width && height >= SMALLEST.height && width <= LARGEST && height <= LARGEST)
    return { width, height };
  throw new InputError(
    `--size: give one from ${SMALLEST.width}x${SMALLEST.height} to ${LARGEST}x${LARGEST}, not "${text}"`,
  );
}

/** What a terminal would say of itself has no part in it, so that the result is the same everywhere. */
const offscreenDisplay = (flags: PlayFlags): Display =>
  new Display(parseSize(flags.size), lookFor({ COLORTERM: 'truecolor' }, lookChoices(flags)));

/** For a headless run that takes pictures: keeps a screen in step with what the script shows. */
export async function photographer(session: Session, flags: PlayFlags): Promise<(event: CommandEvent) => void> {
  const { warn } = session;
  const controller = await controllerFor(session, {});
  session.warn = warn;
  controller.host = offscreenHost(offscreenDisplay(flags));
  return (event) => void (event.kind === 'key' || event.kind === 'run' || controller.show(event));
}

export async function playOnTerminal(session: Session, script: Script, flags: PlayFlags): Promise<number> {
  const speed = speedOf(flags);
  requireTerminal('"lamptest play --headless", --cast or --svg; "lamptest run" runs a program');
  const controller = await controllerFor(session, flags);
  await applyConnections(session, flags);
  controller.play(script, speed, true);
  const status = await present(controller, flags);
  if (controller.scheduler.failure) throw controller.scheduler.failure;
  return status;
}

export async function playToFiles(session: Session, script: Script, flags: PlayFlags): Promise<number> {
  const { workspace } = session;
  if (flags.connect)
    throw new InputError('--connect: a cast or a picture is not made in real time; --record the run, and play that');
  const display = offscreenDisplay(flags);
  const speed = speedOf(flags);
  const headless = new Headless(session, true);
  const controller = await controllerFor(session, flags);
  if (flags.svg !== undefined) workspace.claim(flags.svg, 'the picture');
  const file = flags.cast === undefined ? undefined : workspace.open(flags.cast, 'the cast', { replace: true });
  const cast = file && new Cast((text) => file.write(text), display);
  let last = '';
  controller.play(script, speed, false);
  try {
    for await (const frame of recordFrames(controller, display, !cast)) {
      cast?.add(frame.time, frame.text);
      last = frame.text;
      await headless.rest(new Promise(setImmediate));
      if (headless.interrupted) break;
    }
    const { failure } = controller.scheduler;
    if (failure && !(failure instanceof RunFailure)) throw failure;
    cast?.end();
    file?.commit();
    if (flags.svg !== undefined && last)
      workspace.write(flags.svg, 'the picture', toSvg(last, display.size, display.look.theme), { replace: true });
    if (flags.json) sayJson(report(session, standing(session)));
    if (failure) throw failure;
    return headless.interrupted ?? 0;
  } finally {
    file?.abandon();
    session.warn = complain;
    session.close();
  }
}
