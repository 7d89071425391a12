/** Nested mappings of plain data, whose keys are users' names. */
import { isData, type Data } from '../formats/json.ts';

export { isData, type Data };

export function dataAt(root: unknown, ...path: readonly string[]): unknown {
  return path.reduce((at, name) => (isData(at) && Object.hasOwn(at, name) ? at[name] : undefined), root);
}

export function membersAt(root: unknown, ...path: readonly string[]): [string, unknown][] {
  const found = dataAt(root, ...path);
  return isData(found) ? Object.entries(found) : [];
}

/** One value stands for a list of one. */
export function listAt(root: unknown, ...path: readonly string[]): unknown[] {
  const found = dataAt(root, ...path) ?? [];
  return Array.isArray(found) ? found : [found];
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : undefined;
}

export function textsAt(root: unknown, ...path: readonly string[]): string[] {
  return listAt(root, ...path).flatMap((item) => textOf(item) ?? []);
}

export function setAt(root: Data, [name = '', ...rest]: readonly string[], value: unknown): void {
  const present = dataAt(root, name);
  const child = isData(present) ? present : {};
  if (rest.length > 0) setAt(child, rest, value);
  // An assignment would take a key named __proto__ for the prototype.
  Object.defineProperty(root, name, {
    value: rest.length > 0 ? child : value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

export function mergeInto(base: Data, layer: unknown): Data {
  for (const [name, value] of membersAt(layer)) {
    const present = dataAt(base, name);
    setAt(base, [name], isData(value) ? mergeInto(isData(present) ? present : {}, value) : value);
  }
  return base;
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
