import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/wasm/compile.js';
import { createTable } from '../../src/wasm/engine.js';
import { Heap } from '../../src/wasm/heap.js';
import { createMirror, fieldsOf } from '../../src/wasm/mirror.js';

const routine = (text, scope = {}, heap = new Heap(1)) =>
  compile(heap, scope, [{ name: 'main', parameters: ['a', 'b'], text }])[0];

test('an expression of ints has the value that JavaScript gives it', () => {
  const operand = fc.oneof(fc.constantFrom('a', 'b', '!a', '- b', '(a + b)'), fc.nat(99_999).map(String));
  const operator = fc.constantFrom('|', '^', '&', '<', '>', '<=', '>=', '<<', '>>', '+', '-', '* 3 +');
  const terms = fc.array(fc.tuple(operator, operand), { maxLength: 4 });
  const small = fc.integer({ min: -9999, max: 9999 });
  const heap = new Heap(1);
  fc.assert(
    fc.property(operand, terms, small, small, (first, rest, a, b) => {
      const text = `return ${[first, ...rest.flat()].join(' ')};`;
      expect(routine(text, {}, heap)(a, b)).toBe(new Function('a', 'b', text)(a, b) | 0);
    }),
  );
});

test.each([
  ['a loop', 'int sum; out: again: for (;;) { if (a > b) break out; sum += a; a += 1; } return sum;', 25],
  ['else', 'if (a === b) return 1; else if (a !== 3) return 2; else return 3;', 3],
  ['a choice', 'return a > b ? a : b;', 7],
  ['longs', 'long wide; wide = long(a) << 40 | b; return int(wide >> 39) + int(wide);', 13],
  ['an unsigned shift', 'return -a >>> 30;', 3],
  ['a switch', 'switch (a) { case 7: { b = 1; } case 3: { b += 2; } case 4: { b = 0; } } return b;', 9],
  ['a switch with no such case', 'switch (a) { case 1: { b = 1; } case 5: { b = 2; } } return b;', 7],
  ['a switch with no cases', 'switch (a) { } return b;', 7],
  ['a switch on a negative value', 'switch (-a) { case 0: { b = 1; } case 3: { b = 2; } } return b;', 7],
  ['nested switches', 'out: { switch (a) { case 3: { switch (b) { case 7: { break out; } } } } b = 0; } return b;', 7],
  ['clz32', 'return clz32(b);', 29],
])('compiles %s', (_, text, value) => {
  expect(routine(text)(3, 7)).toBe(value);
});

test('shares arrays, whose indices wrap round', () => {
  const heap = new Heap(1);
  const [bytes, wide] = [heap.allocate(Uint8Array, 4), heap.allocate(Float64Array, 2)];
  wide[0] = 2 ** 45 + 1;
  routine('bytes[a] = 0x1ff; wide[1] = wide[b] + 2; return 0;', { bytes, wide }, heap)(5, 2);
  expect([...bytes, ...wide]).toEqual([0, 255, 0, 0, 2 ** 45 + 1, 2 ** 45 + 3]);
});

test('calls JavaScript, earlier routines and tables', () => {
  const heap = new Heap(1);
  const scope = { double_: (value) => 2 * value, table: createTable(2) };
  const [next] = compile(heap, scope, [{ name: 'next', parameters: ['x'], text: 'return x + 1;' }]);
  scope.table.set(1, next);
  expect(routine('return table(next(double_(a)), b);', scope, heap)(10, 1)).toBe(22);
});

test('a mirror copies fields, and keeps their types', () => {
  const [heap, scope, state] = [new Heap(1), {}, { count: 5, on: false }];
  const mirror = createMirror(heap, scope, [fieldsOf(state, 'count', 'on')]);
  mirror.copyIn();
  routine('field.count -= a; field.on = !field.on; return 0;', scope, heap)(7, 0);
  mirror.copyOut();
  expect(state).toEqual({ count: -2, on: true });
});

test.each([
  ['return a + c;', 'nothing is named c near "return a + c ;"'],
  ['int total; totl = a; return total;', 'nothing is named totl'],
  ['early = 1; int early; return 0;', 'nothing is named early'],
  ['int a; return 0;', 'a is already declared'],
  ['long bytes; return 0;', 'bytes is already declared'],
  ['a = long(b) << 40; return a;', 'a long does not fit in an int'],
  ['long wide; a += wide; return a;', 'a long does not fit in an int'],
  ['long wide; bytes[0] = wide; return 0;', 'a long does not fit in an int'],
  ['long wide; return bytes[wide];', 'a long does not fit in an int'],
  ['long wide; if (wide) return 1; return 0;', 'a long does not fit in an int'],
  ['long wide; wide = a ? 0 : wide; return 0;', 'a long does not fit in an int'],
  ['double real; return real;', 'a double does not fit in an int'],
  ['break out;', 'nowhere to break out'],
])('refuses %s', (text, reason) => {
  const heap = new Heap(1);
  expect(() => routine(text, { bytes: heap.allocate(Uint8Array, 4) }, heap)).toThrow(reason);
});
