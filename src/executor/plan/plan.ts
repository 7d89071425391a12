/** Turns a node into its Action. */
import type { Value } from '../../../schema/keyword.ts';
import { digestOf } from '../../cache/digest.ts';
import { isJobPath } from '../../compiler/job-paths.ts';
import { stringAt, wordsOf, type Reading, type Task } from '../../compiler/project.ts';
import { THREADS, THREADS_MARK, THREADS_VARIABLE } from '../../compiler/threads.ts';
import type { Json, TaskDriver } from '../../driver.ts';
import { fillShellCommand } from '../../formats/shell.ts';
import { fillArgument, parseTemplate } from '../../formats/template.ts';
import { decodeText } from '../../formats/text.ts';
import type { Observer } from '../observer.ts';
import { itemAt, type Pass } from '../pass.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { SHELL, type Action, type ActionCommand } from './action.ts';
import { Borrowed } from './borrowed.ts';
import { planCopies, resultMetrics } from './builtin.ts';
import { choose, type Candidate } from './choose.ts';
import { loadDriver, planWithDriver } from './driver-plan.ts';
import { handoffText } from './handoff.ts';
import { Stage, type Upstream } from './stage.ts';

export interface Planned {
  readonly action: Action;
  readonly driver?: TaskDriver;
  /** The input that a selecting node takes. */
  readonly selected?: number;
}

export interface Supplier extends Upstream, Candidate {}

/** Systems limit the length of one argument. */
const LONGEST_INLINE_COMMAND = 30_000;
/** Keywords whose files are too large to copy for each node. */
const PROCESS_DATA = /^(?:pdk\.|library\.[^.]+\.output\.)/;

