/** Every way in which a project file may write a value. The compiler converts from the source text, so there are many. */
import type { Keyword, ValueType } from '../keyword.ts';
import { fixedArray, type Definitions, type JsonSchema } from './json-schema.ts';

const INTEGER = String.raw`[+-]?(0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|\d[\d_]*)`;
const DECIMAL = String.raw`[+-]?(\d[\d_]*(\.[\d_]*)?|\.\d[\d_]*)([eE][+-]?\d+)?`;
const WHOLE_DECIMAL = String.raw`[+-]?(\d[\d_]*\.0*|[\d_.]+[eE][+-]?\d+)`;
const UNIT = String.raw`[A-Za-z\u00b5\u03bc\u03a9\u2126°%].*`;

/** JSON Schema patterns take no flags. */
function inAnyCase(word: string): string {
  return word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

function whole(pattern: string): string {
  return String.raw`^\s*(${pattern})\s*$`;
}

const scalars = {
  text: { type: ['string', 'number', 'boolean', 'null'] },
  bool: { type: ['boolean', 'string', 'null'], pattern: whole(inAnyCase('true|false|yes|no|on|off')) },
  int: { type: ['integer', 'string', 'null'], pattern: whole(`${INTEGER}|${WHOLE_DECIMAL}`) },
  float: { type: ['number', 'string', 'null'], pattern: whole(`${INTEGER}|${DECIMAL}`) },
  'int-with-unit': {
    type: ['integer', 'string', 'null'],
    pattern: whole(String.raw`${INTEGER}|${WHOLE_DECIMAL}|${DECIMAL}\s*${UNIT}`),
  },
  'float-with-unit': {
    type: ['number', 'string', 'null'],
    pattern: whole(String.raw`${INTEGER}|${DECIMAL}(\s*${UNIT})?`),
  },
} satisfies Record<string, JsonSchema>;

/** A schema together with the name under which it is shared. */
interface Form {
  readonly name: string;
  readonly schema: JsonSchema;
}

function shared(definitions: Definitions, name: string, schema: JsonSchema): Form {
  return { name, schema: definitions.refer(`value.${name}`, () => schema) };
}

function text(definitions: Definitions): Form {
  return shared(definitions, 'text', scalars.text);
}

/** An item may itself be a list: an alias of one is the only way that YAML has to join two. */
function itemsOf({ schema }: Form): JsonSchema {
  return { anyOf: [schema, { type: 'array', items: schema }] };
}

function editOf(items: JsonSchema): Record<string, JsonSchema> {
  return {
    add: { ...items, description: 'Items to append to the list that earlier layers left.' },
    remove: { ...items, description: 'Items to take out of the list that earlier layers left.' },
  };
}

function listOf(item: Form, definitions: Definitions, joinable: boolean): Form {
  const oneOrMore: JsonSchema[] = [item.schema, { type: 'array', items: joinable ? itemsOf(item) : item.schema }];
  const edit: JsonSchema = {
    type: 'object',
    properties: editOf({ anyOf: oneOrMore }),
    patternProperties: mergeKey(definitions),
    additionalProperties: false,
  };
  return shared(definitions, `${item.name}-list`, { anyOf: [...oneOrMore, edit] });
}

/** Lets the schema of `input`'s long form also take a path, a plain list, or an edit of one. */
export function withPlainList(longForm: JsonSchema, definitions: Definitions): JsonSchema {
  const paths: JsonSchema = { type: ['object', 'array', ...scalars.text.type], items: itemsOf(text(definitions)) };
  // `add` and `remove` could also be the names of filesets.
  const pathsOrFileset = longForm.additionalProperties ? { ...longForm.additionalProperties, ...paths } : paths;
  return { ...longForm, ...paths, properties: editOf(pathsOrFileset) };
}

/** For validators that see a document before its `<<` keys are merged. */
export function mergeKey(definitions: Definitions): Record<string, JsonSchema> {
  const description = 'Mappings whose keys are merged into this one.';
  return { '^<<$': definitions.refer('merge', () => ({ description, type: ['object', 'array'] })) };
}

export function projectValue(keyword: Keyword, definitions: Definitions): JsonSchema {
  function formOf(type: ValueType): Form {
    switch (type.kind) {
      case 'str':
      case 'file':
      case 'dir':
        return text(definitions);
      case 'bool':
        return shared(definitions, 'bool', scalars.bool);
      case 'int':
      case 'float': {
        // A goal is in the unit of the metric that it is for.
        const name = (keyword.unit ?? keyword.path.includes('goal')) ? (`${type.kind}-with-unit` as const) : type.kind;
        return shared(definitions, name, scalars[name]);
      }
      case 'enum':
        return { name: keyword.path.join('.').replace(/[<>]/g, ''), schema: { enum: [...type.values, null] } };
      case 'tuple': {
        const items = type.items.map(formOf);
        return shared(definitions, items.map(({ name }) => name).join('.'), {
          ...fixedArray(items.map(({ schema }) => schema)),
          type: ['array', 'string', 'null'],
          pattern: whole(String.raw`\([^,]*(,[^,]*){${items.length - 1}}\)`),
        });
      }
      case 'list':
        return listOf(
          keyword.typeName === '[(str,str)]' ? nodeName() : formOf(type.item),
          definitions,
          type.item.kind !== 'tuple',
        );
    }
  }

  /** `syn`, `syn/1` or `[syn, 1]`. */
  function nodeName(): Form {
    const part = text(definitions).schema;
    return shared(definitions, 'node', { ...fixedArray([part, part]), type: ['array', ...scalars.text.type] });
  }

  if (keyword.lock && typeof keyword.default === 'string') return { enum: [keyword.default, null] };
  return formOf(keyword.type).schema;
}
