/** Turns a tree of shapes into a JSON Schema. What the project's and the manifest's schemas do differently is a dialect. */
import { isWildcard, type Keyword } from '../keyword.ts';
import { keywordTree, type Group, type Shape } from '../language.ts';
import { MEASURE_PATTERN } from '../measures.ts';
import { describeGroup } from './group-descriptions.ts';
import { Definitions, type JsonSchema } from './json-schema.ts';

export interface Dialect {
  /** Whether a mapping may be written at all. */
  includes(group: Group): boolean;
  value(keyword: Keyword, definitions: Definitions): JsonSchema;
  /** Adjusts the strict schema of a mapping. */
  mapping(strict: JsonSchema, group: Group, definitions: Definitions): JsonSchema;
  /** An editor shows no `default` on hover, and types out every one beneath a key that it completes. */
  readonly defaultsInWords?: boolean;
}

interface Place {
  /** From the top of the file. */
  readonly path: readonly string[];
  /** From the nearest mapping that holds the keyword roots: a job, a library or a step's `set`. */
  readonly keypath: readonly string[];
}

function descend({ path, keypath }: Place, part: string): Place {
  return { path: [...path, part], keypath: [...keypath, part] };
}

/** `tool.<tool>.task.<task>` is `tool.task`, and `flowgraph.<flow>.<step>` is `flowgraph.step`. */
function definitionName(path: readonly string[]): string {
  const parts = path.filter((part) => !isWildcard(part));
  const last = path.at(-1) ?? '';
  if (isWildcard(last) && last !== `<${parts.at(-1) ?? ''}>`) parts.push(last.slice(1, -1));
  return parts.join('.');
}

/** A checklist may also waive what no tool measures. */
function isKeyedByMetric(group: Group, { keypath }: Place): boolean {
  return group.any?.label === 'metric' && keypath[0] !== 'checklist';
}

function metricDescriptions(): [name: string, description: string][] {
  const metrics = keywordTree.fields.get('metric');
  if (metrics?.kind !== 'group') return [];
  return [...metrics.fields].flatMap(([name, shape]) =>
    shape.kind === 'leaf' ? [[name, describeKeyword(shape.keyword)]] : [],
  );
}

function describeKeyword({ description, unit }: Keyword): string {
  return unit ? `${description} Unit: ${unit}.` : description;
}

export function treeSchema(title: string, description: string, root: Group, dialect: Dialect): JsonSchema {
  const definitions = new Definitions();
  const names = new Map<Group, string>();

  function nameOf(group: Group, { path }: Place): string {
    let name = names.get(group);
    if (name === undefined) {
      name = definitionName(path);
      if ([...names.values()].includes(name)) throw new Error(`two mappings would both be defined as ${name}`);
      names.set(group, name);
    }
    return name;
  }

  function shapeSchema(shape: Shape, place: Place): JsonSchema {
    if (shape.kind === 'leaf') {
      const { keyword } = shape;
      const inWords = dialect.defaultsInWords && keyword.default !== undefined;
      return {
        description: describeKeyword(keyword) + (inWords ? ` Default: ${[keyword.default].flat().join(', ')}.` : ''),
        default: inWords ? undefined : keyword.default,
        ...dialect.value(keyword, definitions),
      };
    }
    const inside = shape.fields.get('option')?.kind === 'group' ? { ...place, keypath: [] } : place;
    const build = () => ({ description: describeGroup(shape, place.keypath), ...mappingSchema(shape, inside) });
    const worthSharing = shape.fields.size > 0 || isKeyedByMetric(shape, place);
    return worthSharing ? definitions.refer(nameOf(shape, place), build) : build();
  }

  function mappingSchema(group: Group, place: Place): JsonSchema {
    const properties = [...group.fields]
      .filter(([, shape]) => shape.kind === 'leaf' || dialect.includes(shape))
      .map(([name, shape]) => [name, shapeSchema(shape, descend(place, name))] as const);
    let others = group.any && shapeSchema(group.any.shape, descend(place, `<${group.any.label}>`));
    // The table of results takes a measurement as it takes any other metric.
    let measure = place.keypath.join() === 'metric' ? properties[0]?.[1] : undefined;
    if (isKeyedByMetric(group, place)) {
      measure = others;
      for (const [name, description] of metricDescriptions()) properties.push([name, { ...others, description }]);
      others = undefined;
    }
    const strict: JsonSchema = {
      type: 'object',
      properties: properties.length > 0 ? Object.fromEntries(properties) : undefined,
      patternProperties: measure && {
        [`^${MEASURE_PATTERN}$`]: { ...measure, description: 'A measurement that the project names.' },
      },
      additionalProperties: others ?? false,
    };
    return dialect.mapping(strict, group, definitions);
  }

  return definitions.document(title, { description, ...mappingSchema(root, { path: [], keypath: [] }) });
}
