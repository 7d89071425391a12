/** Lists and digests what a tool left in its node's folder. */
import fs from 'node:fs';
import { digestLargeFile, digestOf, fileId, SMALL_FILE_BYTES, type FileId } from '../cache/digest.ts';
import { statIfPresent } from '../cache/files.ts';
import { glanceAt } from '../cache/glance.ts';

export interface Left {
  /** Node paths, sorted. */
  readonly files: string[];
  readonly emptyFolders: string[];
}

/** A link would change along with its target, and can't be restored elsewhere, so a copy takes its place. */
function replaceLink(file: string, name: string): fs.Stats {
  const stats = statIfPresent(file);
  if (!stats) throw new Error(`${name} is a link that leads nowhere`);
  const target = fs.realpathSync(file);
  fs.unlinkSync(file);
  fs.cpSync(target, file, { recursive: true, dereference: true });
  return stats;
}

function walk(folder: string, under: string, left: Left, replaceLinks: boolean): void {
  const entries = fs.readdirSync(`${folder}/${under}`, { withFileTypes: true });
  if (entries.length === 0 && under.includes('/')) left.emptyFolders.push(under);
  for (const entry of entries) {
    const name = `${under}/${entry.name}`;
    const kind = replaceLinks && entry.isSymbolicLink() ? replaceLink(`${folder}/${name}`, name) : entry;
    if (kind.isDirectory()) walk(folder, name, left, replaceLinks);
    else if (kind.isFile() || !replaceLinks) left.files.push(name);
    else throw new Error(`${name} is neither a file nor a folder`);
  }
}

/** Everything under `outputs/` and `reports/`. */
export function listResults(folder: string, { replaceLinks }: { replaceLinks: boolean }): Left {
  const left: Left = { files: [], emptyFolders: [] };
  for (const under of ['outputs', 'reports']) {
    const stats = fs.lstatSync(`${folder}/${under}`, { throwIfNoEntry: false });
    const kind = replaceLinks && stats?.isSymbolicLink() ? replaceLink(`${folder}/${under}`, under) : stats;
    if (kind?.isDirectory()) walk(folder, under, left, replaceLinks);
  }
  return { files: left.files.sort(), emptyFolders: left.emptyFolders.sort() };
}

export async function identifyResults(folder: string, names: readonly string[]): Promise<Record<string, FileId>> {
  const ids: Record<string, FileId> = {};
  for (const name of names) {
    const file = `${folder}/${name}`;
    const stats = glanceAt(file);
    if (!stats) continue;
    const { size, mode } = stats;
    const digest =
      size > SMALL_FILE_BYTES ? await digestLargeFile(file) : digestOf(size === 0 ? '' : fs.readFileSync(file));
    ids[name] = fileId(digest, mode);
  }
  return ids;
}
