/** Writes values as Tcl words that are never substituted or run. */
import type { Value } from '../../schema/keyword.ts';

export function tclWord(value: Value): string {
  if (typeof value === 'object') return `[list${value.map((item) => ` ${tclWord(item)}`).join('')}]`;
  // Escapes keep the file ASCII, so it reads the same in every locale.
  const escaped = String(value)
    .replace(/[\\"$[\]{}]/g, '\\$&')
    .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `"${escaped}"`;
}
