/** Globs, matched one folder at a time so that only the folders that can hold a match are listed. */
import path from 'node:path';
import picomatch from 'picomatch';
import { MADE_BY_SC, type Host } from './host.ts';
import { LIMITS } from './limits.ts';
import { entriesOf, leadsBack, parentOf, relocated, type Found } from './walk.ts';

const TOO_MANY = `its braces make more than ${LIMITS.alternatives.toLocaleString('en')} patterns, which is the limit`;

export function isGlob(text: string): boolean {
  return /[*?[{]/.test(text);
}

/** Braces that hold a slash, as in `{rtl/a,ip}/*.v`, can't be matched within one folder. */
function splitAlternatives(pattern: string, found: string[] = []): string[] {
  const match = [...pattern.matchAll(/\{([^{}]*)\}/g)].find(
    ([, inside = '']) => inside.includes('/') && inside.includes(','),
  );
  if (match) {
    const [before, after] = [pattern.slice(0, match.index), pattern.slice(match.index + match[0].length)];
    for (const choice of (match[1] ?? '').split(',')) splitAlternatives(before + choice + after, found);
  } else if (found.push(pattern) > LIMITS.alternatives) {
    throw new Error(TOO_MANY);
  }
  return found;
}

/** The matcher would turn `{8..12}` into a class of characters. Zeros in front, as in `{08..12}`, fix the width. */
function listRange(_whole: string, from: string, to: string): string {
  const [least, count] = [Math.min(Number(from), Number(to)), Math.abs(Number(to) - Number(from)) + 1];
  if (count > LIMITS.alternatives) throw new Error(TOO_MANY);
  const width = /^0\d/.test(from) ? from.length : 0;
  const numbers = Array.from({ length: count }, (_, at) => String(least + at).padStart(width, '0'));
  return count === 1 ? numbers.join() : `{${numbers.join()}}`;
}

/** No wildcard leads into a build's folder, even when the rest of the pattern names a file there outright. */
function isMade(host: Host, entry: Found): boolean {
  return entry.kind === 'folder' && host.kindOf(`${entry.path}/${MADE_BY_SC}`) !== undefined;
}

function matchParts(host: Host, at: string, [part, ...rest]: readonly string[], found: Set<string>): void {
  if (part === undefined) {
    found.add(at);
    return;
  }
  if (host.kindOf(at) !== 'folder') return;
  const literal = part === '..' ? parentOf(host, at) : path.join(at, part);
  // A folder may really be called `ip [old]`.
  if (!isGlob(part) || (!/[*?]/.test(part) && host.kindOf(literal))) {
    if (host.kindOf(literal)) matchParts(host, literal, rest, found);
  } else if (part === '**') {
    matchParts(host, at, rest.length > 0 ? rest : ['*'], found);
    for (const entry of entriesOf(host, at)) {
      if (entry.kind === 'folder' && !entry.name.startsWith('.') && !leadsBack(host, entry) && !isMade(host, entry)) {
        matchParts(host, entry.path, [part, ...rest], found);
      }
    }
  } else {
    const plain = part.replace(/[()|"]/g, '\\$&').replace(/\{(\d+)\.\.(\d+)\}/g, listRange);
    const matches = picomatch(plain, { nonegate: true, posix: true });
    for (const entry of entriesOf(host, at))
      if (matches(entry.name) && !isMade(host, entry)) matchParts(host, entry.path, rest, found);
  }
}

/** Absolute paths of files and folders, sorted by code unit so that the order is the same in every locale. */
export function matchGlob(host: Host, folder: string, pattern: string): string[] {
  const found = new Set<string>();
  for (const alternative of splitAlternatives(pattern)) {
    const parts = relocated(host, alternative)
      .split('/')
      .filter((part, at, all) => part !== '' && !(part === '**' && all[at - 1] === '**'));
    matchParts(host, path.isAbsolute(alternative) ? '/' : folder, parts, found);
  }
  return [...found].sort();
}
