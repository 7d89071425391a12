import { effectOf } from '../../schema/effects.ts';
import type { Keyword } from '../../schema/keyword.ts';
import { allKeywords, fileTree, type Group } from '../../schema/language.ts';
import { FileIndex } from '../../src/cache/file-index.ts';
import { stdlibToolLayer } from '../../src/compiler/declared-tools.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { keypathText, parseKeypath, shapeAt } from '../../src/compiler/keypath.ts';
import { branchAt, branchesIn, textAt, textsAt } from '../../src/compiler/layer.ts';
import { stdlibFolder } from '../../src/compiler/stdlib.ts';
import { describeType } from '../../src/compiler/values.ts';
import { Observer } from '../../src/executor/observer.ts';
import { detailLines, type Entry } from '../../src/report/catalogue-text.ts';
import { readCatalogue } from '../../src/report/catalogue.ts';
import { alignColumns } from '../../src/report/table.ts';
import { commandHelp, overview } from '../help-text.ts';
import { stdout } from '../output.ts';
import { COMMANDS, type Call } from '../usage.ts';

const EFFECT_NOTES = {
  active: undefined,
  custom: 'for a step to read by name; one that no step reads gives a warning',
  data: 'none; it describes the design for people and scripts',
  pending: 'none yet; setting it gives a warning',
  result: "it comes from a build, and can't be set",
};
const PER_NODE_NOTES = { never: undefined, optional: 'yes, under a step\'s "set"', required: 'yes, always' };

function indentedTable(rows: readonly (readonly (string | undefined)[])[]): string[] {
  return alignColumns(rows.filter((row): row is string[] => !row.includes(undefined))).map((line) => `  ${line}`);
}

function keywordHelp({
  type,
  typeName,
  unit,
  default: fallback,
  pernode = 'never',
  description,
  path,
}: Keyword): string[] {
  const facts = [
    ['type', type.kind === 'enum' ? describeType(type) : `${typeName}: ${describeType(type, unit)}`],
    ['unit', unit],
    ['default', fallback === undefined ? undefined : JSON.stringify(fallback)],
    ['per step', PER_NODE_NOTES[pernode]],
    ['effect', EFFECT_NOTES[effectOf(path)]],
  ];
  return [description, '', ...indentedTable(facts)];
}

function groupHelp({ description, fields, any }: Group): string[] {
  const children = [...fields, ...(any ? [[`<${any.label}>`, any.shape] as const] : [])];
  const rows = children.map(([name, shape]) => {
    const text =
      shape.kind === 'leaf'
        ? shape.keyword.description
        : (shape.description ??
          [...shape.fields.keys(), ...(shape.any ? [`<${shape.any.label}>`] : [])].slice(0, 8).join(', '));
    return [shape.kind === 'leaf' ? name : `${name}.…`, text.replace(/(?<=\.) [A-Z].*/, '')];
  });
  return [...(description === undefined ? [] : [description, '']), ...indentedTable(rows)];
}

/** A standard tool's tasks and their variables, for `tool.<name>` and `tool.<name>.task.<task>`. */
function taskHelp([root, tool = '', under, task, ...rest]: readonly string[]): string[] | undefined {
  const layer =
    root === 'tool' && (under ?? 'task') === 'task' && rest.length === 0
      ? stdlibToolLayer(tool, new Observer(new FileIndex()))
      : undefined;
  const tasks = branchesIn(branchAt(layer, 'tool', tool, 'task')).filter(([name]) => name === (task ?? name));
  if (tasks.length === 0) return undefined;
  return [
    textAt(layer, 'tool', tool, 'description')?.text ?? '',
    ...tasks.flatMap(([name, keys]) => {
      const variables = branchesIn(branchAt(keys, 'variables')).map(([variable, fields]) => {
        const fallback = textsAt(fields, 'default')
          .map(({ text }) => text)
          .join(', ');
        return [
          variable,
          textAt(fields, 'type')?.text ?? 'str',
          fallback && `= ${fallback}`,
          textAt(fields, 'description')?.text ?? '',
        ];
      });
      return ['', `task ${name}: ${textAt(keys, 'description')?.text ?? ''}`, ...indentedTable(variables)];
    }),
  ];
}

/** The whole keypaths that end in what was asked for, such as `timeout` or `sweep`. */
function keypathsEndingIn(topic: string): string[] {
  const inStep = ['flowgraph', '<flow>', '<step>', ...topic.split('.')];
  const keywords = allKeywords.map(({ path }) => keypathText(path)).filter((keypath) => keypath.endsWith(`.${topic}`));
  return shapeAt(fileTree, inStep) && !/^\d/.test(topic) ? [keypathText(inStep)] : keywords;
}

/** The standard modules of this name, with or without their folder, or else the tasks' variables of it. */
function stdlibHelp(topic: string): string[] {
  const catalogue = readCatalogue(stdlibFolder);
  const modules = Object.values<readonly Entry[]>({ ...catalogue })
    .flat()
    .filter(({ name }) => name === topic || name.endsWith(`/${topic}`));
  if (modules.length > 0) return [modules.map((entry) => detailLines(entry).join('\n')).join('\n\n')];
  const rows = catalogue.tools.flatMap((tool) =>
    tool.tasks.flatMap((task) =>
      task.variables
        .filter(({ name }) => name === topic)
        .map(({ description }) => [`${tool.name} ${task.name}`, description]),
    ),
  );
  return rows.length > 0
    ? [`${topic} is a variable of these tasks. Give it under a step's "with".`, ...indentedTable(rows)]
    : [];
}

export function run({ operands: [topic] }: Call): number {
  const command = topic !== undefined && Object.hasOwn(COMMANDS, topic) ? COMMANDS[topic] : undefined;
  if (topic === undefined || command) {
    stdout.print(
      ...(topic !== undefined && command
        ? commandHelp(topic, command)
        : [...overview(), '', 'Keywords, for sc help KEYPATH:', `  ${[...fileTree.fields.keys()].sort().join(', ')}`]),
    );
    return 0;
  }
  const asWritten = parseKeypath(topic, fileTree);
  const [only, ...others] = 'problem' in asWritten ? keypathsEndingIn(topic) : [];
  if (others.length > 0) throw new ProjectError(`several keypaths end in ${topic}: ${[only, ...others].join(', ')}`);
  const parsed = only === undefined ? asWritten : parseKeypath(only, fileTree);
  if ('problem' in parsed) {
    const lines = stdlibHelp(topic);
    const hint = parsed.problem.includes(';') ? '' : '; sc help lists the keywords, and sc list the modules';
    if (lines.length === 0) throw new ProjectError(parsed.problem + hint);
    stdout.print(...lines);
    return 0;
  }
  const { path, shape } = parsed;
  stdout.print(
    stdout.paint.bold(keypathText(path)),
    ...(shape.kind === 'leaf' ? keywordHelp(shape.keyword) : (taskHelp(path) ?? groupHelp(shape))),
  );
  return 0;
}
