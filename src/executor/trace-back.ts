/** Makes a tool's messages point at the user's files, not at their staged copies. */
import path from 'node:path';
import type { Action } from './plan/action.ts';

/** Relative to where sc was called, unless that is the longer way. */
export function displayPath(absolute: string, cwd: string): string {
  const relative = path.relative(cwd, absolute) || '.';
  return relative.startsWith('../../..') || relative.length > absolute.length ? absolute : relative;
}

export function traceBack(lines: readonly string[], { files }: Action, root: string, cwd: string): string[] {
  if (lines.length === 0) return [];
  const text = lines.join('\n');
  const originals = new Map<string, string>();
  for (const [staged, { source, from }] of files) {
    const original = source === undefined ? from : path.resolve(root, source);
    if (original !== undefined && staged.startsWith('inputs/') && text.includes(staged))
      originals.set(staged, displayPath(original, cwd));
  }
  if (originals.size === 0) return [...lines];
  const names = [...originals.keys()]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[^\w/]/g, '\\$&'));
  const pattern = new RegExp(`(?<![\\w/.-])(?:\\./|/)?(${names.join('|')})(?![\\w/-])`, 'g');
  return lines.map((line) => line.replace(pattern, (_whole, staged: string) => originals.get(staged) ?? staged));
}
