// Waiting and being interrupted, on every machine. Statements are parted by " | ".
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { begin, MACHINES, runs, scenarioOf, stateOf } from '../support/catalogue.js';
import { loadSource, open, script } from '../support/machine.js';

/** Runs from the label S, or the entry. ">" ends a label that has to stand in the first column. */
async function running(machine: string, statements: string) {
  const [id, ...settings] = machine.split(' ');
  const session = await open(id, ...settings);
  const lines = statements.split(' | ').map((line) => (line.includes('>') ? line.replace('>', ' ') : ` ${line}`));
  loadSource(session, `${lines.join('\n')}\n`);
  script(session, statements.includes('.ENTRY') ? 'go' : 'set PC=S\ngo');
  return session;
}

/** Each slice is so many microseconds or steps, whichever ends first. */
const size = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 5000 }));
const slices = fc.array(fc.tuple(size, size), { minLength: 1, maxLength: 5 });

/** Runs a machine until it is idle, whole and in slices, and returns how both runs ended. */
async function compareSlicings(create, sizes: number[][], seconds = 0.05) {
  const [whole, sliced] = [await create(), await create()];
  const { clock } = sliced.machine;
  const until = clock.now + clock.ticks(seconds);
  const wanted = whole.machine.run({ until, stopWhenIdle: true });
  let end = 'limit';
  for (let slice = 0; end === 'limit' && clock.now < until; slice++) {
    // Slices grow in the end, so that a long run is soon over.
    const [time, steps] = sizes[slice % sizes.length].map((size) => size * (1 + (slice >> 9)));
    const bounds = { until: Math.min(until, clock.now + clock.ticks(time / 1e6)), steps: clock.steps + steps };
    end = sliced.machine.run({ ...bounds, stopWhenIdle: true });
  }
  expect([end, stateOf(sliced)]).toEqual([wanted, stateOf(whole)]);
  return end;
}

/** The same from any moment in the first three milliseconds. Both runs must end as `end`. */
const endsAlike = (create, end: string) =>
  fc.assert(
    fc.asyncProperty(fc.nat(3000), slices, async (lead, sizes) => {
      const begun = async () => {
        const session = await create();
        session.machine.run({ until: session.machine.clock.ticks(lead / 1e6) });
        return session;
      };
      expect(await compareSlicings(begun, sizes)).toBe(end);
    }),
    // Slices shorter than a pass of the loop are the hardest case.
    { ...runs(4), examples: [[100, [[2, 3]]]] },
  );

const onBothEngines = (...rest: string[]) =>
  ['direct', 'microcode'].map((engine) => [`micro1600-21 engine=${engine}`, ...rest]);
const TMS370 = '.area P (ABS) | .org 0x7FFA | .word H,0,0x2000 | .org 0x2000';
const STACK_1600 = "ORG X'8C' | DC X'0500' | ORG X'200'";

