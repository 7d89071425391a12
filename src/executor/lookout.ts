/** Watches the folders of everything that a build asks about, and tells when one of the answers has changed. */
import fs from 'node:fs';
import path from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import type { FileIndex } from '../cache/file-index.ts';
import { statIfPresent } from '../cache/files.ts';
import { messageOf } from '../compiler/errors.ts';
import { LISTING, stillHold, VARIABLE, type Observations } from './observer.ts';

/** An editor that saves by renaming takes several steps. */
const SETTLE_MILLISECONDS = 8;
/** Network file systems send no events for what other machines write, and a system may run out of watches. */
const POLL_MILLISECONDS = 2000;

function inodeOfFolder(folder: string): number | undefined {
  try {
    const stats = statIfPresent(folder);
    return stats?.isDirectory() ? stats.ino : undefined;
  } catch {
    return undefined;
  }
}

export class Lookout {
  /** The first answer to each question since the last change. */
  private answers = new Map<string, string>();
  private readonly watchers = new Map<string, { inode: number; watcher: FSWatcher; ready: Promise<unknown> }>();
  /** Folders that are known, since the last change, to be watched. */
  private covered = new Set<string>();
  private uncovered: string[] = [];
  private checkTimer: NodeJS.Timeout | undefined;
  private readonly pollTimer = setInterval(() => this.checkSoon(), POLL_MILLISECONDS);
  private announce: ((file: string) => void) | undefined;
  private readonly index: FileIndex;
  private warn: ((message: string) => void) | undefined;

  constructor(index: FileIndex, warn: (message: string) => void) {
    [this.index, this.warn] = [index, warn];
  }

  /** Forgets the answers so far, and resolves to the first path whose newly noted answer changes. */
  nextChange(): Promise<string> {
    [this.answers, this.covered] = [new Map<string, string>(), new Set<string>()];
    return new Promise((resolve) => (this.announce = resolve));
  }

  note(observations: Observations): void {
    for (let at = 0; at < observations.length; at += 2) {
      const question = observations[at] ?? '';
      if (question.startsWith(VARIABLE) || this.answers.has(question)) continue;
      this.answers.set(question, observations[at + 1] ?? '');
      // Setting up watches can wait until the first nodes have started.
      if (this.uncovered.push(question) === 1) setTimeout(() => this.coverAll(), SETTLE_MILLISECONDS);
    }
  }

  async ready(): Promise<void> {
    this.coverAll();
    await Promise.all(Array.from(this.watchers.values(), ({ ready }) => ready));
  }

  async close(): Promise<void> {
    clearInterval(this.pollTimer);
    [this.announce, this.uncovered] = [undefined, []];
    await Promise.all(Array.from(this.watchers.values(), ({ watcher }) => watcher.close()));
  }

  private coverAll(): void {
    for (const question of this.uncovered.splice(0)) {
      const subject = question.slice(1);
      this.cover(path.dirname(subject));
      if (question.startsWith(LISTING)) this.cover(subject);
      try {
        if (fs.lstatSync(subject, { throwIfNoEntry: false })?.isSymbolicLink())
          this.cover(path.dirname(fs.realpathSync(subject)));
      } catch {
        // A link that leads nowhere is left to the poll.
      }
    }
  }

  /** A folder that doesn't exist yet will show in the one above. One that was replaced needs a new watch. */
  private cover(folder: string): void {
    if (this.covered.has(folder)) return;
    this.covered.add(folder);
    const inode = inodeOfFolder(folder);
    if (inode === undefined && folder !== path.dirname(folder)) this.cover(path.dirname(folder));
    const known = this.watchers.get(folder);
    if (inode === undefined || known?.inode === inode) return;
    // A folder reports on its files too, so they need no watches. Raw events are used, since the others are throttled.
    const closed = known?.watcher.close();
    const watcher = watch(folder, {
      ignoreInitial: true,
      depth: 0,
      ignored: (file) => file !== folder,
      ignorePermissionErrors: true,
    });
    const ready = new Promise<void>((resolve) => watcher.once('ready', () => resolve()).once('error', () => resolve()));
    watcher.on('raw', () => this.checkSoon()).on('error', (error) => this.warnOnce(error));
    this.watchers.set(folder, { inode, watcher, ready: Promise.all([closed, ready]).then(() => this.checkSoon()) });
  }

  private warnOnce(error: unknown): void {
    this.warn?.(`some changes will only be noticed every ${POLL_MILLISECONDS / 1000} s: ${messageOf(error)}`);
    this.warn = undefined;
  }

  private checkSoon(): void {
    this.checkTimer ??= setTimeout(() => {
      this.checkTimer = undefined;
      this.check();
    }, SETTLE_MILLISECONDS);
  }

  /** Events only say when to look. So a touch, a swap file or sc's own writing never starts a build. */
  private check(): void {
    if (!this.announce) return;
    this.index.refresh();
    for (const [question, answer] of this.answers) {
      if (stillHold([question, answer], this.index)) continue;
      this.announce(question.slice(1));
      this.announce = undefined;
      return;
    }
  }
}
