// Where PAL's words go: the location counter, the loader's own address, and each page's literals.
import type { Assembly } from '../../../src/asm/assembly.js';
import { Pool } from '../../../src/asm/pool.js';
import type { Place } from '../../../src/asm/source.js';
import { octal } from '../../../src/kernel/numbers.js';
import { advance, FIELD_BITS, WORD, type Layout } from '../isa.js';

const FIRST_ORIGIN = 0o200;

/** A page's literals and links, which fill it from the top. */
interface Literals {
  readonly pool: Pool;
  /** How many of them have been punched, or passed over under NOPUNCH. */
  done: number;
}

export class Placement {
  punching = true;
  /** Where a loader will put the next word. It sees no origin or word that was not punched, and so may differ from `.`. */
  private loading = FIRST_ORIGIN;
  /** What RELOC adds to a location to give the address that it loads at. */
  private displacement = 0;
  /** By the address that the page loads at, since the last FIELD. Overlays that run at one address have a pool each. */
  private readonly pages = new Map<number, Literals>();
  /** The addresses that statements have filled since the last FIELD. */
  private readonly statements = new Set<number>();
  /** Every literal that has been punched, by the address that it loads at. */
  private readonly punched = new Map<number, number>();
  /** Those punched since the last FIELD, each with what to say if a statement fills the same address. */
  private readonly clashes = new Map<number, () => void>();

  constructor(
    private readonly asm: Assembly,
    private readonly layout: Layout,
  ) {
    asm.location = FIRST_ORIGIN;
  }

  get page(): number {
    return this.asm.location & ~this.layout.offset;
  }

  emit(word: number): void {
    const { asm } = this;
    if (this.punching) {
      this.statements.add(this.loading);
      this.clashes.get(this.loading)?.();
      asm.store(this.loading, word);
      this.loading = advance(this.loading, 1);
    }
    asm.location = advance(asm.location, 1);
  }

  /** The address of a word on `page` that holds `value`. RELOC does not move page zero. */
  literal(page: number, value: number, place: Place): number {
    const { offset } = this.layout;
    const loadsAt = page & WORD ? advance(page, this.displacement) : page;
    let literals = this.pages.get(loadsAt);
    if (!literals) {
      const name = `literals and links of page ${octal(loadsAt, 12)}`;
      literals = { pool: new Pool(this.asm, name, loadsAt + offset, -1, offset + 1), done: 0 };
      this.pages.set(loadsAt, literals);
    }
    return literals.pool.address(value, place) - loadsAt + page;
  }

  /** Sets the location within its field. Page zero's literals wait for the end of the field. */
  origin(address: number): void {
    const { asm } = this;
    asm.location = asm.row.value = (asm.location & FIELD_BITS) | (address & WORD);
    const staying = advance(this.page, this.displacement);
    this.punchLiterals((page) => (page & WORD) !== 0 && page !== staying);
    if (this.punching) this.loading = advance(asm.location, this.displacement);
  }

  /** Assembles what follows for `address`, while the loader goes on where it was. With none, that is undone. */
  relocate(address?: number): void {
    const { asm } = this;
    const unmoved = advance(asm.location, this.displacement);
    asm.location = asm.row.value = address === undefined ? unmoved : (unmoved & FIELD_BITS) | address;
    this.displacement = unmoved - asm.location;
  }

  /** Every pool starts afresh, as in PAL8, even if the field is the same. That is how overlays are written. */
  field(field: number): void {
    this.punchLiterals();
    this.pages.clear();
    this.statements.clear();
    this.clashes.clear();
    this.asm.location = field << 12;
    this.origin(FIRST_ORIGIN);
  }

  /** Punches the literals that still wait, on the pages chosen. */
  punchLiterals(chosen: (page: number) => boolean = () => true): void {
    for (const [page, literals] of this.pages) {
      if (!chosen(page)) continue;
      const { entries, name } = literals.pool;
      for (const { address, word, place } of this.punching ? entries.slice(literals.done).reverse() : []) {
        this.punchLiteral(advance(page, address - page), Number(word), place, name);
      }
      literals.done = entries.length;
    }
  }

  private punchLiteral(address: number, word: number, place: Place, name: string): void {
    const { asm } = this;
    const clash = (): void => asm.error(place, `${name} run into the program at ${asm.address(address)}`);
    if (this.statements.has(address)) return clash();
    if (asm.holds(address) && this.punched.get(address) !== word) {
      const earlier = this.punched.has(address) ? 'literal' : 'word';
      asm.warn(place, `this overwrites the ${earlier} at ${asm.address(address)}, as FIELD starts the literals afresh`);
    }
    this.punched.set(address, word);
    this.clashes.set(address, clash);
    asm.storeGenerated(address, word, name);
  }
}