// Each waits for a key, and then does something that shows when it came. The ALPHA LSI's polling loops are never idle.
const POLLING_LOOPS = [
  ['alpha-lsi', 'ABS :200 | S>SEL 7,1 | SEN 7,1 | JMP $-1 | HLT', 'limit'],
  ['alpha-lsi', 'ABS :200 | S>SEL 7,1 | RDA 7,1 | HLT', 'idle'],
  ['alpha-lsi', 'ABS :200 | S>SEL 7,1 | L>JST ASK | JAZ L | HLT | ASK>ENT | LAP 1 | SEN 7,1 | ZAR | RTN ASK', 'limit'],
  ['micro1600', "S>LT X'20' | COX 0 | CIO 0 | DIX 0 | LF 1,2 | CIO 1 | TZ 0,4 | JP S | HLT", 'idle'],
  ...onBothEngines("ORG X'200' | S>IBA 1,0 | ANA= 2 | JAZ S | HLT", 'idle'),
  ...onBothEngines("ORG X'200' | S>RTJ ASK | JAZ S | HLT | ASK>DC 0 | IBA 1,0 | ANA= 2 | JMP* ASK", 'idle'),
  ['micro400', 'S>SEN 0,0 | SSS | JPC S | HLT', 'idle'],
  ['micro400', 'S>JMC ASK | SSS | JPC S | HLT | ASK>DS 2 | SEN 0,0 | JPC ASK', 'idle'],
  ['pdp8s model=8e', '*200 | S, KSF | JMP .-1 | HLT', 'idle'],
  ['pdp8s model=8e', '*200 | S, JMS ASK | JMP S | HLT | ASK, 0 | KSF | SKP | ISZ ASK | JMP I ASK', 'idle'],
  ['tms370', `${TMS370} | H: | S: btjz #1,p0F0,S | trap 15 | .org 0x7FC0 | .word 0x7FC0`, 'idle'],
  ['v70', 'ORG 0100 | S>SEN 0201,*+4 | JMP S | HLT', 'idle'],
  ['v70', 'ORG 0100 | S>JMPM ASK | JAZ S | HLT | ASK>ENTR | LDAI 1 | SEN 0201,*+3 | TZA | JMP* ASK', 'idle'],
  ['v70', 'ORG 0200 | S>LDAI -2 | OAR 040 | EXC 0240 | L>LDA F | JAZ L | HLT | F>DATA 0 | ORG 0100 | INR F', 'idle'],
  ['cyber18', 'NAM T | ORG $200 | S>LDQ =N$90 | INP -1 | SLS | END S', 'idle'],
  ['cyber18', 'NAM T | ORG $200 | S>LDQ =N$91 | L>INP -1 | AND =N$8 | SAN 1 | JMP* L | SLS | END S', 'idle'],
  [
    'cyber18',
    'NAM T | ORG $200 | S>RTJ* K | SAN 1 | JMP* S | SLS | K>NUM 0 | LDQ =N$91 | INP -1 | AND =N$8 | JMP* (K) | END S',
    'idle',
  ],
  ['cft', '&400: | S: IN R TTY0 TTYSR | RBR | SSL | JMP S | HALT', 'idle'],
  ['cft', '&400: | S: JSR K | SSL | JMP S | HALT | K: IN R TTY0 TTYSR | RBR | RET', 'idle'],
  ['wyland', 'S: LD R1,0FFFF | MOV R1,R1 | JZ S | HLT', 'idle'],
  ['wyland', 'S: LD R1,0FFFF | ST R1,100 | MOV R1,R1 | JZ S | HLT', 'idle'],
];

describe.each(POLLING_LOOPS)('%s waits: %s', (name, statements, end) => {
  test('nearly all of it is skipped', async () => {
    const { machine } = await running(name, statements);
    const { clock } = machine;
    for (let frame = 1; frame <= 30; frame++) expect(machine.run({ until: clock.ticks(frame / 30) })).toBe('limit');
    expect(machine.skipped / clock.now).toBeGreaterThan(0.97);
    expect(machine.run({ until: clock.ticks(1.1), stopWhenIdle: true })).toBe(end);
  });

  test('with the result of spinning', async () => {
    const [skipped, spun] = [await running(name, statements), await running(name, statements)];
    spun.machine.skipIdle = () => 0;
    for (const session of [skipped, spun]) script(session, 'wait 20ms\ntype "A"\nwait halt');
    expect(stateOf(skipped)).toEqual(stateOf(spun));
    expect([skipped.machine.skipped > 0, spun.machine.skipped]).toEqual([true, 0]);
  });

  test('and ends at the same step however the run is sliced', () => endsAlike(() => running(name, statements), end));
});

// No instruction ends in these waits, or nothing can end them but a switch.
const OTHER_WAITS = [
  ['ap120b', 'S: LDDA; DB=4 | SPININ', 'idle'],
  ['ap120b', 'S: BFL0 S | BR S', 'limit'],
  ['fungus', '.ENTRY (10,10) | .ORG (7,10)  GOE  LMR $3,#0', 'idle'],
  ['olms40', 'S: ti | jc S', 'limit'],
  ['tms370', `${TMS370} | H: | S: mov #1,p018 | eint | idle`, 'idle'],
];

test.each(OTHER_WAITS)('%s ends a wait at the same moment however the run is sliced: %s', (name, statements, end) =>
  endsAlike(() => running(name, statements), end),
);

test('every machine has a wait that is sliced here', () => {
  const covered = [...POLLING_LOOPS, ...OTHER_WAITS].map(([name]) => name.split(' ')[0]);
  expect(MACHINES.map(({ id }) => id).filter((id) => !covered.includes(id))).toEqual([]);
});

describe.each(['direct', 'microcode'])('the bootstrap of micro1600-21 engine=%s', (engine) => {
  test.each(['', '\0\x01\x02'])('is idle at the same moment however the run is sliced, after the tape %j', (frames) => {
    const create = async () => {
      const session = await open('micro1600-21', `engine=${engine}`);
      if (frames) session.perform({ kind: 'attach', port: 'reader', label: 'tape', frames }, undefined);
      script(session, 'press SENSE4 RESET RUN');
      return session;
    };
    return endsAlike(create, 'idle');
  });
});

