/** Removes what sc made, and only that. */
import fs from 'node:fs';
import path from 'node:path';
import { namesIn, removeIfEmpty } from '../cache/files.ts';
import { MADE_BY_SC } from '../compiler/host.ts';
import { removeHistory } from './history.ts';
import { isMadeBySc, MANIFEST, REMOTE_NOTE } from './layout.ts';
import { isNodeFolder, removeNodeFolder } from './node-folder.ts';

function foldersIn(folder: string): string[] {
  return namesIn(folder).filter((name) => fs.lstatSync(`${folder}/${name}`).isDirectory());
}

/** Removes the job's node folders, but for those in `kept`, which are named `step/index`. */
export function removeNodes(jobFolder: string, kept: ReadonlySet<string> = new Set()): void {
  for (const step of foldersIn(jobFolder)) {
    const gone = namesIn(`${jobFolder}/${step}`).filter(
      (index) => /^\d+$/.test(index) && !kept.has(`${step}/${index}`) && isNodeFolder(`${jobFolder}/${step}/${index}`),
    );
    for (const index of gone) removeNodeFolder(`${jobFolder}/${step}/${index}`);
    if (gone.length > 0) removeIfEmpty(`${jobFolder}/${step}`);
  }
}

/** The mark stays while anything else is left, so that the job can still be built there. */
export function removeMarkedFolder(folder: string): void {
  if (namesIn(folder).join() !== MADE_BY_SC) return;
  fs.rmSync(`${folder}/${MADE_BY_SC}`, { force: true });
  removeIfEmpty(folder);
}

/** False when the folder is not sc's. */
export function removeJob(jobFolder: string): boolean {
  if (!isMadeBySc(jobFolder)) return false;
  removeNodes(jobFolder);
  removeHistory(jobFolder);
  for (const name of [MANIFEST, `${MANIFEST}.tmp`, REMOTE_NOTE]) fs.rmSync(`${jobFolder}/${name}`, { force: true });
  removeMarkedFolder(jobFolder);
  removeIfEmpty(path.dirname(jobFolder));
  return true;
}
