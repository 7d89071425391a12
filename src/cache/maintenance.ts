/** Measures, verifies and prunes a store. Safe beside running builds: at worst they run a node again. */
import fs from 'node:fs';
import { digestFileSync, digestIn } from './digest.ts';
import { errorCode, namesIn, readIfPossible, statIfPresent } from './files.ts';
import type { Store } from './store.ts';

export interface Usage {
  readonly hits: number;
  readonly misses: number;
  /** Added up from what builds stored; a recount corrects it. */
  readonly bytes: number;
}

/** Something beside the results that shares their limits. */
export interface Evictable {
  readonly bytes: number;
  /** Of its last use. */
  readonly time: number;
  remove(): void;
}

interface StoreFile {
  readonly name: string;
  readonly path: string;
  readonly bytes: number;
  readonly time: number;
}

/** A build may be between storing a file and storing the entry that names it. */
const GRACE_MILLISECONDS = 60 * 60 * 1000;
const MOST_USAGE_LINES = 1000;
/** A build that is killed notes nothing, so the sum of the notes falls behind the real size. */
const RECOUNT_MILLISECONDS = 24 * 60 * 60 * 1000;
/** Anything else in the store's folders is not sc's to judge or remove. */
const OWN_NAME = /^(?:[\da-f]{64}$|tmp-)/;
/** Pruning goes below the limit, so that it isn't due again with the next build. */
const PRUNE_TO = 0.8;

const usagePath = (store: Store) => `${store.folder}/usage`;
const usageLine = ({ hits, misses, bytes }: Usage) => `${hits} ${misses} ${bytes}\n`;

function readNotes(store: Store): string {
  return readIfPossible(usagePath(store)) ?? '';
}

function usageLines(notes: string): Usage[] {
  return notes
    .split('\n')
    .filter((line) => /^\d+ \d+ \d+$/.test(line))
    .map((line) => {
      const [hits = 0, misses = 0, bytes = 0] = line.split(' ').map(Number);
      return { hits, misses, bytes };
    });
}

function total(lines: readonly Usage[]): Usage {
  const sum = (field: keyof Usage) => lines.reduce((count, line) => count + line[field], 0);
  return { hits: sum('hits'), misses: sum('misses'), bytes: sum('bytes') };
}

