/** A store to and from manifests and journals. */
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { messageOf, ProjectError } from '../../compiler/errors.ts';
import type { Tree } from '../../compiler/project.ts';
import { dataAt, type Data } from '../../exchange/data.ts';
import { entryName, type Entry, type NodeName } from '../../exchange/entries.ts';
import { formatOfFile, MANIFEST_FORMATS, manifestText } from '../../exchange/manifest/formats.ts';
import { manifestEntries, parseManifest } from '../../exchange/manifest/read.ts';
import { manifestOf } from '../../exchange/manifest/write.ts';
import { readUsersFile } from '../../exchange/places.ts';
import { treeEntries } from '../../exchange/tree-entries.ts';
import { readManifestFile } from '../../report/manifests.ts';
import { KeypathError, ValueError } from '../errors.ts';
import { Cell } from './cell.ts';
import { Group, PATTERN } from './group.ts';
import type { Keys, Store } from './store.ts';
import type { JournalEntry } from './types.ts';

const JOURNAL = '__journal__';
/** What a script may have changed. The descriptions of a known keyword stay sc's. */
const READ_FIELDS = ['notes', 'require', 'copy', 'hashalgo', 'lock'] as const;

export function saveFile(file: string, content: string | Uint8Array): string {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    return file;
  } catch (error) {
    throw new ProjectError(`can't write ${file}: ${messageOf(error)}`);
  }
}

export function isDeclared(root: Group, keypath: Keys): boolean {
  try {
    return Boolean(root.lookUp(keypath));
  } catch (error) {
    if (error instanceof KeypathError) return false;
    throw error;
  }
}

/** A keyword that the tree lacks is declared as the entry describes it. */
export function loadEntries(root: Group, entries: readonly Entry[], { clobber = true } = {}): Group {
  for (const { keypath, values, fields = {} } of entries) {
    const name = entryName(keypath);
    if (!isDeclared(root, keypath)) {
      // A set is a list without repeats.
      const type = fields.type?.replace(/^\{(.*)\}$/, '[$1]');
      root.insert(keypath, Cell.declared({ ...fields, type, lock: false }, name));
    }
    const { slots, fields: present } = root.cellAt(keypath);
    if (present.lock || (!clobber && slots.length > 0) || keypath.includes(PATTERN)) continue;
    root.change(keypath, (cell) => {
      cell.slots = [];
      for (const value of values) cell.load(value, name);
      for (const field of READ_FIELDS) if (fields[field] !== undefined) cell.setField(field, fields[field], name);
    });
  }
  return root;
}

/** SiliconCompiler's JSON manifest, or the `manifest.json` of one of sc's jobs. */
export function readManifest(store: Store, file: string, { job, clobber }: { job?: string; clobber?: boolean }): void {
  const data = parseManifest(readUsersFile(file), file);
  const isOfJob = dataAt(data, 'manifestversion') !== undefined;
  const all = isOfJob
    ? treeEntries(readManifestFile(file) satisfies Tree)
    : manifestEntries(data, { all: true, name: file });
  const entries =
    job === undefined ? all : all.map((entry) => ({ ...entry, keypath: ['history', job, ...entry.keypath] }));
  try {
    store.root = loadEntries(store.root.copy(), entries, { clobber });
    store.revision++;
  } catch (error) {
    throw error instanceof ProjectError ? new ValueError(`${file}: ${error.message}`) : error;
  }
}

export function manifestData(store: Store, entries = store.entries()): Data {
  return structuredClone({ ...manifestOf(entries), ...(store.journal && { [JOURNAL]: store.journal.entries }) });
}

export function writeManifest(store: Store, file: string, entries: Entry[], node: NodeName): void {
  const format = formatOfFile(file);
  if (!format) throw new ValueError(`the name of ${file} must end in one of .${MANIFEST_FORMATS.join(', .')}`);
  const text =
    format === 'json'
      ? `${JSON.stringify(manifestData(store, entries), undefined, 2)}\n`
      : manifestText(entries, format, node);
  saveFile(file, /\.gz$/i.test(file) ? zlib.gzipSync(text) : text);
}

export function journalIn(file: string): unknown {
  return dataAt(parseManifest(readUsersFile(file), file), JOURNAL) ?? [];
}

export function replay(store: Store, journal: unknown): void {
  const isEntry = (entry: unknown) =>
    ['set', 'add', 'unset', 'remove', 'get'].includes(dataAt(entry, 'type') as string) &&
    Array.isArray(dataAt(entry, 'key'));
  if (!Array.isArray(journal) || !journal.every(isEntry)) throw new ValueError('this is not a journal');
  for (const { type, key, value, field, step, index } of journal as JournalEntry[]) {
    const access = { field: field ?? undefined, step: step ?? undefined, index: index ?? undefined };
    if (type === 'set' || type === 'add') store[type](key, value, access);
    if (type === 'unset') store.unset(key, access);
    if (type === 'remove') store.remove(key);
  }
}
