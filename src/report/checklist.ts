/** Judges a project's checklists against its results as they stand. It runs no step and writes nothing. */
import path from 'node:path';
import { FileIndex } from '../cache/file-index.ts';
import { readChecklists, type ChecklistItem, type TaskPattern } from '../compiler/checklists.ts';
import type { Compilation } from '../compiler/compile.ts';
import { ProjectError } from '../compiler/errors.ts';
import { isJobPath, partsOfJobPath } from '../compiler/job-paths.ts';
import type { CompiledJob } from '../compiler/job.ts';
import { branchAt, settingAt } from '../compiler/layer.ts';
import { isTree, namesAt, treeAt, valueAt, wordsOf, type CompileRequest, type Tree } from '../compiler/project.ts';
import type { Diagnostic } from '../compiler/source.ts';
import { build } from '../executor/build.ts';
import { suggestion } from '../formats/suggest.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { loadAsBuilt, workspaceAsBuilt } from '../remote/as-built.ts';
import { Results } from './checklist-evidence.ts';
import { ItemJudge, type Case, type JudgedItem } from './checklist-item.ts';
import { ANY, TaskFinder } from './checklist-tasks.ts';

export type { Check, JudgedItem } from './checklist-item.ts';

export interface JudgedChecklist {
  readonly job: string;
  readonly standard: string;
  readonly ok: boolean;
  readonly items: readonly JudgedItem[];
}

export interface ChecklistOptions {
  readonly fetching?: FetchPolicy;
  /** Every item needs its `ok` as well. */
  readonly requireOk?: boolean;
  readonly standard?: string;
  readonly item?: string;
}

interface Owned {
  readonly owner: CompiledJob;
  readonly item: ChecklistItem;
}

function narrow(all: readonly Owned[], { standard, item: name }: ChecklistOptions): readonly Owned[] {
  const only = (items: readonly Owned[], what: string, wanted: string | undefined, key: 'standard' | 'name') => {
    const kept = items.filter(({ item }) => (wanted ?? item[key]) === item[key]);
    if (kept.length > 0 || wanted === undefined) return kept;
    throw new ProjectError(
      `unknown ${what} "${wanted}"${suggestion(wanted, new Set(items.map(({ item }) => item[key])))}`,
    );
  };
  return only(only(all, 'checklist', standard, 'standard'), 'item', name, 'name');
}

function documentsOf(item: Tree): string[] {
  const waivers = namesAt(item, 'waiver').flatMap((metric) => wordsOf(valueAt(item, 'waiver', metric)));
  return [...wordsOf(valueAt(item, 'report')), ...waivers];
}

/** The node that made a file, named by a `job://` path or by its place in the build folder. */
function makerOf(file: string, { project, jobs }: Compilation): Omit<TaskPattern, 'origin'> | undefined {
  if (isJobPath(file)) {
    const [job = '', step = '', index = '', ...rest] = partsOfJobPath(file);
    const nodes = jobs.find((each) => each.job.name === job)?.flow?.nodes.filter((node) => node.step === step) ?? [];
    const isNumbered = nodes.length > 1 && rest.length > 0 && nodes.some((node) => node.index === index);
    return { job, step, index: isNumbered ? index : ANY };
  }
  const stem = (name: string) => name.replace(/\d+$/, '');
  for (const { job } of jobs) {
    const designFolder = path.resolve(project.root, job.builddir, job.design);
    const [folder = '', step = '', index = '', name] = path
      .relative(designFolder, path.resolve(project.root, file))
      .split('/');
    if (name !== undefined && (job.jobincr ? stem(folder) === stem(job.name) : folder === job.name))
      return { job: job.name, step, index };
  }
  return undefined;
}

function caseOf({ owner, item }: Owned, finder: TaskFinder, whole: Compilation): Case {
  const keypath = ['checklist', item.standard, item.name];
  const found = treeAt(owner.tree, keypath);
  const tree = isTree(found) ? found : {};
  const makers = documentsOf(tree).flatMap((file) => {
    const maker = makerOf(file, whole);
    const origin = whole.context.jobPaths.get(file) ?? (branchAt(owner.merged, ...keypath) ?? owner.merged).origin;
    return maker ? [[file, finder.find({ ...maker, origin }, owner)] as const] : [];
  });
  return { item, tree, matches: item.tasks.map((task) => finder.find(task, owner)), makers: new Map(makers) };
}

/** Only the jobs that hold evidence, so that the tools of the others need not be installed. */
async function resultsFor(cases: readonly Case[], whole: Compilation, request: CompileRequest, fetching: FetchPolicy) {
  const matches = cases.flatMap((each) => [...each.matches, ...each.makers.values()]);
  const names = new Set(matches.flatMap(({ nodes }) => nodes.map(({ job }) => job)));
  if (names.size === 0) return new Results(undefined);
  // A job that sets its own option.jobname can't be selected by that name.
  const isRenamed = ({ merged }: CompiledJob) => (settingAt(merged, 'option', 'jobname')?.edits.length ?? 0) > 1;
  const jobs = names.size === whole.jobs.length || whole.jobs.some(isRenamed) ? [] : [...names];
  return new Results(await build(await workspaceAsBuilt({ ...request, jobs }, fetching), { dryRun: true }));
}

/** One entry for each checklist of each selected job. Throws a ProjectError for a mistake in one. */
export async function judgeChecklists(
  request: CompileRequest,
  options: ChecklistOptions = {},
): Promise<{ checklists: JudgedChecklist[]; warnings: Diagnostic[] }> {
  const { fetching = {}, requireOk = false } = options;
  const index = new FileIndex();
  const selected = await loadAsBuilt(request, index, fetching);
  const hasChecklist = selected.jobs.some(({ tree }) => namesAt(tree, 'checklist').length > 0);
  const whole =
    hasChecklist && request.jobs.length > 0 ? await loadAsBuilt({ ...request, jobs: [] }, index, fetching) : selected;
  const { problems } = whole.context;
  const owners = whole.jobs.filter(({ job }) => selected.jobs.some((each) => each.job.name === job.name));
  const items = owners.flatMap((owner) => readChecklists(owner.merged, problems).map((item) => ({ owner, item })));
  const finder = new TaskFinder(whole.project, whole.jobs, problems);
  const cases = narrow(items, options).map((each) => ({ job: each.owner.job.name, ...caseOf(each, finder, whole) }));
  if (problems.errorCount > 0) throw new ProjectError(problems.sorted());

  const results = await resultsFor(cases, whole, request, fetching);
  const checklists = new Map<string, JudgedChecklist>();
  for (const each of cases) {
    const { job, item } = each;
    const judged = new ItemJudge(each, results, whole.project.root).verdict(requireOk);
    const key = `${job}/${item.standard}`;
    const { ok = true, items: earlier = [] } = checklists.get(key) ?? {};
    checklists.set(key, {
      job,
      standard: item.standard,
      ok: ok && judged.status !== 'failed',
      items: [...earlier, judged],
    });
  }
  return { checklists: [...checklists.values()], warnings: problems.sorted() };
}
