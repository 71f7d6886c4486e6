// The display pane: the tube of the VC8-E or the Type 34, and beside it the switches that its programs are played from.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import { SWITCH_REGISTER } from '../../machines/pdp8s/console.js';
import type { PointScreen } from '../../src/devices/point-screen.js';
import type { Clock } from '../../src/kernel/clock.js';
import type { Size } from '../../src/widgets/display.js';
import { Dots } from '../../src/widgets/dots.js';
import { Column, Gap, Label, Readout, Row, Switches, useFace } from '../../src/widgets/face/index.js';
import { usePane, useScreen } from '../../src/widgets/hooks.js';
import { Pane, type PaneSpec } from '../../src/widgets/pane.js';
import { Live, Region, useLook } from '../../src/widgets/primitives.js';

const GLASS = 0x050a07;

/**
 * The shades of a fading point, the dimmest first, and the age in seconds at which each has gone.
 * Choice: a picture that is shown twenty times a second is steady, and one that moves leaves a short trail.
 */
const AFTERGLOW = [
  { colour: 0x1c4a22, until: 0.4 },
  { colour: 0x2f8a38, until: 0.24 },
  { colour: 0x58cc62, until: 0.13 },
  { colour: 0xb4ffc0, until: 0.07 },
];
const SHADES = AFTERGLOW.map(({ colour }) => colour);

/** The cells that the switches need beside the tube. */
const SWITCHES_WIDTH = 30;

/** What the tube shows now. It fades in emulated time, so a held machine keeps its picture and going back restores one. */
export function phosphor(screen: PointScreen, { now, ticksPerSecond }: Clock, cells: Size): Dots {
  const dots = new Dots(cells);
  const { size } = screen;
  for (const { x, y, time } of screen.points(now - AFTERGLOW[0].until * ticksPerSecond)) {
    const age = (now - time) / ticksPerSecond;
    const shade = AFTERGLOW.findLastIndex(({ until }) => age <= until);
    const [across, down] = [(x * dots.width) / size, ((size - 1 - y) * dots.height) / size];
    dots.plot(Math.floor(across), Math.floor(down), Math.max(0, shade));
  }
  return dots;
}

function SwitchRegister(): ReactNode {
  return (
    <Column>
      <Row justifyContent="space-between" children={[<Label>SWITCH REGISTER</Label>, <Readout signal="SR" />]} />
      <Gap height={1} />
      <Switches row={SWITCH_REGISTER} signal="SR" />
    </Column>
  );
}

function Display({ title, screen }: { readonly title: string; readonly screen: PointScreen }): ReactNode {
  const { clock } = useScreen().session.machine;
  const { width, height, zoomed, focused } = usePane();
  const { ascii } = useLook();
  const { face } = useFace().panel.colours;
  const rows = Math.max(1, Math.min(height, width >> 1));
  const tube = { width: Math.min(width, 2 * rows), height: rows };
  return (
    <Pane title={title} detail={focused && !zoomed ? '\\ enlarges it' : undefined} ground={zoomed ? face : GLASS}>
      <Box height={height} justifyContent="space-evenly" alignItems="center">
        <Region ground={GLASS}>
          <Live
            width={tube.width}
            draw={() => phosphor(screen, clock, tube).rows(SHADES, ascii)}
            label="a picture made of points"
          />
        </Region>
        {zoomed && width >= tube.width + SWITCHES_WIDTH && <SwitchRegister />}
      </Box>
    </Pane>
  );
}

export function displayPane(option: string, screen: PointScreen): PaneSpec {
  return {
    name: 'display',
    Component: () => <Display title={option === 'vc8e' ? 'VC8-E' : 'Type 34'} screen={screen} />,
    width: 30,
    height: 18,
    shares: 4,
    activity: () => Math.min(1, screen.shown),
  };
}
