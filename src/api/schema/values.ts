/** Converts what a script gives to a keyword's type. */
import { inspect } from 'node:util';
import { parseType, type Value, type ValueType } from '../../../schema/keyword.ts';
import { describeType } from '../../compiler/values.ts';
import { parseQuantity } from '../../formats/units.ts';
import { ValueError } from '../errors.ts';

const WRONG = Symbol('wrong');
const TRUTHS = new Map([...['true', 't'].map((word) => [word, true] as const), ['false', false], ['f', false]]);
const SCALAR = '(?:str|int|float|bool|file|dir)';
const ITEM = `(?:${SCALAR}|<[^<>]+>|\\(${SCALAR}(?:,${SCALAR})*\\))`;
const TYPE_NAME = new RegExp(`^(?:${ITEM}|\\[${ITEM}\\])$`);

/** A tuple may have gaps, as a limit with no minimum has. */
type Converted = Value | null | typeof WRONG;

export function typeNamed(name: unknown, subject: string): ValueType {
  if (typeof name === 'string' && TYPE_NAME.test(name)) return parseType(name);
  throw new ValueError(`${subject}: ${inspect(name)} is not a type, such as str, [file], (float,float) or <a,b>`);
}

function whole(parts: readonly Converted[]): Converted {
  return parts.includes(WRONG) ? WRONG : (parts as Value[]);
}

function scalar(given: unknown, type: ValueType, unit?: string): Converted {
  if (typeof given !== 'string' && typeof given !== 'number' && typeof given !== 'boolean') return WRONG;
  if (type.kind === 'str') return String(given);
  if (type.kind === 'bool')
    return typeof given === 'string' ? (TRUTHS.get(given.trim().toLowerCase()) ?? WRONG) : Boolean(given);
  if (type.kind === 'int' || type.kind === 'float') {
    const number = typeof given === 'string' ? parseQuantity(given, unit) : Number(given);
    return number !== undefined && (type.kind === 'int' ? Number.isInteger : Number.isFinite)(number) ? number : WRONG;
  }
  return typeof given === 'string' && (type.kind !== 'enum' || type.values.includes(given)) ? given : WRONG;
}

function convert(given: unknown, type: ValueType, unit?: string): Converted {
  if (given === null || given === undefined) return type.kind === 'list' ? [] : null;
  if (type.kind === 'list') {
    const items = (list: readonly unknown[]) => whole(list.map((item) => convert(item, type.item, unit) ?? WRONG));
    const each = Array.isArray(given) ? items(given) : WRONG;
    return each === WRONG ? items([given]) : each;
  }
  if (type.kind === 'tuple') {
    const parts: unknown = typeof given === 'string' ? given.replace(/^\((.*)\)$/, '$1').split(',') : given;
    if (!Array.isArray(parts) || parts.length !== type.items.length) return WRONG;
    return whole(type.items.map((item, at) => convert(parts[at], item, unit)));
  }
  return Array.isArray(given) && given.length === 1 ? convert(given[0], type, unit) : scalar(given, type, unit);
}

export function converted(given: unknown, type: ValueType, subject: string, unit?: string): Value | null {
  const value = convert(given, type, unit);
  if (value === WRONG) throw new ValueError(`${subject} takes ${describeType(type, unit)}, not ${inspect(given)}`);
  return value;
}
