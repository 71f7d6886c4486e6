// A machine's state is a tree of plain data, so these two functions save and restore every machine.
import { BlockStore } from './block-store.js';

export type Cells = Uint8Array | Uint16Array | Uint32Array | Int8Array | Int16Array | Int32Array | Float64Array;

export type State = number | boolean | string | Cells | BlockStore | State[] | { [name: string]: State };

export type StateTree = Record<string, State>;

export function isCells(value: unknown): value is Cells {
  return ArrayBuffer.isView(value);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A deep copy in which every leaf, typed arrays included, has been through `leaf`. */
export function mapState(state: unknown, leaf: (value: unknown, path: string) => unknown, path = ''): unknown {
  if (typeof state !== 'object' || state === null || isCells(state)) return leaf(state, path);
  if (Array.isArray(state)) return state.map((item, index) => mapState(item, leaf, `${path}/${index}`));
  if (Object.getPrototypeOf(state) !== Object.prototype) return leaf(state, path);
  const copy: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(state)) copy[name] = mapState(value, leaf, `${path}/${name}`);
  return copy;
}

export function copyState<T>(state: T): T {
  return mapState(state, (value) => (isCells(value) ? value.slice() : value)) as T;
}

/** Makes `target` equal to `source` in place, so that whoever holds a part of `target` still holds the live one. */
export function assignState(target: object, source: object): void {
  const into = target as Record<string, unknown>;
  if (Array.isArray(target) && Array.isArray(source)) target.length = source.length;
  for (const [name, value] of Object.entries(source)) {
    const old = into[name];
    if (isCells(old) && isCells(value)) old.set(value);
    else if (value instanceof BlockStore) into[name] = value;
    else if (typeof old === 'object' && old !== null && typeof value === 'object') assignState(old, value);
    // A store into a field that has never changed would make V8 throw away the core's optimised code.
    else if (!Object.is(old, value)) into[name] = copyState(value);
  }
}

/** Whether two lists hold the very same values. */
export const areEqual = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, index) => value === b[index]);