function programsOf({ programs }: Toolchain): Record<string, string> {
  const described = Array.from(programs, ([name, { version, identity }]) => {
    const digest = digestOf(identity);
    return [
      name.startsWith('/') ? name.replace(/^.*\//, '…/') : name,
      version === undefined ? digest : `${version} ${digest}`,
    ] as const;
  });
  const byName: Record<string, string> = {};
  for (const [name, identity] of described)
    byName[Object.hasOwn(byName, name) ? `${name} ${identity}` : name] = identity;
  return byName;
}

function stageReading(name: string, { value, paths }: Reading, stage: Stage): Value | undefined {
  if (!paths || value === undefined) return value;
  const shared = PROCESS_DATA.test(name);
  const staged = wordsOf(value).map((each) => (paths === 'file' ? stage.source(each, { shared }) : stage.folder(each)));
  return typeof value === 'object' ? staged : staged[0];
}

function shellCommand(script: string, stage: Stage): ActionCommand {
  if (script.length <= LONGEST_INLINE_COMMAND) return { program: SHELL, args: ['-c', script] };
  stage.write('command.sh', script);
  return { program: SHELL, args: ['command.sh'] };
}

/** A script with a #! line is run by its own interpreter. */
function scriptCommand(script: string, stage: Stage): ActionCommand {
  const text = decodeText(stage.read(script));
  const staged = stage.source(script, { content: text });
  const [interpreter = '', ...args] = /^#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/) ?? [];
  const isShell = interpreter === '' || /\b(?:ba)?sh\b/.test([interpreter, ...args].join(' '));
  return { program: SHELL, args: isShell ? [staged] : ['-c', 'exec "$@"', 'script', interpreter, ...args, staged] };
}

function planBuiltin(
  task: Task,
  suppliers: readonly Supplier[],
  stage: Stage,
): Pick<Action, 'copies' | 'metrics'> & { selected?: number } {
  const chosen = task.selection ? choose(task.selection, suppliers) : task.task === 'verify' ? suppliers[0] : undefined;
  const passed = chosen ? suppliers.filter((supplier) => supplier === chosen) : suppliers;
  const metrics =
    chosen &&
    (task.selection
      ? resultMetrics(chosen.metrics)
      : { ...resultMetrics(chosen.metrics), ...limitedMetrics(task, chosen) });
  return { copies: planCopies(task.task, passed, stage), metrics, selected: task.selection && chosen?.place };
}

/** `verify` may also put a limit on how long its input took. */
function limitedMetrics({ require = [] }: Task, { metrics }: Candidate): Record<string, number> {
  return Object.fromEntries(Object.entries(metrics).filter(([name]) => require.some(({ metric }) => metric === name)));
}

/** Throws an Error with a message for the user when the node can't be planned. */
export async function planNode(
  pass: Pass,
  place: number,
  inputs: readonly Supplier[],
  observer: Observer,
): Promise<Planned> {
  const { project } = pass;
  const node = pass.node(place);
  const task = pass.task(place);
  // Parsed only for the tasks that look into it.
  const tree = () => itemAt(project.details.trees, node.job);
  const suppliers = inputs.slice(0, inputs.length - (node.loans?.length ?? 0));
  const lenders = (node.loans ?? []).map((prefix, at) => ({ ...itemAt(inputs, suppliers.length + at), prefix }));
  const borrowed = node.loans && new Borrowed(lenders, (await import('../../formats/suggest.ts')).suggestion);
  const stage = new Stage(
    project.root,
    observer,
    project.details.packages,
    borrowed,
    pass.workspace.elsewhere?.placeOf,
  );
  const common = {
    step: node.step,
    task: `${task.tool} ${task.task}`,
    outputs: task.outputs ?? [],
    files: stage.files,
  };
  if (task.tool === 'builtin') {
    const { selected, ...builtin } = planBuiltin(task, suppliers, stage);
    return {
      action: { ...common, ...builtin, programs: {}, settings: {}, env: {}, commands: [], folders: [...stage.folders] },
      selected,
    };
  }

  const toolchain = pass.toolchainOf(place);
  const loaded = await loadDriver(task, stage, observer);
  for (const source of task.sources ?? []) {
    if (isJobPath(source) && stage.kindOf(source) === 'folder') stage.folder(source);
    else stage.source(source);
  }
  const values = new Map(
    Object.entries(task.readings ?? {}).map(([name, reading]) => [name, stageReading(name, reading, stage)]),
  );
  const scripts = (task.scripts ?? []).map((script) => stage.source(script));
  for (const script of [...(task.prescripts ?? []), ...(task.postscripts ?? [])]) stage.source(script);
  const upstream = stage.upstream(suppliers);

  const settings: Record<string, Json> = Object.fromEntries(
    Array.from(values, ([name, value]) => [name, value ?? null]),
  );
  const options = (task.options ?? []).flatMap((option) =>
    fillArgument(option, (name) => (name === THREADS ? [THREADS_MARK] : wordsOf(values.get(name)))),
  );
  if (task.format) {
    const handed = [...new Map([['design', stringAt(tree(), 'design')], ...values])].flatMap(([name, value]) =>
      value === undefined ? [] : [[task.readings?.[name]?.keypath ?? name.split('.'), value] as const],
    );
    stage.write(`sc_manifest.${task.format}`, handoffText(task.format, handed));
  }
  const plan =
    loaded && planWithDriver(loaded.driver, { task, tree: tree(), toolchain, stage, options, upstream, settings });
  let main: ActionCommand[];
  if (plan) main = plan.commands.map(({ program = task.tool, args }) => ({ program, args }));
  else if (task.command === undefined) main = [{ program: task.tool, args: [...options, ...scripts] }];
  else {
    const script = fillShellCommand(parseTemplate(task.command) ?? [], (name) =>
      name === THREADS ? { variable: THREADS_VARIABLE } : wordsOf(values.get(name)),
    );
    main = [shellCommand(script, stage)];
  }
  const around = (files: readonly string[] = []) =>
    plan?.tookScripts ? [] : files.map((script) => scriptCommand(script, stage));
  const { regex, reports, warningoff, stdout, stderr } = task;
  const action: Action = {
    ...common,
    programs: { ...programsOf(toolchain), ...(loaded && { [`the driver of ${task.tool}`]: loaded.id }) },
    settings,
    env: { ...plan?.env, ...itemAt(project.tools, node.tool).env },
    commands: [
      ...around(task.prescripts),
      ...main.map((command) => ({ ...command, stdout, stderr })),
      ...around(task.postscripts),
    ],
    folders: [...stage.folders],
    checks: (regex ?? reports ?? warningoff) && { regex, reports, warningoff },
    data: plan?.data,
  };
  return { action, driver: loaded?.driver };
}
