/** Compiles one job from its merged layers. */
import { suggestion } from '../formats/suggest.ts';
import { checkLibraries, checkPart, warnOfNoEffect } from './checks.ts';
import type { Context } from './context.ts';
import { compileFlow, type CompiledFlow } from './flows.ts';
import { branchAt, branchesIn, textAt, without, type Branch } from './layer.ts';
import { checkFolderName } from './names.ts';
import { PackageScope } from './packages.ts';
import { PathResolver } from './paths.ts';
import { isTree, stringAt, valueAt, type Job, type LogLevel, type Tree } from './project.ts';
import { resolveJobTree } from './resolve.ts';
import { selectNodes, type Selected } from './selection.ts';
import { Problems } from './source.ts';
import { NodeBudget } from './steps.ts';
import type { JobView } from './tasks.ts';
import { swapLibraries } from './swaps.ts';

export interface CompiledJob {
  readonly job: Job;
  readonly merged: Branch;
  readonly tree: Tree;
  readonly flow?: CompiledFlow & { readonly selected: Selected };
}

function checkNames(merged: Branch, { problems }: Context): void {
  const [design, jobname] = [textAt(merged, 'design'), textAt(merged, 'option', 'jobname')];
  const maxnodes = textAt(merged, 'option', 'scheduler', 'maxnodes');
  if (design) checkFolderName('design', design.text, design.origin, problems);
  else if (!merged.flawed) problems.error(merged.origin, 'design is not set; name the design, as in design: blinky');
  if (jobname) checkFolderName('job', jobname.text, jobname.origin, problems);
  if (maxnodes && Number(maxnodes.text) < 1)
    problems.error(maxnodes.origin, 'option.scheduler.maxnodes must be at least 1');
}

function selectedFlow(merged: Branch, { problems }: Context): Branch | undefined {
  const flows = new Map(branchesIn(branchAt(merged, 'flowgraph')));
  const name = textAt(merged, 'option', 'flow');
  const second = [...flows.values()][1];
  if (name && !flows.has(name.text)) {
    problems.error(
      name.origin,
      `unknown flow "${name.text}"${suggestion(name.text, flows.keys()) || '; declare it under flowgraph, or use one'}`,
    );
  } else if (!name && second) {
    problems.error(
      second.origin,
      `there are several flows (${[...flows.keys()].join(', ')}); choose one with option.flow`,
    );
  }
  return name && flows.get(name.text);
}

/** A flow that this job doesn't run may well lack settings here. It is shown when it is whole. */
function plainIdleFlow(flow: Branch, view: JobView, context: Context): Tree | undefined {
  const problems = new Problems();
  const muted = { ...context, problems, paths: new PathResolver(context.host, context.root, problems) };
  const { plain } = compileFlow(flow, { ...view, keypathsRead: new Set() }, new NodeBudget(), muted);
  return problems.errorCount === 0 ? plain : undefined;
}

export function compileJob(merged: Branch, budget: NodeBudget, context: Context): CompiledJob {
  const { problems } = context;
  merged = swapLibraries(merged, problems);
  context = new PackageScope(merged, context).context;
  checkNames(merged, context);
  checkLibraries(merged, problems);
  const tree = resolveJobTree(without(merged, 'flowgraph'), context);
  const view: JobView = { merged, tree, keypathsRead: new Set() };
  const chosen = selectedFlow(merged, context);
  const compiled = chosen && compileFlow(chosen, view, budget, context);
  const flow = compiled && { ...compiled, selected: selectNodes(compiled.nodes, merged, problems) };
  const flows = branchesIn(branchAt(merged, 'flowgraph'));
  if (flows.length > 0) {
    tree.flowgraph = Object.fromEntries(
      flows.map(([name, each]) => [name, each === chosen ? flow?.plain : plainIdleFlow(each, view, context)]),
    );
  }
  if (isTree(tree.option) && tree.option.prune)
    tree.option.prune = flow?.selected.pruned.map(({ step, index }) => [step, index]) ?? tree.option.prune;
  if (view.keypathsRead.has('fpga.partname')) checkPart(merged, problems);
  warnOfNoEffect(merged, [], view.keypathsRead, problems);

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
  };
  return { job, merged, tree, flow };
}
