/** Finds a project's jobs, spreads their matrices, and merges each job's layers. */
import { suggestion } from '../formats/suggest.ts';
import type { Context } from './context.ts';
import { ProjectError } from './errors.ts';
import { JobLayerCopies } from './job-layers.ts';
import { keywordAt } from './keypath.ts';
import { branch, branchAt, branchesIn, layerWith, merge, setting, textAt, without, type Branch } from './layer.ts';
import { LIMITS } from './limits.ts';
import { flowSelection, ModuleOrder, namesWork, newFlowOf, nodesIn, type ModuleLoader } from './modules.ts';
import type { Origin } from './source.ts';
import { stdlibFile } from './stdlib.ts';

interface JobLayers {
  readonly name: string;
  /** Its key under `jobs`, which all jobs of a matrix share. Undefined in a project without `jobs`. */
  readonly family?: string;
  readonly origin: Origin;
  /** The job's own, then its matrix entries. */
  readonly layers: readonly Branch[];
}

/** Several files may say something about one name. */
function byName(parents: readonly (Branch | undefined)[]): Map<string, Branch[]> {
  const named = new Map<string, Branch[]>();
  for (const [name, child] of parents.flatMap(branchesIn)) named.set(name, [...(named.get(name) ?? []), child]);
  return named;
}

function declaredJobs(files: readonly Branch[], { problems }: Context): JobLayers[] {
  const jobs: JobLayers[] = [];
  for (const [family, layers] of byName(files.map((file) => branchAt(file, 'jobs')))) {
    const origin = layers[0]?.origin;
    if (!origin) continue;
    const axes = [...byName(layers.map((layer) => branchAt(layer, 'matrix'))).values()]
      .map(byName)
      .filter(({ size }) => size > 0);
    if (jobs.length + axes.reduce((count, { size }) => count * size, 1) > LIMITS.jobs) {
      problems.error(origin, `this makes more than ${LIMITS.jobs.toLocaleString('en')} jobs, which is the limit`);
      throw new ProjectError(problems.sorted());
    }
    let combinations: JobLayers[] = [{ name: family, family, origin, layers }];
    for (const axis of axes) {
      combinations = combinations.flatMap((job) =>
        Array.from(axis, ([entry, more]) => ({
          ...job,
          name: `${job.name}-${entry}`,
          layers: [...job.layers, ...more],
        })),
      );
    }
    jobs.push(...combinations);
  }
  return jobs;
}

function select(jobs: readonly JobLayers[], wanted: readonly string[], { problems }: Context): readonly JobLayers[] {
  const names = new Set(jobs.flatMap(({ name, family }) => [family ?? name, name]));
  const unknown = wanted.filter((name) => !names.has(name));
  if (unknown.length > 0) {
    throw new ProjectError([
      ...problems.sorted(),
      ...unknown.map((name) => ({
        severity: 'error' as const,
        message: `--job: unknown job "${name}"${suggestion(name, names)}`,
      })),
    ]);
  }
  return wanted.length === 0
    ? jobs
    : jobs.filter(({ name, family }) => wanted.includes(name) || wanted.includes(family ?? name));
}

/** A flow brings in the standard tools that it names, beneath everything else. */
function toolLayers(layers: readonly Branch[], modules: ModuleOrder): Branch[] {
  const before = modules.layers.length;
  const seen = new Set<string>();
  for (const [, flow] of layers.flatMap((layer) => branchesIn(branchAt(layer, 'flowgraph')))) {
    for (const node of nodesIn(flow)) {
      const { children, origin } = node;
      const tools = [children.has('run') ? { text: 'shell', origin } : textAt(node, 'tool')];
      if (children.has('pick')) tools.push({ text: 'builtin', origin });
      for (const tool of tools) {
        if (!tool || seen.has(tool.text)) continue;
        seen.add(tool.text);
        if (stdlibFile(`tools/${tool.text}`)) modules.apply({ ...tool, text: `tools/${tool.text}` });
      }
    }
  }
  return modules.layers.slice(before);
}

