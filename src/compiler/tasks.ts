/** Resolves one node: its short forms become plain keywords, and all that it will read becomes a Task. */
import { metricNames } from '../../schema/language.ts';
import { isMeasure } from '../../schema/measures.ts';
import { parseGrep } from '../formats/grep.ts';
import { fillShellCommand } from '../formats/shell.ts';
import { mistypedName } from '../formats/suggest.ts';
import { parseTemplate } from '../formats/template.ts';
import { builtinRules } from './builtins.ts';
import type { Context } from './context.ts';
import { parseCriterion } from './criteria.ts';
import { messageOf } from './errors.ts';
import {
  branch,
  branchAt,
  branchesIn,
  liveEdits,
  settingAt,
  textAt,
  textsAt,
  type Branch,
  type Text,
} from './layer.ts';
import { innerPath } from './names.ts';
import { NodeSettings } from './node-settings.ts';
import type { FlowNode } from './picks.ts';
import { wordsOf, type LogLevel, type Stream, type Task, type ToolRequest, type Tree } from './project.ts';
import { Readings } from './readings.ts';
import { resolveBranch } from './resolve.ts';
import { mailOf } from './scheduling.ts';
import type { TaskName } from './task-name.ts';
import { THREADS, THREADS_VARIABLE } from './threads.ts';
import { checkPattern, toolRequestOf } from './tool-requests.ts';
import { variablesOf } from './variables.ts';

export interface JobView {
  readonly merged: Branch;
  readonly tree: Tree;
  /** The keypaths that nodes read by name. */
  readonly keypathsRead: Set<string>;
}

export interface ResolvedNode {
  readonly task: Task;
  readonly request: ToolRequest;
  /** The files that it must be given. */
  readonly needs: readonly Text[];
  /** As the manifest shows it. */
  readonly plain: Tree;
}

function filled<Item>(list: readonly Item[]): readonly Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

function filledRecord<Item>(entries: readonly (readonly [string, Item])[]): Record<string, Item> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function namesInside(folder: string, texts: readonly Text[], readings: Readings, { problems }: Context): Text[] {
  return texts.flatMap(({ text, origin }) =>
    readings.fill({ text, origin }).flatMap((name) => {
      const inner = innerPath(name, folder, origin, problems);
      return inner === undefined ? [] : [{ text: inner, origin }];
    }),
  );
}

function commandOf(settings: NodeSettings, readings: Readings, { problems }: Context): string | undefined {
  if (settings.tool !== 'shell') return undefined;
  const { keys, step } = settings.node;
  const run = textAt(keys, 'run') ?? settings.texts(...settings.taskPath, 'option')[0];
  if (!run || run.text.trim() === '') {
    problems.error(run?.origin ?? keys.origin, `the step "${step}" has no command to run`);
    return undefined;
  }
  settings.setOwn([...settings.taskPath, 'option'], [run.text]);
  const errorsBefore = problems.errorCount;
  const command = readings.template(run);
  try {
    if (problems.errorCount === errorsBefore && command.includes('${{')) {
      fillShellCommand(parseTemplate(command) ?? [], (name) =>
        name === THREADS ? { variable: THREADS_VARIABLE } : wordsOf(readings.kept[name]?.value),
      );
    }
  } catch (error) {
    problems.error(run.origin, messageOf(error));
  }
  return command;
}

/** Undefined for the usual place, the log. */
function streamOf(settings: NodeSettings, name: 'stdout' | 'stderr', { problems }: Context): Stream | undefined {
  const destination = settings.string(...settings.taskPath, name, 'destination') ?? 'log';
  const [suffix] = settings.texts(...settings.taskPath, name, 'suffix');
  if (suffix?.text.includes('/')) problems.error(suffix.origin, 'a suffix may hold no slash');
  const ending = suffix?.text ?? 'log';
  if (destination === 'none') return {};
  if (destination === 'output') return { file: `outputs/${settings.string('design') ?? ''}.${ending}` };
  return ending === 'log' ? undefined : { file: `${settings.node.step}.${ending}` };
}

