// Weighs whether words that no known instruction leads to are code, by reading them as if they were.
import type { Reference, Step } from '../../asm/flow.js';
import type { Word } from '../../kernel/numbers.js';
import { transfers, type Findings } from './findings.js';

/** What each sign counts for. */
const WEIGHT = {
  newWord: 0.5,
  familiarWord: 2,
  commonElsewhere: -1.5,
  unusualWord: -3,
  isOperand: -4,
  usesKnownOperand: 1,
  usesCode: -1,
  usesUnloaded: -1,
  reachesCode: 3,
  leavesProgram: -3,
  reachesNonsense: -6,
  runsIntoCode: 1,
  /** The code that it runs into had no known way in. */
  explainsCode: 3.5,
};

/** How many instructions are weighed, and how many are looked at where one of them jumps to. */
const [LONGEST_RUN, GLANCE] = [24, 6];

/** A word is not common until it occurs this often. */
const COMMON = 24;

const IMPOSSIBLE = -Infinity;

/** What follows a call may be its arguments, and what follows a halt may be anything. */
const endsRun = ({ ends, halts, references = [] }: Step): boolean =>
  Boolean(ends || halts) || references.some(({ use }) => use === 'call');

/** A word that is all over the program, but seldom begins an instruction, is more likely a part of its data. */
function weighWord({ familiar, occurrences, steps, words }: Findings, word: Word): number {
  const seen = familiar.get(word) ?? 0;
  const expected = ((occurrences.get(word) ?? 0) * steps.size) / words.size;
  if (expected > 0.5 && seen < expected / 2 && (occurrences.get(word) ?? 0) >= COMMON) return WEIGHT.commonElsewhere;
  return seen ? WEIGHT.familiarWord : WEIGHT.newWord;
}

function weighReference(findings: Findings, reference: Reference, glancing: boolean): number {
  const { use, address, indirect, indexed, link = 0 } = reference;
  if (use === 'address') return 0;
  if (!transfers(reference)) {
    if (findings.isOperand(address) || findings.isLink(address)) return WEIGHT.usesKnownOperand;
    if (!findings.words.has(address)) return WEIGHT.usesUnloaded;
    return findings.kinds.get(address) === 'code' ? WEIGHT.usesCode : 0;
  }
  if (use === 'jump' && findings.isLink(address)) return WEIGHT.reachesCode;
  if (indirect && findings.kinds.get(address) === 'code') return WEIGHT.reachesNonsense;
  const target = findings.targetOf(reference);
  if (target === undefined || indexed || (indirect && findings.isUsed(address, 'write'))) return 0;
  const first = use === 'call' ? target + link : target;
  if (!findings.words.has(first)) return WEIGHT.leavesProgram;
  if (use === 'call' && link && findings.kinds.get(target) === 'code') return WEIGHT.reachesNonsense;
  if (findings.steps.has(first)) return WEIGHT.reachesCode;
  const there = glancing ? 0 : weighRun(findings, first, GLANCE, true);
  return Math.max(WEIGHT.reachesNonsense, Math.min(WEIGHT.reachesCode, there / 2));
}

function weighRun(findings: Findings, start: number, most: number, glancing: boolean): number {
  let [weight, address] = [0, start];
  /** The furthest address that a skip in the run leads to. */
  let skippedTo = start;
  let ended = false;
  for (let count = 0; count < most; count++) {
    if (findings.steps.has(address)) {
      const explained = findings.entries.has(address) || findings.referrers.has(address);
      return weight + (explained || ended ? WEIGHT.runsIntoCode : WEIGHT.explainsCode);
    }
    const step = findings.freeStep(address);
    // A skip that only counts may never be taken, so what lies after a jump need not be code.
    if (!step) return ended ? weight : IMPOSSIBLE;
    if (step.unusual) weight += WEIGHT.unusualWord;
    else weight += weighWord(findings, findings.read(address));
    if (findings.isOperand(address)) weight += WEIGHT.isOperand;
    for (const reference of step.references ?? []) weight += weighReference(findings, reference, glancing);
    const next = address + step.length;
    skippedTo = Math.max(skippedTo, ...(step.skips ?? []).map((words) => next + words));
    ended = endsRun(step);
    if (ended && skippedTo < next) break;
    address = step.ends ? skippedTo : next;
  }
  return weight;
}

/** The weight of the straight run of at most `most` instructions from `start`. Above 0, it speaks for code. */
export const evidenceOfCode = (findings: Findings, start: number, most = LONGEST_RUN): number =>
  weighRun(findings, start, most, false);
