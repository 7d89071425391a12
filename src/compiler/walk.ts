/** Walks folders through a Host. */
import path from 'node:path';
import { MADE_BY_SC, type Host, type PathKind } from './host.ts';

/** Never sources, though they lie among them. */
const PASSED_BY = new Set(['.git', '.hg', '.svn']);

export interface Found {
  readonly path: string;
  readonly name: string;
  readonly kind: PathKind;
  readonly linked: boolean;
}

export function entriesOf(host: Host, folder: string): Found[] {
  const entries = host.list(folder);
  if (entries.some(({ name }) => name === MADE_BY_SC)) return [];
  return entries.flatMap((entry) => {
    const full = `${folder === '/' ? '' : folder}/${entry.name}`;
    const kind = entry.kind === 'link' ? host.kindOf(full) : entry.kind;
    return kind === undefined || kind === 'other'
      ? []
      : [{ path: full, name: entry.name, kind, linked: entry.kind === 'link' }];
  });
}

/** Whether following a linked folder would come round to a folder that is already being walked. */
export function leadsBack(host: Host, entry: Found): boolean {
  if (!entry.linked) return false;
  const target = host.realPath(entry.path);
  for (let folder = path.dirname(entry.path); ; folder = path.dirname(folder)) {
    if (host.realPath(folder) === target) return true;
    if (folder === path.dirname(folder)) return false;
  }
}

export function filesUnder(host: Host, folder: string): string[] {
  return entriesOf(host, folder).flatMap((entry) => {
    if (PASSED_BY.has(entry.name)) return [];
    if (entry.kind === 'file') return [entry.path];
    return leadsBack(host, entry) ? [] : filesUnder(host, entry.path);
  });
}

/** The folder above, as the system sees it: above a linked folder lies its target's parent. */
export function parentOf(host: Host, folder: string): string {
  const [written, real] = [path.dirname(folder), path.dirname(host.realPath(folder))];
  return host.realPath(written) === real ? written : real;
}

export function relocated(host: Host, written: string): string {
  return host.relocate && path.isAbsolute(written) ? host.relocate(written) : written;
}

export function joinPath(host: Host, folder: string, written: string): string {
  const relative = relocated(host, written);
  if (!relative.includes('..')) return path.resolve(folder, relative);
  return relative
    .split('/')
    .reduce(
      (at, part) => (part === '..' ? parentOf(host, at) : path.join(at, part)),
      path.isAbsolute(relative) ? '/' : folder,
    );
}
