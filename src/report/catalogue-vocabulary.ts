/** Gathers the names that the standard library and a project declare, for the editors' schema. */
import type { KnownFlow, KnownStep, KnownTool, Vocabulary } from '../../schema/generate/vocabulary.ts';
import { entries, merged, partsIn, readModules, word, words, type Mapping } from './catalogue-modules.ts';
import { taskOf } from './catalogue.ts';

export interface OwnDeclarations {
  /** Each job, with its layers merged. */
  readonly trees: readonly Mapping[];
  readonly modules: readonly string[];
}

type Declarations = readonly (readonly [string, Mapping])[];

/** Several modules may say something about one name. */
function grouped(declarations: Declarations): [string, Mapping[]][] {
  const byName = new Map<string, Mapping[]>();
  for (const [name, keys] of declarations) byName.set(name, [...(byName.get(name) ?? []), keys]);
  return [...byName];
}

function toolsIn(trees: readonly Mapping[], isStandard: (tool: string) => boolean): KnownTool[] {
  return grouped(trees.flatMap(({ tool }) => entries(tool))).map(([name, declarations]) => {
    const tool = declarations.reduce(merged);
    return {
      name,
      description: word(tool.description) ?? "A tool of the project's own.",
      isOwn: !isStandard(name),
      tasks: entries(tool.task).map((task) => ({ ...taskOf(task), tool: name })),
    };
  });
}

/** A step, its cases and its indexes. */
function variantsOf(step: Mapping): Mapping[] {
  const indexes = entries(step).filter(([key]) => /^\d+$/.test(key));
  return [
    step,
    ...[...entries(step.cases), ...indexes].flatMap(([, keys]) =>
      variantsOf({ tool: step.tool, task: step.task, ...keys }),
    ),
  ];
}

function stepOf(name: string, declarations: readonly Mapping[], tools: readonly KnownTool[]): KnownStep {
  const variants = declarations.flatMap(variantsOf);
  const [toolNames, taskNames] = [
    variants.flatMap(({ tool }) => words(tool)),
    variants.flatMap(({ task }) => words(task)),
  ];
  // One module may name the tool and another the task.
  const tasks = tools
    .filter((tool) => toolNames.includes(tool.name))
    .flatMap((tool) => tool.tasks.filter((task) => tool.tasks.length === 1 || taskNames.includes(task.name)));
  return { name, tasks, command: variants.flatMap(({ run }) => words(run))[0] };
}

export function readVocabulary(stdlib: string, own?: OwnDeclarations): Vocabulary {
  const files = readModules(stdlib);
  const descriptions = new Map(files.map(({ name, description }) => [name, description]));
  const trees = [...files.map(({ tree }) => tree), ...(own?.trees ?? [])];
  const tools = toolsIn(trees, (tool) => descriptions.has(`tools/${tool}`));
  const flows = grouped(trees.flatMap(({ flowgraph }) => entries(flowgraph))).map(
    ([name, declarations]): KnownFlow => ({
      name,
      description: descriptions.get(`flows/${name}`) ?? "A flow of the project's own.",
      steps: grouped(declarations.flatMap(entries)).map(([step, keys]) => stepOf(step, keys, tools)),
    }),
  );
  return {
    modules: files.map(({ name, description }) => ({ name, description })),
    ownModules: (own?.modules ?? []).filter((name) => !descriptions.has(name)),
    flows,
    tools,
    parts: [...new Set(trees.flatMap(partsIn))].filter((part) => !part.includes('*')),
  };
}
