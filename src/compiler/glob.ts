/** Globs, matched one folder at a time so that only the folders that can hold a match are listed. */
import path from 'node:path';
import picomatch from 'picomatch';
import type { Host } from './host.ts';
import { entriesOf, leadsBack, parentOf } from './walk.ts';

export function isGlob(text: string): boolean {
  return /[*?[{]/.test(text);
}

/** Braces that hold a slash, as in `{rtl/a,ip}/*.v`, can't be matched within one folder. */
function splitAlternatives(pattern: string): string[] {
  const match = [...pattern.matchAll(/\{([^{}]*)\}/g)].find(
    ([, inside = '']) => inside.includes('/') && inside.includes(','),
  );
  if (!match) return [pattern];
  const [before, after] = [pattern.slice(0, match.index), pattern.slice(match.index + match[0].length)];
  return (match[1] ?? '').split(',').flatMap((choice) => splitAlternatives(before + choice + after));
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
      if (entry.kind === 'folder' && !entry.name.startsWith('.') && !leadsBack(host, entry)) {
        matchParts(host, entry.path, [part, ...rest], found);
      }
    }
  } else {
    const matches = picomatch(part.replace(/[()]/g, '\\$&'), { nonegate: true, posix: true });
    for (const entry of entriesOf(host, at)) if (matches(entry.name)) matchParts(host, entry.path, rest, found);
  }
}

/** Absolute paths of files and folders, sorted by code unit so that the order is the same in every locale. */
export function matchGlob(host: Host, folder: string, pattern: string): string[] {
  const found = new Set<string>();
  for (const alternative of splitAlternatives(pattern)) {
    const parts = alternative
      .split('/')
      .filter((part, at, all) => part !== '' && !(part === '**' && all[at - 1] === '**'));
    matchParts(host, path.isAbsolute(alternative) ? '/' : folder, parts, found);
  }
  return [...found].sort();
}
