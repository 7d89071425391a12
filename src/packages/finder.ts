/** Answers the compiler's questions about sources from the lock file and the cache, and notes what is missing. */
import path from 'node:path';
import { ProjectError } from '../compiler/errors.ts';
import type { Host } from '../compiler/host.ts';
import { statedRevision, type RemoteSource } from '../compiler/package-sources.ts';
import type { FetchedPackage, PackageUse } from '../compiler/packages.ts';
import { isLocal, lockedAddress } from './address.ts';
import { keyText, lockFileOf, parsePins, projectNameOf, revisionOf, type Pin, type PinKey } from './lock-file.ts';
import type { FetchPolicy } from './policy.ts';
import { findOnShelf, shelfIn } from './shelf.ts';

export interface PackageHost extends Host {
  defaultCacheFolder(): string;
  /** In an unpacked archive: its own packages, which come before the cache's. */
  readonly ownShelf?: string;
  /** Empty when there is no such file. */
  digestOf(file: string): string;
}

export interface Need {
  readonly source: RemoteSource;
  readonly key: PinKey;
  readonly shelf: string;
  /** The pinned commit or digest. */
  readonly revision?: string;
  readonly isUpdate: boolean;
  readonly isForModule: boolean;
}

/** For one compilation. It asks through the host, so a compiled project goes out of date with the lock file. */
export class PackageFinder {
  /** By the text of their keys. */
  readonly used = new Map<string, PinKey>();
  /** The compiler can't be relied on to pass it on. */
  failure: unknown;
  private readonly missing = new Map<string, Need>();
  private pins: readonly Pin[] | undefined;
  private readonly projectFile: string;
  private readonly host: PackageHost;
  private readonly policy: FetchPolicy;
  private readonly settled: ReadonlyMap<string, string>;

  /** `settled` holds the revisions that this process has fetched, by the text of their keys. */
  constructor(projectFile: string, host: PackageHost, policy: FetchPolicy, settled: ReadonlyMap<string, string>) {
    [this.projectFile, this.host, this.policy, this.settled] = [projectFile, host, policy, settled];
  }

  /** While a module is missing, what else seems to be needed may not be. */
  get needs(): Need[] {
    const all = [...this.missing.values()];
    return all.some(({ isForModule }) => isForModule) ? all.filter(({ isForModule }) => isForModule) : all;
  }

  readonly find = (source: RemoteSource, use: PackageUse): FetchedPackage | undefined => {
    try {
      return this.lookUp(source, use);
    } catch (error) {
      this.failure ??= error;
      return undefined;
    }
  };

  private lookUp(source: RemoteSource, { cachedir, isForModule }: PackageUse): FetchedPackage | undefined {
    const { host, projectFile } = this;
    const { name, ref, kind } = source;
    const url = lockedAddress(source, path.dirname(projectFile));
    const key = { project: projectNameOf(projectFile), name, url, ref };
    const text = keyText(key);
    this.used.set(text, key);
    const { update = [] } = this.policy;
    const isUpdate = !this.settled.has(text) && (update === true || update.includes(name));
    const pin = this.readPins().find(
      (each) => keyText(each) === text && (each.commit !== undefined) === (kind === 'git'),
    );
    const stated = statedRevision(source);
    if (pin && stated !== undefined && stated !== revisionOf(pin) && !isUpdate)
      throw new ProjectError(`sc.lock pins "${name}" to another revision than its ref; run sc lock --update ${name}`);
    const revision = isUpdate ? undefined : pin ? revisionOf(pin) : this.settled.get(text);
    const shelf = shelfIn(cachedir ?? host.defaultCacheFolder());
    // An archive on this machine can be checked for next to nothing, and may well have been replaced.
    const digest = kind === 'archive' && isLocal(source) ? host.digestOf(source.location) : '';
    const isCurrent = revision !== undefined && (digest === '' || digest === revision);
    const on = (place?: string) => (isCurrent && place ? findOnShelf(host, place, source, revision) : undefined);
    const found = on(host.ownShelf) ?? on(shelf);
    const place = `${shelf}\n${text}`;
    if (!found && !this.missing.has(place))
      this.missing.set(place, { source, key, shelf, revision, isUpdate, isForModule });
    return found;
  }

  private readPins(): readonly Pin[] {
    const file = lockFileOf(this.projectFile);
    return (this.pins ??= parsePins(this.host.kindOf(file) && this.host.read(file, Infinity), file));
  }
}
