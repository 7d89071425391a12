/** Measures, verifies and prunes a store. Safe beside running builds: at worst they run a node again. */
import fs from 'node:fs';
import { digestFileSync, digestIn } from './digest.ts';
import { namesIn, readIfPossible, replaceFile, statIfPresent } from './files.ts';
import type { Store } from './store.ts';

export interface Usage {
  readonly hits: number;
  readonly misses: number;
  /** Added up from what builds stored; pruning corrects it. */
  readonly bytes: number;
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
/** Pruning goes below the limit, so that it isn't due again with the next build. */
const PRUNE_TO = 0.8;

const usagePath = (store: Store) => `${store.folder}/usage`;
const usageLine = ({ hits, misses, bytes }: Usage) => `${hits} ${misses} ${bytes}\n`;

function usageLines(store: Store): Usage[] {
  return (readIfPossible(usagePath(store)) ?? '')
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

/** Notes one build's use, and prunes when the store has outgrown its limit. */
export function noteUsage(store: Store, usage: Usage, mostBytes: number): void {
  if (!fs.existsSync(store.folder)) return;
  fs.appendFileSync(usagePath(store), usageLine(usage));
  const lines = usageLines(store);
  if (total(lines).bytes > mostBytes) prune(store, { mostBytes: mostBytes * PRUNE_TO });
  else if (lines.length > MOST_USAGE_LINES) replaceFile(usagePath(store), usageLine(total(lines)));
}

function filesOf(store: Store, part: 'ac' | 'cas'): StoreFile[] {
  const folder = `${store.folder}/${part}`;
  return namesIn(folder).flatMap((prefix) =>
    namesIn(`${folder}/${prefix}`).flatMap((name) => {
      const path = `${folder}/${prefix}/${name}`;
      const stats = statIfPresent(path);
      return stats?.isFile() ? [{ name, path, bytes: stats.size, time: stats.mtimeMs }] : [];
    }),
  );
}

const isTemporary = ({ name }: StoreFile) => name.startsWith('tmp-');
const sizeOf = (files: readonly StoreFile[]) => files.reduce((bytes, file) => bytes + file.bytes, 0);

export function measure(store: Store): Usage & { results: number } {
  const entries = filesOf(store, 'ac');
  const bytes = sizeOf(entries) + sizeOf(filesOf(store, 'cas'));
  return { ...total(usageLines(store)), bytes, results: entries.filter((file) => !isTemporary(file)).length };
}

/** Reads everything, removes what is damaged or incomplete, and gives those paths. */
export function verify(store: Store): { checked: number; damaged: string[] } {
  const damaged: string[] = [];
  let checked = 0;
  const isWhole = {
    cas: ({ name, path }: StoreFile) => !fs.existsSync(path) || digestFileSync(path) === name,
    ac: ({ name }: StoreFile) => {
      const entry = store.lookup(name);
      return entry !== undefined && store.hasFiles(entry);
    },
  };
  for (const part of ['cas', 'ac'] as const) {
    for (const file of filesOf(store, part).filter((each) => !isTemporary(each))) {
      checked++;
      if (isWhole[part](file)) continue;
      fs.rmSync(file.path, { force: true });
      damaged.push(file.path);
    }
  }
  return { checked, damaged };
}

/** Removes results, the longest unused first, and the files that only they name. */
export function prune(store: Store, { mostBytes = Infinity, mostAge = Infinity }): { results: number; bytes: number } {
  const now = Date.now();
  const entries = filesOf(store, 'ac').sort((a, b) => b.time - a.time);
  const blobs = new Map(filesOf(store, 'cas').map((file) => [file.name, file]));
  const [kept, named] = [new Set<StoreFile>(), new Set<StoreFile>()];
  let keptBytes = 0;
  let isFull = false;
  for (const file of entries) {
    const entry = store.lookup(file.name);
    if (!entry) continue;
    const parts = [
      ...new Set([file, ...Object.values(entry.result.files).flatMap((id) => blobs.get(digestIn(id)) ?? [])]),
    ];
    for (const part of parts) named.add(part);
    const bytes = sizeOf(parts.filter((part) => !kept.has(part)));
    // One result that is too large by itself must not push out all the others.
    if (bytes > mostBytes || now - file.time > mostAge) continue;
    isFull ||= keptBytes + bytes > mostBytes;
    if (isFull) continue;
    keptBytes += bytes;
    for (const part of parts) kept.add(part);
  }
  const isDue = (file: StoreFile) =>
    named.has(file) ||
    now - file.time > Math.min(GRACE_MILLISECONDS, mostAge) ||
    (!isTemporary(file) && file.bytes + keptBytes > mostBytes);
  const removed = [...entries, ...blobs.values()].filter((file) => !kept.has(file) && isDue(file));
  for (const { path } of removed) fs.rmSync(path, { force: true });
  if (fs.existsSync(store.folder))
    replaceFile(usagePath(store), usageLine({ ...total(usageLines(store)), bytes: keptBytes }));
  return { results: entries.filter((file) => named.has(file) && !kept.has(file)).length, bytes: sizeOf(removed) };
}
