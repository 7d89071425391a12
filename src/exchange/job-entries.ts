/** A job's keywords, with the metrics and records of its latest build. */
import path from 'node:path';
import { isJobPath } from '../compiler/job-paths.ts';
import type { Tree } from '../compiler/project.ts';
import type { LatestBuild } from '../report/latest.ts';
import type { Entry } from './entries.ts';
import { treeEntries } from './tree-entries.ts';

/** `shown` gives the form in which an absolute path is written. Results that no longer hold are left out. */
export function jobEntries(
  root: string,
  tree: Tree,
  built: LatestBuild | undefined,
  shown: (absolute: string) => string,
): Entry[] {
  const settings = treeEntries(tree, (file) => (isJobPath(file) ? file : shown(path.resolve(root, file))));
  if (!built) return settings;
  const stale = new Set(
    built.nodes.flatMap(({ step, index, status, stale }) => (status === 'success' && stale ? `${step}/${index}` : [])),
  );
  const results = treeEntries({ metric: built.manifest.metric, record: built.manifest.record }).map((entry) => ({
    ...entry,
    values: entry.values.filter(({ step = '', index = '' }) => !stale.has(`${step}/${index}`)),
  }));
  return [...settings, ...results];
}
