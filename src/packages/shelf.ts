/** Where fetched packages lie in the cache. A package's folder appears whole, by a rename, and never changes. */
import path from 'node:path';
import type { Host } from '../compiler/host.ts';
import type { RemoteSource } from '../compiler/package-sources.ts';
import type { FetchedPackage } from '../compiler/packages.ts';

export function shelfIn(cacheFolder: string): string {
  return path.join(cacheFolder, 'packages-v1');
}

export function packageFolder(shelf: string, { name }: RemoteSource, revision: string): string {
  return path.join(shelf, `${name}-${revision}`);
}

/** Most archives wrap their files in one folder, whose name changes with every release. */
export function findOnShelf(
  host: Host,
  shelf: string,
  source: RemoteSource,
  revision: string,
): FetchedPackage | undefined {
  const folder = packageFolder(shelf, source, revision);
  if (host.kindOf(folder) !== 'folder') return undefined;
  const [only, other] = source.kind === 'archive' ? host.list(folder) : [];
  return only?.kind === 'folder' && !other ? { folder: path.join(folder, only.name), wrapper: only.name } : { folder };
}
