/** Converts a value from its source text by its keyword's type. */
import type { Keyword, Value, ValueType } from '../../schema/keyword.ts';
import { suggestion } from '../formats/suggest.ts';
import { hasUnit, parseQuantity } from '../formats/units.ts';
import type { Edit, Item } from './layer.ts';
import type { Problems } from './source.ts';
import { saysNothing, scalarSyntax, type Syntax } from './syntax.ts';

/** The index in a reference such as `syn`, which means every index of the step. */
export const EVERY_INDEX = '';

const BOOLEANS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

export interface Target {
  /** How messages name what is being set. */
  readonly name: string;
  readonly unit?: string;
  readonly problems: Problems;
}

export function describeType(type: ValueType, unit?: string): string {
  const inUnit = unit ? ` in ${unit} (or with its unit spelled out)` : '';
  switch (type.kind) {
    case 'str':
      return 'text';
    case 'int':
      return `a whole number${inUnit}`;
    case 'float':
      return `a number${inUnit}`;
    case 'bool':
      return 'true or false';
    case 'file':
      return "a file's path";
    case 'dir':
      return "a folder's path";
    case 'enum':
      return `one of ${type.values.join(', ')}`;
    case 'tuple':
      return isNodeReference(type)
        ? 'a step, or step/index'
        : `${type.items.length} values in a list, each ${describeType(type.items[0] ?? type, unit)}`;
    case 'list':
      return `a list, each item ${describeType(type.item, unit)}`;
  }
}

export function describeSyntax(syntax: Syntax): string {
  if (syntax.kind === 'scalar') return `"${syntax.text.length > 60 ? `${syntax.text.slice(0, 60)}…` : syntax.text}"`;
  return syntax.kind === 'map' ? 'a mapping' : `a list of ${syntax.items.length}`;
}

function isNodeReference(type: ValueType): boolean {
  return type.kind === 'tuple' && type.items.length === 2 && type.items.every(({ kind }) => kind === 'str');
}

function fromText(text: string, type: ValueType, unit?: string): Value | undefined {
  switch (type.kind) {
    case 'bool':
      return BOOLEANS.get(text.toLowerCase());
    case 'float':
      return parseQuantity(text, unit);
    case 'int': {
      const value = parseQuantity(text, unit);
      // 1GiB is no whole number of MB.
      const whole = value !== undefined && hasUnit(text) ? Math.ceil(value) : value;
      return Number.isSafeInteger(whole) ? whole : undefined;
    }
    case 'enum':
      return type.values.includes(text) ? text : undefined;
    case 'str':
      return text.includes('\0') ? undefined : text;
    default:
      return text === '' || text.includes('\0') ? undefined : text;
  }
}

function tupleParts(syntax: Syntax, type: ValueType): readonly Syntax[] | undefined {
  if (syntax.kind !== 'scalar') return syntax.kind === 'list' ? syntax.items : undefined;
  const { text } = syntax;
  let parts = text.startsWith('(') && text.endsWith(')') ? text.slice(1, -1).split(',') : undefined;
  if (!parts && isNodeReference(type)) parts = text.includes('/') ? text.split('/') : [text, EVERY_INDEX];
  return parts?.map((part) => scalarSyntax(syntax, part.trim()));
}

/** One value that is not a list. Reports what is wrong and gives undefined. */
export function convert(syntax: Syntax, type: ValueType, target: Target): Value | undefined {
  if (type.kind === 'tuple') {
    const parts = tupleParts(syntax, type);
    if (parts?.length === type.items.length) {
      const values = parts.map((part, at) => convert(part, type.items[at] ?? type, target));
      return values.every((value) => value !== undefined) ? values : undefined;
    }
  } else if (syntax.kind === 'scalar') {
    const value = fromText(syntax.text, type, target.unit);
    if (value !== undefined) return value;
    if (type.kind === 'enum') {
      target.problems.error(
        syntax,
        `${target.name} can't be ${describeSyntax(syntax)}${suggestion(syntax.text, type.values)}`,
      );
      return undefined;
    }
  }
  const hint =
    syntax.kind === 'map' && type.kind === 'str' ? '; text that holds ": " or starts with { needs quotes' : '';
  target.problems.error(
    syntax,
    `${target.name} must be ${describeType(type, target.unit)}, not ${describeSyntax(syntax)}${hint}`,
  );
  return undefined;
}

/** Whether `[1, 2]` is one tuple that stands for a list of one. */
function isFlatTuple(items: readonly Syntax[], type: ValueType): boolean {
  if (type.kind !== 'tuple' || items.length === 0) return false;
  const texts = items.map((item) => (item.kind === 'scalar' && !item.text.startsWith('(') ? item.text : undefined));
  if (texts.includes(undefined)) return false;
  return (
    !isNodeReference(type) || (texts.length === 2 && /^\d+$/.test(texts[1] ?? '') && !/^\d+$|\//.test(texts[0] ?? ''))
  );
}

function itemSyntaxes(syntax: Syntax, type: ValueType): readonly Syntax[] {
  if (syntax.kind !== 'list' || isFlatTuple(syntax.items, type)) return [syntax];
  // An alias of a list, inside a list, is the only way YAML has to join two. It is told by its anchor coming first.
  return syntax.items.flatMap((item) => (item.offset < syntax.offset ? itemSyntaxes(item, type) : [item]));
}

export function convertItems(syntax: Syntax, type: ValueType, target: Target): Item[] {
  return itemSyntaxes(syntax, type).flatMap((part) => {
    if (part.kind === 'scalar' && part.text === '' && !part.quoted) return [];
    const value = convert(part, type, target);
    return value === undefined ? [] : [{ value, origin: part }];
  });
}

export function isListEdit(syntax: Syntax): boolean {
  return syntax.kind === 'map' && [...syntax.entries.keys()].every((name) => name === 'add' || name === 'remove');
}

/** What a layer does to a keyword. Empty when the value is refused. */
export function convertEdits(syntax: Syntax, { type, unit }: Keyword, origin: Edit['origin'], target: Target): Edit[] {
  const inUnit = { ...target, unit };
  if (type.kind !== 'list') {
    const value = convert(syntax, type, inUnit);
    return value === undefined ? [] : [{ operation: 'set', items: [{ value, origin: syntax }], origin }];
  }
  if (syntax.kind !== 'map') return [{ operation: 'set', items: convertItems(syntax, type.item, inUnit), origin }];
  for (const [name, { key }] of syntax.entries) {
    if (name !== 'add' && name !== 'remove') {
      target.problems.error(
        key,
        `${target.name} is a list, so a mapping here edits it; "${name}" is unknown${suggestion(name, ['add', 'remove'])}`,
      );
    }
  }
  // Removing first lets one edit move an item to the end.
  return (['remove', 'add'] as const).flatMap((operation) => {
    const entry = syntax.entries.get(operation);
    return entry && !saysNothing(entry.value)
      ? [{ operation, items: convertItems(entry.value, type.item, inUnit), origin: entry.key }]
      : [];
  });
}
