/** Every way in which a project file may write a value. The compiler converts from the source text, so there are many. */
import type { Keyword, ValueType } from '../keyword.ts';
import { metricNames } from '../language.ts';
import { MEASURE_PATTERN } from '../measures.ts';
import { fixedArray, type Definitions, type JsonSchema, type JsonType } from './json-schema.ts';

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

function spelled(type: JsonType, pattern: string, expected: string): JsonSchema {
  const message = `Expected ${expected}.`;
  const types: JsonType[] = type === 'string' ? ['string', 'null'] : ['string', type, 'null'];
  return { type: types, pattern: whole(pattern), errorMessage: message };
}

export const scalars = {
  text: { type: ['string', 'number', 'boolean', 'null'] },
  bool: spelled('boolean', inAnyCase('true|false|yes|no|on|off'), 'true or false'),
  int: spelled('integer', `${INTEGER}|${WHOLE_DECIMAL}`, 'a whole number'),
  float: spelled('number', `${INTEGER}|${DECIMAL}`, 'a number'),
  'int-with-unit': spelled(
    'integer',
    String.raw`${INTEGER}|${WHOLE_DECIMAL}|${DECIMAL}\s*${UNIT}`,
    'a whole number, or a number with its unit',
  ),
  'float-with-unit': spelled(
    'number',
    String.raw`${INTEGER}|${DECIMAL}(\s*${UNIT})?`,
    'a number, with or without its unit',
  ),
} satisfies Record<string, JsonSchema>;

const KEYPATH = String.raw`(not\s+)?[^\s=!<>()&|]+((?<=\{\{)\s+[\w.]+\s+\}\}[^\s=!<>()&|]*)?`;
const TEST = String.raw`(${KEYPATH}(\s*==\s*[^\s=]\S*)?|(not\s+)?installed\s+\S+)`;

const FOLDER_NAME: JsonSchema = {
  ...scalars.text,
  pattern: String.raw`^[^./\\][^/\\]*$`,
  patternErrorMessage: 'This names a folder, so it starts with no dot and holds no slash.',
};

/** Keywords of the type `str` whose text the compiler reads further, by keypath. */
const texts = new Map<string, JsonSchema>([
  ['design', FOLDER_NAME],
  ['option.jobname', FOLDER_NAME],
  [
    'clock.<pin>',
    spelled(
      'string',
      String.raw`${DECIMAL}\s*[A-Za-z\u00b5\u03bc]+`,
      'a period or a frequency with its unit, such as 10ns or 12MHz',
    ),
  ],
  [
    'when',
    spelled(
      'string',
      String.raw`(${TEST}\s+or\s+)*(${TEST}|${KEYPATH}\s*==\s*[^\s=][\s\S]*)`,
      'tests joined by "or": <keypath>, <keypath> == <pattern> or installed <program>, each optionally after "not"',
    ),
  ],
  [
    'require',
    spelled(
      'string',
      String.raw`(${metricNames.join('|')}|${MEASURE_PATTERN})\s*([=!<>]=|[<>])\s*(${INTEGER}|${DECIMAL}(\s*${UNIT})?)`,
      'a metric, one of == != < <= > >=, and a number, as in drcs == 0',
    ),
  ],
]);

/** An editor reads `2012` as a number and `true` as a boolean, where the compiler takes their text. */
export function oneOfTexts(choices: readonly string[]): JsonSchema {
  const read = choices.flatMap((choice): (number | boolean)[] => {
    if (/^(?:true|false)$/i.test(choice)) return [choice.toLowerCase() === 'true'];
    return /\d/.test(choice) && Number.isFinite(Number(choice)) ? [Number(choice)] : [];
  });
  return { enum: [...new Set([...choices, ...read]), null] };
}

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
function itemsOf(item: Form, definitions: Definitions): JsonSchema {
  return definitions.refer(`value.${item.name}-item`, () => ({
    anyOf: [item.schema, { type: 'array', items: itemsOf(item, definitions) }],
  }));
}

function editOf(items: JsonSchema): Record<string, JsonSchema> {
  return {
    add: { ...items, description: 'Items to append to the list that earlier layers left.' },
    remove: { ...items, description: 'Items to take out of the list that earlier layers left.' },
  };
}

function listOf(item: Form, definitions: Definitions, joinable: boolean): Form {
  const oneOrMore: JsonSchema[] = [
    item.schema,
    { type: 'array', items: joinable ? itemsOf(item, definitions) : item.schema },
  ];
  const edit: JsonSchema = {
    type: 'object',
    properties: editOf({ anyOf: oneOrMore }),
    patternProperties: mergeKey(definitions),
    additionalProperties: false,
  };
  return shared(definitions, `${item.name}-list`, { anyOf: [...oneOrMore, edit] });
}

/** A value of a list keyword, whose items are as given. */
export function listValue(name: string, item: JsonSchema, definitions: Definitions): JsonSchema {
  return listOf(shared(definitions, name, item), definitions, true).schema;
}

/** Lets the schema of `input`'s long form also take a path, a plain list, or an edit of one. */
export function withPlainList(longForm: JsonSchema, definitions: Definitions): JsonSchema {
  const paths: JsonSchema = {
    type: ['object', 'array', ...scalars.text.type],
    items: itemsOf(text(definitions), definitions),
  };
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
  const name = keyword.path.join('.').replace(/[<>]/g, '');

  function formOf(type: ValueType): Form {
    switch (type.kind) {
      case 'str': {
        const special = texts.get(keyword.path.join('.'));
        return special ? shared(definitions, name, special) : text(definitions);
      }
      case 'file':
      case 'dir':
        return text(definitions);
      case 'bool':
        return shared(definitions, 'bool', scalars.bool);
      case 'int':
      case 'float': {
        // A goal is in the unit of the metric that it is for.
        const kind = (keyword.unit ?? keyword.path.includes('goal')) ? (`${type.kind}-with-unit` as const) : type.kind;
        return shared(definitions, kind, scalars[kind]);
      }
      case 'enum':
        if (keyword.path[0] !== 'pick') return { name, schema: oneOfTexts(type.values) };
        return {
          name,
          schema: { anyOf: [oneOfTexts(type.values), { type: 'string', pattern: whole(MEASURE_PATTERN) }] },
        };
      case 'tuple': {
        const items = type.items.map(formOf);
        return shared(definitions, items.map((item) => item.name).join('.'), {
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
