/** Builds by name: `job` is a job's latest build, `job@3` its third, and `job@-1` the one before its latest. */
import fs from 'node:fs';
import path from 'node:path';
import { namesIn } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import type { Project } from '../compiler/project.ts';
import { isMadeBySc, jobFolderOf, MANIFEST } from '../executor/layout.ts';
import { count } from '../formats/quantities.ts';
import { suggestion } from '../formats/suggest.ts';
import { listBuilds, readBuild, type PastBuild } from './history.ts';

/** By job name: the project's jobs, and beside them the built ones that were numbered, renamed or not selected. */
export function jobFoldersOf({ root, jobs }: Project): Map<string, string> {
  const own = jobs.map((job) => jobFolderOf(root, job, 'last'));
  const beside = [...new Set(own.map((folder) => path.dirname(folder)))]
    .flatMap((parent) => namesIn(parent).map((name) => path.join(parent, name)))
    .filter((folder) => isMadeBySc(folder) && fs.existsSync(`${folder}/${MANIFEST}`));
  return new Map([...beside, ...own].map((folder) => [path.basename(folder), folder]));
}

/** The job is empty when the name leaves it out. */
export function splitBuildName(name: string, folders: ReadonlyMap<string, string>): { job: string; number?: number } {
  const [, job = name, number] = (folders.has(name) ? undefined : /^(.*)@(-?\d+)$/s.exec(name)) ?? [];
  if (job !== '' && !folders.has(job)) throw new ProjectError(`unknown job "${job}"${suggestion(job, folders.keys())}`);
  return { job, number: number === undefined ? undefined : Number(number) };
}

/** A number below 1 counts back from the latest. */
export function findPastBuild(jobFolder: string, number: number): PastBuild | undefined {
  const entries = listBuilds(jobFolder);
  const entry = number > 0 ? entries.find((each) => each.number === number) : entries[entries.length - 1 + number];
  return entry && readBuild(entry);
}

export function noSuchBuild(jobFolder: string, number: number): ProjectError {
  const kept = listBuilds(jobFolder).length;
  const wanted = number === -1 ? 'no earlier build' : `no build @${number}`;
  const held =
    kept === 0 ? 'its history is empty' : `its history holds ${count(kept, 'build')}, which sc get history lists`;
  return new ProjectError(`${path.basename(jobFolder)} has ${wanted}; ${held}`);
}
