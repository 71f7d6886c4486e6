// The drives pane: each drive that holds an image, with its lamps, its write lock, and its head or its reels.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Drive, DriveView } from '../../kernel/drive.js';
import type { Signal } from '../../kernel/machine.js';
import { clamp } from '../../kernel/numbers.js';
import type { Session } from '../../operator/session.js';
import type { Paint } from '../colour.js';
import type { Size } from '../display.js';
import { useFace } from '../face/context.js';
import { useKeys, usePane, usePaneState, useScreen } from '../hooks.js';
import { Pane, type PaneSpec } from '../pane.js';
import { Line, Live, Region, useLook } from '../primitives.js';
import type { Run } from '../style.js';
import { fit, longest, pack } from '../text.js';
import { drivePicture, pictureSize } from './drive-pictures.js';

/** The rows of a drive with its picture. Where they cannot all have the least, each has one line. */
const CARD = { least: 3, most: 8 };
/** The least cells beside a picture. */
const TEXT_WIDTH = 25;
const PLACE_WIDTH = 'cylinder 202'.length;
const LOCK_WIDTH = 'writable'.length;
const OXIDE = 0xc8843c;
/** These lamps are a warning, or tell of writing. */
const WARM_LAMPS = /^(WT|WRITE|FAULT)/;

const loadedDrives = ({ machine }: Session): Drive[] => machine.drives.filter(({ loaded }) => loaded);

const lockCommand = ({ name, locked }: Drive): string => `protect ${name} ${locked ? 'off' : 'on'}`;

/** A drive's lamps as the bits of one signal, with reading and writing below them. */
const signals = new WeakMap<Drive, Signal>();

function signalOf(drive: Drive): Signal {
  const states = ({ activity, lamps }: DriveView): boolean[] => [
    activity === 'read',
    activity === 'write',
    ...Object.values(lamps),
  ];
  const signal = signals.get(drive) ?? {
    name: drive.name,
    bits: states(drive.wiring.view()).length,
    read: () => states(drive.wiring.view()).reduce((bits, on, bit) => bits | (Number(on) << bit), 0),
  };
  signals.set(drive, signal);
  return signal;
}

/** Gives the view with whatever was lit at some time in the last frame: a transfer is often over in less than one. */
function useGlowingView(drive: Drive): () => DriveView {
  const { brightness } = useFace();
  const lit = (bit: number): boolean => brightness(signalOf(drive), bit) > 0.03;
  return () => {
    const view = drive.wiring.view();
    const lamps = Object.entries(view.lamps).map(([legend, on], index) => [legend, lit(index + 2) || on]);
    return {
      ...view,
      lamps: Object.fromEntries(lamps) as DriveView['lamps'],
      activity: lit(1) ? 'write' : lit(0) ? 'read' : view.activity,
    };
  };
}

const headInk = ({ activity }: DriveView): Paint => (activity === 'write' ? 'bad' : activity ? 'good' : 'text');

/** `runs`, cut or filled out to `width` cells. */
function exactly(width: number, runs: readonly Run[]): Run[] {
  let left = width;
  return [...runs, { text: ' '.repeat(width) }].map((run) => {
    const text = run.text.slice(0, left);
    left -= text.length;
    return { ...run, text };
  });
}

/** The head on a line that stands for the whole medium. It is a letter while it reads or writes. */
function gauge(view: DriveView, width: number): Run[] {
  const { position, place, motion, activity } = view;
  const length = Math.max(2, width - PLACE_WIDTH - 1);
  const at = Math.round(clamp(position, 0, 1) * (length - 1));
  const head = activity ? activity[0].toUpperCase() : '◀◆▶'[motion + 1];
  return exactly(width, [
    { text: '─'.repeat(at), ink: 'dark' },
    { text: head, ink: headInk(view), bold: true },
    { text: '─'.repeat(length - 1 - at), ink: 'dark' },
    { text: ` ${place}`, ink: 'faint' },
  ]);
}

/** Rows of lit legends, as on the drives themselves. */
function legendRows({ lamps }: DriveView, width: number): Run[][] {
  const legend = ([text, on]: [string, boolean]): Run[] => [
    on
      ? { text, ink: 'ground', ground: WARM_LAMPS.test(text) ? 'accent' : 'text', marked: true }
      : { text, ink: 'dark' },
    { text: ' ' },
  ];
  return pack(Object.entries(lamps), ([text]) => text.length + 1, width + 1).map((row) => row.flatMap(legend));
}

/** The lamps of the controller's own panel, if there is the width for them. */
function indicatorRows({ indicators = [] }: DriveView, width: number): Run[][] {
  const column = longest(indicators.map(({ name }) => name)) + 1;
  const rows = indicators.map(({ name, bits, value }): Run[] => [
    { text: name.padEnd(column), ink: 'faint' },
    ...Array.from({ length: bits }, (_, index): Run => {
      const bit = bits - 1 - index;
      const gap = bit % 3 || !bit ? '' : ' ';
      return (value >> bit) & 1 ? { text: `●${gap}`, ink: 'accent' } : { text: `○${gap}`, ink: 'dark' };
    }),
  ]);
  return rows.every((runs) => runs.map(({ text }) => text).join('').length <= width) ? rows : [];
}