function layersOf(
  job: JobLayers,
  file: Branch,
  overrides: readonly Branch[],
  modules: ModuleOrder,
  { problems }: Context,
): Branch[] {
  const fileModules = modules.layers.length;
  const usedFlows = [...job.layers, ...overrides].map((layer) => modules.applyUsesOf(layer, [file]));
  for (const module of modules.layers.slice(fileModules)) {
    const jobs = branchAt(module, 'jobs');
    if (jobs)
      problems.error(jobs.origin, 'a module that declares jobs can only be used at the top of a file, not by a job');
  }
  const layers = [...modules.layers, file];
  if (job.family !== undefined) {
    layers.push(
      layerWith(job.origin, ['option', 'jobname'], setting(keywordAt('option', 'jobname'), job.origin, job.name)),
    );
  }
  for (const [at, layer] of job.layers.entries()) {
    const ownFlow = newFlowOf(layer, layers);
    const usesFlow = usedFlows.slice(at).some((flow) => flow !== undefined);
    if (ownFlow !== undefined && !usesFlow) layers.push(flowSelection(ownFlow, layer.origin));
    layers.push(layer);
  }
  layers.push(...overrides);
  return [...toolLayers(layers, modules), ...layers];
}

/** A file may change a flow that only some of its jobs use. For the others, that is no flow to choose from. */
export function declaredFlows(job: Branch): [string, Branch][] {
  const flows = branchesIn(branchAt(job, 'flowgraph'));
  const withWork = flows.filter(([, flow]) => nodesIn(flow).some(namesWork));
  return withWork.length > 0 ? withWork : flows;
}

export interface DeclaredJobs {
  readonly names: readonly string[];
  /** By name, each as one merged tree of edits. */
  readonly selected: readonly (readonly [string, Branch])[];
  /** One that was not selected. The command line's `from`, `to` and `prune` name steps of other jobs. */
  other(name: string): Branch | undefined;
}

function withoutRange(layer: Branch): Branch {
  const [copy, option] = [without(layer), branchAt(layer, 'option')];
  if (option) copy.children.set('option', without(option, 'from', 'to', 'prune'));
  return copy;
}

export function mergeJobs(
  file: Branch,
  overrides: readonly Branch[],
  wanted: readonly string[],
  loader: ModuleLoader,
  context: Context,
): DeclaredJobs {
  const fileModules = new ModuleOrder(loader, context, [file, ...overrides]);
  fileModules.applyUsesOf(file);
  const files = [...fileModules.layers, file];
  let jobs = declaredJobs(files, context);
  if (jobs.length === 0) {
    const named = [...files, ...overrides].map((layer) => textAt(layer, 'option', 'jobname')).findLast(Boolean);
    jobs = [{ name: named?.text ?? 'job0', origin: file.origin, layers: [] }];
  }
  const copies = new JobLayerCopies(context);
  const mergeOne = (job: JobLayers, last: readonly Branch[]) => {
    let merged = branch(file.origin);
    const modules = new ModuleOrder(loader, context, [file, ...job.layers, ...last], fileModules);
    for (const layer of copies.of(layersOf(job, file, last, modules, context), modules.sources)) {
      merged = merge(merged, layer);
    }
    const flows = textAt(merged, 'option', 'flow') ? [] : declaredFlows(merged);
    return flows.length === 1 && flows[0] ? merge(merged, flowSelection(flows[0][0], flows[0][1].origin)) : merged;
  };
  return {
    names: jobs.map(({ name }) => name),
    selected: select(jobs, wanted, context).map((job) => [job.name, mergeOne(job, overrides)]),
    other: (name) => {
      const job = jobs.find((each) => each.name === name);
      return job && mergeOne(job, overrides.map(withoutRange));
    },
  };
}
