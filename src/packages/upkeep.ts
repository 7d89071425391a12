/** How large the cache's packages are and when each was last used, so that `sc cache prune` can remove them. */
import fs from 'node:fs';
import path from 'node:path';
import { emptyFolder, errorCode, namesIn, statIfPresent } from '../cache/files.ts';
import type { Evictable } from '../cache/maintenance.ts';
import { shelfIn } from './shelf.ts';

/** A package's own folder never changes, so its last use is the time of an empty file in here. */
const USES = '.used';
const LEAVING = '.removing';
/** Anything else on the shelf is not sc's to remove. */
const PACKAGE_NAME = /-[\da-f]{40,64}$/;

/** Passes over the folders that are not in this cache. */
export function notePackageUse(cacheFolder: string, folders: readonly string[]): void {
  const shelf = shelfIn(cacheFolder);
  for (const folder of folders) {
    const [name = ''] = path.relative(shelf, folder).split('/');
    if (!PACKAGE_NAME.test(name)) continue;
    try {
      fs.mkdirSync(path.join(shelf, USES), { recursive: true });
      fs.writeFileSync(path.join(shelf, USES, name), '');
    } catch {
      // A cache that is read-only is not pruned by us either.
    }
  }
}

function treeSize(entry: string): number {
  const stats = fs.lstatSync(entry, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  return namesIn(entry).reduce((bytes, name) => bytes + treeSize(path.join(entry, name)), 0);
}

/** It goes by a rename, so that no build takes half a package for a whole one. */
function remove(shelf: string, name: string): void {
  const leaving = path.join(shelf, LEAVING);
  try {
    fs.mkdirSync(leaving, { recursive: true });
    fs.renameSync(path.join(shelf, name), path.join(leaving, `${name}.${Date.now()}`));
    // What an interrupted removal has left goes too.
    emptyFolder(leaving);
  } catch (error) {
    // Another sc is removing it.
    if (errorCode(error) !== 'ENOENT') throw error;
  }
  fs.rmSync(path.join(shelf, USES, name), { force: true });
}

export function packagesIn(cacheFolder: string): Evictable[] {
  const shelf = shelfIn(cacheFolder);
  return namesIn(shelf)
    .filter((name) => PACKAGE_NAME.test(name))
    .map((name) => ({
      bytes: treeSize(path.join(shelf, name)),
      time: Math.max(
        ...[name, path.join(USES, name)].map((each) => statIfPresent(path.join(shelf, each))?.mtimeMs ?? 0),
      ),
      remove: () => remove(shelf, name),
    }));
}