/** The rows of the largest picture that leaves a card room for all its drive's lamps; 0 if there is none. */
function pictureRowsFor(view: DriveView, card: Size): number {
  for (let rows = card.height; rows >= CARD.least; rows--) {
    const beside = card.width - pictureSize(rows).width - 1;
    if (beside >= TEXT_WIDTH && legendRows(view, beside).length <= card.height - 2) return rows;
  }
  return 0;
}

interface CardProps {
  readonly drive: Drive;
  readonly rows: number;
  /** The keys work on this one. */
  readonly chosen: boolean;
  choose(): void;
}

function Card({ drive, rows, chosen, choose }: CardProps): ReactNode {
  const { session, command } = useScreen();
  const { ascii } = useLook();
  const view = useGlowingView(drive);
  const room = usePane().width - 2;
  const { name, label, locked, wiring } = drive;
  const pictureRows = ascii ? 0 : pictureRowsFor(wiring.view(), { width: room, height: rows });
  const pictureWidth = pictureRows && pictureSize(pictureRows).width;
  const width = room - (pictureWidth && pictureWidth + 1);
  const picture = (): Run[][] => {
    const now = view();
    return drivePicture(wiring.kind, pictureRows, now).rows(['faint', OXIDE, headInk(now)], ascii);
  };
  const details = (): Run[][] => {
    const now = view();
    const lamps = legendRows(now, width);
    const below = [
      ...(lamps.length ? lamps : [[{ text: wiring.description, ink: 'faint' } as const]]),
      ...indicatorRows(now, width),
    ];
    return [gauge(now, width), ...below.slice(0, rows - 2).map((runs) => exactly(width, runs))];
  };
  const gaugeWidth = rows === 1 ? width >> 1 : 0;
  const labelRoom = width - gaugeWidth - LOCK_WIDTH - 5;
  const unlocked = session.images.pathOf(drive) === undefined ? 'scratch ' : 'writable';
  const lock: Run = locked
    ? { text: ' LOCKED ', ink: 'ground', ground: 'accent', marked: true }
    : { text: unlocked, ground: 'bar', ink: 'text' };
  return (
    <Region paddingX={1} columnGap={1} alignItems="center" onClick={choose}>
      {pictureWidth > 0 && <Live width={pictureWidth} draw={picture} label=" " />}
      <Box flexDirection="column" width={width}>
        <Box>
          <Line
            flexGrow={1}
            runs={[
              { text: name.padEnd(3), ink: chosen ? 'accent' : 'word', bold: true, marked: chosen },
              { text: ` ${fit(label, labelRoom)}` },
            ]}
          />
          {rows === 1 && <Live width={gaugeWidth} draw={() => [gauge(view(), gaugeWidth)]} />}
          <Line runs={[lock]} onClick={() => (choose(), command(lockCommand(drive)))} />
        </Box>
        {rows > 1 && <Live width={width} draw={details} />}
      </Box>
    </Region>
  );
}

function Drives(): ReactNode {
  const { session, command, pickFile } = useScreen();
  const { height, focused } = usePane();
  const drives = loadedDrives(session);
  const [wanted, setWanted] = usePaneState('chosen', 0);
  const chosen = clamp(wanted, 0, drives.length - 1);
  const drive = drives.at(chosen);
  useKeys((key) => {
    if (key === 'Enter') pickFile();
    else if (!drive) return false;
    else if (key === 'Up' || key === 'Down') setWanted(clamp(chosen + (key === 'Up' ? -1 : 1), 0, drives.length - 1));
    else if (key === 'w') command(lockCommand(drive));
    else if (key === 'b') command(`boot ${drive.name}`);
    else if (key === 'd') command(`detach ${drive.name}`);
    else return false;
    return true;
  });
  if (!drive) {
    return (
      <Pane title="Drives" detail="all are empty">
        <Line
          paddingX={1}
          onClick={() => pickFile()}
          runs={[{ text: 'Enter or a click mounts an image', ink: 'faint' }]}
        />
      </Pane>
    );
  }
  // A blank row parts two pictures where one can be spared.
  const gap = height + 1 >= (CARD.least + 1) * drives.length ? 1 : 0;
  const share = Math.floor((height + gap) / drives.length) - gap;
  const rows = share >= CARD.least ? Math.min(share, CARD.most) : 1;
  const top = Math.max(0, chosen + 1 - height);
  const hidden = drives.length - top - height;
  return (
    <Pane
      title="Drives"
      detail={hidden > 0 ? `↓ ${hidden} more` : drives.length === 1 || focused ? drive.wiring.description : ''}
    >
      <Box flexDirection="column" rowGap={gap}>
        {drives.slice(top, top + height).map((each) => (
          <Card
            key={each.name}
            drive={each}
            rows={rows}
            chosen={focused && each === drive}
            choose={() => setWanted(drives.indexOf(each))}
          />
        ))}
      </Box>
    </Pane>
  );
}

export const drivesPane: PaneSpec = {
  name: 'drives',
  Component: Drives,
  // The first leaves a teletype its 72 characters on a screen of 120 columns.
  width: 43,
  widths: [43, 57, 69, 81],
  height: 9,
  shares: 6,
  hints: [
    ['w', 'write lock'],
    ['b', 'boot'],
    ['Enter', 'mount'],
    ['d', 'take out'],
    ['↑↓', 'drive'],
  ],
  isEmpty: (session) => loadedDrives(session).length === 0,
  // A drive at work must not take the view from the terminal, so only a change of image brings it in.
  activity: ({ machine }) => machine.drives.map(({ label }) => label).join('/'),
};
