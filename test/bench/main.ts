// `npm run bench`. docs/performance.md gives the method.
import { cpus } from 'node:os';
import { forth } from './forth.js';
import { isolateState } from '../support/state-folder.js';
import { echo } from './echo.js';
import { identify } from './identify.js';
import { limits } from './limits.js';
import type { Row } from './measure.js';
import { latency, memory, pace, quiet, showpiece } from './panel.js';
import { PDP8_GROUPS } from './pdp8-systems.js';
import { rewind } from './rewind.js';
import { compareWithSimh } from './simh.js';
import { breakpoints, speed } from './speed.js';
import { start } from './start.js';

async function* simh(): AsyncGenerator<Row> {
  for (const { name, ratio, skipped } of await compareWithSimh())
    yield {
      what: `against SIMH: ${name}`,
      value: ratio,
      unit: 'x',
      atLeast: name.startsWith('sieve') ? 3 : 1.5,
      skipped,
    };
}

const GROUPS = {
  start,
  forth,
  speed,
  breakpoints,
  simh,
  ...PDP8_GROUPS,
  quiet,
  showpiece,
  latency,
  echo,
  pace,
  rewind,
  memory,
  limits,
  identify,
};

// Loading extra certificates would slow Node's own start, and so flatter every ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;
process.on('exit', isolateState());
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in GROUPS));
if (unknown) throw new Error(`there is no group "${unknown}": choose from ${Object.keys(GROUPS).join(', ')}`);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const [name, group] of Object.entries(GROUPS)) {
  if (chosen.length && !chosen.includes(name)) continue;
  for await (const { what, value = NaN, unit = '', atMost = Infinity, atLeast = -Infinity, skipped } of group()) {
    const bound = atMost < Infinity ? `at most ${atMost}` : atLeast > -Infinity ? `at least ${atLeast}` : '';
    const verdict = value <= atMost && value >= atLeast ? '' : '  MISSED';
    console.log(
      what.padEnd(64),
      skipped ? `skipped: ${skipped}` : `${`${Number(value.toPrecision(3))} ${unit}`.padEnd(12)}${bound}${verdict}`,
    );
  }
}
