/** A project as its last build left it, for asking in a dry run whether those results follow from the sources. */
import fs from 'node:fs';
import path from 'node:path';
import { jobFolderOf } from '../executor/layout.ts';
import type { Observations } from '../executor/observer.ts';
import type { CompiledProject } from '../executor/compiled-project.ts';
import { Workspace } from '../executor/workspace.ts';

const NO_PROGRAM = { exe: undefined, embedded: undefined, site: undefined, helpers: [], programs: [], versions: [] };

export class BuiltWorkspace extends Workspace {
  /** By place. The others' tools need not be installed, so what a dry run says of them means nothing. */
  builtJobs: readonly boolean[] = [];

  /** `option.jobincr`, `option.clean` and `option.from` say what the next build does, not whether a result holds. */
  override async load(
    onObserved?: (observations: Observations) => void,
    signal?: AbortSignal,
  ): Promise<CompiledProject> {
    const compiled = await super.load(onObserved, signal);
    const { project } = compiled;
    const folders = project.jobs.map((job) => jobFolderOf(project.root, job, 'last'));
    this.builtJobs = folders.map((folder) => fs.existsSync(folder));
    const used = new Set(project.nodes.filter(({ job }) => this.builtJobs[job]).map(({ tool }) => tool));
    const tools = project.tools.map((tool, place) => (used.has(place) ? tool : { ...tool, ...NO_PROGRAM }));
    const jobs = project.jobs.map((job, place) => ({
      ...job,
      name: path.basename(folders[place] ?? job.name),
      jobincr: false,
    }));
    const nodes = project.nodes.map((node) => ({ ...node, always: undefined, held: undefined }));
    return { ...compiled, project: { ...project, jobs, nodes, tools } };
  }
}
