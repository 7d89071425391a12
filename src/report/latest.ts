/** The jobs' latest builds, and whether they still hold. Figures from before an edit must not pass for today's. */
import path from 'node:path';
import { ProjectError } from '../compiler/errors.ts';
import { selectedJobs, valueAt, type CompileRequest, type Job, type Project, type Tree } from '../compiler/project.ts';
import type { Violation } from '../driver.ts';
import { build } from '../executor/build.ts';
import { nodeLabel } from '../executor/labels.ts';
import { jobFolderOf } from '../executor/layout.ts';
import type { BuildResult } from '../executor/outcome.ts';
import { readRecord, type NodeRecord } from '../executor/record.ts';
import type { Workspace } from '../executor/workspace.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { workspaceAsBuilt } from '../remote/as-built.ts';
import { manifestIn, recordedNodes, type RecordedNode } from './manifests.ts';
import { waivedIn } from './waivers.ts';

export interface LatestNode extends RecordedNode {
  readonly folder: string;
  /** Null when that can't be told. */
  readonly stale: boolean | null;
  readonly record?: NodeRecord;
  readonly waived: readonly Violation[];
}

export interface LatestBuild {
  readonly job: Job;
  readonly folder: string;
  readonly manifest: Tree;
  readonly nodes: readonly LatestNode[];
  /** The labels of the flow's nodes that the build did not include. */
  readonly unbuilt: readonly string[];
  /** Says that it can't be told what is stale, and why. */
  readonly doubt?: string;
}

type DryRun = BuildResult | ProjectError;

const placeOf = ({ step, index }: Pick<RecordedNode, 'step' | 'index'>) => `${step}/${index}`;

function judged(job: Job, folder: string, manifest: Tree, dryRun: DryRun): LatestBuild {
  const result = dryRun instanceof ProjectError ? undefined : dryRun;
  const planned = new Map(
    result?.nodes.flatMap((node, place) =>
      node.folder === `${folder}/${placeOf(node)}`
        ? [[placeOf(node), { ...node, task: result.project.details.tasks[place] }] as const]
        : [],
    ),
  );
  const nodes = recordedNodes(manifest).map((node) => {
    const { outcome, task } = planned.get(placeOf(node)) ?? {};
    planned.delete(placeOf(node));
    // A build that was killed leaves newer results than its job's manifest tells of.
    const isSameRun = outcome?.provenance?.endtime === valueAt(manifest, 'record', 'endtime', node.step, node.index);
    const own = `${folder}/${placeOf(node)}`;
    const record = readRecord(own);
    const stale = result ? outcome?.status !== 'fresh' || !isSameRun : null;
    return { ...node, folder: own, stale, record, waived: waivedIn(record, task?.waived) };
  });
  const unbuilt = Array.from(planned.values(), (node) => nodeLabel(node, false));
  const doubt =
    dryRun instanceof ProjectError ? `can't tell whether these results are up to date: ${dryRun.message}` : undefined;
  return { job, folder, manifest, nodes, unbuilt, doubt };
}

export class Results {
  readonly project: Project;
  readonly jobs: readonly Job[];
  private readonly workspace: Workspace;
  private readonly policy: FetchPolicy;

  private constructor(project: Project, workspace: Workspace, policy: FetchPolicy) {
    this.project = project;
    this.jobs = selectedJobs(project);
    this.workspace = workspace;
    this.policy = policy;
  }

  static async open(request: CompileRequest, policy: FetchPolicy): Promise<Results> {
    const workspace = await workspaceAsBuilt(request, policy);
    return new Results((await workspace.load()).project, workspace, policy);
  }

  folderOf(job: Job): string {
    return jobFolderOf(this.project.root, job, 'last');
  }

  /** Of those jobs that have been built. */
  async latest(jobs: readonly Job[] = this.jobs): Promise<LatestBuild[]> {
    const built = jobs.flatMap((job) => {
      const manifest = manifestIn(this.folderOf(job));
      return manifest ? [{ job, manifest }] : [];
    });
    const plain = built.map(({ job }) => job).filter(({ jobincr }) => !jobincr);
    const latest: LatestBuild[] = [];
    let shared: DryRun | undefined;
    for (const { job, manifest } of built) {
      const folder = this.folderOf(job);
      // The next build of a numbered job goes to a new folder, where everything is stale.
      const dryRun = job.jobincr
        ? await this.dryRun([job], ['option.jobincr=false', `option.jobname=${path.basename(folder)}`])
        : (shared ??= await this.dryRun(plain));
      latest.push(judged(job, folder, manifest, dryRun));
    }
    return latest;
  }

  /** Only of these jobs, since another's tools may not be installed. */
  private async dryRun(jobs: readonly Job[], more: readonly string[] = []): Promise<DryRun> {
    const { request } = this.workspace;
    const isAll = jobs.length === this.jobs.length;
    const narrowed = {
      ...request,
      jobs: isAll ? request.jobs : jobs.map(({ name }) => name),
      overrides: [...request.overrides, ...more],
    };
    try {
      const workspace = isAll && more.length === 0 ? this.workspace : await workspaceAsBuilt(narrowed, this.policy);
      return await build(workspace, { dryRun: true });
    } catch (error) {
      if (error instanceof ProjectError) return error;
      throw error;
    }
  }
}

function some(labels: readonly string[], most = 5): string {
  return labels.slice(0, most).join(', ') + (labels.length > most ? ` and ${labels.length - most} more` : '');
}

/** Why a build is not a whole success that is true of the project as it now is. */
export function flawsOf({
  nodes,
  unbuilt = [],
  doubt,
}: Partial<Pick<LatestBuild, 'unbuilt' | 'doubt'>> & {
  readonly nodes: readonly (Omit<RecordedNode, 'inputs'> & Partial<Pick<LatestNode, 'stale'>>)[];
}): string[] {
  const labels = (test: (node: (typeof nodes)[number]) => boolean) =>
    nodes.filter(test).map((node) => nodeLabel(node, false));
  const kinds = {
    failed: labels(({ status }) => status === 'error' || status === 'timeout'),
    'not built': [...labels(({ status }) => !['success', 'error', 'timeout'].includes(status)), ...unbuilt],
    stale: labels(({ status, stale }) => status === 'success' && stale === true),
  };
  return [
    ...Object.entries(kinds).flatMap(([kind, names]) => (names.length > 0 ? [`${kind}: ${some(names)}`] : [])),
    ...(doubt === undefined ? [] : [doubt]),
  ];
}
