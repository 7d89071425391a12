/** Builds a Chip, and reads the results back into it. */
import path from 'node:path';
import type { Project } from '../../compiler/project.ts';
import { literalPath } from '../../exchange/draft.ts';
import { treeEntries } from '../../exchange/tree-entries.ts';
import { nodeLabel } from '../../executor/labels.ts';
import { jobFolderOf } from '../../executor/layout.ts';
import { manifestIn } from '../../report/manifests.ts';
import { TaskError, TaskTimeout } from '../errors.ts';
import { Group } from '../schema/group.ts';
import { loadEntries } from '../schema/manifests.ts';
import type { Store } from '../schema/store.ts';
import { Session } from '../session.ts';
import type { BuildResult, RunOptions } from '../types.ts';
import type { Setup } from './setup.ts';

function takeResults(store: Store, job: Group): void {
  for (const name of ['metric', 'record'])
    for (const [keypath, cell] of (job.lookUp([name]) as Group).cells([name]))
      store.root.change(keypath, (own) => (own.slots = cell.slots));
}

function readBack(store: Store, { root, jobs: [job] }: Project): void {
  const folder = job && jobFolderOf(root, job, 'last');
  const manifest = folder === undefined ? undefined : manifestIn(folder);
  if (folder === undefined || !manifest) return;
  const built = loadEntries(Group.standard(), treeEntries(manifest, literalPath));
  takeResults(store, built);
  store.graft(['history', path.basename(folder)], built);
}

export async function run(setup: Setup, options: RunOptions): Promise<BuildResult> {
  const { store } = setup;
  // A run that can't start must not leave the last one's figures to be taken for its own.
  if (!options.dryRun) takeResults(store, Group.standard());
  await readModules(setup, options);
  const result = await new Session(setup.request(), options).build((project) => {
    if (!options.dryRun) readBack(store, project);
  });
  if (result.ok) return result;
  const node =
    result.nodes.find(({ status, tolerated }) => status === 'failed' && !tolerated) ??
    result.nodes.find(({ error }) => error);
  const message = node ? `${nodeLabel(node)} failed: ${node.error ?? ''}` : 'the build failed';
  throw new (node?.timedOut ? TaskTimeout : TaskError)(message, { node, result });
}

/** A module in a package tells its flow and steps only once it has been fetched. */
export async function readModules(setup: Setup, options: RunOptions): Promise<void> {
  if (setup.lacksModules) await new Session(setup.request(setup.yamlSoFar()), options).compile();
  setup.refresh();
}
