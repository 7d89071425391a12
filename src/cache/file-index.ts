/**
 * Remembers what files and folders held, so that an unchanged one is not read again. "Unchanged" means the same size,
 * inode, modification time and change time. No program can set the last, so an edit that hides behind the others shows.
 */
import fs from 'node:fs';
import { digestFileSync, digestOf, fileId, SMALL_FILE_BYTES, type FileId } from './digest.ts';
import { glanceAt, kindOfMode, type Glance } from './glance.ts';
import { Layered } from './layered.ts';

/** By absolute path: the stamp, then the file's id or the digest of the folder's listing. */
export type IndexEntry = readonly [stamp: number, content: string];

export interface ListedEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder' | 'link' | 'other';
}

/** What one look at a path found. It is kept until `refresh`, so that a build sees one state of each file. */
interface Look {
  readonly kind: 'file' | 'folder' | undefined;
  readonly stamp: number;
  readonly size: number;
  readonly mode: number;
  /** When a further write is sure to change the stamp. */
  readonly settlesAt: number;
  readonly time: number;
  content?: string;
  listing?: readonly ListedEntry[];
}

/** Timestamps move in ticks: a few milliseconds, or up to two seconds where they have no fractions. */
export function tickOf({ ctimeMs }: Glance): number {
  return ctimeMs % 1000 === 0 ? 2100 : 20;
}

const WORD = 2 ** 32;
/** The hash's state. Stamps are made by the thousand before the code is warm, so nothing is allocated. */
const halves = new Int32Array(2) as Int32Array & { 0: number; 1: number };

function mixIn(part: number): void {
  const upper = (part / WORD) | 0;
  const low = Math.imul(halves[0] ^ (halves[0] >> 15) ^ part, 0x2545f491) + upper;
  halves[0] = low;
  halves[1] = Math.imul(halves[1] ^ (halves[1] >> 13) ^ upper, 0x1b873593) + Math.imul(low ^ (low >> 16), 0x27d4eb2f);
}

/** A 53-bit hash of the size, inode and times. `earlier` chains the stamps of several files into one. */
export function stampOf(stats: Glance | undefined, earlier = 0): number {
  halves[0] = earlier;
  halves[1] = earlier / WORD;
  if (stats) {
    mixIn(stats.size);
    mixIn(stats.ino);
    mixIn(stats.mtimeMs * 1000);
    mixIn(stats.ctimeMs * 1000);
  } else mixIn(-1);
  return (halves[1] >>> 11) * WORD + (halves[0] >>> 0);
}

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

const MOST_UNUSED_ENTRIES = 20_000;

export class FileIndex {
  private looks = new Map<string, Look>();
  private readonly entries: Layered<IndexEntry>;
  /** Whether there is anything new to save. */
  changed = false;

  constructor(entries = new Layered<IndexEntry>()) {
    this.entries = entries;
  }

  /** Looks again at one path, or at all, when next asked. */
  refresh(path?: string): void {
    if (path === undefined) this.looks = new Map();
    else this.looks.delete(path);
  }

  /** For a file that turned out to hold something else than the index said. */
  distrust(path: string): void {
    this.looks.delete(path);
    this.entries.set(path, undefined);
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    return this.look(path).kind;
  }

  sizeOf(path: string): number {
    return this.look(path).size;
  }

  isExecutable(path: string): boolean {
    const { kind, mode } = this.look(path);
    return kind === 'file' && (mode & 0o111) !== 0;
  }

  /** Undefined when no file is there. */
  idOf(path: string): FileId | undefined {
    let look = this.look(path);
    if (look.kind !== 'file') return undefined;
    if (look.content !== undefined) return look.content;
    // Waiting out the tick costs less than reading a large file twice.
    const wait = look.settlesAt - look.time;
    if (wait > 0 && wait < 50 && look.size > SMALL_FILE_BYTES) {
      sleep(wait + 1);
      this.refresh(path);
      look = this.look(path);
    }
    const digest = look.size > SMALL_FILE_BYTES ? digestFileSync(path) : digestOf(fs.readFileSync(path));
    return this.learn(path, look, fileId(digest, look.mode));
  }

  /** The id is that of these very bytes, even if the file changed a moment ago. */
  read(path: string): { bytes: Buffer; id: FileId } {
    this.refresh(path);
    const look = this.look(path);
    const bytes = fs.readFileSync(path);
    return { bytes, id: this.learn(path, look, fileId(digestOf(bytes), look.mode)) };
  }

  list(path: string): readonly ListedEntry[] {
    const look = this.look(path);
    if (look.kind !== 'folder') return [];
    if (!look.listing) {
      look.listing = fs
        .readdirSync(path, { withFileTypes: true })
        .map((entry): ListedEntry => {
          const kind = entry.isFile()
            ? 'file'
            : entry.isDirectory()
              ? 'folder'
              : entry.isSymbolicLink()
                ? 'link'
                : 'other';
          return { name: entry.name, kind };
        })
        .sort((a, b) => (a.name < b.name ? -1 : 1));
      this.learn(path, look, digestOf(JSON.stringify(look.listing)));
    }
    return look.listing;
  }

  listingIdOf(path: string): string | undefined {
    const look = this.look(path);
    if (look.kind === 'folder' && look.content === undefined) this.list(path);
    return look.kind === 'folder' ? look.content : undefined;
  }

  /** Entries for paths that are no longer asked about go when they become many. Undefined keeps all. */
  worthKeeping(paths: readonly string[]): string[] | undefined {
    const areMany = paths.length > 2 * this.looks.size + MOST_UNUSED_ENTRIES;
    return areMany ? paths.filter((path) => this.looks.has(path)) : undefined;
  }

  private look(path: string): Look {
    let look = this.looks.get(path);
    if (!look) {
      const time = Date.now();
      const stats = glanceAt(path);
      const stamp = stampOf(stats);
      const known = this.entries.get(path);
      look = {
        kind: stats && kindOfMode(stats.mode),
        stamp,
        size: stats?.size ?? 0,
        mode: stats?.mode ?? 0,
        settlesAt: stats ? stats.ctimeMs + tickOf(stats) : 0,
        time,
        content: known?.[0] === stamp ? known[1] : undefined,
      };
      this.looks.set(path, look);
    }
    return look;
  }

  /** A file that was written within the last tick could be written again unseen, so it is not remembered. */
  private learn(path: string, look: Look, content: string): string {
    if (look.content !== content && look.time >= look.settlesAt) {
      this.entries.set(path, [look.stamp, content]);
      this.changed = true;
    }
    look.content = content;
    return content;
  }
}