function logRules(
  settings: NodeSettings,
  readings: Readings,
  context: Context,
): Pick<Task, 'regex' | 'reports' | 'warningoff'> {
  const { taskPath } = settings;
  const regex = settings.names(...taskPath, 'regex').flatMap((name) => {
    const stages = settings.texts(...taskPath, 'regex', name);
    for (const stage of stages) checkPattern(stage, parseGrep, context);
    if (stages[0] && name.includes('/'))
      context.problems.error(stages[0].origin, `the name "${name}" may hold no slash`);
    // Lines that were meant to fail the node would only be listed.
    const meant = metricNames.includes(name) ? undefined : mistypedName(name, metricNames);
    if (stages[0] && meant !== undefined)
      context.problems.warn(
        stages[0].origin,
        `"${name}" is not a metric, so its lines are only listed; did you mean "${meant}"?`,
      );
    return stages.length > 0 ? [[name, stages.map(({ text }) => text)] as const] : [];
  });
  const reports = settings.names(...taskPath, 'report').map((metric) => {
    const files = namesInside("the node's folder", settings.texts(...taskPath, 'report', metric), readings, context);
    return [metric, files.map(({ text }) => text)] as const;
  });
  return {
    regex: filledRecord(regex),
    reports: filledRecord(reports),
    warningoff: filled(settings.words(...taskPath, 'warningoff')),
  };
}

function runRules(settings: NodeSettings, context: Context): Partial<Task> {
  const { problems } = context;
  const number = (least: number, most: number, ...path: readonly string[]) => {
    const value = settings.number(...path);
    const origin =
      value !== undefined && (value < least || value > most) ? settings.texts(...path)[0]?.origin : undefined;
    if (origin)
      problems.error(
        origin,
        `${path.join('.')} must be ${most === Infinity ? `at least ${least}` : `from ${least} to ${most}`}`,
      );
    return value;
  };
  const loglevel = settings.string('option', 'loglevel') as LogLevel;
  return {
    threads:
      number(1, Infinity, 'option', 'scheduler', 'cores') ?? number(0, Infinity, ...settings.taskPath, 'threads'),
    timeout: number(0, Infinity, 'option', 'timeout'),
    nice: number(-20, 19, 'option', 'nice'),
    memory: number(0, Infinity, 'option', 'scheduler', 'memory'),
    defer: settings.string('option', 'scheduler', 'defer'),
    mail: mailOf(settings, context),
    loglevel: loglevel === 'info' ? undefined : loglevel,
    quiet: settings.flag('option', 'quiet'),
    continue: settings.flag('option', 'continue'),
    track: settings.flag('option', 'track'),
    strict: settings.flag('option', 'strict'),
    clean: settings.flag('option', 'clean'),
    breakpoint: settings.flag('option', 'breakpoint'),
  };
}

function metricNumbers(keys: Branch, name: string, context: Context): Record<string, number> | undefined {
  const numbers = branchAt(keys, name);
  const values = numbers ? resolveBranch(numbers, context) : {};
  return filledRecord(
    [...metricNames, ...Object.keys(values).filter(isMeasure).sort()].flatMap((metric) =>
      typeof values[metric] === 'number' ? [[metric, values[metric]] as const] : [],
    ),
  );
}

function warnOfUnusedKeys({ keys, step }: FlowNode, { tool, task }: TaskName, { problems }: Context): void {
  const unused =
    tool === 'shell'
      ? ['args']
      : tool !== 'builtin'
        ? []
        : ['sources', 'programs', ...(['mux', 'verify'].includes(task) ? [] : ['args'])];
  for (const key of unused) {
    const origin = textAt(keys, key)?.origin;
    if (origin) problems.warn(origin, `${key} has no effect on ${tool === 'shell' ? 'a run step' : `builtin ${task}`}`);
  }
  const others = [
    ...branchesIn(branchAt(keys, 'set', 'tool')).filter(([name]) => name !== tool),
    ...branchesIn(branchAt(keys, 'set', 'tool', tool, 'task')).filter(([name]) => name !== task),
  ];
  for (const [, { origin }] of others)
    problems.warn(origin, `this has no effect: the step "${step}" runs tool.${tool}.task.${task}`);
}

