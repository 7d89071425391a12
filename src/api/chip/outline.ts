/** The compiler's view of a job that may be far from complete, as it is while a script is still setting it up. */
import path from 'node:path';
import { FileIndex } from '../../cache/file-index.ts';
import { GraphBudget } from '../../compiler/budget.ts';
import { createContext } from '../../compiler/compile.ts';
import type { Context } from '../../compiler/context.ts';
import { ProjectError } from '../../compiler/errors.ts';
import { compileJob, type CompiledJob } from '../../compiler/job.ts';
import { mergeJobs } from '../../compiler/jobs.ts';
import type { Branch } from '../../compiler/layer.ts';
import { ModuleLoader } from '../../compiler/modules.ts';
import { PackageScope } from '../../compiler/packages.ts';
import type { CompileRequest } from '../../compiler/project.ts';
import { PackageObserver } from '../../executor/load.ts';
import { archiveAround } from '../../packages/archived.ts';
import { PackageFinder } from '../../packages/finder.ts';

export class Outline {
  /** The job's layers. */
  readonly merged: Branch;
  private readonly context: Context;
  private readonly finder: PackageFinder;

  /** It fetches nothing, so a source counts only when it is in the cache. */
  constructor({ file, text }: CompileRequest) {
    const host = new PackageObserver(new FileIndex(), archiveAround(file));
    this.finder = new PackageFinder(file, host, {}, new Map());
    this.context = createContext(host, path.dirname(file), this.finder.find);
    const loader = new ModuleLoader(this.context);
    const layer = loader.loadFile(file, true, text);
    const [job, other] = layer ? mergeJobs(layer, [], [], loader, this.context).selected : [];
    if (!job) throw new ProjectError(this.context.problems.sorted());
    if (other) throw new ProjectError('a module declares several jobs, and a Chip is one; use build() for those');
    this.merged = job[1];
  }

  /** In which `pkg://` paths can be resolved. */
  scope(): Context {
    return new PackageScope(this.merged, this.context).context;
  }

  compiled(): CompiledJob {
    return compileJob(this.merged, { running: new GraphBudget(), idle: new GraphBudget() }, this.context);
  }

  get lacksSources(): boolean {
    return this.finder.needs.length > 0;
  }

  throwErrors(): void {
    const { problems } = this.context;
    if (problems.errorCount > 0) throw new ProjectError(problems.sorted());
  }
}
