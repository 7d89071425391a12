/** Puts sources in the cache, once however many builds want them, and pins them. */
import fs from 'node:fs';
import path from 'node:path';
import { digestLargeFile, digestOf } from '../cache/digest.ts';
import { namesIn, parseIfPossible, readIfPossible, removeTree, replaceFile } from '../cache/files.ts';
import { acquireLock } from '../cache/lock.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { MADE_BY_SC } from '../compiler/host.ts';
import { statedRevision } from '../compiler/package-sources.ts';
import type { Diagnostic } from '../compiler/source.ts';
import { fullAddress, isLocal, scrub, shownAddress } from './address.ts';
import type { Need } from './finder.ts';
import { GitRemote } from './git.ts';
import { keyText } from './lock-file.ts';
import { addPin } from './pinning.ts';
import type { FetchPolicy, Transfer } from './policy.ts';
import { packageFolder } from './shelf.ts';

/** What an address last gave. */
interface Sighting {
  readonly revision: string;
  readonly time: number;
  readonly wasPinned: boolean;
}

/** So that a dry run and the build after it share one download. */
const UNPINNED_MILLISECONDS = 60 * 60 * 1000;
const SCRATCH = 'tmp-';

class Fetch {
  private readonly need: Need;
  private readonly policy: FetchPolicy;
  /** Holds the lock on this source, its sighting and its unfinished work. */
  private readonly desk: string;
  private readonly pins: boolean;

  constructor(need: Need, policy: FetchPolicy) {
    const { source, shelf } = need;
    [this.need, this.policy] = [need, policy];
    this.desk = path.join(shelf, '.fetching', digestOf([source.name, shownAddress(source), source.ref].join('\n')));
    this.pins = policy.writesLock === true && !source.isTemporary && need.revision === undefined;
  }

  /** Gives the revision, and whether it was pinned just now. */
  async run(lockFile: string): Promise<{ revision: string; isPinned: boolean }> {
    const { source, key, shelf, isUpdate } = this.need;
    const { frozen, signal, onEvent } = this.policy;
    if (frozen && this.need.revision === undefined)
      throw new Error('sc.lock has no pin for it, and --frozen adds none; run sc lock');
    const release = await acquireLock(this.desk, {
      signal,
      prepare: () => {
        fs.mkdirSync(this.desk, { recursive: true });
        fs.writeFileSync(path.join(shelf, MADE_BY_SC), '');
      },
      onWait: (holder) => onEvent?.({ type: 'waiting', name: source.name, holder }),
    });
    try {
      signal?.throwIfAborted();
      const revision = this.knownRevision() ?? (await this.transfer());
      const pin = { ...key, [source.kind === 'git' ? 'commit' : 'sha256']: revision };
      if (this.pins) {
        await addPin(lockFile, pin, isUpdate);
        const sighting = this.sighting();
        if (sighting) this.note({ ...sighting, wasPinned: true });
      }
      return { revision, isPinned: this.pins };
    } finally {
      release?.();
    }
  }

  /** The revision that the lock file or the project itself asks for. */
  private wanted(): string | undefined {
    return this.need.revision ?? statedRevision(this.need.source);
  }

  private has(revision: string): boolean {
    return fs.existsSync(packageFolder(this.need.shelf, this.need.source, revision));
  }

  /** A revision that is in the cache and will do, so that nothing need be asked. */
  private knownRevision(): string | undefined {
    const { source, isUpdate } = this.need;
    if (source.kind === 'archive' && isLocal(source)) return undefined;
    const sighting = isUpdate || isLocal(source) ? undefined : this.sighting();
    const { time = 0, wasPinned = true } = sighting ?? {};
    const isRecent =
      time >= performance.timeOrigin ||
      (source.kind === 'archive' && !wasPinned && Date.now() - time < UNPINNED_MILLISECONDS);
    const revision = this.wanted() ?? (isRecent || this.policy.offline ? sighting?.revision : undefined);
    return revision !== undefined && this.has(revision) ? revision : undefined;
  }

  private sighting(): Sighting | undefined {
    const found = parseIfPossible(readIfPossible(path.join(this.desk, 'last.json'))) as Partial<Sighting> | undefined;
    return /^[0-9a-f]{40,64}$/.test(String(found?.revision)) ? (found as Sighting) : undefined;
  }

  private note(sighting: Sighting): void {
    replaceFile(path.join(this.desk, 'last.json'), JSON.stringify(sighting));
  }

