import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 200;
const MOST_LISTED = 12;

export function nearestName(name: string, valid: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const letters = (text: string) => text.split('').sort().join('');
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of valid) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    // Two swapped letters are one slip.
    const slips = edits === 2 && letters(name) === letters(candidate) ? 1 : edits;
    if (slips < bestDistance) [best, bestDistance] = [candidate, slips];
  }
  return best;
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
