/** What each node would be given now, and how that stands to its last run. It comes from a dry run. */
import path from 'node:path';
import { Layered } from '../cache/layered.ts';
import type { CompileRequest, Job, Project } from '../compiler/project.ts';
import { build } from '../executor/build.ts';
import type { Work } from '../executor/execute.ts';
import { jobFolderOf } from '../executor/layout.ts';
import type { Observations } from '../executor/observer.ts';
import type { BuildResult } from '../executor/outcome.ts';
import { readRecord, type NodeRecord } from '../executor/record.ts';
import type { Workspace } from '../executor/workspace.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { workspaceAsBuilt } from '../remote/as-built.ts';

export interface Plan {
  readonly key: string;
  readonly work: Work;
  readonly observations: Observations;
}

export type PlannedNode = BuildResult['nodes'][number] & {
  /** Missing when an upstream node has no result, or its planning failed. */
  readonly plan?: Plan;
  readonly record?: NodeRecord;
};

export interface Plans {
  readonly project: Project;
  /** In the order of `project.nodes`. */
  readonly nodes: readonly PlannedNode[];
}

export async function plansIn(workspace: Workspace): Promise<Plans> {
  const plans = new Map<number, Plan>();
  workspace.state.memos = new Layered();
  const { project, nodes } = await build(workspace, {
    dryRun: true,
    keepGoing: true,
    remoteCache: '',
    onPlanned: (place, key, work, observations) => plans.set(place, { key, work, observations }),
  });
  return {
    project,
    nodes: nodes.map((node, place) => ({ ...node, plan: plans.get(place), record: readRecord(node.folder) })),
  };
}

/** Of one job's last build, and the jobs that it borrows from. Another job's tools may not be installed. */
export async function plansOfJob(
  request: CompileRequest,
  policy: FetchPolicy,
  { root, nodes, jobs }: Project,
  job: Job,
): Promise<Plans> {
  const numbered = ['option.jobincr=false', `option.jobname=${path.basename(jobFolderOf(root, job, 'last'))}`];
  const overrides = [
    ...request.overrides,
    ...(job.jobincr ? numbered : []),
    ...(nodes.some(({ always }) => always) ? ['option.clean=false'] : []),
  ];
  const selection = jobs.length > 1 ? [job.name] : request.jobs;
  return plansIn(await workspaceAsBuilt({ ...request, jobs: selection, overrides }, policy));
}
