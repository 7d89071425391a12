/** Compiles one job from its merged layers. */
import { suggestion } from '../formats/suggest.ts';
import type { GraphBudget } from './budget.ts';
import { readChecklists } from './checklists.ts';
import { checkLibraries, checkPart, warnOfMistypedTools } from './checks.ts';
import type { Context } from './context.ts';
import { ProjectError } from './errors.ts';
import { compileFlow, type CompiledFlow } from './flows.ts';
import { declaredFlows } from './jobs.ts';
import { branchAt, branchesIn, isRefused, textAt, without, type Branch } from './layer.ts';
import { checkFolderName } from './names.ts';
import { PackageScope } from './packages.ts';
import { PathResolver } from './paths.ts';
import { isTree, stringAt, treeAt, valueAt, type Job, type LogLevel, type Tree } from './project.ts';
import { resolveJobTree } from './resolve.ts';
import { selectNodes, type Selected } from './selection.ts';
import { Problems } from './source.ts';
import { swapLibraries } from './swaps.ts';
import type { JobView } from './tasks.ts';
import { dropUnusedOffers } from './unused.ts';

export interface CompiledJob {
  readonly job: Job;
  readonly merged: Branch;
  readonly tree: Tree;
  /** What the tasks of its flows ask for by name. */
  readonly keypathsRead: ReadonlySet<string>;
  readonly flow?: CompiledFlow & { readonly selected: Selected };
}

/** Flows that no job runs are counted apart, so that they can't push a project over the limit. */
export type Budgets = Readonly<Record<'running' | 'idle', GraphBudget>>;

function checkNames(merged: Branch, { problems }: Context): void {
  const [design, jobname] = [textAt(merged, 'design'), textAt(merged, 'option', 'jobname')];
  const maxnodes = textAt(merged, 'option', 'scheduler', 'maxnodes');
  if (design) checkFolderName('design', design.text, design.origin, problems);
  else if (!isRefused(merged, 'design'))
    problems.error(merged.origin, 'design is not set; name the design, as in design: blinky');
  if (jobname) checkFolderName('job', jobname.text, jobname.origin, problems);
  if (maxnodes && Number(maxnodes.text) < 1)
    problems.error(maxnodes.origin, 'option.scheduler.maxnodes must be at least 1');
}

function selectedFlow(merged: Branch, { problems }: Context): Branch | undefined {
  const flows = new Map(branchesIn(branchAt(merged, 'flowgraph')));
  const name = textAt(merged, 'option', 'flow');
  const choices = name ? [] : declaredFlows(merged);
  const second = choices[1]?.[1];
  if (isRefused(merged, 'option', 'flow') && !name) return undefined;
  if (name && !flows.has(name.text) && !isRefused(merged, 'flowgraph')) {
    problems.error(
      name.origin,
      `unknown flow "${name.text}"${suggestion(name.text, flows.keys()) || '; declare it under flowgraph, or use one'}`,
    );
  } else if (!name && second) {
    problems.error(
      second.origin,
      `there are several flows (${choices.map(([each]) => each).join(', ')}); choose one with option.flow`,
    );
  }
  return name && flows.get(name.text);
}

/** A flow that this job doesn't run may well lack settings here. It is shown when it is whole. */
function plainIdleFlow(flow: Branch, view: JobView, budget: GraphBudget, context: Context): Tree | undefined {
  const problems = new Problems();
  const muted = { ...context, problems, paths: new PathResolver({ ...context, problems }) };
  try {
    const { plain } = compileFlow(flow, view, budget, muted);
    return problems.errorCount === 0 ? plain : undefined;
  } catch (error) {
    if (error instanceof ProjectError) return undefined;
    throw error;
  }
}

export function compileJob(layers: Branch, budgets: Budgets, shared: Context): CompiledJob {
  const { problems } = shared;
  const merged = swapLibraries(layers, problems);
  const { context } = new PackageScope(merged, shared);
  checkNames(merged, context);
  checkLibraries(merged, problems);
  readChecklists(merged, problems);
  const tree = resolveJobTree(without(merged, 'flowgraph'), context);
  const view: JobView = { merged, tree, keypathsRead: new Set() };
  const chosen = selectedFlow(merged, context);
  const compiled = chosen && compileFlow(chosen, view, budgets.running, context);
  const flow = compiled && { ...compiled, selected: selectNodes(compiled.nodes, chosen, merged, problems) };
  if (view.keypathsRead.has('fpga.partname')) checkPart(merged, problems);
  const flows = branchesIn(branchAt(merged, 'flowgraph'));
  if (flows.length > 0) {
    tree.flowgraph = Object.fromEntries(
      flows.map(([name, each]) => [
        name,
        each === chosen ? flow?.plain : plainIdleFlow(each, view, budgets.idle, context),
      ]),
    );
  }
  if (isTree(tree.option) && tree.option.prune)
    tree.option.prune = flow?.selected.pruned.map(({ step, index }) => [step, index]) ?? tree.option.prune;
  warnOfMistypedTools(merged, problems);
  dropUnusedOffers(tree, merged);

  const maxnodes = valueAt(tree, 'option', 'scheduler', 'maxnodes');
  const job: Job = {
    name: stringAt(tree, 'option', 'jobname') ?? '',
    design: stringAt(tree, 'design') ?? '',
    flow: stringAt(tree, 'option', 'flow'),
    builddir: stringAt(tree, 'option', 'builddir') ?? '',
    cachedir: stringAt(tree, 'option', 'cachedir'),
    jobincr: valueAt(tree, 'option', 'jobincr') === true,
    loglevel: stringAt(tree, 'option', 'loglevel') as LogLevel,
    maxnodes: typeof maxnodes === 'number' ? maxnodes : undefined,
    remote: valueAt(tree, 'option', 'remote') === true || undefined,
    history: treeAt(tree, ['option', 'history']) as Job['history'],
  };
  return { job, merged, tree, flow, keypathsRead: view.keypathsRead };
}
