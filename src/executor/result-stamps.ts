/** Tells, without reading them, whether a node's results are still as sc left them. */
import fs from 'node:fs';
import { stampOf, tickOf } from '../cache/file-index.ts';
import { statIfPresent } from '../cache/files.ts';
import { glanceAt } from '../cache/glance.ts';

/** Logs are left out: nothing is built from them. */
export function isResultFile(nodePath: string): boolean {
  return nodePath.startsWith('outputs/') || nodePath.startsWith('reports/');
}

/** One number for all of these node paths, and for those that `earlier` is the stamp of. */
export function stampOfAll(folder: string, names: readonly string[], earlier = 0): number {
  let stamp = earlier;
  try {
    for (const name of names) stamp = stampOf(glanceAt(`${folder}/${name}`), stamp);
  } catch {
    return NaN;
  }
  return stamp;
}

/**
 * Stamps files whose content is about to be read, or has just been written. One that was written within the last tick
 * of the clock is dated back by a tick first, so that any later write changes the stamp.
 */
export function sealFiles(folder: string, names: readonly string[]): number {
  for (const name of names) {
    const stats = statIfPresent(`${folder}/${name}`);
    const settled = stats && Date.now() - tickOf(stats);
    if (settled && stats.mtimeMs > settled) fs.utimesSync(`${folder}/${name}`, stats.atimeMs / 1000, settled / 1000);
  }
  return stampOfAll(folder, names);
}

/** The folders whose stamps tell that an output came or went. */
export function foldersToStamp(files: readonly string[], emptyFolders: readonly string[] = []): string[] {
  const folders = new Set(['outputs']);
  for (const name of [...files, ...emptyFolders.map((folder) => `${folder}/`)]) {
    if (!name.startsWith('outputs/')) continue;
    for (let end = name.indexOf('/'); end !== -1; end = name.indexOf('/', end + 1)) folders.add(name.slice(0, end));
  }
  return [...folders];
}
