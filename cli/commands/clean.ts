import path from 'node:path';
import { namesIn, removeIfEmpty } from '../../src/cache/files.ts';
import { selectedJobs } from '../../src/compiler/project.ts';
import { removeJob, removeMarkedFolder } from '../../src/executor/clean.ts';
import { jobFolderOf } from '../../src/executor/layout.ts';
import { clearJobs } from '../../src/executor/runners/cluster/left-jobs.ts';
import { stateFoldersOf, Workspace } from '../../src/executor/workspace.ts';
import { compileRequest } from '../arguments.ts';
import { humanOutput } from '../building.ts';
import { shownPath } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { answer } from '../packing.ts';
import { Progress } from '../progress.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  const workspace = new Workspace(compileRequest(call), fetchPolicy(call));
  const { project } = await workspace.load();
  const [{ root }, jobs] = [project, selectedJobs(project)];
  const isWhole = !call.options.has('job');
  const { onEvent } = new Progress(humanOutput(call));
  await workspace.lock(project, { onWait: (holder) => onEvent({ type: 'waiting', holder }) });
  let removed: string[];
  try {
    // Without --job, also the folders of jobs that have since been renamed or taken out.
    const folders = jobs.flatMap((job) => {
      const folder = jobFolderOf(root, job, 'last');
      return isWhole ? namesIn(path.dirname(folder)).map((name) => path.join(path.dirname(folder), name)) : [folder];
    });
    await clearJobs(project, folders, (message) => onEvent({ type: 'warning', message }));
    removed = [...new Set(folders)].filter(removeJob);
    if (isWhole) workspace.forget();
  } finally {
    workspace.unlock();
  }
  for (const folder of stateFoldersOf(project)) removeMarkedFolder(folder);
  if (jobs.some(({ builddir }) => builddir === 'build')) removeIfEmpty(path.join(root, 'build'));
  const shown = removed.map(shownPath);
  const lines = shown.length === 0 ? ['There is nothing to clean.'] : shown.map((folder) => `Cleaned ${folder}`);
  answer(call, { ok: true, removed: shown }, ...lines);
  return 0;
}
