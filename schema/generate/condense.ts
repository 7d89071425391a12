/** Rewrites a schema so that it accepts the same documents, and ajv compiles it to far less code. */
import { anyName, type JsonSchema } from './json-schema.ts';

type Schemas = Record<string, JsonSchema>;

/** Ajv writes code for each property, so those with equal schemas become one pattern. */
function asPatterns(properties: Schemas): Schemas {
  const alike = new Map<string, { names: string[]; schema: JsonSchema }>();
  for (const [name, schema] of Object.entries(properties)) {
    const key = JSON.stringify(schema);
    alike.set(key, { names: [...(alike.get(key)?.names ?? []), name], schema });
  }
  return Object.fromEntries([...alike.values()].map(({ names, schema }) => [anyName(names), schema]));
}

function mapSchemas(schemas: Schemas | undefined, change: (schema: JsonSchema) => JsonSchema): Schemas {
  return Object.fromEntries(Object.entries(schemas ?? {}).map(([name, schema]) => [name, change(schema)]));
}

export function condense(root: JsonSchema): JsonSchema {
  const parts: Schemas = {};
  const namesByText = new Map<string, string>();

  /** Each distinct part becomes a definition, and so one function. */
  function share(schema: JsonSchema): JsonSchema {
    const part = bare(schema);
    if (part.$ref) return part;
    const text = JSON.stringify(part);
    const name = namesByText.get(text) ?? `part${namesByText.size}`;
    namesByText.set(text, name);
    parts[name] = part;
    return { $ref: `#/definitions/${name}` };
  }

  function bare(schema: JsonSchema): JsonSchema {
    const { anyOf, items, properties, patternProperties, additionalProperties } = schema;
    const patterns = { ...asPatterns(mapSchemas(properties, share)), ...mapSchemas(patternProperties, share) };
    return {
      ...schema,
      title: undefined,
      description: undefined,
      default: undefined,
      anyOf: anyOf?.map(share),
      items: Array.isArray(items) ? items.map(share) : items && share(items),
      properties: undefined,
      patternProperties: Object.keys(patterns).length > 0 ? patterns : undefined,
      additionalProperties: additionalProperties && share(additionalProperties),
    };
  }

  const top = bare(root);
  const definitions = mapSchemas(root.definitions, bare);
  return { ...top, definitions: { ...definitions, ...parts } };
}
