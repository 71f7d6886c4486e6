// Areas and banks, placed as the ASxxxx linker places those of one module. Each pass uses the last one's placement.
import { InputError } from '../../kernel/errors.js';
import { hex, parseNumber, roundUp } from '../../kernel/numbers.js';
import type { OptionSpec } from '../../kernel/options.js';
import type { Assembly } from '../assembly.js';
import { StatementError } from '../diagnostics.js';
import type { Scanner } from '../scanner.js';
import type { Place } from '../source.js';
import type { Expressions } from './expressions.js';
import { atEnd, eatComma, spellings, takeName, takeOptions, unknownOption, type Directive } from './syntax.js';

const ADDRESSES = 0x10000;
const PAGE = 256;
const OPPOSITES = [
  ['REL', 'ABS'],
  ['CON', 'OVR'],
  ['NOPAG', 'PAG'],
  ['CSEG', 'DSEG'],
];

export function parseBases(text = 'none'): Map<string, number> {
  if (text === 'none') return new Map();
  return new Map(
    text.split(',').map((item) => {
      const [, name, address] = /^([\w.$]+)[:=](.+)$/.exec(item) ?? [];
      if (!name) throw new InputError(`an area's base is written AREA:ADDR, not "${item}"`);
      const base = parseNumber(address, 16);
      if (base >= ADDRESSES) throw new InputError(`${address} is past the last address, FFFF`);
      return [name.toUpperCase(), Number(base)];
    }),
  );
}

export const AREAS_OPTION: OptionSpec = {
  name: 'areas',
  description: 'where the assembler puts relocatable areas',
  default: 'none',
  syntax: 'AREA:ADDR,...',
  verify: parseBases,
};

/** A row of the listing's area table. */
export interface AreaSummary {
  readonly name: string;
  readonly base: number;
  readonly size: number;
  readonly attributes: readonly string[];
}

interface Area {
  readonly name: string;
  readonly place: Place;
  readonly base: number;
  readonly attributes: Set<string>;
  bank: string;
  /** From the base: where it resumes, and the furthest it has reached. */
  offset: number;
  size: number;
  /** Its base must be a multiple of this. */
  modulus: number;
}

interface Bank {
  base: number;
  size: number;
}

const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);
export class Areas {
  /** The first address of the page that short addresses point into. */
  directPage = 0;
  private current: Area;
  private readonly areas = new Map<string, Area>();
  /** The linker keeps _CODE and _DATA in banks of their own. Other areas share the nameless bank. */
  private readonly banks = new Map(['', '_CSEG', '_DSEG'].map((name): [string, Bank] => [name, { base: 0, size: 0 }]));
  private readonly stack: Area[] = [];

  constructor(private readonly asm: Assembly) {
    this.current = this.create('_CODE', asm.here, ['REL', 'CON', 'NOPAG', 'CSEG'], '_CSEG');
    this.create('_DATA', asm.here, ['REL', 'CON', 'NOPAG', 'DSEG'], '_DSEG');
    asm.location = this.current.base;
    asm.module.section = this.current.name;
  }

  get absolute(): boolean {
    return this.current.attributes.has('ABS');
  }

  get holdsData(): boolean {
    return this.current.attributes.has('DSEG');
  }

  /** False in _DATA's bank, which the linker writes to another file. */
  get loadable(): boolean {
    return this.current.bank !== '_DSEG';
  }

  get summary(): AreaSummary[] {
    return [...this.areas.values()].map(({ name, base, size, attributes, bank }) => ({
      name,
      base,
      size,
      attributes: [...attributes, ...(bank ? [`BANK=${bank}`] : [])],
    }));
  }

  directives(expressions: Expressions): Record<string, Directive> {
    return {
      '.area': (scanner, place) => this.area(scanner, place),
      '.bank': (scanner) => this.bank(scanner, expressions),
      '.psharea': () => void this.stack.push(this.current),
      '.poparea': (scanner) => this.enter(this.stack.pop() ?? scanner.fail('no area has been pushed', 'o')),
      '.org': (scanner, place) => {
        const address = expressions.word(scanner);
        if (!this.absolute) throw new StatementError(place, '.org needs an absolute area: .area NAME (ABS)', 'o');
        this.moveTo(address);
      },
      '.setdp': (scanner, place) => this.setDirectPage(scanner, expressions, place),
      '.even': (_, place) => this.align(2, 0, place),
      '.odd': (_, place) => this.align(2, 1, place),
      '.bndry': (scanner, place) => this.align(Math.max(1, expressions.word(scanner)), 0, place),
      '.blkw': (scanner, place) => this.reserve(2 * expressions.word(scanner), place),
      '.blk3': (scanner, place) => this.reserve(3 * expressions.word(scanner), place),
      '.blk4': (scanner, place) => this.reserve(4 * expressions.word(scanner), place),
      ...spellings('.blkb .ds .rmb .rs', (scanner, place) => this.reserve(expressions.word(scanner), place)),
    };
  }

  moveTo(address: number): void {
    this.measure();
    this.asm.location = this.asm.row.value = address;
  }

