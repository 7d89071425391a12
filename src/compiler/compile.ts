/** The compiler's entry: a project file to a Project, or to every error in it. It starts no tool and writes nothing. */
import path from 'node:path';
import { checkAcrossJobs } from './across-jobs.ts';
import { GraphBudget } from './budget.ts';
import type { Context } from './context.ts';
import { messageOf, ProjectError } from './errors.ts';
import type { Host } from './host.ts';
import { compileJob, type CompiledJob } from './job.ts';
import { mergeJobs } from './jobs.ts';
import { branchAt, isRefused, without, type Branch } from './layer.ts';
import { ModuleLoader } from './modules.ts';
import { readOverride } from './overrides.ts';
import { PackageLedger, type FindPackage } from './packages.ts';
import { PathResolver } from './paths.ts';
import type { FlowNode } from './picks.ts';
import { valueAt, type CompileRequest, type GraphNode, type Project, type Task, type ToolRequest } from './project.ts';
import { Problems } from './source.ts';

export interface Compilation {
  readonly project: Project;
  /** With each value's history, which a Project no longer has. */
  readonly jobs: readonly CompiledJob[];
  readonly context: Context;
}

export function createContext(host: Host, root: string, find?: FindPackage): Context {
  const problems = new Problems();
  return { host, root, problems, paths: new PathResolver(host, root, problems), packages: new PackageLedger(find) };
}

function loadProjectFile(loader: ModuleLoader, file: string): Branch | undefined {
  try {
    return loader.loadFile(file);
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

function joinGraphs(jobs: readonly CompiledJob[]): Pick<Project, 'nodes' | 'tools'> & { tasks: Task[] } {
  const nodes: GraphNode[] = [];
  const tasks: Task[] = [];
  const tools: ToolRequest[] = [];
  const toolPlaces = new Map<string, number>();
  for (const [job, { flow }] of jobs.entries()) {
    const places = new Map<FlowNode, number>();
    for (const [node, inputs] of flow?.selected.nodes ?? []) {
      const resolved = flow?.resolved.get(node);
      if (!resolved) continue;
      const { task, request } = resolved;
      const identity = JSON.stringify(request);
      const tool = toolPlaces.get(identity) ?? tools.push(request) - 1;
      toolPlaces.set(identity, tool);
      places.set(node, nodes.length);
      const held = flow?.selected.held.has(node) ? true : undefined;
      nodes.push({
        job,
        step: node.step,
        index: node.index,
        tool,
        inputs: inputs.flatMap((input) => places.get(input) ?? []),
        selects: task.selection && true,
        held,
        always: held ? undefined : (task.clean ?? task.breakpoint),
      });
      tasks.push(task);
    }
  }
  return { nodes, tools, tasks };
}

/** Throws a ProjectError. */
export function compile(request: CompileRequest, host: Host, find?: FindPackage): Compilation {
  const root = path.dirname(request.file);
  const context = createContext(host, root, find);
  const { problems } = context;
  const loader = new ModuleLoader(context);
  const file = loadProjectFile(loader, request.file);
  const overrides = request.overrides.flatMap((assignment) => readOverride(assignment, request.cwd, problems) ?? []);
  const merged = file ? mergeJobs(file, overrides, request.jobs, loader, context) : [];
  const budgets = { running: new GraphBudget(), idle: new GraphBudget() };
  const lacksModule = loader.incomplete || merged.some((job) => isRefused(job, 'use'));
  const jobs = merged.map((job) => compileJob(lacksModule ? withoutReferences(job) : job, budgets, context));
  if (file && !lacksModule) checkAcrossJobs(jobs, file, request.jobs.length === 0, problems);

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
  const { nodes, tools, tasks } = joinGraphs(jobs);
  const details = {
    trees: jobs.map(({ tree }) => tree),
    tasks,
    packages: [...context.packages.folders.values()],
    flows: jobs.map(({ flow }) => flow?.nodes.map(({ step, index }) => `${step}/${index}`) ?? []),
  };
  const project = {
    file: request.file,
    root,
    jobs: jobs.map(({ job }) => job),
    nodes,
    tools,
    warnings: diagnostics,
    details,
  };
  return { project, jobs, context };
}
