/** What the standard library offers, as plain data. Nothing is resolved, so no package has to be at hand. */
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';

export interface Module {
  /** As `use` takes it. */
  readonly name: string;
  /** Its leading comment. */
  readonly description: string;
  readonly uses: readonly string[];
}

export interface Step {
  readonly name: string;
  readonly input: readonly string[];
  /** Each `<tool> <task>` or command that it may run, depending on its cases. */
  readonly runs: readonly string[];
  readonly when: readonly string[];
  readonly skipped: boolean;
}

export interface Flow extends Module {
  readonly steps: readonly Step[];
}

export interface Variable {
  readonly name: string;
  readonly type: string;
  readonly default: readonly string[];
  readonly choices: readonly string[];
  readonly description: string;
}

export interface Task {
  readonly name: string;
  readonly description: string;
  readonly outputs: readonly string[];
  readonly variables: readonly Variable[];
}

export interface Tool {
  readonly name: string;
  readonly description: string;
  /** The names that it is looked for under. */
  readonly programs: readonly string[];
  readonly versions: readonly string[];
  readonly embedded?: string;
  readonly install?: string;
  readonly tasks: readonly Task[];
}

export interface PartList extends Module {
  readonly parts: readonly string[];
}

export interface Catalogue {
  readonly flows: readonly Flow[];
  readonly tools: readonly Tool[];
  readonly targets: readonly Module[];
  readonly parts: readonly PartList[];
  readonly libs: readonly Module[];
}

type Yaml = string | null | undefined | Yaml[] | Mapping;
interface Mapping {
  readonly [key: string]: Yaml;
}

const SUFFIX = '.sc.yaml';

const isMapping = (value: Yaml): value is Mapping => typeof value === 'object' && !!value && !Array.isArray(value);
const mapping = (value: Yaml): Mapping => (isMapping(value) ? value : {});
const entries = (value: Yaml) => Object.entries(mapping(value)).map(([name, each]) => [name, mapping(each)] as const);
const words = (value: Yaml): string[] =>
  Array.isArray(value) ? value.flatMap(words) : typeof value === 'string' && value !== '' ? [value] : [];
const word = (value: Yaml): string | undefined => words(value)[0];

function merged(earlier: Mapping, later: Mapping): Mapping {
  const result = { ...earlier };
  for (const [name, value] of Object.entries(later))
    result[name] = isMapping(value) ? merged(mapping(earlier[name]), value) : value;
  return result;
}

/** With the files that it uses by path, which are pieces of it. */
function readModule(file: string): Mapping {
  const text = fs.readFileSync(file, 'utf8');
  const own = mapping(parse(text, { schema: 'failsafe', merge: true, maxAliasCount: -1 }) as Yaml);
  const pieces = words(own.use).filter((use) => use.startsWith('.'));
  return [...pieces.map((piece) => readModule(path.resolve(path.dirname(file), piece))), own].reduce(merged);
}

function leadingComment(file: string): string {
  const [comment = ''] = /^(?:#.*\n)+/.exec(fs.readFileSync(file, 'utf8')) ?? [];
  return comment.replace(/^# ?/gm, '').replace(/\s+/g, ' ').trim();
}

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
}

function modulesOf<More>(stdlib: string, kind: string, more: (tree: Mapping) => More): (Module & More)[] {
  return namesIn(path.join(stdlib, kind))
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => {
      const file = path.join(stdlib, kind, name);
      const tree = readModule(file);
      return {
        name: `${kind}/${path.basename(name, SUFFIX)}`,
        description: leadingComment(file),
        uses: words(tree.use).filter((use) => !use.startsWith('.')),
        ...more(tree),
      };
    });
}

function stepOf([name, step]: readonly [string, Mapping]): Step {
  const cases = entries(step.cases).map(([, keys]) => ({ ...keys, ...step }));
  const runs = (cases.length > 0 ? cases : [step]).map(
    ({ run, tool, task }) => word(run) ?? [...words(tool), ...words(task)].join(' '),
  );
  return {
    name,
    input: words(step.input),
    runs: [...new Set(runs)].filter(Boolean),
    when: words(step.when),
    skipped: word(step.skip) === 'true',
  };
}

function taskOf([name, task]: readonly [string, Mapping]): Task {
  return {
    name,
    description: word(task.description) ?? '',
    outputs: words(task.output).map((output) => output.replace(/\$\{\{\s*(.*?)\s*\}\}/g, '<$1>')),
    variables: entries(task.variables).map(([variable, fields]) => ({
      name: variable,
      type: word(fields.type) ?? 'str',
      default: words(fields.default),
      choices: words(fields.choices),
      description: word(fields.description) ?? '',
    })),
  };
}

function toolsOf(stdlib: string): Tool[] {
  return namesIn(path.join(stdlib, 'tools')).flatMap((name) => {
    const file = path.join(stdlib, 'tools', name, `tool${SUFFIX}`);
    if (!fs.existsSync(file)) return [];
    const tool = mapping(mapping(readModule(file).tool)[name]);
    return {
      name: `tools/${name}`,
      description: word(tool.description) ?? leadingComment(file),
      programs: [...words(tool.exe), ...words(tool.aliases)],
      versions: words(tool.version),
      embedded: word(mapping(tool.embedded).package),
      install: word(tool.install),
      tasks: entries(tool.task)
        .map(taskOf)
        .sort((one, other) => (one.name < other.name ? -1 : 1)),
    };
  });
}

export function readCatalogue(stdlib: string): Catalogue {
  return {
    flows: modulesOf(stdlib, 'flows', ({ flowgraph }) => ({
      steps: entries(flowgraph).flatMap(([, flow]) => entries(flow).map(stepOf)),
    })),
    tools: toolsOf(stdlib),
    targets: modulesOf(stdlib, 'targets', () => ({})),
    parts: modulesOf(stdlib, 'fpgas', ({ fpga }) => ({
      parts: Object.keys(mapping(fpga)).filter((name) => name !== 'partname'),
    })),
    libs: modulesOf(stdlib, 'libs', () => ({})),
  };
}
