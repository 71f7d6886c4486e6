// The rows of the code pane: what the source wrote at an address where that is known, and else its disassembly.
import { signed } from '../../kernel/numbers.js';
import { instructionAt } from '../../operator/code.js';
import { quote } from '../../operator/operands.js';
import type { Session } from '../../operator/session.js';
import { bestPacking, charactersIn } from '../../workbench/disassembly/text.js';
import { splitSource, tidied } from '../../operator/source-names.js';

export interface CodeRow {
  readonly address: number;
  readonly length: number;
  readonly label: string;
  readonly mnemonic: string;
  readonly operands: string;
  readonly comment: string;
  readonly file?: string;
  /** `made`: a later word of a source line, such as a macro's, which the source does not spell out. */
  readonly kind: 'instruction' | 'data' | 'made';
}

/** The most words in one instruction, for finding the instructions before an address. */
const LONGEST = 5;

/** The dialects' words for data, and the ways in which a bare value begins. */
const DATA =
  /^(\.?(data|text|byte|word|asci[isz]|fill|blk[bw]|d[bwcs]|num|alf|d?flt|dubl|fltg|zblock|res|b[sz]s)$|\.str|[-+\d'"(#]|&\w+$)/i;
/** Words for data in one dialect that are instructions in another. */
const DATA_UNLESS_DECODED = /^(adc|df|dt)$/i;

/** A word in decimal, and as the characters that it would print as. */
function asData(word: number, bits: number): string {
  const codes = (bits === 16 && word > 255 ? [word >> 8, word] : word < 256 ? [word] : []).map((code) => code & 127);
  const isText = codes.length > 0 && codes.every((code) => code >= 32 && code < 127);
  return `= ${bits > 8 ? signed(word, bits) : word}.${isText ? ` '${String.fromCharCode(...codes)}'` : ''}`;
}

/** Whether the one source file that was loaded put this word here with no line of its own, as it does a literal. */
function isPooled({ lastImage, lastLoad, operands: { codeSpace } }: Session, at: number): boolean {
  if (lastLoad?.paths.length !== 1 || !lastImage?.lines?.length) return false;
  return lastImage.segments.some(
    ({ space, address, words }) => space === codeSpace.name && words[at - address] === codeSpace.read(at),
  );
}

/** How many words on each side are looked at to choose a word's packing. */
const NEIGHBOURS = 8;

/** A word that is marked as text, in the packing that suits it and the text around it. */
function asText({ definition, operands, notebook }: Session, address: number): string | undefined {
  const around = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, index) => address - NEIGHBOURS + index)
    .filter((at) => notebook.notes?.kind(at) === 'text' && at < operands.codeSpace.size)
    .map((at) => operands.codeSpace.read(at));
  const packing = bestPacking(around, definition.disassembler.traits?.packings ?? []);
  const characters = packing && charactersIn(operands.codeSpace.read(address), packing);
  return characters && `= ${quote(characters.replaceAll('\0', ''))}`;
}

export function rowAt(session: Session, address: number): CodeRow {
  const { program, operands, machine, notebook } = session;
  const space = operands.codeSpace;
  const decoded = instructionAt(session, address);
  const label = program.label(space.name, address) ?? '';
  const source = program.sourceOver(space.name, address);
  const unchanged = program.lineOver(space.name, address, (at) => space.read(at));
  const first = source?.address === address;
  const [written, comment] = source
    ? splitSource(source.text, program.ownLabel(space.name, source.address) ?? '', decoded.text)
    : ['', ''];
  const [verb] = written.trim().split(/\s+/);
  const saysData =
    DATA.test(verb) ||
    (DATA_UNLESS_DECODED.test(verb) && !decoded.text.toUpperCase().startsWith(verb.toUpperCase())) ||
    program.symbol(verb)?.space !== undefined;
  const mark = notebook.notes?.kind(address);
  const holdsData = mark ? mark !== 'code' : source ? saysData : isPooled(session, address);
  const isData = address !== machine.pc && space.bits <= 32 && holdsData;
  const spelt = first && unchanged !== undefined;
  const value = (): string =>
    (mark === 'text' && asText(session, address)) || asData(Number(space.read(address)), space.bits);
  const statement = spelt ? written : isData ? value() : decoded.text;
  const [mnemonic, ...rest] = tidied(statement).split(' ');
  const left = unchanged ? unchanged.address + unchanged.length - address : Infinity;
  return {
    address,
    length: isData ? 1 : Math.min(decoded.length, left),
    label,
    mnemonic,
    operands: rest.join(' '),
    comment: notebook.notes?.comment(address) ?? (first && (unchanged || isData) ? comment : ''),
    file: unchanged?.file,
    kind: isData ? 'data' : unchanged && !first ? 'made' : 'instruction',
  };
}

export function rowsFrom(session: Session, address: number, count: number): CodeRow[] {
  const rows: CodeRow[] = [];
  for (
    let at = address;
    rows.length < count && at < session.operands.codeSpace.size;
    at += rows[rows.length - 1].length
  )
    rows.push(rowAt(session, at));
  return rows;
}

/** The address `count` instructions before `address`, by decoding from far enough back to fall into step. */
export function addressBefore(session: Session, address: number, count: number): number {
  for (let from = Math.max(0, address - LONGEST * (count + 2)); from < address; from++) {
    const starts: number[] = [];
    let at = from;
    for (; at < address; at += rowAt(session, at).length) starts.push(at);
    if (at === address) return starts[Math.max(0, starts.length - count)] ?? address;
  }
  return Math.max(0, address - count);
}
