/** Empties and fills a node's folder. */
import fs from 'node:fs';
import path from 'node:path';
import { copyVerified } from '../cache/digest.ts';
import { clearEntry, errorCode, readIfPossible, removeIfEmpty, removeTree } from '../cache/files.ts';
import { RECORD, REPLAY } from './layout.ts';
import type { Action } from './plan/action.ts';
import type { SharedLinks } from './shared-files.ts';

/** Undefined when nothing is there. Throws when what is there is not sc's. */
function entriesOfOwn(folder: string): fs.Dirent[] | undefined {
  const step = fs.lstatSync(path.dirname(folder), { throwIfNoEntry: false });
  if (step && !step.isDirectory())
    throw new Error(`${path.dirname(folder)} is something that sc didn't make; move it away`);
  const stats = step && fs.lstatSync(folder, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const entries = stats.isDirectory() ? fs.readdirSync(folder, { withFileTypes: true }) : undefined;
  if (entries && (entries.length === 0 || entries.some(({ name }) => name === REPLAY || name === RECORD)))
    return entries;
  throw new Error(`${folder} holds something that sc didn't make; move it away`);
}

const STANDING_FOLDERS = ['inputs', 'outputs', 'reports'];

/**
 * Leaves `replay.sh`, and the folders in `kept` with nothing in them. The record goes first, so that a crash can't leave
 * it vouching for half a result.
 */
function empty(folder: string, entries: readonly fs.Dirent[], kept?: ReadonlySet<string>): void {
  const [replay, record] = [REPLAY, RECORD].map((wanted) => entries.find(({ name }) => name === wanted));
  if (!replay) fs.writeFileSync(`${folder}/${REPLAY}`, '', { mode: 0o777 });
  if (record) removeTree(`${folder}/${RECORD}`, record);
  for (const entry of entries)
    if (entry !== replay && entry !== record) clearEntry(`${folder}/${entry.name}`, entry, kept);
}

export function isNodeFolder(folder: string): boolean {
  try {
    return entriesOfOwn(folder) !== undefined;
  } catch {
    return false;
  }
}

export function removeNodeFolder(folder: string): void {
  const entries = entriesOfOwn(folder);
  if (!entries) return;
  empty(folder, entries);
  fs.unlinkSync(`${folder}/${REPLAY}`);
  removeIfEmpty(folder);
}

/** For a node whose result no longer follows from the sources: nobody should pick it up by mistake. */
export function removeResults(folder: string): void {
  if (isNodeFolder(folder)) for (const name of ['outputs', 'reports']) removeTree(`${folder}/${name}`);
}

function makeFolder(folder: string): boolean {
  try {
    fs.mkdirSync(folder);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

/** The paths of all that lie in the node's folder when its tool starts, each after the one that holds it. */
function foldersOf(folder: string, { files, folders }: Action): Set<string> {
  const paths = new Set(STANDING_FOLDERS.map((name) => `${folder}/${name}`));
  for (const name of [...folders.map((each) => `${each}/`), ...files.keys()]) {
    for (let end = name.indexOf('/'); end !== -1; end = name.indexOf('/', end + 1))
      paths.add(`${folder}/${name.slice(0, end)}`);
  }
  return paths;
}

/** Leaves `replay.sh` and the action's folders, and nothing else. */
export function resetNodeFolder(folder: string, action: Action, replay: string): void {
  const entries = entriesOfOwn(folder);
  const folders = foldersOf(folder, action);
  if (entries) empty(folder, entries, folders);
  else {
    if (!fs.existsSync(path.dirname(folder))) makeFolder(path.dirname(folder));
    fs.mkdirSync(folder);
  }
  if (!entries || readIfPossible(`${folder}/${REPLAY}`) !== replay)
    fs.writeFileSync(`${folder}/${REPLAY}`, replay, { mode: 0o777 });
  const kept = new Set(entries?.flatMap((entry) => (entry.isDirectory() ? `${folder}/${entry.name}` : [])));
  for (const each of folders) if (!kept.has(each)) fs.mkdirSync(each, { recursive: true });
}

/**
 * Stages copies, so that a tool that writes into its inputs harms nothing. Each copy is checked against the id in the
 * key. Gives the path of a file that no longer has it, if there is one.
 */
export async function stageFiles(folder: string, { files }: Action, links: SharedLinks): Promise<string | undefined> {
  for (const [name, file] of files) {
    const { id, from, content = '', shared } = file;
    if (from === undefined) fs.writeFileSync(`${folder}/${name}`, content);
    else if (!(await (shared ? links.add(folder, name, from, file) : copyVerified(from, `${folder}/${name}`, id))))
      return from;
  }
  return undefined;
}
