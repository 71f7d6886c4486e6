// The first screen: every machine, with a look at its panel and what there is to do on it.
import { Box } from 'ink';
import { useMemo, useState, type ReactNode } from 'react';
import type { MachineDefinition } from '../../../machines/definition.js';
import { FaceContext } from '../../widgets/face/context.js';
import { PanelFrame } from '../../widgets/face/panel-frame.js';
import { useKeys } from '../../widgets/hooks.js';
import { Bordered, type Hint } from '../../widgets/pane.js';
import { FACE_ROOM } from '../../widgets/panel.js';
import { Line, useDisplay, useSize } from '../../widgets/primitives.js';
import type { Run } from '../../widgets/style.js';
import { fit, longest } from '../../widgets/text.js';
import type { Destination } from '../destination.js';
import { offersOf, previewOf, type Exhibit, type Offer } from '../exhibits.js';
import { HintBar, TitleBar } from './bars.js';
import { List, moveChoice } from './list.js';

const WELCOME = 'New here? Enter shows this machine being started. Then → has a lesson.';

interface GalleryProps {
  readonly exhibits: readonly Exhibit[];
  /** The machine that the user came from, which waits until they open another. */
  readonly behind?: MachineDefinition;
  readonly problem: string;
  leave(destination: Destination): void;
}

export function Gallery({ exhibits, behind, problem, leave }: GalleryProps): ReactNode {
  const { size, spoken } = useDisplay();
  const [chosen, setChosen] = useState(
    Math.max(
      0,
      exhibits.findIndex(({ definition }) => definition === behind),
    ),
  );
  const [offerIndex, setOffer] = useState(0);
  const [inOffers, setInOffers] = useState(false);
  const [lists, room] = useSize();
  const { id, name, summary } = exhibits[chosen].definition;
  const offers = useMemo(() => offersOf(id), [id]);
  const face = useMemo(
    () => previewOf(exhibits[chosen], () => leave({ to: 'machine', id })),
    [exhibits, chosen, id, leave],
  );
  const offer = offers[offerIndex];
  const choose = (index: number): void => {
    setChosen(index);
    setOffer(0);
    setInOffers(false);
  };
  useKeys((typed) => {
    const key = typed === 'j' ? 'Down' : typed === 'k' ? 'Up' : typed;
    const moved = inOffers
      ? moveChoice(key, offerIndex, offers.length, 6)
      : moveChoice(key, chosen, exhibits.length, 6);
    if (moved !== undefined) (inOffers ? setOffer : choose)(moved);
    else if (key === 'Tab' || key === 'S-Tab') setInOffers(!inOffers);
    else if (key === 'Escape' && behind) leave({ to: 'back' });
    else if (key === 'Right' || key === 'Left' || key === 'Escape') setInOffers(key === 'Right');
    else if (key === 'Enter') leave(offer.destination);
    else if (key === 'o') leave({ to: 'machine', id });
    else if (key === 'q') leave({ to: 'quit' });
    return true;
  });

  const split = size.width >= 169 ? 116 : size.width - 28;
  const names = longest(exhibits.map(({ definition }) => definition.name)) + 2;
  const roomy = split - names >= 45;
  const machineRuns = ({ definition }: Exhibit, isChosen: boolean): Run[] => [
    { text: definition.name.padEnd(names), ink: isChosen ? 'bright' : 'text', bold: true },
    { text: roomy ? fit(definition.summary, split - names - 4) : '', ink: isChosen ? 'bright' : 'faint' },
  ];
  const offerRuns = (each: Offer, isChosen: boolean): Run[] => [
    { text: each.verb.padEnd(7), ink: 'word' },
    { text: fit(each.name, 16).padEnd(17), ink: isChosen ? 'bright' : 'text' },
    { text: fit(each.summary, size.width - split > 50 ? size.width - split - 28 : 0), ink: 'faint' },
  ];
  const rows = room.height - 2;
  const titled = (title: string, { length }: readonly unknown[]): string => (length > rows ? `${title}  ↓` : title);
  const fresh = !behind && chosen === 0 && !inOffers && offer.verb === 'watch';
  const about = problem || (fresh ? WELCOME : inOffers ? offer.summary : summary);
  const hints: Hint[] = [
    ['Enter', `${offer.verb} ${offer.name}`],
    ['↑↓', 'choose'],
    ['←→', inOffers ? 'machines' : 'more to do'],
    ['o', 'open the panel'],
  ];
  return (
    <>
      <TitleBar
        title="lamptest"
        state={name}
        ink="good"
        facts={[`${exhibits.length} machines, worked from their front panels`]}
      />
      <FaceContext key={id} value={face}>
        {!spoken && (
          <PanelFrame
            room={size}
            minHeight={FACE_ROOM[size.height >= 33 ? 'wide' : 'narrow'].height + (size.height >= 41 ? 2 : 0)}
          />
        )}
      </FaceContext>
      <Box ref={lists} flexGrow={1} flexBasis={0} overflowY="hidden">
        <Bordered width={split} title={titled('Machines', exhibits)} active={!inOffers}>
          <List items={exhibits} chosen={chosen} rows={rows} active={!inOffers} runsOf={machineRuns} onClick={choose} />
        </Bordered>
        <Bordered width={size.width - split} title={titled('To do', offers)} active={inOffers}>
          <List
            items={offers}
            chosen={offerIndex}
            rows={rows}
            active={inOffers}
            runsOf={offerRuns}
            onClick={(index) => leave(offers[index].destination)}
          />
        </Bordered>
      </Box>
      <Line
        paddingX={1}
        runs={[{ text: fit(about, size.width - 2), ink: problem ? 'bad' : fresh ? 'good' : 'text' }]}
      />
      <HintBar hints={hints} always={[...(behind ? [['Esc', 'back'] as const] : []), ['^Q', 'quit']]} />
    </>
  );
}
