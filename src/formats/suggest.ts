import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 200;
const SHORTEST_MISTYPED = 4;
const MOST_LISTED = 12;

function slipsBetween(name: string, other: string): number {
  const letters = (text: string) => text.split('').sort().join('');
  const edits = distance(name.toLowerCase(), other.toLowerCase());
  // Two swapped letters are one slip.
  return edits === 2 && letters(name) === letters(other) ? 1 : edits;
}

export function nearestName(name: string, valid: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of valid) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const slips = slipsBetween(name, candidate);
    if (slips < bestDistance) [best, bestDistance] = [candidate, slips];
  }
  return best;
}

/** Stricter, for a name that may well be meant as it is: one slip away from another, and long enough to tell. */
export function mistypedName(name: string, valid: Iterable<string>): string | undefined {
  const nearest = name.length >= SHORTEST_MISTYPED ? nearestName(name, valid) : undefined;
  return nearest !== undefined && nearest !== name && slipsBetween(name, nearest) <= 1 ? nearest : undefined;
}

/** The end of a message about an unknown name: the nearest valid one, or else all of them when they are few. */
export function suggestion(name: string, valid: Iterable<string>): string {
  const names = [...valid];
  const nearest = nearestName(name, names);
  if (nearest !== undefined) return `; did you mean "${nearest}"?`;
  return names.length > 0 && names.length <= MOST_LISTED
    ? `; expected ${names.length > 1 ? 'one of ' : ''}${names.join(', ')}`
    : '';
}
