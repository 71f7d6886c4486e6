// The linker: places the modules' sections, finds their shared names, and mends every word that holds an address.
import { InputError } from '../../kernel/errors.js';
import { SegmentBuilder, type Image, type ProgramSymbol, type SourceLine } from '../../kernel/image.js';
import { addressBits, digits, roundUp, type Radix } from '../../kernel/numbers.js';
import type { Fixup, ObjectModule, Relocatable, Section } from '../../kernel/object-module.js';

export interface LinkTarget {
  /** The space that programs are loaded into. */
  readonly space: { readonly name: string; readonly size: number };
  readonly radix: Radix;
  /** Where the user wants sections to begin, by name. */
  readonly bases?: ReadonlyMap<string, number>;
}

/** An image that has a module. Its names and source lines move with its words. */
export type Linkable = Image & { readonly module: ObjectModule };

/** How far each section moves. Each bank takes its sections in order of first mention. */
function place(modules: readonly ObjectModule[], bases: LinkTarget['bases']): Map<Section, number> {
  const groups = new Map<string, Section[]>();
  for (const section of modules.flatMap(({ sections }) => sections))
    groups.set(section.name, [...(groups.get(section.name) ?? []), section]);
  const moves = new Map<Section, number>();
  const ends = new Map<string, number>();
  for (const [name, parts] of groups) {
    const [{ bank, origin, rule }] = parts;
    const first = bases?.get(name) ?? parts.find(({ at }) => at !== undefined)?.at ?? ends.get(bank) ?? origin;
    let end = first;
    for (const part of parts) {
      const base = rule === 'downwards' ? end - part.size : roundUp(rule === 'overlay' ? first : end, part.align);
      end = rule === 'downwards' ? base : Math.max(end, base + part.size);
      moves.set(part, base - part.base);
    }
    ends.set(bank, end);
  }
  return moves;
}

class Linker {
  private readonly moves: Map<Section, number>;
  private readonly exporters = new Map<string, { module: ObjectModule; value: Relocatable }>();
  /** Each stored word, and the module that it came from. */
  private readonly memory = new Map<number, { word: number; module: ObjectModule }>();

  constructor(
    modules: readonly ObjectModule[],
    private readonly target: LinkTarget,
  ) {
    this.moves = place(modules, target.bases);
    for (const module of modules) {
      for (const value of module.exports) {
        const other = this.exporters.get(value.name)?.module;
        if (other) throw new InputError(`${value.name} is exported by both ${other.name} and ${module.name}`);
        this.exporters.set(value.name, { module, value });
      }
    }
    const missing = modules.flatMap(({ imports }) => imports.filter(({ name }) => !this.exporters.has(name)));
    const complaint = ({ name, place }: ObjectModule['imports'][number]): string =>
      `${place}: unresolved external ${name}: name the source or object that exports it too`;
    if (missing.length) throw new InputError(missing.slice(0, 20).map(complaint).join('\n'));
  }

  /** What a value of `module` becomes. An exported value cannot itself rest on another module's name. */
  resolve(module: ObjectModule, { value, anchors = {} }: Relocatable, exported = false): number {
    return Object.entries(anchors).reduce((sum, [anchor, times]) => {
      const [kind, name] = anchor.split(' ');
      if (kind === 'section') return sum + times * this.moveOf(module, name);
      const exporter = this.exporters.get(name);
      if (!exporter || exported) throw new InputError(`${module.name}: the value of ${name} cannot be worked out`);
      return sum + times * this.resolve(exporter.module, exporter.value, true);
    }, value);
  }

  /** Where an address of `module` has gone. */
  moved(module: ObjectModule, address: number): number {
    const holds = ({ base, size }: Section): boolean => address >= base && address < base + size;
    return address + this.moveOf(module, module.sections.find(holds)?.name);
  }

  load(module: ObjectModule): void {
    const isMoved =
      module.imports.length > 0 || module.sections.some((section) => section.size && this.moves.get(section));
    if (module.pinned && isMoved) throw new InputError(module.pinned);
    const moves = new Map<number, number>();
    for (const { section, address, words } of module.contents) {
      const move = this.moveOf(module, section);
      words.forEach((word, at) => {
        moves.set(address + at, move);
        this.store(module, address + at + move, word);
      });
    }
    for (const fixup of module.fixups) this.mend(module, fixup, fixup.address + (moves.get(fixup.address) ?? NaN));
  }

  segments(): Image['segments'] {
    const builder = new SegmentBuilder();
    for (const [address, { word }] of [...this.memory].sort(([a], [b]) => a - b))
      builder.store(this.target.space.name, address, word);
    return builder.segments;
  }

  private moveOf({ sections }: ObjectModule, name: string | undefined): number {
    const section = sections.find((each) => each.name === name);
    return (section && this.moves.get(section)) ?? 0;
  }

  private spell(address: number): string {
    return (address < 0 ? '-' : '') + digits(Math.abs(address), this.target.radix, addressBits(this.target.space.size));
  }

  private store(module: ObjectModule, address: number, word: number): void {
    if (address < 0 || address >= this.target.space.size)
      throw new InputError(`${module.name} does not fit in memory: it would reach address ${this.spell(address)}`);
    const other = this.memory.get(address)?.module ?? module;
    if (other !== module)
      throw new InputError(`${other.name} and ${module.name} both store at address ${this.spell(address)}`);
    this.memory.set(address, { word, module });
  }

  private mend(module: ObjectModule, fixup: Fixup, address: number): void {
    const { pieces, divisor = 1, range, page } = fixup.field;
    const value = this.resolve(module, fixup);
    const refuse = (problem: string): never => {
      throw new InputError(`${fixup.place}: once linked, this operand is ${value} (decimal), ${problem}`);
    };
    if (range && (value < range[0] || value > range[1])) refuse(`outside the range ${range[0]} to ${range[1]}`);
    if (range && value % divisor) refuse(`which is not a multiple of ${divisor}`);
    if (page && Math.floor(value / page) !== Math.floor(address / page)) refuse("outside the instruction's own page");
    let bits = Math.floor(value / divisor);
    for (const [offset, bit, width] of pieces.toReversed()) {
      const cell = this.memory.get(address + offset);
      const mask = 2 ** width - 1;
      // Words that are only listed are not in the program.
      if (cell) cell.word = (cell.word & ~(mask << bit)) | ((bits & mask) << bit);
      bits >>= width;
    }
  }
}

/** Throws InputError, naming the place in the source where there is one. */
export function linkModules(images: readonly Linkable[], target: LinkTarget): Image {
  const modules = images.map(({ module }) => module);
  const linker = new Linker(modules, target);
  for (const module of modules) linker.load(module);
  const starter = modules.findLast(({ start }) => start);
  const space = target.space.name;
  const symbols = images.flatMap(({ module, symbols: own }): ProgramSymbol[] =>
    own
      ? own.map((each) => (each.space === space ? { ...each, value: linker.moved(module, each.value) } : each))
      : module.exports.map((each) => ({ name: each.name, value: linker.resolve(module, each), space })),
  );
  const lines = images.flatMap(({ module, lines: own = [] }): SourceLine[] =>
    own.map((line) => ({ ...line, address: linker.moved(module, line.address) })),
  );
  const start = starter?.start && linker.resolve(starter, starter.start);
  if (start !== undefined && (start < 0 || start >= target.space.size))
    throw new InputError(`${starter?.name}: once linked, the start address is outside memory`);
  return { segments: linker.segments(), start, symbols, lines };
}
