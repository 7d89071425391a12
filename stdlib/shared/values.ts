/** Narrows keyword values, whose types the compiler has already checked. */
import type { Value } from '../../src/driver.ts';

export function asStrings(value: Value | undefined): string[] {
  if (value === undefined) return [];
  return typeof value === 'object' ? value.flatMap(asStrings) : [String(value)];
}

export function asString(value: Value | undefined): string | undefined {
  return asStrings(value)[0];
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}
