// Every data path, followed through a real program: its views, its drawing and its counts.
import { describe, expect, test } from 'vitest';
import { copyState } from '../../src/kernel/state.js';
import { countsOf } from '../../src/operator/counts.js';
import { namesFor } from '../../src/operator/source-names.js';
import { drawDiagram } from '../../src/widgets/diagram/draw.js';
import { drawFractions, FRACTION_LINES } from '../../src/widgets/diagram/fractions.js';
import { heightOf, place } from '../../src/widgets/diagram/place.js';
import { Wiring } from '../../src/widgets/diagram/wires.js';
import { MACHINES } from '../support/catalogue.js';
import { open, script } from '../support/machine.js';

const SUBJECTS = [
  ['ap120b', '', 'load ap120b/fft\nnumbers 0 = 1 2 3 4 5 6 7 8\ncall SPECTR 0 10000 20000 1000'],
  ['ap120b', 'memory=fast', 'load ap120b/fft\nnumbers 0 = 1 2 3 4 5 6 7 8\ncall SPECTR 0 10000 20000 1000'],
  ['v70', '', `load "${import.meta.dirname}/../fixtures/every-fpp-operation.asm"`],
  ['cyber18', '', 'load cyber18/constants'],
  ['micro1600', '', 'load micro1600/primes'],
  ['micro1600-21', 'engine=microcode', 'load micro1600-21/primes'],
  ['wyland', '', 'load wyland/primes'],
  ['cft', '', 'load cft/primes'],
].filter(([id]) => process.env.LAMPTEST_MACHINES?.split(',').includes(id) ?? true);

const textOf = (lines: readonly (readonly { text: string }[])[]) =>
  lines.map((runs) => runs.map(({ text }) => text).join(''));

test.each(MACHINES)('$id is among the subjects if it has a data path', async ({ id }) => {
  const unfollowed = SUBJECTS.some(([subject]) => subject === id) ? [] : (await open(id)).machine.dataPaths;
  expect(unfollowed).toHaveLength(0);
});

describe.each(SUBJECTS)('%s %s', (id, option, lines) => {
  async function started() {
    const session = await open(id, ...(option ? [option] : []));
    script(session, lines);
    session.machine.start();
    return session;
  }

  test('each cycle lights declared routes, says what it did, draws within bounds, and changes nothing', async () => {
    const session = await started();
    const { machine } = session;
    const [path] = machine.dataPaths;
    const declared = [...path.diagram.routes, ...(path.diagram.minorRoutes ?? [])];
    const names = namesFor(session);
    const pictures = new Map<string, string>();
    for (let cycle = 0; cycle < 1500; cycle++) {
      if (cycle % 300) machine.stepUnit();
      else machine.run({ steps: machine.clock.steps + 997 });
      const before = cycle % 100 ? undefined : copyState(machine.repeatableState());
      const view = path.view(names);
      if (before) expect(machine.repeatableState()).toEqual(before);
      expect(view.routes.filter((route) => !declared.includes(route))).toEqual([]);
      expect(view.sentences.join(' ')).toMatch(/^(?!.*(undefined|NaN|false))\S.*\.$/);
      const bits = view.fractions ? textOf(drawFractions(view.fractions, 76)) : [];
      expect(bits.length <= FRACTION_LINES && bits.every((line) => line.length <= 76)).toBe(true);
      const routes = [...new Set(view.routes)].sort().join();
      if (pictures.has(routes)) continue;
      const drawn = textOf(
        drawDiagram(path.diagram, view, { width: 76, form: 'lines', look: { ascii: true, depth: 1 } }),
      );
      expect(drawn.map(({ length }) => length)).toEqual(Array(heightOf(path.diagram, 'lines')).fill(76));
      expect(/[<>^v]/.test(drawn.join('')) || !routes).toBe(true);
      pictures.set(routes, drawn.join('\n'));
    }
    expect(pictures.size).toBeGreaterThan(4);
  });

  test('every declared route has a wire, in each form and width', async () => {
    const { diagram } = (await started()).machine.dataPaths[0];
    for (const form of ['lines', 'boxes', 'roomy'] as const) {
      for (const width of [76, 87, 116]) {
        const wiring = new Wiring(place(diagram, width, form), diagram.sides);
        const routes = [...diagram.routes, ...(diagram.minorRoutes ?? [])];
        for (const route of routes) wiring.connect(route);
        expect(wiring.wires.map(({ route }) => route)).toEqual(routes);
      }
    }
  });

  test('a free run counts what single cycles count, and its stalls are those that the views show', async () => {
    const [{ machine: free }, { machine: stepped }] = [await started(), await started()];
    const [path] = stepped.dataPaths;
    const shown: Record<string, number> = {};
    let cause = path.stall?.();
    for (let cycle = 0; cycle < 60_000; cycle++) {
      const { cycles } = path.counts();
      stepped.stepUnit();
      if (path.shows === 'last') cause = path.stall?.();
      if (cause) shown[cause] = (shown[cause] ?? 0) + path.counts().cycles - cycles;
      cause = path.stall?.();
    }
    free.run({ until: stepped.clock.now });
    expect(free.dataPaths[0].counts()).toEqual(path.counts());
    const { causes, shares } = countsOf(path);
    // On the V70 and the CYBER a stall can begin or end inside a unit of work.
    const tolerance = /v70|cyber/.test(id) ? 0.2 * path.counts().cycles : 0;
    for (const name of new Set([...Object.keys(causes), ...Object.keys(shown)])) {
      expect(Math.abs(causes[name] - (shown[name] ?? 0))).toBeLessThanOrEqual(tolerance);
      expect(causes[name] > 0).toBe(name in shown);
    }
    expect(Math.max(...Object.values(shares))).toBeGreaterThan(0.02);
  });

  test('the counts go backwards, and leave out the time for which the machine was stopped', async () => {
    const session = await open(id, ...(option ? [option] : []));
    const counts = (commands: string) => (script(session, commands), script(session, 'counts'));
    const early = counts(`wait 10ms\n${lines}\nstep 40`);
    expect(Number(/: ([\d ]+) cycle/.exec(early)![1].replace(' ', ''))).toBeLessThan(5000);
    expect(counts('step 500')).not.toBe(early);
    expect(counts('back 500')).toBe(early);
  });
});
