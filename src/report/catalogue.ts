/** What the standard library offers, as plain data. Nothing is resolved, so no package has to be at hand. */
import {
  entries,
  mapping,
  partsIn,
  readModules,
  word,
  words,
  type Mapping,
  type ModuleFile,
} from './catalogue-modules.ts';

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

export interface Checklist extends Module {
  readonly items: readonly {
    readonly name: string;
    readonly description: string;
    readonly criteria: readonly string[];
  }[];
}

export interface Catalogue {
  readonly flows: readonly Flow[];
  readonly tools: readonly Tool[];
  readonly targets: readonly Module[];
  readonly parts: readonly PartList[];
  readonly pdks: readonly Module[];
  readonly libs: readonly Module[];
  readonly checklists: readonly Checklist[];
}

function stepOf([name, step]: readonly [string, Mapping]): Step {
  const cases = entries(step.cases)
    .filter(([, keys]) => word(keys.skip) !== 'true')
    .map(([, keys]) => ({ ...keys, ...step }));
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

export function taskOf([name, task]: readonly [string, Mapping]): Task {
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

function toolOf({ name, description, tree }: ModuleFile): Tool {
  const tool = mapping(mapping(tree.tool)[name.slice('tools/'.length)]);
  return {
    name,
    description,
    programs: [...words(tool.exe), ...words(tool.aliases)],
    versions: words(tool.version),
    embedded: word(mapping(tool.embedded).package),
    install: word(tool.install),
    tasks: entries(tool.task)
      .map(taskOf)
      .sort((one, other) => (one.name < other.name ? -1 : 1)),
  };
}

function moduleOf({ name, description, tree }: ModuleFile): Module {
  return { name, description, uses: words(tree.use).filter((use) => !use.startsWith('.')) };
}

function checklistOf(file: ModuleFile): Checklist {
  const items = entries(file.tree.checklist)
    .flatMap(([, standard]) => entries(standard))
    .map(([name, item]) => ({ name, description: word(item.description) ?? '', criteria: words(item.criteria) }));
  return { ...moduleOf(file), items };
}

export function readCatalogue(stdlib: string): Catalogue {
  const files = readModules(stdlib);
  const under = (kind: string) => files.filter(({ name }) => name.startsWith(`${kind}/`));
  return {
    flows: under('flows').map((file) => ({
      ...moduleOf(file),
      steps: entries(file.tree.flowgraph).flatMap(([, flow]) => entries(flow).map(stepOf)),
    })),
    tools: under('tools').map(toolOf),
    targets: under('targets').map(moduleOf),
    parts: under('fpgas').map((file) => ({ ...moduleOf(file), parts: partsIn(file.tree) })),
    pdks: under('pdks').map(moduleOf),
    libs: under('libs').map(moduleOf),
    checklists: under('checklists').map(checklistOf),
  };
}
