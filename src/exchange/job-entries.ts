/** A job's keywords, with the metrics and records of its latest build. */
import path from 'node:path';
import { isJobPath } from '../compiler/job-paths.ts';
import type { Job, Tree } from '../compiler/project.ts';
import { readManifest } from '../report/manifests.ts';
import { isSame } from './data.ts';
import type { Entry } from './entries.ts';
import { treeEntries } from './tree-entries.ts';

/** They choose what a build runs, and change no result. */
const OF_THE_CALL = ['from', 'to', 'jobname', 'loglevel', 'remote'];

function settingsOf(tree: Tree): unknown {
  const option = Object.entries(tree.option ?? {}).filter(([name]) => !OF_THE_CALL.includes(name));
  return { ...tree, option, manifestversion: undefined, metric: undefined, record: undefined };
}

/** `shown` gives the form in which an absolute path is written. */
export function jobEntries(
  root: string,
  { job, tree }: { readonly job: Job; readonly tree: Tree },
  shown: (absolute: string) => string,
): { entries: Entry[]; warnings: string[] } {
  const built = readManifest(root, job);
  const isCurrent = built !== undefined && isSame(settingsOf(built), settingsOf(tree));
  const whole = isCurrent ? { ...tree, metric: built.metric, record: built.record } : tree;
  return {
    entries: treeEntries(whole, (file) => (isJobPath(file) ? file : shown(path.resolve(root, file)))),
    warnings:
      built && !isCurrent ? ['the latest build had other settings, so its metrics and records are left out'] : [],
  };
}
