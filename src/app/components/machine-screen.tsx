// One machine on the screen, from the title down to the hints.
import { Box } from 'ink';
import { useMemo, type ReactNode } from 'react';
import { FaceContext, type FaceState } from '../../widgets/face/context.js';
import { PanelFrame } from '../../widgets/face/panel-frame.js';
import { ScreenContext } from '../../widgets/hooks.js';
import { useDisplay } from '../../widgets/primitives.js';
import type { Dialog, MachineController } from '../controller.js';
import { glossaryFor } from '../glossary.js';
import { FilePicker } from './file-picker.js';
import { Help, Names } from './help.js';
import { MonitorView } from './monitor.js';
import { PaneLayout, Slot } from './pane-layout.js';
import { Caption, Footer, MachineTitle } from './status.js';

/** On a display shorter than this, a dialog takes the console's room too. */
const ROOM_FOR_BOTH = 33;
/** The rows that the panes keep, at the console's expense, when the monitor is open. */
const LEAST_PANE_ROWS = 6;

interface Props {
  readonly controller: MachineController;
}

/** Gives the components below it their machine, as new values on each frame. A new machine, as after `restore`, starts them afresh. */
function MachineProvider({ controller, children }: Props & { readonly children: ReactNode }): ReactNode {
  const { session, panel, scheduler, pressed, panes, blurred, command, prompt, pickFile, recent, hurry } = controller;
  const { definition, options, machine } = session;
  const face: FaceState = {
    ...{ definition, options, machine },
    panel: { ...panel, colours: panel.coloursFor?.(options) ?? panel.colours },
    brightness: (signal, bit) => scheduler.engine.glow.brightness(signal, bit),
    press: (control) => command(`press ${control}`),
    pressed: pressed?.control,
    wanted: /^press (.*)/.exec(scheduler.player?.wanted ?? '')?.[1],
  };
  return (
    <ScreenContext key={panes.id} value={{ session, blurred, command, prompt, pickFile, recent, hurry }}>
      <FaceContext value={face} children={children} />
    </ScreenContext>
  );
}

function DialogView({ controller, dialog }: Props & { readonly dialog: Dialog }): ReactNode {
  const all = useMemo(() => [...glossaryFor(controller.session, controller.panel)], [controller]);
  if (dialog.kind === 'help') return <Help />;
  if (dialog.kind === 'names') return <Names onScreen={dialog.terms} all={all} />;
  return <FilePicker device={dialog.device} close={() => (controller.dialog = undefined)} />;
}

/** With `bare`, as for a picture, the monitor and the lines about keys are left out. */
export function MachineScreen({ controller, bare }: Props & { readonly bare?: boolean }): ReactNode {
  const { size, spoken } = useDisplay();
  const { panes, dialog } = controller;
  const monitor = controller.monitor.open && !bare;
  const alone = panes.zoomed === 'console' && !dialog;
  const withConsole = dialog ? size.height >= ROOM_FOR_BOTH && !spoken : alone || !panes.zoomed;
  return (
    <MachineProvider controller={controller}>
      <MachineTitle controller={controller} />
      {withConsole && (
        <Box flexDirection="column" flexGrow={alone ? 1 : 0} overflowY="hidden">
          <PanelFrame room={size} zoomed={alone} />
        </Box>
      )}
      <Caption controller={controller} />
      {dialog && (
        <Slot name="dialog" panes={panes} focused children={<DialogView controller={controller} dialog={dialog} />} />
      )}
      {!dialog && !alone && <PaneLayout panes={panes} minHeight={monitor ? LEAST_PANE_ROWS : 3} />}
      {monitor && <MonitorView monitor={controller.monitor} />}
      {!bare && <Footer controller={controller} />}
    </MachineProvider>
  );
}

/** The console or one pane alone, for a picture. */
export function MachinePart({ controller, part }: Props & { readonly part: string }): ReactNode {
  const { size } = useDisplay();
  const { panes } = controller;
  const pane = panes.named(part);
  const height = pane && Math.min(size.height, pane.tallest ?? 2 * pane.height);
  return (
    <MachineProvider controller={controller}>
      {pane ? (
        <Slot name={part} panes={panes} flexGrow={0} height={height} children={<pane.Component />} />
      ) : (
        <PanelFrame room={size} />
      )}
    </MachineProvider>
  );
}
