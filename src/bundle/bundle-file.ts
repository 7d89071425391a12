/** A bundle is one folder with a note in it, packed as a gzipped tar file. docs/bundles.md describes the kinds. */
import fs from 'node:fs';
import path from 'node:path';
import { create } from 'tar';
import { namesIn, parseIfPossible, readIfPossible, removeTree, statIfPresent } from '../cache/files.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { MADE_BY_SC } from '../compiler/host.ts';
import { VERSION } from '../executor/version.ts';
import { BUNDLE_FORMAT, BUNDLE_NOTE } from '../packages/archived.ts';
import { unpack } from '../packages/unpack.ts';

export interface Note {
  readonly kind: 'issue' | 'job' | 'project';
}

export interface Packed {
  readonly warnings: readonly string[];
}

const LONG_AGO = new Date('2000-01-01T00:00:00Z');

export function stemOf(file: string): string {
  const name = path.basename(file);
  return /^(.+?)\.(?:tar\.gz|tgz|tar)$/i.exec(name)?.[1] ?? `${name}.unpacked`;
}

export function putFile(file: string, content: string | Uint8Array, mode = 0o644): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content, { mode });
}

const plainMode = (file: string) => (fs.statSync(file).mode & 0o100 ? 0o755 : 0o644);

export function copyFile(from: string, to: string): void {
  fs.mkdirSync(path.dirname(to), { recursive: true });
  fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  fs.chmodSync(to, plainMode(from));
}

/** Paths from the folder, sorted. Links are listed, not followed. */
export function entriesUnder(folder: string, wanted: (entry: fs.Dirent) => boolean = () => true): string[] {
  const walk = (prefix: string): string[] =>
    fs
      .readdirSync(path.join(folder, prefix), { withFileTypes: true })
      .flatMap((entry) => [
        ...(wanted(entry) ? [prefix + entry.name] : []),
        ...(entry.isDirectory() ? walk(`${prefix}${entry.name}/`) : []),
      ]);
  return statIfPresent(folder)?.isDirectory() ? walk('').sort() : [];
}

export function writeNote(folder: string, note: Note): void {
  const content = { version: BUNDLE_FORMAT, scversion: VERSION, ...note };
  putFile(path.join(folder, BUNDLE_NOTE), `${JSON.stringify(content, undefined, 2)}\n`);
}

export function readNote(folder: string, name = folder): Note {
  const note = parseIfPossible(readIfPossible(path.join(folder, BUNDLE_NOTE))) ?? {};
  const { version, kind } = note as { version?: unknown; kind?: unknown };
  if (typeof version === 'number' && version > BUNDLE_FORMAT)
    throw new ProjectError(`${name} has version ${version}, and this sc reads version ${BUNDLE_FORMAT}; update sc`);
  if (version !== BUNDLE_FORMAT || typeof kind !== 'string')
    throw new ProjectError(`${name} is not a bundle of sc's: it has no readable ${BUNDLE_NOTE}`);
  return note as Note;
}

export function checkUnused(folder: string): void {
  const stats = statIfPresent(folder);
  if (stats && (!stats.isDirectory() || namesIn(folder).length > 0))
    throw new ProjectError(`${folder} exists already; remove it, or name another folder`);
}

/** Lends a folder beside `place`, which globs pass by, so that the result can appear whole by a rename. */
export async function withScratch<Result>(place: string, use: (scratch: string) => Promise<Result>): Promise<Result> {
  let scratch;
  try {
    fs.mkdirSync(path.dirname(place), { recursive: true });
    scratch = fs.mkdtempSync(path.join(path.dirname(path.resolve(place)), '.sc-bundle-'));
  } catch (error) {
    throw new ProjectError(`can't write ${place}: ${messageOf(error)}`);
  }
  try {
    fs.writeFileSync(path.join(scratch, MADE_BY_SC), '');
    return await use(scratch);
  } finally {
    removeTree(scratch);
  }
}

/** The same files give the same bytes: no owner and no time is stored. */
export function packBundle<Result>(file: string, fill: (folder: string) => Promise<Result>): Promise<Result> {
  if (statIfPresent(file)?.isDirectory()) throw new ProjectError(`${file} is a folder; name the file to write`);
  return withScratch(file, async (scratch) => {
    const [cwd, packed, stem] = [path.join(scratch, 'files'), path.join(scratch, 'packed'), stemOf(file)];
    const result = await fill(path.join(cwd, stem));
    // To tar, a name that starts with @ is an archive to take entries from.
    const names = entriesUnder(cwd).map((name) => name.replace(/^@/, './@'));
    await create({ cwd, file: packed, gzip: true, portable: true, noDirRecurse: true, mtime: LONG_AGO }, names);
    fs.renameSync(packed, file);
    return result;
  });
}

/** `folder` must be new or empty. Nothing is written outside it, and no link in it leads outside. */
export function unpackBundle(file: string, folder: string): Promise<Note> {
  if (!statIfPresent(file)?.isFile()) throw new ProjectError(`the bundle ${file} does not exist`);
  checkUnused(folder);
  return withScratch(folder, async (scratch) => {
    const unpacked = path.join(scratch, 'files');
    await unpack(file, unpacked).catch((error: unknown) => {
      throw new ProjectError(`can't unpack ${file}: ${messageOf(error)}`);
    });
    const [only = '', other] = namesIn(unpacked);
    const top = path.join(unpacked, only);
    if (other !== undefined || !fs.lstatSync(top).isDirectory())
      throw new ProjectError(`${file} is not a bundle of sc's: it holds more than one folder`);
    const note = readNote(top, file);
    for (const link of entriesUnder(top, (entry) => entry.isSymbolicLink())) {
      // It is about to be renamed, so a link may not pass through the folder above.
      const target = path.join(path.dirname(link), fs.readlinkSync(path.join(top, link)));
      const real = path.relative(fs.realpathSync.native(top), fs.realpathSync.native(path.join(top, link)));
      if ([target, real].some((each) => `${each}/`.startsWith('../')))
        throw new ProjectError(`can't unpack ${file}: the link "${link}" leads out of its folder`);
    }
    for (const name of entriesUnder(top, (entry) => entry.isFile()))
      fs.chmodSync(path.join(top, name), plainMode(path.join(top, name)));
    fs.renameSync(top, folder);
    return note;
  });
}