export function resolveNode(node: FlowNode, name: TaskName, job: JobView, context: Context): ResolvedNode {
  const { problems } = context;
  const { keys } = node;
  const set = branchAt(keys, 'set');
  const settings = new NodeSettings({
    node,
    ...name,
    job: job.merged,
    tree: job.tree,
    own: set ? resolveBranch(set, context, job.merged) : {},
  });
  const { taskPath } = settings;
  warnOfUnusedKeys(node, name, context);
  const variables = variablesOf(
    {
      name: `${name.tool} ${name.task}`,
      task: branchAt(job.merged, ...taskPath) ?? branch(keys.origin),
      own: branchAt(set, ...taskPath),
      given: branchAt(keys, 'with'),
      open: name.tool === 'shell',
    },
    context,
  );
  for (const { name: variable, plain } of variables)
    if (plain) settings.setOwn([...taskPath, plain.under, variable], plain.words);
  const sources = settingAt(keys, 'sources');
  if (sources) {
    const items = settings
      .words(...taskPath, 'sources')
      .map((value) => ({ value, origin: keys.origin, resolved: true }));
    const all = context.paths.resolve(
      [{ operation: 'add', items, origin: keys.origin }, ...liveEdits(sources)],
      'contents',
    );
    settings.setOwn(
      [...taskPath, 'sources'],
      all.map(({ value }) => value),
    );
  }

  const readings = new Readings(settings, variables, job.keypathsRead, problems);
  const driver = settings.string('tool', name.tool, 'driver');
  for (const keypath of settings.texts(...taskPath, 'require'))
    readings.require(keypath, keys.origin, driver === undefined);
  if (settings.value(...taskPath, 'refdir'))
    readings.kept.refdir = { value: settings.words(...taskPath, 'refdir'), paths: 'folder' };
  const declaredOutputs = namesInside(
    'outputs/',
    [...settings.texts(...taskPath, 'output'), ...textsAt(keys, 'outputs')],
    readings,
    context,
  );
  const outputs = [...new Set(declaredOutputs.map(({ text }) => text))];
  if (outputs.length > 0) settings.setOwn([...taskPath, 'output'], outputs);
  const request = toolRequestOf(settings, context);
  if (keys.children.has('programs')) settings.setOwn([...taskPath, 'programs'], request.programs);
  const builtin = name.tool === 'builtin' ? builtinRules(name.task, node, problems) : {};
  const limits = textsAt(keys, 'require');
  const [goal, weight] = [metricNumbers(keys, 'goal', context), metricNumbers(keys, 'weight', context)];
  const args = textsAt(keys, 'args');
  const command = commandOf(settings, readings, context);
  const options =
    name.tool === 'shell' || name.tool === 'builtin' ? [] : [...settings.texts(...taskPath, 'option'), ...args];

  const task: Task = {
    ...name,
    driver,
    set: driver === undefined ? undefined : settings.own,
    command,
    options: filled(options.map((option) => readings.template(option))),
    format: settings.string('tool', name.tool, 'format') as Task['format'],
    sources: filled(settings.words(...taskPath, 'sources')),
    scripts: filled(settings.words(...taskPath, 'script')),
    prescripts: filled(settings.words(...taskPath, 'prescript')),
    postscripts: filled(settings.words(...taskPath, 'postscript')),
    outputs: filled(outputs),
    stdout: streamOf(settings, 'stdout', context),
    stderr: streamOf(settings, 'stderr', context),
    ...logRules(settings, readings, context),
    selection: builtin.selection,
    goal,
    weight,
    require: filled([...(builtin.require ?? []), ...limits.flatMap((limit) => parseCriterion(limit, problems))]),
    waived: filled(variables.filter(({ waiver, value }) => waiver && value === true).map((variable) => variable.name)),
    ...runRules(settings, context),
    readings: filledRecord(Object.entries(readings.kept)),
  };
  const plain: Tree = {
    ...name,
    input: node.inputs.map(({ step, index }) => [step, index]),
    args: filled(args.map(({ text }) => text)),
    taskmodule: textAt(keys, 'taskmodule')?.text,
    goal,
    weight,
    require: filled(limits.map(({ text }) => text)),
    set: Object.keys(settings.own).length > 0 ? settings.own : undefined,
  };
  return {
    task,
    request,
    plain,
    needs: namesInside('inputs/', settings.texts(...taskPath, 'input'), readings, context),
  };
}
