/** The names that an editor completes and explains. Apart from a module's, any other name is accepted too. */
import type { Keyword } from '../keyword.ts';
import { fileTree, type Group, type Shape } from '../language.ts';
import { byTask, withKeys, type ByKey } from './conditions.ts';
import type { Definitions, JsonSchema } from './json-schema.ts';
import { listValue, scalars } from './project-values.ts';
import {
  tasksName,
  variablesByName,
  type KnownFlow,
  type KnownStep,
  type KnownTask,
  type KnownTool,
  type KnownVariable,
  type Vocabulary,
} from './vocabulary.ts';

interface Named {
  readonly name: string;
  readonly description: string;
}

/** As the compiler tells a file from a name in the standard library. */
const MODULE_PATH = String.raw`^[./~$]|://|\.ya?ml$`;
const UNKNOWN_MODULE =
  'Unknown module. `sc list` shows the standard ones, and a file of your own is named by its path.';

function described(names: readonly Named[]): JsonSchema {
  return { enum: names.map(({ name }) => name), enumDescriptions: names.map(({ description }) => description) };
}

function offering(names: JsonSchema, others: JsonSchema = scalars.text): JsonSchema {
  return names.enum?.length ? { anyOf: [names, others] } : others;
}

function byName<Entry extends { readonly name: string }>(
  entries: readonly Entry[],
  schemaOf: (entry: Entry) => JsonSchema,
): Record<string, JsonSchema> {
  return Object.fromEntries(entries.map((entry) => [entry.name, schemaOf(entry)]));
}

/** Undefined for a keyword that names nothing in the vocabulary. */
export function offeredValue({ path }: Keyword, known: Vocabulary, definitions: Definitions): JsonSchema | undefined {
  switch (path.join('.')) {
    case 'use': {
      const file: JsonSchema = { type: ['string', 'null'], pattern: MODULE_PATH, errorMessage: UNKNOWN_MODULE };
      return listValue(
        'module',
        offering({ ...described(known.modules), errorMessage: UNKNOWN_MODULE }, file),
        definitions,
      );
    }
    case 'fpga.partname':
      return definitions.refer('offer.part', () => offering({ enum: [...known.parts] }));
    case 'option.flow':
      return definitions.refer('offer.flow', () => offering(described(known.flows)));
    case 'flowgraph.<flow>.<step>.<index>.tool':
      return definitions.refer('offer.tool', () => offering(described(known.tools)));
    default:
      return undefined;
  }
}

function variableOffer(declarations: readonly KnownVariable[]): JsonSchema {
  const [first] = declarations;
  if (!first) return {};
  const { description, type, default: fallback } = first;
  const choices = [...new Set(declarations.flatMap((each) => each.choices))];
  const values: JsonSchema = { enum: type === 'bool' ? [true, false] : choices };
  return {
    description:
      `${description} Type: ${type}.${fallback.length > 0 ? ` Default: ${fallback.join(', ')}.` : ''}`.trim(),
    ...offering(values, { type: [...scalars.text.type, 'array', 'object'] }),
  };
}

function variablesOffer(tasks: readonly KnownTask[], definitions: Definitions): JsonSchema {
  return definitions.refer(`offer.variables.${tasksName(tasks)}`, () => ({
    properties: Object.fromEntries(Array.from(variablesByName(tasks), ([name, all]) => [name, variableOffer(all)])),
  }));
}

function stepDescription({ tasks, command }: KnownStep): string {
  const work = tasks.map(({ tool, name, description }) => `${tool} ${name}: ${description}`);
  return (
    [...(command === undefined ? [] : [`Runs \`${command.trim()}\`.`]), ...work].join('\n\n') || 'A step of the flow.'
  );
}

/** An editor completes with the outermost description, and on hover shows the first that it meets inside. */
function special(general: JsonSchema, description: string, keys: ByKey): JsonSchema {
  return { description, type: ['object', 'null'], ...withKeys(keys), allOf: [{ description }, general] };
}

function flowOffer({ description, steps }: KnownFlow, anyFlow: JsonSchema, definitions: Definitions): JsonSchema {
  const anyStep = anyFlow.additionalProperties || {};
  const properties = byName(steps, (step) =>
    special(anyStep, stepDescription(step), [[['with', 'sweep'], variablesOffer(step.tasks, definitions)]]),
  );
  return { ...anyFlow, description, properties };
}

function toolOffer({ description, tasks }: KnownTool, anyTool: JsonSchema, definitions: Definitions): JsonSchema {
  const properties = byName(tasks, (task) => ({
    description: task.description || `A task of ${task.tool}.`,
    type: ['object', 'null'],
    ...withKeys([['var', variablesOffer([task], definitions)]]),
  }));
  return special(anyTool, description, [['task', { properties }]]);
}

const isRoot = (group: Shape, name: string) => group === fileTree.fields.get(name);

export function withOfferedKeys(
  schema: JsonSchema,
  group: Group,
  { flows, tools }: Vocabulary,
  definitions: Definitions,
): JsonSchema {
  const other = schema.additionalProperties || {};
  if (isRoot(group, 'flowgraph')) {
    const properties = () => byName(flows, (flow) => flowOffer(flow, other, definitions));
    return definitions.refer('offer.flows', () => ({ ...schema, properties: properties() }));
  }
  if (isRoot(group, 'tool')) {
    const properties = () => byName(tools, (tool) => toolOffer(tool, other, definitions));
    return definitions.refer('offer.tools', () => ({ ...schema, properties: properties() }));
  }
  // The general description of a variable would hide each one's own.
  if (group.any?.label === 'variable' && group.any.shape.kind === 'leaf')
    return { ...schema, additionalProperties: { ...other, description: undefined } };
  if (group.role !== 'step' && group.role !== 'node') return schema;
  const ofTask = definitions.refer('offer.task', () => ({
    allOf: byTask(
      tools,
      ({ name, tasks }) => ({
        properties: { task: { description: `A task of ${name}.`, ...offering(described(tasks)) } },
      }),
      (task) => withKeys([[['with', 'sweep'], variablesOffer([task], definitions)]]),
    ),
  }));
  return { ...schema, allOf: [ofTask] };
}
