// A machine's face by itself, with no screen around it.
import { resolveOptions } from '../../src/kernel/options.js';
import { FaceContext } from '../../src/widgets/face/context.js';
import { Face } from '../../src/widgets/face/panel-frame.js';
import { FACE_ROOM } from '../../src/widgets/panel.js';
import { displayFor, mountOffscreen } from './screen.js';

/** Settings that between them show each value of each option that has a list of them, where that can stand alone. */
export const variantsOf = ({ options, conflictIn }) =>
  [[], ...options.flatMap(({ name, values = [] }) => values.slice(1).map((value) => [`${name}=${value}`]))].filter(
    (settings) => !conflictIn?.(resolveOptions(options, settings)),
  );

export function mountFace(
  { definition, options, machine },
  panel,
  wide,
  { press = (name: string): unknown => name, depth = 1 as 1 | 24 } = {},
) {
  const room = FACE_ROOM[wide ? 'wide' : 'narrow'];
  const display = displayFor([room.width + 20, room.height + 10], depth);
  const face = { definition, options, machine, panel, brightness: () => 0, press };
  return { display, ...mountOffscreen(display, <FaceContext value={face} children={<Face wide={wide} />} />) };
}

export function clickEverything(display) {
  for (const { onClick } of display.parts) onClick?.({ x: 0, y: 0 });
}
