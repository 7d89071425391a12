/** Finds the nodes that a checklist's `task` names. */
import type { TaskPattern } from '../compiler/checklists.ts';
import type { CompiledJob } from '../compiler/job.ts';
import { branchAt } from '../compiler/layer.ts';
import { stringAt, type Project } from '../compiler/project.ts';
import type { Problems } from '../compiler/source.ts';
import { suggestion } from '../formats/suggest.ts';

export const ANY = '*';
export const THIS_JOB = '.';

export interface NodeId {
  readonly job: string;
  readonly step: string;
  readonly index: string;
}

export interface Match {
  readonly pattern: TaskPattern;
  readonly nodes: readonly NodeId[];
}

function topOf({ tree, job }: CompiledJob): string {
  return stringAt(tree, 'option', 'entrypoint') ?? job.design;
}

export class TaskFinder {
  private readonly jobs: ReadonlyMap<string, CompiledJob>;
  private readonly problems: Problems;
  /** By job: the jobs that it takes files from, and those that take files from it. */
  private readonly earlier = new Map<string, Set<string>>();
  private readonly later = new Map<string, Set<string>>();

  constructor(project: Project, jobs: readonly CompiledJob[], problems: Problems) {
    this.jobs = new Map(jobs.map((each) => [each.job.name, each]));
    this.problems = problems;
    const jobAt = (place: number) => project.jobs[project.nodes[place]?.job ?? -1]?.name ?? '';
    for (const [place, { inputs }] of project.nodes.entries()) {
      const taker = jobAt(place);
      for (const giver of inputs.map(jobAt)) {
        this.earlier.set(taker, (this.earlier.get(taker) ?? new Set<string>()).add(giver));
        this.later.set(giver, (this.later.get(giver) ?? new Set<string>()).add(taker));
      }
    }
  }

  find(pattern: TaskPattern, owner: CompiledJob): Match {
    const { job: name, step, origin } = pattern;
    if (name === ANY) {
      const nodes = this.chainOf(owner).flatMap((job) => this.nodesOf(job, pattern));
      if (nodes.length === 0 && origin.file.kind !== 'stdlib')
        this.problems.warn(origin, `this task matches no node of the job ${owner.job.name} or of those chained to it`);
      return { pattern, nodes };
    }
    const job = name === THIS_JOB ? owner : this.jobs.get(name);
    const nodes = job ? this.nodesOf(job, pattern) : [];
    if (!job) this.problems.error(origin, `there is no job "${name}"${suggestion(name, this.jobs.keys())}`);
    else if (nodes.length === 0) {
      // A step that is skipped or pruned is no slip of the pen. It stays, as a node that has no result.
      const isLeftOut = job.flow?.nodes.some((node) => node.step === step)
        ? pattern.index === ANY
        : branchAt(job.merged, 'flowgraph', job.job.flow ?? '', step) !== undefined;
      if (isLeftOut) return { pattern, nodes: [{ job: job.job.name, step, index: '0' }] };
      this.problems.error(origin, this.mistakeIn(pattern, job));
    }
    return { pattern, nodes };
  }

  private mistakeIn({ step, index }: TaskPattern, { job, flow }: CompiledJob): string {
    if (!flow) return `the job ${job.name} has no flow`;
    const indexes = flow.nodes.filter((node) => step === ANY || node.step === step).map((node) => node.index);
    return indexes.length === 0
      ? `the job ${job.name} has no step "${step}"${suggestion(step, new Set(flow.nodes.map((node) => node.step)))}`
      : `"${step}" has no index ${index}; it has ${[...new Set(indexes)].slice(0, 20).join(', ')}`;
  }

  private nodesOf({ job, flow }: CompiledJob, { step, index }: TaskPattern): NodeId[] {
    const pruned = new Set(index === ANY ? flow?.selected.pruned : []);
    return (flow?.nodes ?? [])
      .filter((node) => (step === ANY ? !flow?.resolved.get(node)?.task.selection : node.step === step))
      .filter((node) => (index === ANY ? !pruned.has(node) : node.index === index))
      .map((node) => ({ job: job.name, step: node.step, index: node.index }));
  }

  /** A macro's results, or those of another variant, say nothing of this design. */
  private chainOf(owner: CompiledJob): CompiledJob[] {
    const chained = [this.earlier, this.later].flatMap((links) => {
      const reached = new Set([owner.job.name]);
      for (const name of reached) {
        for (const next of links.get(name) ?? []) {
          const job = this.jobs.get(next);
          if (job && topOf(job) === topOf(owner)) reached.add(next);
        }
      }
      return [...reached];
    });
    return [...this.jobs.values()].filter(({ job }) => chained.includes(job.name));
  }
}
