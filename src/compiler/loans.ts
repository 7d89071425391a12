/** Finds the nodes behind `job://` paths, and which nodes have to wait for them. */
import { suggestion } from '../formats/suggest.ts';
import type { Context } from './context.ts';
import { partsOfJobPath } from './job-paths.ts';
import type { CompiledJob } from './job.ts';
import { makesChoice, pickStepName, type FlowNode } from './picks.ts';
import type { Task } from './project.ts';
import type { Origin } from './source.ts';

export interface Loan {
  readonly job: CompiledJob;
  readonly node: FlowNode;
  /** `<job>/<step>`, and `/<index>` if the path gives one. */
  readonly prefix: string;
  readonly origin: Origin;
}

export interface JobSource {
  readonly names: readonly string[];
  /** Compiles a job that was not selected, the first time that it is asked for. */
  get(name: string): CompiledJob | undefined;
}

export class Loans {
  private readonly byPath = new Map<string, Loan | undefined>();
  private readonly inTrees = new Map<CompiledJob, readonly string[]>();
  private readonly jobs: JobSource;
  private readonly context: Context;

  constructor(jobs: JobSource, context: Context) {
    [this.jobs, this.context] = [jobs, context];
  }

  /** A driver may read any keyword, so its node waits for all that the job's keywords name. */
  of(job: CompiledJob, task: Task): Loan[] {
    if (this.context.jobPaths.size === 0) return [];
    // A checklist's reports are for `sc check`, and may be the job's own.
    if (!this.inTrees.has(job))
      this.inTrees.set(job, this.pathsIn({ ...job.tree, flowgraph: undefined, checklist: undefined }));
    const paths = [...this.pathsIn(task), ...(task.driver === undefined ? [] : (this.inTrees.get(job) ?? []))];
    const loans = paths.flatMap((path) => {
      if (!this.byPath.has(path)) this.byPath.set(path, this.find(path));
      return this.byPath.get(path) ?? [];
    });
    return [...new Map(loans.map((loan) => [loan.prefix, loan])).values()];
  }

  private pathsIn(value: unknown): string[] {
    if (typeof value === 'string') return this.context.jobPaths.has(value) ? [value] : [];
    return typeof value === 'object' && value ? Object.values(value).flatMap((each) => this.pathsIn(each)) : [];
  }

  private find(path: string): Loan | undefined {
    const origin = this.context.jobPaths.get(path);
    if (!origin) return undefined;
    const found = this.lender(path);
    if (typeof found !== 'string') return found && { ...found, origin };
    this.context.problems.error(origin, found);
    return undefined;
  }

  /** A text says what is wrong. */
  private lender(path: string): Omit<Loan, 'origin'> | string | undefined {
    const [name = '', step = '', index, ...rest] = partsOfJobPath(path);
    const job = this.jobs.get(name);
    if (!job) return `there is no job "${name}"${suggestion(name, this.jobs.names)}`;
    const all = job.flow?.nodes ?? [];
    const nodes = all.filter((node) => node.step === step);
    const steps = new Set(all.map((node) => node.step));
    if (nodes.length === 0) return `the job ${name} has no step "${step}"${suggestion(step, steps)}`;
    const numbered = nodes.length > 1 && rest.length > 0 ? nodes.find((node) => node.index === index) : undefined;
    const picked = all.find((node) => node.step === pickStepName(step) && makesChoice(node));
    const node = numbered ?? (nodes.length === 1 ? nodes[0] : picked);
    if (!node) return `"${step}" has several indexes and no pick; name one, as in job://${name}/${step}/0/…`;
    if (!job.flow?.selected.unpruned.has(node)) return `option.prune takes "${step}" out of the job ${name}`;
    return { job, node, prefix: numbered ? `${name}/${step}/${numbered.index}` : `${name}/${step}` };
  }
}