test.each([
  ['alpha-lsi', 'ABS :200 | S>ISA | JAZ S'],
  ['olms40', 'S: ti | jc S'],
  ['tms370', `${TMS370} | H: | S: btjz #1,p0F0,S`],
])('%s skips nearly all of a wait for a switch or a flag: %s', async (name, statements) => {
  const { machine } = await running(name, statements);
  machine.run({ until: machine.clock.ticks(1) });
  expect(machine.skipped / machine.clock.now).toBeGreaterThan(0.97);
});

test.each(MACHINES.map((definition) => [definition.id, definition]))(
  '%s ends any program in the same way at the same step however the run is sliced',
  (id, definition) =>
    fc.assert(
      fc.asyncProperty(scenarioOf(definition), slices, async (scenario, sizes) => {
        await compareSlicings(() => begin(id, scenario), sizes, id === 'pdp8s' ? 3 : 0.1);
      }),
      runs(6),
    ),
);

test('a wait is idle at the same step after a restore, and under a watchpoint', async () => {
  const statements = 'ORG 0100 | S>LDXI 900 | D>DXR | JXNZ D | W>JMPM ASK | JMP W | ASK>ENTR | SEN 0201,0 | JMP* ASK';
  const ends = [];
  for (const variation of ['plain', 'restored', 'watched']) {
    const { machine } = await running('v70', statements);
    machine.run({ steps: 1000 });
    if (variation === 'restored') machine.restore(machine.snapshot());
    if (variation === 'watched') machine.spaces[0].observer = () => undefined;
    ends.push([machine.run({ stopWhenIdle: true }), machine.clock.steps]);
  }
  expect(ends).toEqual(Array(3).fill(['idle', ends[0][1]]));
});

test('a run through empty memory is found never to end', async () => {
  const session = await open('pdp8s');
  expect(() => script(session, 'go\nwait "X"')).toThrow('a loop that nothing will end');
});

test('a loop that counts in memory is not taken for a wait, though its registers repeat', async () => {
  const session = await running('v70', 'ORG 0100 | S>INR N | JMP S | N>DATA 0');
  script(session, 'step 20000\nexpect main:N=10000.');
  expect(session.machine.skipped).toBe(0);
});

test.each([
  ['alpha-lsi', 'ABS :18 | JST T | ABS :80 | S>SEL 8,4 | SEL 8,0 | EIN | WAIT | T>ENT | H>HLT', ''],
  ...onBothEngines(`ORG X'84' | DC -9 | DC H | ${STACK_1600} | S>ERT | L>NOP | JMP L | H>HLT`, ''),
  ['micro400', 'ORG 4 | DS 2 | H>HLT | S>EXC 1,0 | EIN | L>JPC L', 'type "A"'],
  ['v70', 'ORG 0100 | S>JMP S | T>ENTR | H>HLT | ORG 0 | JMPM T', 'press INT'],
  ['v70', 'ORG 0100 | JMPM T | S>OAR 040 | EXC 0240 | JMP * | T>ENTR | H>HLT', 'type "A"'],
  ['cyber18', 'NAM T | ORG $200 | S>SET M | EIN | L>JMP* L | ORG $105 | H>SLS | END S', 'press INTERRUPT'],
  ['cft', '&400: | S: LI 2 | OUT R TTY0 5 | SEI | JMP @ | &FFF8: | H: HALT', 'type "A"'],
  ['tms370', `${TMS370} | S: mov #1,p018 | eint | jmp . | H: nop`, 'press INT2'],
  ['tms370', `${TMS370} | S: mov #1,p018 | eint | idle | nop | H: nop`, 'press INT2'],
])(
  "%s stops at a breakpoint on a handler's first instruction, going either way: %s",
  async (name, statements, cause) => {
    const session = await running(name, statements);
    script(session, `wait 1ms\nbreak H\n${cause}\nwait break\nexpect PC=H`);
    const { steps } = session.machine.clock;
    script(session, 'step\nreverse\nexpect PC=H');
    expect(session.machine.clock.steps).toBe(steps);
  },
);

test.each([
  ['alpha-lsi', 'ABS :80 | S>LDA *K | K>DATA *K'],
  ['v70', 'ORG 0100 | S>LDA* K | K>DATA (K)*'],
  ['v70', 'ORG 0100 | S>XEC S'],
  ['v70', 'ORG 0100 | S>XEC* K | K>DUP 30000 | DATA (*+1)* | DATA S'],
  ['cyber18', 'NAM T | ORG $200 | S>LDA* (K) | K>ADC (K) | END S'],
])('%s faults on an endless chain: %s', async (name, statements) => {
  const { machine } = await running(name, statements);
  expect(machine.run({ steps: 1 })).toBe('fault');
  expect(machine.status.reason).toMatch(/chain/);
});
