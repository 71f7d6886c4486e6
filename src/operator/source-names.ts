// The program's own words for what is in memory: its labels, and its statements as the source wrote them.
import type { SourceLine } from '../kernel/image.js';
import type { Names } from '../kernel/stages.js';
import { expandTabs } from '../kernel/text.js';
import { instructionAt } from './code.js';
import type { Session } from './session.js';

/** No pane is wider than this many characters of a line. */
const SHOWN = 1000;
/** A string that closes, which PAL's `"A` and the quote that begins an APAL comment do not. */
const STRING = /(['"])(?:(?!\1).|\1\1)*\1(?![^\s,);])/g;
/** The operation and its operands, as far as the first blank that is in no string and follows no comma. */
const OPERANDS = new RegExp(String.raw`^\S+\s+(?:${STRING.source}|, ?|\S)*`);
/** The text of a directive that takes any character as its delimiter; and one of PAL's characters with a statement after it. */
const OTHER_TEXT = /(?<=^(?:text|\.asci[isz]|\.str[sz]?)\s+)([^\w\s'"]).*?\1|(?<=^|; )".(?=;)/gi;

const blackOut = (text: string): string => 'x'.repeat(text.length);

/** The line with the strings among its operands blacked out, so that nothing in one is taken for the start of a comment. */
const withoutStrings = (line: string): string =>
  line.replace(OTHER_TEXT, blackOut).replace(OPERANDS, (field) => field.replace(STRING, blackOut));

/** A statement with one blank between its fields, and its strings as they were. */
export function tidied(statement: string): string {
  const masked = withoutStrings(statement.trim());
  return statement.trim().replace(/\s+/g, (blanks, at: number) => (masked[at] === 'x' ? blanks : ' '));
}

/** A source line without its label, as statement and comment. Dialects differ, so the disassembly says whether it has operands. */
export function splitSource(text: string, label: string, decoded: string): [string, string] {
  const bare = expandTabs(text.slice(0, SHOWN)).trim();
  const labelled = label !== '' && bare.toUpperCase().startsWith(label.toUpperCase());
  const rest = bare.replace(labelled ? /^[^\s,:]+[,:]*\s*/ : /^[\w.$]+:+\s*/, '');
  const masked = withoutStrings(rest);
  const mark = masked.search(/\s(;|\/|")(\s|[A-Za-z]{2})/);
  if (mark >= 0) return [rest.slice(0, mark), rest.slice(mark).replace(/^\s*[;/"]+\s*/, '')];
  const end = (/\s\S/.test(decoded.trim()) ? /^\S+\s+\S.*?(?=\s\s)/ : /^.*?(?=\s\s)/).exec(masked)?.[0].length;
  return [rest.slice(0, end), rest.slice(end ?? rest.length).trim()];
}

/** The line that made the instruction at `address`, if memory still holds what it made. */
export function sourceAt(
  { program, operands }: Session,
  address: number,
  space = operands.codeSpace,
): SourceLine | undefined {
  return program.line(space.name, address, (at) => space.read(at));
}

/** The instruction there as the source wrote it. In the code space, one with no line of its own is disassembled. */
export function statementAt(session: Session, address: number, space = session.operands.codeSpace): string | undefined {
  if (address < 0 || address >= space.size) return undefined;
  const decoded = space === session.operands.codeSpace ? instructionAt(session, address) : undefined;
  const source = sourceAt(session, address, space);
  // A line that made more than this instruction is a macro's call.
  const isOwn = source !== undefined && source.length <= (decoded?.length ?? 1);
  const [written] = isOwn
    ? splitSource(source.text, session.program.label(space.name, address) ?? '', decoded?.text ?? 'verb operand')
    : [];
  const statement = written || decoded?.text;
  return statement && tidied(statement);
}

/** It remembers what it has looked up, so it serves for one moment only. */
export function namesFor(session: Session): Names {
  const statements = new Map<string, string | undefined>();
  return {
    label: (space, address) => session.program.label(space, address),
    statement(name, address) {
      const key = `${name}:${address}`;
      const space = session.machine.spaces.find((each) => each.name === name);
      if (space && !statements.has(key)) statements.set(key, statementAt(session, address, space));
      return statements.get(key);
    },
  };
}
