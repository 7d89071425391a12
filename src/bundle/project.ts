/** Copies a project with all that it reads, so that it builds elsewhere, offline, with the same keys. */
import fs from 'node:fs';
import path from 'node:path';
import { digestIn } from '../cache/digest.ts';
import { FileIndex } from '../cache/file-index.ts';
import { namesIn } from '../cache/files.ts';
import { MADE_BY_SC } from '../compiler/host.ts';
import { SECRET_NAME } from '../compiler/package-sources.ts';
import type { CompileRequest } from '../compiler/project.ts';
import { ARCHIVED_FILES, ARCHIVED_PACKAGES, type ProjectNote } from '../packages/archived.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { isWithin } from '../packages/tree-writer.ts';
import { Sources } from '../remote/sources.ts';
import { withoutSecrets } from '../report/settings.ts';
import { checkUnused, copyFile, packBundle, putFile, withScratch, writeNote, type Packed } from './bundle-file.ts';
import { filesOfProject, type ProjectFiles } from './project-files.ts';

export interface Collected extends Packed {
  readonly note: ProjectNote;
}

/** These say where things are on a machine, and are that machine's own business. */
const MACHINE_VARIABLES = ['PATH', 'SC_CACHE_DIR', 'XDG_CACHE_HOME'];
/** The folder of one fetched package, on the cache's shelf or an archive's. */
const PACKAGE_HOME = /^.*\/packages(?:-v\d+)?\/[^/]+-(?:[0-9a-f]{40}|[0-9a-f]{64})(?=\/|$)/;

function commonFolder(root: string, paths: readonly string[]): string {
  let common = root;
  for (const each of paths) while (common !== '/' && !isWithin(common, each)) common = path.dirname(common);
  return common;
}

/** Only the files that are read, and the top level, by which sc tells whether one folder wraps the rest. */
function copyPackage(home: string, paths: readonly string[], folder: string, index: FileIndex): void {
  for (const each of new Set([...namesIn(home).map((name) => path.join(home, name)), ...paths])) {
    const [kind, to] = [index.kindOf(each), path.join(folder, path.basename(home), path.relative(home, each))];
    if (kind === 'folder') fs.mkdirSync(to, { recursive: true });
    if (kind === 'file') copyFile(each, to);
  }
}

/** Keeps the files' places relative to each other. Gives the folder that holds them all, and the files. */
function copySources(root: string, paths: readonly string[], folder: string, index: FileIndex): [string, string[]] {
  const sources = new Sources(root, index);
  for (const each of paths) sources.add(each);
  const { files, folders, links } = sources.snapshot();
  const origin = commonFolder(root, [...Object.keys(files), ...folders, ...Object.entries(links).flat()]);
  const placeOf = (absolute: string) => path.join(folder, path.relative(origin, absolute));
  for (const each of folders) fs.mkdirSync(placeOf(each), { recursive: true });
  for (const file of Object.keys(files)) copyFile(file, placeOf(file));
  for (const [link, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(placeOf(link)), { recursive: true });
    fs.symlinkSync(path.relative(path.dirname(link), target) || '.', placeOf(link));
  }
  return [origin, paths.filter((each) => index.kindOf(each) !== undefined)];
}

function copyAll(found: ProjectFiles, request: CompileRequest, folder: string): Collected {
  const { project, paths, unplanned } = found;
  const index = new FileIndex();
  const fetched = project.details.packages.filter(({ isFetched }) => isFetched);
  const homes = [...new Set(fetched.map((each) => PACKAGE_HOME.exec(each.folder)?.[0] ?? each.folder))];
  for (const home of homes) {
    const inside = [...paths].filter((each) => isWithin(home, each));
    copyPackage(home, inside, path.join(folder, ARCHIVED_PACKAGES), index);
  }
  const isUnpackedAlready = (file: string) => {
    const id = homes.length > 0 && !isWithin(project.root, file) ? index.idOf(file) : undefined;
    return id !== undefined && homes.some((home) => home.endsWith(digestIn(id)));
  };
  const wanted = [...paths].filter(
    (each) =>
      !homes.some((home) => isWithin(home, each)) && path.basename(each) !== MADE_BY_SC && !isUnpackedAlready(each),
  );
  const [origin, copied] = copySources(project.root, wanted, path.join(folder, ARCHIVED_FILES), index);

  const read = [...found.variables].filter(([name]) => !MACHINE_VARIABLES.includes(name));
  // A value that is part of a packed path tells nothing that the archive doesn't.
  const spellsPath = ([name, value]: [string, string]) =>
    value.includes('/') &&
    !SECRET_NAME.test(name) &&
    copied.some((each) => `${each}/`.includes(value.replace(/^(?:\.\.?\/)+/, '')));
  const note: ProjectNote = {
    kind: 'project',
    project: path.join(ARCHIVED_FILES, path.relative(origin, project.file)),
    origin,
    variables: Object.fromEntries(read.filter(spellsPath)),
    options: [
      ...request.jobs.flatMap((job) => ['--job', job]),
      ...request.overrides.flatMap((each) => {
        const [keypath = '', ...value] = each.split('=');
        return ['--set', `${keypath}=${String(withoutSecrets(keypath, value.join('=')))}`];
      }),
    ],
    needs: read.filter((each) => !spellsPath(each) && each[0] !== 'HOME').map(([name]) => name),
  };
  writeNote(folder, note);
  if (request.text !== undefined) putFile(path.join(folder, note.project), request.text);
  const doubt = `${unplanned.slice(0, 5).join(', ')}${unplanned.length > 5 ? ' and more' : ''} can't be planned yet, so a file that only their sources include may be missing; build first to be sure`;
  const unset = `the values of ${note.needs.join(', ')} are not packed; set them where the project is built`;
  return { note, warnings: [...(unplanned.length > 0 ? [doubt] : []), ...(note.needs.length > 0 ? [unset] : [])] };
}

/** Into a folder, which must be new or empty. */
export async function collectProject(
  request: CompileRequest,
  folder: string,
  policy: FetchPolicy = {},
): Promise<Collected> {
  checkUnused(folder);
  const found = await filesOfProject(request, { ...policy, writesLock: true });
  return withScratch(folder, (scratch) => {
    const collected = copyAll(found, request, path.join(scratch, 'files'));
    // A glob of the project that it may lie in must not take the copies for more sources.
    fs.writeFileSync(path.join(scratch, 'files', MADE_BY_SC), '');
    fs.renameSync(path.join(scratch, 'files'), folder);
    return Promise.resolve(collected);
  });
}

export async function archiveProject(
  request: CompileRequest,
  file: string,
  policy: FetchPolicy = {},
): Promise<Collected> {
  const found = await filesOfProject(request, { ...policy, writesLock: true });
  return packBundle(file, (folder) => Promise.resolve(copyAll(found, request, folder)));
}
