/** The compiler's entry: a project file to a Project, or to every error in it. It starts no tool and writes nothing. */
import path from 'node:path';
import { checkAcrossJobs } from './across-jobs.ts';
import { GraphBudget } from './budget.ts';
import type { Context } from './context.ts';
import { messageOf, ProjectError } from './errors.ts';
import { Graph } from './graph.ts';
import type { Host } from './host.ts';
import { compileJob, type CompiledJob } from './job.ts';
import { mergeJobs } from './jobs.ts';
import { branchAt, isRefused, without, type Branch } from './layer.ts';
import { Loans } from './loans.ts';
import { ModuleLoader } from './modules.ts';
import { readOverride } from './overrides.ts';
import { PackageLedger, type FindPackage } from './packages.ts';
import { PathResolver } from './paths.ts';
import { valueAt, type CompileRequest, type Project } from './project.ts';
import { Problems, type Origin } from './source.ts';

export interface Compilation {
  readonly project: Project;
  /** The selected jobs, with each value's history, which a Project no longer has. */
  readonly jobs: readonly CompiledJob[];
  readonly context: Context;
}

export function createContext(host: Host, root: string, find?: FindPackage): Context {
  const parts = { host, root, problems: new Problems(), jobPaths: new Map<string, Origin>() };
  return { ...parts, paths: new PathResolver(parts), packages: new PackageLedger(find) };
}

function loadProjectFile(loader: ModuleLoader, { file, text }: CompileRequest): Branch | undefined {
  try {
    return loader.loadFile(file, true, text);
  } catch (error) {
    throw error instanceof ProjectError ? error : new ProjectError(`can't read ${file}: ${messageOf(error)}`);
  }
}

/** When a module is missing, its flows, tools and libraries are too, and errors about those would only mislead. */
function withoutReferences(job: Branch): Branch {
  const rest = { ...without(job, 'flowgraph'), refused: new Set(['design']) };
  const option = branchAt(job, 'option');
  if (option) rest.children.set('option', without(option, 'flow', 'library'));
  return rest;
}

/** Throws a ProjectError. */
export function compile(request: CompileRequest, host: Host, find?: FindPackage): Compilation {
  const root = path.dirname(request.file);
  const context = createContext(host, root, find);
  const { problems } = context;
  const loader = new ModuleLoader(context);
  const file = loadProjectFile(loader, request);
  const overrides = request.overrides.flatMap((assignment) => readOverride(assignment, request.cwd, problems) ?? []);
  const declared = file && mergeJobs(file, overrides, request.jobs, loader, context);
  const selected = declared?.selected ?? [];
  const budgets = { running: new GraphBudget(), idle: new GraphBudget() };
  const isWhole = !loader.incomplete && !selected.some(([, job]) => isRefused(job, 'use'));
  const compileOne = (job: Branch) => compileJob(isWhole ? job : withoutReferences(job), budgets, context);
  const named = selected.map(([name, job]) => [name, compileOne(job)] as const);
  const jobs = named.map(([, job]) => job);
  const byName = new Map<string, CompiledJob | undefined>(named);
  const get = (name: string) => {
    const merged = byName.has(name) ? undefined : declared?.other(name);
    if (merged) byName.set(name, compileOne(merged));
    return byName.get(name);
  };
  // With errors, steps may be missing that job:// paths name.
  const loans = new Loans({ names: declared?.names ?? [], get }, context);
  const graph = new Graph(problems.errorCount === 0 ? jobs : [], loans, problems);
  if (file && isWhole)
    checkAcrossJobs(graph.jobs.length > 0 ? graph.jobs : jobs, file, request.jobs.length === 0, problems);

  const diagnostics = problems.sorted();
  const isStrict = jobs.some(({ tree }) => valueAt(tree, 'option', 'strict') === true);
  if (problems.errorCount > 0) throw new ProjectError(diagnostics);
  if (isStrict && diagnostics.length > 0) {
    throw new ProjectError(
      diagnostics.map((each) => ({
        ...each,
        severity: 'error',
        message: `${each.message} (an error under option.strict)`,
      })),
    );
  }
  const { nodes, tools, tasks } = graph;
  const details = {
    trees: graph.jobs.map(({ tree }) => tree),
    tasks,
    packages: [...context.packages.folders.values()],
    flows: graph.jobs.map(({ flow }) => flow?.nodes.map(({ step, index }) => `${step}/${index}`) ?? []),
  };
  const project = {
    file: request.file,
    root,
    jobs: graph.jobs.map(({ job }, place) => (place < jobs.length ? job : { ...job, onlyLends: true as const })),
    nodes,
    tools,
    warnings: diagnostics,
    details,
  };
  return { project, jobs, context };
}
