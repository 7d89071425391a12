/** The caches of one build. A cache that fails costs one warning, never the build. */
import { noteUsage } from '../cache/maintenance.ts';
import type { SharedCache } from '../cache/remote/shared-cache.ts';
import { Store } from '../cache/store.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { MADE_BY_SC } from '../compiler/host.ts';
import { parseQuantity } from '../formats/units.ts';
import { notePackageUse } from '../packages/upkeep.ts';
import { cacheFolderOf } from './layout.ts';
import type { BuildOptions } from './outcome.ts';
import { itemAt, type Pass } from './pass.ts';
import type { Result } from './record.ts';

const DEFAULT_BYTES = 20e9;

export function cacheLimit(): number {
  const text = process.env.SC_CACHE_MAX_SIZE ?? '';
  const bytes = text === '' ? DEFAULT_BYTES : parseQuantity(text, 'B');
  if (bytes === undefined || bytes < 0)
    throw new ProjectError(`SC_CACHE_MAX_SIZE must be a size, such as 20GB, not "${text}"`);
  return bytes;
}

export function openStore(cacheFolder: string): Store {
  return new Store(cacheFolder, MADE_BY_SC);
}

export class JobCache {
  readonly store: Store;
  hits = 0;
  misses = 0;
  private hasWarned = false;
  private readonly folder: string;
  private readonly pass: Pass;
  private readonly shared: SharedCache | undefined;

  constructor(folder: string, pass: Pass, shared: SharedCache | undefined) {
    this.folder = folder;
    this.shared = shared;
    this.store = openStore(folder);
    this.pass = pass;
  }

  async put(key: string, result: Result, folder: string): Promise<void> {
    await this.store.put(key, result, folder).catch((error: unknown) => this.warn(error));
    this.shared?.offer(key, this.store);
  }

  close(mostBytes: number): void {
    if (this.hits + this.misses === 0) return;
    const packages = this.pass.project.details.packages.map(({ folder }) => folder);
    notePackageUse(this.folder, packages);
    try {
      noteUsage(this.store, { hits: this.hits, misses: this.misses, bytes: this.store.bytesAdded }, mostBytes);
    } catch (error) {
      if (this.misses > 0) this.warn(error);
    }
  }

  private warn(error: unknown): void {
    if (!this.hasWarned)
      this.pass.emit({ type: 'warning', message: `results can't be stored in the cache: ${messageOf(error)}` });
    this.hasWarned = true;
  }
}

export class Caches {
  private readonly byJob: readonly JobCache[];
  private readonly mostBytes = cacheLimit();
  readonly shared: SharedCache | undefined;

  private constructor(pass: Pass, shared: SharedCache | undefined) {
    this.shared = shared;
    const byFolder = new Map<string, JobCache>();
    this.byJob = pass.project.jobs.map((job) => {
      const folder = cacheFolderOf(pass.project.root, job);
      const cache = byFolder.get(folder) ?? new JobCache(folder, pass, shared);
      byFolder.set(folder, cache);
      return cache;
    });
  }

  static async open(pass: Pass): Promise<Caches> {
    const location = pass.options.remoteCache ?? process.env.SC_REMOTE_CACHE;
    if (!location) return new Caches(pass, undefined);
    const { openSharedCache } = await import('./remote-cache.ts');
    return new Caches(pass, await openSharedCache(location, pass));
  }

  of(job: number): JobCache {
    return itemAt(this.byJob, job);
  }

  async close({ dryRun, supersede }: BuildOptions): Promise<void> {
    const uploaded = this.shared?.close();
    // Under watch, the next build doesn't wait for this one's uploads.
    if (!supersede?.aborted) await uploaded;
    if (!dryRun) for (const cache of new Set(this.byJob)) cache.close(this.mostBytes);
  }
}