  /** Lays each bank's relocatable areas end to end, in order of first mention, for the next pass. */
  finish(): void {
    const { asm } = this;
    this.measure();
    const bases = parseBases(asm.options[AREAS_OPTION.name]);
    const ends = new Map<string, number>();
    for (const { name, place, attributes, bank: bankName, size, modulus } of this.areas.values()) {
      const bank = this.banks.get(bankName) ?? { base: 0, size: 0 };
      if (!this.banks.has(bankName)) asm.error(place, `bank ${bankName} is not defined`, 'u');
      if (attributes.has('ABS')) continue;
      const base = roundUp(bases.get(name) ?? ends.get(bankName) ?? bank.base, modulus);
      const [align, rule] = [
        attributes.has('PAG') ? PAGE : modulus,
        attributes.has('OVR') ? ('overlay' as const) : undefined,
      ];
      asm.module.sections.push({
        name,
        base,
        size,
        bank: bankName,
        origin: bank.base,
        at: bases.get(name),
        rule,
        align,
      });
      bases.delete(name);
      asm.remember(`base of ${name}`, base);
      ends.set(bankName, base + size);
      if (bank.size && base + size > bank.base + bank.size) {
        asm.error(place, `area ${name} overflows bank ${bankName}, whose size is 0x${hex(bank.size)}`, 'a');
      }
      if (attributes.has('PAG') && (base % PAGE || size > PAGE)) {
        asm.error(place, `paged area ${name} must begin on a 256-byte page and fit in it`, 'b');
      }
    }
    for (const name of bases.keys()) {
      asm.warn(asm.here, `the areas option names ${name}, but this source has no such relocatable area`);
    }
  }

  private create(name: string, place: Place, attributes: readonly string[], bank: string): Area {
    const base = this.asm.remembered(`base of ${name}`) ?? 0;
    const area = { name, place, base, attributes: new Set(attributes), bank, offset: 0, size: 0, modulus: 1 };
    this.areas.set(name, area);
    return area;
  }

  private measure(): void {
    const { current } = this;
    current.offset = this.asm.location - current.base;
    current.size = Math.max(current.size, current.offset);
  }

  private enter(area: Area): void {
    this.measure();
    this.current = area;
    this.asm.location = area.base + area.offset;
    this.asm.module.section = this.absolute ? undefined : area.name;
  }

  private area(scanner: Scanner, place: Place): void {
    const name = takeName(scanner, "the area's name").toUpperCase();
    const known = this.areas.get(name);
    const given = new Set<string>();
    let bank: string | undefined;
    takeOptions(scanner, (option, at) => {
      if (option === 'BANK') {
        scanner.skipBlanks().expect('=', 'q');
        bank = takeName(scanner, "the bank's name").toUpperCase();
      } else if (OPPOSITES.flat().includes(option)) given.add(option);
      else unknownOption(option, at, [...OPPOSITES.flat(), 'BANK=']);
    });
    const clash = OPPOSITES.find((pair) => pair.every((option) => given.has(option)));
    if (clash) throw new StatementError(place, `an area cannot be both ${clash.join(' and ')}`, 'm');
    if (given.has('ABS') && !given.has('CON')) given.add('OVR');
    const attributes = OPPOSITES.map(([usual, other]) => (given.has(other) ? other : usual));
    this.enter(known ?? this.create(name, place, attributes, bank ?? ''));
    const change = [...given].find((option) => !this.current.attributes.has(option));
    if (change) this.asm.error(place, `area ${name} already exists and is not ${change}`, 'm');
    if (bank && this.current.bank && bank !== this.current.bank) {
      this.asm.error(place, `area ${name} is already in bank ${this.current.bank}`, 'm');
    } else this.current.bank = bank ?? this.current.bank;
  }

  private bank(scanner: Scanner, expressions: Expressions): void {
    const name = takeName(scanner, "the bank's name").toUpperCase();
    const bank = this.banks.get(name) ?? { base: 0, size: 0 };
    this.banks.set(name, bank);
    takeOptions(scanner, (option, place) => {
      const known = ['BASE', 'SIZE', 'FSFX', 'MAP'];
      if (!known.includes(option)) unknownOption(option, place, known);
      scanner.skipBlanks().expect('=', 'q');
      // There is one output file and no debugger map, so FSFX and MAP change nothing.
      if (option === 'BASE') bank.base = expressions.word(scanner);
      else if (option === 'SIZE') bank.size = expressions.word(scanner);
      else scanner.take(/[^,)]*/y);
    });
  }

  /** `.setdp BASE,AREA`. With no base, the page is where the area begins, which is the present one unless it is named. */
  private setDirectPage(scanner: Scanner, expressions: Expressions, place: Place): void {
    const base = atEnd(scanner) || scanner.sees(',') ? undefined : expressions.word(scanner);
    const name = eatComma(scanner) ? takeName(scanner, "the area's name").toUpperCase() : this.current.name;
    const area = this.areas.get(name);
    if (!area) throw new StatementError(place, `area ${name} is not defined above`, 'u');
    this.directPage = this.asm.row.value = base ?? area.base;
    if (this.directPage % PAGE) this.asm.error(place, 'the direct page must begin at a multiple of 256', 'b');
  }

  private reserve(count: number, place: Place): void {
    const { asm } = this;
    asm.row.value = asm.location;
    if (asm.location + count > ADDRESSES) throw new StatementError(place, 'this reserves past address FFFF', 'a');
    asm.location += count;
  }

  private align(modulus: number, remainder: number, place: Place): void {
    const { current } = this;
    const common = (current.modulus * modulus) / gcd(current.modulus, modulus);
    if (!this.absolute && common > ADDRESSES) {
      throw new StatementError(place, `no address suits all the boundaries of area ${current.name}`, 'c');
    }
    if (!this.absolute) current.modulus = common;
    this.moveTo(current.base + roundUp(this.asm.location - current.base - remainder, modulus) + remainder);
  }
}
