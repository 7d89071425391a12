/** Tells when something may have happened to any of a set of paths, by watching the folders that they are in. */
import fs from 'node:fs';
import path from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { errorCode, statIfPresent } from '../cache/files.ts';

/** The system has run out of watches. Other errors are about a folder that went away, or may not be read. */
const EXHAUSTED = new Set(['ENOSPC', 'EMFILE', 'ENFILE']);
const MOST_LINKS = 40;

/** A folder that is made anew may get the inode of the one that was just removed. */
function identityOf(folder: string): string | undefined {
  try {
    const stats = statIfPresent(folder);
    return stats?.isDirectory() ? `${stats.dev},${stats.ino},${stats.birthtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

function targetOf(file: string): string | undefined {
  try {
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
    return path.resolve(fs.realpathSync.native(path.dirname(file)), fs.readlinkSync(file));
  } catch {
    return undefined;
  }
}

interface Watch {
  readonly identity: string;
  /** Resolves once it reports events. */
  readonly watcher: Promise<FSWatcher>;
}

export interface FolderWatchOptions {
  /** Up to here the folders above a path are watched too, since any of them may be renamed. */
  readonly root: string;
  readonly onEvent: () => void;
  readonly onExhausted: (error: unknown) => void;
}

export class FolderWatch {
  private readonly watches = new Map<string, Watch>();
  private readonly wanted = new Set<string>();
  /** Folders in which any new name matters. In the others only `names` do, so a busy neighbour costs nothing. */
  private readonly listed = new Set<string>();
  private readonly names = new Set<string>();
  private readonly options: FolderWatchOptions;

  constructor(options: FolderWatchOptions) {
    this.options = options;
  }

  add(subject: string, { listed }: { listed: boolean }): void {
    if (listed) {
      this.listed.add(subject);
      this.want(subject);
    }
    let file: string | undefined = subject;
    for (let links = 0; file !== undefined && links < MOST_LINKS; links++, file = targetOf(file)) {
      this.names.add(path.basename(file));
      this.want(path.dirname(file));
    }
  }

  /** Follows the folders that have been made or replaced since. */
  renew(): void {
    for (const folder of this.wanted) this.open(folder);
  }

  /** Forgets the paths. Their watches stay until `ready`, since most of them will be wanted again. */
  reset(): void {
    for (const set of [this.wanted, this.listed, this.names]) set.clear();
  }

  async ready(): Promise<void> {
    await Promise.all(
      Array.from(this.watches, async ([folder, { watcher }]) => {
        const isWanted = this.wanted.has(folder);
        if (!isWanted) this.watches.delete(folder);
        const opened = await watcher;
        if (!isWanted) await opened.close();
      }),
    );
  }

  async close(): Promise<void> {
    this.reset();
    await this.ready();
  }

  private want(folder: string): void {
    if (this.wanted.has(folder)) return;
    this.wanted.add(folder);
    this.names.add(path.basename(folder));
    this.open(folder);
  }

  private open(folder: string): void {
    const identity = identityOf(folder);
    // A folder that doesn't exist yet will show in the one above.
    if (identity === undefined || folder.startsWith(`${this.options.root}/`)) this.want(path.dirname(folder));
    const known = this.watches.get(folder);
    if (identity !== undefined && known?.identity !== identity)
      this.watches.set(folder, { identity, watcher: this.start(folder, known) });
  }

  private async start(folder: string, replaced: Watch | undefined): Promise<FSWatcher> {
    const { onEvent, onExhausted } = this.options;
    await (await replaced?.watcher)?.close();
    // A folder reports on its files too, so they need no watches. Raw events are used, since the others are throttled.
    const watcher = watch(folder, { ignoreInitial: true, depth: 0, ignored: (file) => file !== folder });
    watcher.on('raw', (event, name: string | null) => {
      const isListed = this.listed.has(folder) && (event === 'rename' || name === folder);
      if (isListed || !name || this.names.has(path.basename(name))) onEvent();
    });
    await new Promise<void>((resolve) => {
      watcher.once('ready', resolve).on('error', (error) => {
        if (EXHAUSTED.has(errorCode(error) ?? '')) onExhausted(error);
        resolve();
      });
    });
    // What happened while the watch was being set up made no event.
    onEvent();
    return watcher;
  }
}
