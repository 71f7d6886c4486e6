// Compiles the small language in which guest code is translated. WebAssembly runs at a good speed from
// its first call, where JavaScript needs a second or so to be profiled and optimised.
//
// The language looks like JavaScript. Its statements are `x = e;` (or `+=` and the like), `f(e);`, `if (e) s else s`,
// `{ ... }`, `label: s`, `label: for (;;) s`, `break label;`, `continue label;` and `return e;`. It differs thus:
// - A value is a 32-bit `int`, a 64-bit `long` or a `double`, and those three names convert. A double must be a whole
//   number from 0 to 2^52. An operator works on longs unless both its operands are ints.
// - A variable is declared once before it is used, as in `int a, b;`. It lasts to the routine's end, and begins as 0.
// - A long or a double becomes an int only through `int(e)`. Anywhere else that needs an int, it is an error.
// - Division drops the fraction, and must never be by 0.
// - A comparison gives 0 or 1, and `c ? a : b` works out both `a` and `b`. There is no `&&` or `||`.
// - An index wraps round at the array's length, or the next power of two. An array of one element needs no index.
// - In `switch (e) { case 1: { ... } case 5: { ... } }` no case falls through, and any other value does nothing.
// - A routine takes and returns ints. A table is called like one, with the index as a last argument.
import { instantiate, NO_RESULT, Op, pushNumber, Type, type Body } from './binary.js';
import type { Routine, Table } from './engine.js';
import type { Heap, Shared } from './heap.js';

/** What the names in a text stand for, other than its variables. A name may have dots in it. */
export type Scope = Record<string, Shared | Routine | Table | undefined>;

export interface Source {
  readonly name: string;
  readonly parameters: readonly string[];
  /** The body. Every way through it must end by `return`. */
  readonly text: string;
}

