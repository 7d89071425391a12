/** The schema of a job's `manifest.json`: the resolved keyword tree, with one spelling for each value. */
import { keyword, type Keyword, type ValueType } from '../keyword.ts';
import { keywordTree, perNodeTree, type Group, type Shape } from '../language.ts';
import { fixedArray, type JsonSchema } from './json-schema.ts';
import { treeSchema } from './tree-schema.ts';

const MANIFEST_VERSION = 1;

const scalarTypes = {
  str: 'string',
  file: 'string',
  dir: 'string',
  int: 'integer',
  float: 'number',
  bool: 'boolean',
} as const;

function strictValue(type: ValueType): JsonSchema {
  if (type.kind === 'list') return { type: 'array', items: strictValue(type.item) };
  if (type.kind === 'tuple') return fixedArray(type.items.map(strictValue));
  if (type.kind === 'enum') return { type: 'string', enum: [...type.values] };
  return { type: scalarTypes[type.kind] };
}

function byStepAndIndex(measured: JsonSchema): JsonSchema {
  return { type: 'object', additionalProperties: { type: 'object', additionalProperties: measured } };
}

function value({ path: [root], pernode, type }: Keyword): JsonSchema {
  if (pernode === 'required' && root === 'metric') return byStepAndIndex({ type: 'number' });
  if (pernode === 'required' && root === 'record') return byStepAndIndex(strictValue(type));
  return strictValue(type);
}

/** Adds fields to the mapping at the end of a chain of wildcards. */
function withInnermostFields(shape: Shape, fields: [string, Shape][]): Shape {
  if (shape.kind === 'leaf') return shape;
  if (!shape.any) return { ...shape, fields: new Map([...shape.fields, ...fields]) };
  return { ...shape, any: { ...shape.any, shape: withInnermostFields(shape.any.shape, fields) } };
}

function manifestTree(): Group {
  const limits = keyword('require', '[str]', "Limits on the node's metrics, such as `drcs == 0`.");
  const nodeFields: [string, Shape][] = [
    ['set', perNodeTree],
    ['require', { kind: 'leaf', keyword: limits }],
  ];
  const fields = new Map(keywordTree.fields);
  const flowgraph = fields.get('flowgraph');
  if (flowgraph) fields.set('flowgraph', withInnermostFields(flowgraph, nodeFields));
  const tree: Group = { kind: 'group', fields };
  fields.set('library', {
    kind: 'group',
    fields: new Map(),
    any: { label: 'library', shape: tree },
    description: 'Libraries by name, each with a keyword tree of its own.',
  });
  return tree;
}

export function manifestSchema(): JsonSchema {
  const description =
    "A job's resolved settings, with the metrics and records of its nodes by step and index. Keywords that are not set are absent.";
  const schema = treeSchema('Manifest', description, manifestTree(), {
    includes: () => true,
    value,
    mapping: (strict) => strict,
  });
  const manifestversion = { description: 'The version of this format.', const: MANIFEST_VERSION };
  const { definitions, ...root } = schema;
  return { ...root, properties: { manifestversion, ...root.properties }, required: ['manifestversion'], definitions };
}