/** Sums up the notes. Several builds may do so at once, so each needs its own temporary file. */
function noteCount(store: Store, bytes: number): void {
  const temporary = `${usagePath(store)}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    fs.writeFileSync(
      temporary,
      `counted ${Date.now()}\n${usageLine({ ...total(usageLines(readNotes(store))), bytes })}`,
    );
    fs.renameSync(temporary, usagePath(store));
  } catch {
    // On a full disk the old notes stay, which costs only another recount.
    fs.rmSync(temporary, { force: true });
  }
}

function recount(store: Store, mostBytes: number): void {
  const { bytes } = measure(store);
  if (bytes > mostBytes) prune(store, { mostBytes: mostBytes * PRUNE_TO });
  else noteCount(store, bytes);
}

/** Notes one build's use, and prunes when the store has outgrown its limit. */
export function noteUsage(store: Store, usage: Usage, mostBytes: number): void {
  if (!fs.existsSync(store.folder)) return;
  const notes = readNotes(store);
  const lines = [...usageLines(notes), usage];
  const countedAt = Number(/^counted (\d+)\n/.exec(notes)?.[1] ?? 0);
  const isRecent = lines.length <= MOST_USAGE_LINES && Math.abs(Date.now() - countedAt) < RECOUNT_MILLISECONDS;
  try {
    fs.appendFileSync(usagePath(store), usageLine(usage));
  } finally {
    // Also when the disk is too full for the note.
    if (!isRecent || total(lines).bytes > mostBytes) recount(store, mostBytes);
  }
}

function filesOf(store: Store, part: 'ac' | 'cas'): StoreFile[] {
  const folder = `${store.folder}/${part}`;
  return namesIn(folder).flatMap((prefix) =>
    namesIn(`${folder}/${prefix}`).flatMap((name) => {
      const path = `${folder}/${prefix}/${name}`;
      const stats = OWN_NAME.test(name) ? statIfPresent(path) : undefined;
      return stats?.isFile() ? [{ name, path, bytes: stats.size, time: stats.mtimeMs }] : [];
    }),
  );
}

const isTemporary = ({ name }: StoreFile) => name.startsWith('tmp-');
export const sizeOf = (files: readonly { bytes: number }[]) => files.reduce((bytes, file) => bytes + file.bytes, 0);

export function measure(store: Store): Usage & { results: number } {
  const entries = filesOf(store, 'ac');
  const bytes = sizeOf(entries) + sizeOf(filesOf(store, 'cas'));
  return {
    ...total(usageLines(readNotes(store))),
    bytes,
    results: entries.filter((file) => !isTemporary(file)).length,
  };
}

/** A file that another process has just pruned is not damaged. One that the disk can't give back is. */
function holdsItsDigest({ name, path }: StoreFile): boolean {
  try {
    return digestFileSync(path) === name;
  } catch (error) {
    if (errorCode(error) === 'EIO') return false;
    if (errorCode(error) === 'ENOENT') return true;
    throw error;
  }
}

/** Reads everything, removes what is damaged or incomplete, and gives those paths. */
export function verify(store: Store): { checked: number; damaged: string[] } {
  const damaged: string[] = [];
  let checked = 0;
  const isWhole = {
    cas: holdsItsDigest,
    ac: ({ name }: StoreFile) => {
      const entry = store.lookup(name);
      return entry !== undefined && store.hasFiles(entry);
    },
  };
  for (const part of ['cas', 'ac'] as const) {
    for (const file of filesOf(store, part).filter((each) => !isTemporary(each))) {
      checked++;
      if (isWhole[part](file) || !fs.existsSync(file.path)) continue;
      fs.rmSync(file.path, { force: true });
      damaged.push(file.path);
    }
  }
  return { checked, damaged };
}

/** Removes results, the longest unused first, and the files that only they name. */
export function prune(
  store: Store,
  { mostBytes = Infinity, mostAge = Infinity },
  others: readonly Evictable[] = [],
): { results: number; others: number; bytes: number } {
  const now = Date.now();
  const entries = filesOf(store, 'ac');
  const blobs = new Map(filesOf(store, 'cas').map((file) => [file.name, file]));
  const [kept, named] = [new Set<StoreFile | Evictable>(), new Set<StoreFile | Evictable>()];
  const partsOf = (file: StoreFile) => {
    const ids = store.lookup(file.name)?.result.files;
    return ids && [...new Set([file, ...Object.values(ids).flatMap((id) => blobs.get(digestIn(id)) ?? [])])];
  };
  let keptBytes = 0;
  let isFull = false;
  for (const file of [...entries, ...others].sort((a, b) => b.time - a.time)) {
    const parts: (StoreFile | Evictable)[] | undefined = 'remove' in file ? [file] : partsOf(file);
    if (!parts) continue;
    for (const part of parts) named.add(part);
    const bytes = sizeOf(parts.filter((part) => !kept.has(part)));
    // One result that is too large by itself must not push out all the others.
    if (bytes > mostBytes || now - file.time > mostAge) continue;
    isFull ||= keptBytes + bytes > mostBytes;
    if (isFull) continue;
    keptBytes += bytes;
    for (const part of parts) kept.add(part);
  }
  // No limit makes a temporary file due sooner: a build is probably writing it.
  const isDue = (file: StoreFile) =>
    now - file.time > GRACE_MILLISECONDS ||
    (!isTemporary(file) && (named.has(file) || now - file.time > mostAge || file.bytes + keptBytes > mostBytes));
  const removed: StoreFile[] = [];
  for (const file of [...entries, ...blobs.values()].filter((each) => !kept.has(each))) {
    if (isDue(file)) removed.push(file);
    else keptBytes += file.bytes;
  }
  for (const { path } of removed) fs.rmSync(path, { force: true });
  const evicted = others.filter((other) => !kept.has(other));
  for (const other of evicted) other.remove();
  if (fs.existsSync(store.folder)) noteCount(store, keptBytes - sizeOf(others) + sizeOf(evicted));
  const results = entries.filter((file) => named.has(file) && !kept.has(file)).length;
  return { results, others: evicted.length, bytes: sizeOf(removed) + sizeOf(evicted) };
}
