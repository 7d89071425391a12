/** The part of JSON Schema draft-07 that the generators write. */

export type JsonType = 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object' | 'null';

export interface JsonSchema {
  $comment?: string;
  $schema?: string;
  $ref?: string;
  title?: string;
  description?: string;
  default?: unknown;
  type?: JsonType | JsonType[];
  const?: number;
  enum?: (string | number | boolean | null)[];
  pattern?: string;
  /** These three are for editors, and other validators pass over them. */
  enumDescriptions?: string[];
  errorMessage?: string;
  patternErrorMessage?: string;
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  not?: JsonSchema;
  if?: JsonSchema;
  then?: JsonSchema;
  items?: JsonSchema | JsonSchema[];
  minItems?: number;
  maxItems?: number;
  required?: string[];
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | false;
  definitions?: Record<string, JsonSchema>;
}

/** A pattern for exactly these names. */
export function anyName(names: Iterable<string>): string {
  return `^(${Array.from(names, (name) => name.replace(/[\\^$.*+?()[\]{}|]/g, String.raw`\$&`)).join('|')})$`;
}

export function fixedArray(items: JsonSchema[]): JsonSchema {
  return { type: 'array', items, minItems: items.length, maxItems: items.length };
}

/** Collects the shared parts of one schema. */
export class Definitions {
  readonly #schemas = new Map<string, JsonSchema>();

  /** Builds the definition on first use. `build` may refer to the definition itself. */
  refer(name: string, build: () => JsonSchema): JsonSchema {
    if (!this.#schemas.has(name)) {
      this.#schemas.set(name, {});
      this.#schemas.set(name, build());
    }
    return { $ref: `#/definitions/${name}` };
  }

  document(title: string, root: JsonSchema): JsonSchema {
    const definitions = Object.fromEntries(this.#schemas);
    return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...root, definitions };
  }
}