  private async transfer(): Promise<string> {
    const { source, shelf } = this.need;
    const { offline, signal, onEvent } = this.policy;
    const { name } = source;
    if (offline && !isLocal(source))
      throw new Error(
        `${this.need.isUpdate ? 'an update needs the network' : 'it is not in the cache'}, and --offline allows no download`,
      );
    const transfer: Transfer = {
      signal,
      onProgress: (progress) => onEvent?.({ type: 'progress', name, ...progress }),
      onRetry: (cause) => onEvent?.({ type: 'retrying', name, cause: scrub(cause, source) }),
    };
    this.clearScratch();
    const scratch = fs.mkdtempSync(path.join(this.desk, SCRATCH));
    const files = path.join(scratch, 'files');
    onEvent?.({ type: 'started', name, address: shownAddress(source) });
    try {
      const revision = await (source.kind === 'git'
        ? this.fromGit(scratch, files, transfer)
        : this.fromArchive(scratch, files, transfer));
      try {
        if (fs.existsSync(files)) fs.renameSync(files, packageFolder(shelf, source, revision));
      } catch (error) {
        // Another address gave the same revision at the same time.
        if (!this.has(revision)) throw error;
      }
      if (this.need.revision === undefined) this.note({ revision, time: Date.now(), wasPinned: false });
      return revision;
    } finally {
      onEvent?.({ type: 'ended', name });
      this.clearScratch();
    }
  }

  /** Also what a build that was killed has left. */
  private clearScratch(): void {
    for (const name of namesIn(this.desk).filter((each) => each.startsWith(SCRATCH))) {
      try {
        removeTree(path.join(this.desk, name));
      } catch {
        // A git that outlived its build may still be writing there. The next fetch tries again.
      }
    }
  }

  private async fromGit(scratch: string, files: string, transfer: Transfer): Promise<string> {
    const { source } = this.need;
    const remote = new GitRemote(fullAddress(source), scratch, transfer);
    await remote.open();
    const commit = this.wanted() ?? (await remote.resolve(source.ref));
    if (!this.has(commit)) await remote.export(commit, files, source.ref);
    return commit;
  }

  private async fromArchive(scratch: string, files: string, transfer: Transfer): Promise<string> {
    const { source } = this.need;
    const archive = path.join(scratch, 'archive');
    if (!isLocal(source)) await (await import('./download.ts')).download(fullAddress(source), archive, transfer);
    else if (!fs.statSync(source.location, { throwIfNoEntry: false })?.isFile())
      throw new Error('there is no such file');
    // What is unpacked must be what was hashed, even if the original changes meanwhile.
    else await fs.promises.copyFile(source.location, archive, fs.constants.COPYFILE_FICLONE);
    const [digest, wanted] = [await digestLargeFile(archive), this.wanted()];
    if (wanted !== undefined && digest !== wanted) {
      const isStated = statedRevision(source) !== undefined;
      const remedy = isStated ? 'change the ref' : `run sc lock --update ${source.name}`;
      throw new Error(
        `its digest does not match ${isStated ? 'its ref' : 'sc.lock'}\nexpected sha256:${wanted}\nreceived sha256:${digest}\nIf the new content is to be trusted, ${remedy}`,
      );
    }
    if (!this.has(digest)) await (await import('./unpack.ts')).unpack(archive, files, transfer.signal);
    return digest;
  }
}

/** Notes each revision in `settled`, and tells whether the lock file got a pin. Throws with every source that failed. */
export async function fetchSources(
  needs: readonly Need[],
  lockFile: string,
  settled: Map<string, string>,
  policy: FetchPolicy,
): Promise<boolean> {
  const failures: Diagnostic[] = [];
  let hasPinned = false;
  for (const need of needs) {
    const { source, key } = need;
    try {
      const { revision, isPinned } = await new Fetch(need, policy).run(lockFile);
      settled.set(keyText(key), revision);
      hasPinned ||= isPinned;
    } catch (error) {
      policy.signal?.throwIfAborted();
      if (error instanceof ProjectError) throw error;
      failures.push({
        severity: 'error',
        message: `can't get the source "${source.name}" from ${shownAddress(source)}: ${scrub(messageOf(error), source)}`,
        location: source.origin.file.locate(source.origin.offset),
      });
    }
  }
  if (failures.length > 0) throw new ProjectError(failures);
  return hasPinned;
}