const CALLED = /\b\w+(?=\()/g;
const TOKEN = /[\w.]+|[=!]==|>>>|<<|>>|[-+&|^<>]=|\S/g;

/** JavaScript's precedence, and the opcodes for ints and for longs. */
const OPERATORS = new Map<string, readonly [level: number, int: number, long: number]>([
  ['|', [1, 0x72, 0x84]],
  ['^', [2, 0x73, 0x85]],
  ['&', [3, 0x71, 0x83]],
  ['===', [4, 0x46, 0x51]],
  ['!==', [4, 0x47, 0x52]],
  ['<', [5, 0x48, 0x53]],
  ['>', [5, 0x4a, 0x55]],
  ['<=', [5, 0x4c, 0x57]],
  ['>=', [5, 0x4e, 0x59]],
  ['<<', [6, 0x74, 0x86]],
  ['>>', [6, 0x75, 0x87]],
  ['>>>', [6, 0x76, 0x88]],
  ['+', [7, 0x6a, 0x7c]],
  ['-', [7, 0x6b, 0x7d]],
  ['*', [8, 0x6c, 0x7e]],
  ['/', [8, 0x6d, 0x7f]],
  ['%', [8, 0x6f, 0x81]],
]);
const COMPARISON_LEVELS = [4, 5];

const TYPES = new Map([
  ['int', Type.int],
  ['long', Type.long],
  ['double', Type.double],
]);

/** Adding 2^52 to a whole number leaves it in the low bits of the double. That is much quicker than truncating it. */
const BITS_OF_DOUBLE = [0x44, 0, 0, 0, 0, 0, 0, 0x30, 0x43, 0xa0, 0xbd];
const KEEP_52_BITS = [0x42, ...new Array(7).fill(0xff), 0x07, 0x83];

/** From one type to another. An int keeps the low bits of a wider value. */
const CONVERSIONS: Readonly<Record<Type, Record<Type, readonly number[]>>> = {
  [Type.int]: { [Type.int]: [], [Type.long]: [0xac], [Type.double]: [0xb7] },
  [Type.long]: { [Type.int]: [0xa7], [Type.long]: [], [Type.double]: [0xb9] },
  [Type.double]: {
    [Type.int]: [...BITS_OF_DOUBLE, 0xa7],
    [Type.long]: [...BITS_OF_DOUBLE, ...KEEP_52_BITS],
    [Type.double]: [],
  },
};

/** By the bytes in an element. */
const ELEMENTS: Readonly<Record<number, { type: Type; shift: number; load: number; store: number }>> = {
  1: { type: Type.int, shift: 0, load: 0x2d, store: 0x3a },
  2: { type: Type.int, shift: 1, load: 0x2f, store: 0x3b },
  4: { type: Type.int, shift: 2, load: 0x28, store: 0x36 },
  8: { type: Type.double, shift: 3, load: 0x2b, store: 0x39 },
};

const isNumeral = (token: string): boolean => token[0] >= '0' && token[0] <= '9';

class Compiler {
  private readonly tokens: string[];
  private at = 0;
  private readonly code: number[] = [];
  private readonly declared: Map<string, Type>;
  /** The variables that are used, by WebAssembly's numbers for them. The others cost nothing. */
  private readonly used: string[];
  /** What `break` or `continue` says to reach each open block, the innermost last. */
  private readonly blocks: string[] = [];

  constructor(
    { parameters, text }: Source,
    private readonly scope: Scope,
    private readonly callable: readonly string[],
  ) {
    this.tokens = text.match(TOKEN) ?? [];
    this.declared = new Map(parameters.map((name) => [name, Type.int]));
    this.used = [...parameters];
  }

  assemble(): Body {
    const parameters = this.used.length;
    while (this.at < this.tokens.length) this.statement();
    const locals = this.used.slice(parameters).map((name) => this.declared.get(name) as Type);
    return { code: this.code, parameters, locals };
  }

  private statement(): void {
    const token = this.tokens[this.at++];
    if (token === '{') while (!this.accept('}')) this.statement();
    else if (token === 'if') this.conditional();
    else if (token === 'switch') this.selection();
    else if (this.accept(':')) this.labelled(token);
    else {
      if (token === 'break' || token === 'continue') this.branch(`${token} ${this.tokens[this.at++]}`);
      else if (token === 'return') this.value(Type.int).push(Op.return);
      else if (TYPES.has(token)) this.declaration(TYPES.get(token) as Type);
      else if (this.accept('(')) this.call(token).push(Op.drop);
      else this.assignment(token);
      this.expect(';');
    }
  }

  private declaration(type: Type): void {
    do {
      const name = this.tokens[this.at++];
      if (this.declared.has(name) || Object.hasOwn(this.scope, name)) this.fail(`${name} is already declared`);
      this.declared.set(name, type);
    } while (this.accept(','));
  }

  private conditional(): void {
    this.expect('(');
    this.value(Type.int).push(Op.if, NO_RESULT);
    this.expect(')');
    this.blocks.push('');
    this.statement();
    if (this.accept('else')) {
      this.code.push(Op.else);
      this.statement();
    }
    this.closeBlock();
  }

  /** Each case follows the end of a block of its own, the first case's innermost. */
  private selection(): void {
    const cases = this.casesAhead();
    for (let block = 0; block <= cases.length; block++) {
      this.code.push(Op.block, NO_RESULT);
      this.blocks.push('');
    }
    this.value(Type.int);
    const size = Math.max(-1, ...cases) + 1;
    this.emit(Op.brTable, size);
    for (let value = 0; value <= size; value++)
      pushNumber(this.code, cases.includes(value) ? cases.indexOf(value) : cases.length);
    this.expect('{');
    for (let open = cases.length; open > 0; open--) {
      this.closeBlock();
      this.expect('case');
      this.at++;
      this.expect(':');
      this.statement();
      this.emit(Op.br, open - 1);
    }
    this.expect('}');
    this.closeBlock();
  }

  private casesAhead(): number[] {
    const { tokens } = this;
    const cases: number[] = [];
    for (let at = tokens.indexOf('{', this.at) + 1, depth = 1; depth > 0 && at < tokens.length; at++) {
      depth += Number(tokens[at] === '{') - Number(tokens[at] === '}');
      if (depth === 1 && tokens[at] === 'case') cases.push(Number(tokens[at + 1]));
    }
    return cases;
  }

  private labelled(label: string): void {
    const loops = this.accept('for');
    if (loops) for (const token of '(;;)') this.expect(token);
    this.code.push(loops ? Op.loop : Op.block, NO_RESULT);
    this.blocks.push(`${loops ? 'continue' : 'break'} ${label}`);
    this.statement();
    if (loops) this.emit(Op.br, 0);
    this.closeBlock();
  }

  private closeBlock(): void {
    this.blocks.pop();
    this.code.push(Op.end);
  }

  private branch(target: string): void {
    const index = this.blocks.lastIndexOf(target);
    if (index < 0) this.fail(`nowhere to ${target}`);
    this.emit(Op.br, this.blocks.length - 1 - index);
  }

  private assignment(name: string): void {
    const start = this.at - 1;
    const variable = this.declared.get(name);
    const array = variable ? undefined : (this.named(name) as Shared);
    const offset = array ? this.address(array) : 0;
    const operator = this.tokens[this.at++];
    const type = operator === '=' ? this.expression() : this.compound(start, operator.slice(0, -1));
    if (array) {
      const element = ELEMENTS[array.BYTES_PER_ELEMENT];
      this.convert(type, element.type).push(element.store);
      return this.emit(element.shift, offset);
    }
    this.convert(type, variable as Type);
    this.emit(Op.localSet, this.numberOf(name));
  }

  private numberOf(variable: string): number {
    const index = this.used.indexOf(variable);
    return index < 0 ? this.used.push(variable) - 1 : index;
  }

  /** The value for `x += e`. It reads the text of `x`, which is at `target`, a second time. */
  private compound(target: number, operator: string): Type {
    const resume = this.at;
    this.at = target;
    const left = this.operand();
    this.at = resume;
    return this.operation(operator, left, this.code.length, this.expression());
  }

  /** Compiles an expression as `type`, and returns the code so far. */
  private value(type: Type): number[] {
    return this.convert(this.expression(), type);
  }

  private expression(): Type {
    const start = this.code.length;
    const first = this.binary(0);
    if (!this.accept('?')) return first;
    const condition = this.convert(first, Type.int).splice(start);
    const type = this.expression();
    this.expect(':');
    this.value(type).push(...condition, Op.select);
    return type;
  }

  private binary(above: number): Type {
    for (let type = this.operand(); ;) {
      const token = this.tokens[this.at];
      const level = OPERATORS.get(token)?.[0] ?? 0;
      if (level <= above) return type;
      this.at++;
      type = this.operation(token, type, this.code.length, this.binary(level));
    }
  }

  /** The left operand's code ends at `between`, and the right's follows. A double counts as a long. */
  private operation(token: string, left: Type, between: number, right: Type): Type {
    const operator = OPERATORS.get(token) ?? this.fail(`no operator ${token}`);
    const type = left === Type.int && right === Type.int ? Type.int : Type.long;
    this.convert(right, type).push(operator[type === Type.int ? 1 : 2]);
    if (left !== type) this.code.splice(between, 0, ...CONVERSIONS[left][type]);
    return COMPARISON_LEVELS.includes(operator[0]) ? Type.int : type;
  }

  private operand(): Type {
    const token = this.tokens[this.at++];
    if (isNumeral(token)) this.emit(Op.constant, Number(token));
    else if (token === '-') return this.operation('-', Type.int, this.code.push(Op.constant, 0), this.operand());
    else if (token === '!') this.convert(this.operand(), Type.int).push(Op.isZero);
    else if (token === '(') return this.enclosed();
    else if (!this.accept('(')) return this.read(token);
    else if (token === 'clz32') this.convert(this.enclosed(), Type.int).push(Op.clz);
    else {
      const cast = TYPES.get(token);
      if (cast) this.code.push(...CONVERSIONS[this.enclosed()][cast]);
      else this.call(token);
      return cast ?? Type.int;
    }
    return Type.int;
  }

  private enclosed(): Type {
    const type = this.expression();
    this.expect(')');
    return type;
  }

  private read(name: string): Type {
    const variable = this.declared.get(name);
    if (variable) {
      this.emit(Op.localGet, this.numberOf(name));
      return variable;
    }
    const array = this.named(name) as Shared;
    const offset = this.address(array);
    const { type, load, shift } = ELEMENTS[array.BYTES_PER_ELEMENT];
    this.code.push(load);
    this.emit(shift, offset);
    return type;
  }

  /** Compiles the part of an element's address that varies, and returns the rest. */
  private address(array: Shared): number {
    const { shift } = ELEMENTS[array.BYTES_PER_ELEMENT];
    const mask = 2 ** (32 - Math.clz32(array.length - 1)) - 1;
    let index = 0;
    if (!this.accept('[')) this.emit(Op.constant, 0);
    else {
      if (isNumeral(this.tokens[this.at]) && this.tokens[this.at + 1] === ']') {
        index = Number(this.tokens[this.at++]) & mask;
        this.emit(Op.constant, 0);
      } else {
        this.value(Type.int);
        this.withConstant('&', mask);
        if (shift) this.withConstant('<<', shift);
      }
      this.expect(']');
    }
    return array.byteOffset + (index << shift);
  }

  private withConstant(operator: string, value: number): void {
    this.emit(Op.constant, value);
    this.operation(operator, Type.int, 0, Type.int);
  }

  private call(name: string): number[] {
    let values = 0;
    for (; !this.accept(')'); this.accept(','), values++) this.value(Type.int);
    const routine = this.callable.indexOf(name);
    if (routine >= 0) this.emit(Op.call, routine);
    else if (this.named(name)) this.code.push(Op.callIndirect, values - 1, 0);
    return this.code;
  }

  private named(name: string): Shared | Routine | Table {
    return this.scope[name] ?? this.fail(`nothing is named ${name}`);
  }

  /** A conversion that the text has not asked for by name. */
  private convert(from: Type, to: Type): number[] {
    if (to === Type.int && from !== to) this.fail(`a ${from === Type.long ? 'long' : 'double'} does not fit in an int`);
    if (from !== to) this.code.push(...CONVERSIONS[from][to]);
    return this.code;
  }

  private emit(byte: number, operand: number): void {
    this.code.push(byte);
    pushNumber(this.code, operand);
  }

  private accept(token: string): boolean {
    if (this.tokens[this.at] !== token) return false;
    this.at++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.fail(`expected ${token}`);
  }

  private fail(reason: string): never {
    throw new Error(`${reason} near "${this.tokens.slice(Math.max(0, this.at - 8), this.at + 4).join(' ')}"`);
  }
}

/** Compiles routines that may call one another, and adds them to `scope`, whose arrays are from `heap`. */
export function compile(heap: Heap, scope: Scope, sources: readonly Source[]): Routine[] {
  if (!heap.memory) throw new Error('WebAssembly is not available');
  const own = sources.map(({ name }) => name);
  const called = new Set(sources.flatMap(({ text }) => text.match(CALLED) ?? []));
  const outside = [...called].filter((name) => !own.includes(name) && scope[name] !== undefined);
  const imported = outside.filter((name) => typeof scope[name] === 'function');
  const table = outside.filter((name) => !imported.includes(name)).map((name) => scope[name] as Table)[0];
  const callable = [...imported, ...own];
  const routines = instantiate(
    sources.map((source) => new Compiler(source, scope, callable).assemble()),
    { memory: heap.memory, table, routines: imported.map((name) => scope[name] as Routine) },
  );
  own.forEach((name, at) => (scope[name] = routines[at]));
  return routines;
}
