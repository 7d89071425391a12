/** Where a build's files go, and the marks by which sc knows a folder as its own. */
import fs from 'node:fs';
import path from 'node:path';
import { namesIn } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import { MADE_BY_SC } from '../compiler/host.ts';
import type { Job } from '../compiler/project.ts';

export const MANIFEST = 'manifest.json';
/** In a job's folder: the tools of the server that built it. */
export const REMOTE_NOTE = '.remote.json';
export const RECORD = 'record.json';
/** Written first and removed last, so it marks a node's folder at every moment. */
export const REPLAY = 'replay.sh';

export function stateFolderIn(builddir: string): string {
  return path.join(builddir, '.sc');
}

export function sharedFolderIn(stateFolder: string): string {
  return path.join(stateFolder, 'shared');
}

export function defaultCacheFolder(): string {
  const { SC_CACHE_DIR, XDG_CACHE_HOME, HOME } = process.env;
  if (SC_CACHE_DIR) return path.resolve(SC_CACHE_DIR);
  if (XDG_CACHE_HOME) return path.resolve(XDG_CACHE_HOME, 'sc');
  const home = HOME !== undefined && HOME !== '' ? HOME : process.getBuiltinModule('node:os').userInfo().homedir;
  return path.resolve(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'sc');
}

export function cacheFolderOf(root: string, job: Job | undefined): string {
  return job?.cachedir === undefined ? defaultCacheFolder() : path.resolve(root, job.cachedir);
}

/** The numbered folders that `option.jobincr` has made for a job, oldest first. */
function numberedFolders(designFolder: string, stem: string): number[] {
  return namesIn(designFolder)
    .filter((name) => name.startsWith(stem) && /^\d+$/.test(name.slice(stem.length)))
    .map((name) => Number(name.slice(stem.length)))
    .sort((a, b) => a - b);
}

/** The folder that a build writes to (`next`), or the one that the last build wrote to. */
export function jobFolderOf(root: string, job: Job, which: 'next' | 'last'): string {
  const folder = path.resolve(root, job.builddir, job.design, job.name);
  if (!job.jobincr || !fs.existsSync(folder)) return folder;
  const stem = job.name.replace(/\d+$/, '');
  const last = numberedFolders(path.dirname(folder), stem).at(-1);
  if (which === 'last' && last === undefined) return folder;
  return path.join(path.dirname(folder), `${stem}${(last ?? 0) + (which === 'next' ? 1 : 0)}`);
}

export function nodeFolderIn(jobFolder: string, step: string, index: string): string {
  return `${jobFolder}/${step}/${index}`;
}

export function isMadeBySc(folder: string): boolean {
  return fs.existsSync(`${folder}/${MADE_BY_SC}`);
}

/** Makes a folder and marks it. One that holds somebody else's files is refused. */
export function claimFolder(folder: string): void {
  if (isMadeBySc(folder)) return;
  const names = namesIn(folder);
  if (names.length > 0 && !names.includes(MADE_BY_SC)) {
    throw new ProjectError(
      `${folder} holds files that sc didn't make, so sc won't build there; move them, or set option.builddir`,
    );
  }
  markFolder(folder);
}

/** For a folder in which sc only ever touches names of its own. */
export function markFolder(folder: string): void {
  if (isMadeBySc(folder)) return;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${folder}/${MADE_BY_SC}`, '');
}
