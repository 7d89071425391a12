/** `option.param` as the generics of a top entity. A value is written as for Verilog, and takes the generic's type. */
import type { PlanContext } from '../../../src/driver.ts';
import {
  isRealLiteral,
  isStringLiteral,
  parameterLiteral,
  unquoteString,
} from '../../../src/formats/verilog-literals.ts';
import { parseInteger } from '../simulation/integers.ts';
import { asString } from '../values.ts';
import type { NamedValue } from '../verilog/overrides.ts';
import { genericsOf, type Generic } from './scan.ts';

const VECTOR = /_vector$|^(un)?signed$/;

function realValue(written: string): string {
  const number = isRealLiteral(written) ? Number(written.replaceAll('_', '')) : Number(parseInteger(written)?.value);
  return Number.isFinite(number) ? number.toExponential().replace(/^(-?\d)e/, '$1.0e') : written;
}

function valueFor({ type }: Generic, written: string): string {
  const literal = parameterLiteral(written) ?? written;
  if (type === 'string') return isStringLiteral(written) ? unquoteString(written) : written;
  const integer = parseInteger(literal);
  if (!integer) return isStringLiteral(written) ? unquoteString(written) : written;
  const { value } = integer;
  if (type === 'boolean') return String(value !== 0n);
  return /^(std_u?logic|bit)$/.test(type) ? `'${value}'` : String(value);
}

/** A number takes the vector's length where that is written in numbers. A string holds the bits themselves. */
function vectorValue({ name, subtype }: Generic, written: string): string {
  const integer = parseInteger(parameterLiteral(written) ?? written);
  if (!integer) return written;
  const [, left, right] = /\(\s*(\d+)\s+(?:down)?to\s+(\d+)\s*\)/.exec(subtype) ?? [];
  const width = left === undefined ? integer.width : Math.abs(Number(left) - Number(right)) + 1;
  const bits = BigInt.asUintN(width, integer.value);
  if (bits !== integer.value && BigInt.asIntN(width, bits) !== integer.value)
    throw new Error(`option.param: ${written} does not fit the ${width} bits of the generic ${name}`);
  return `"${bits.toString(2).padStart(width, '0')}"`;
}

/** GHDL's -g takes no real, time, vector or empty string. These become the generic's default in the staged copy. */
function defaultFor(generic: Generic, written: string): string | undefined {
  if (VECTOR.test(generic.type)) return vectorValue(generic, written);
  if (generic.type === 'real') return realValue(written);
  if (generic.type === 'string') return valueFor(generic, written) === '' ? '""' : undefined;
  return generic.type === 'time' ? /^([\d_.]+) *([a-z]+)$/i.exec(written)?.slice(1).join(' ') : undefined;
}

function withDefault(text: string, { name, start, end, subtype, names }: Generic, value: string): string {
  const siblings = names.filter((other) => other !== name);
  if (siblings.length > 0 || !/^[\w .+"-]+$/.test(value)) {
    const cause = siblings.length > 0 ? `declare it apart from ${siblings.join(', ')}` : `${value} is not of its type`;
    throw new Error(`option.param: the generic ${name} can't be set; ${cause}`);
  }
  const lineEnds = text.slice(start, end).replace(/[^\n]/g, '');
  return `${text.slice(0, start)}${name} : ${subtype.replace(/\s+/g, ' ')} := ${value}${lineEnds}${text.slice(end)}`;
}

/** `text` declares the entity, and comes back as it should be staged. */
export function applyGenerics(
  context: PlanContext,
  text: string,
  entity: string,
): { text: string; generics: NamedValue[] } {
  const generics: NamedValue[] = [];
  let edited = text;
  for (const name of context.keys('option', 'param')) {
    const written = asString(context.get('option', 'param', name));
    if (written === undefined) continue;
    const generic = genericsOf(edited, entity).find((each) => each.name === name.toLowerCase());
    if (!generic) throw new Error(`option.param.${name}: the entity ${entity} has no generic of that name`);
    const value = defaultFor(generic, written);
    if (value === undefined) generics.push({ name, value: valueFor(generic, written) });
    else edited = withDefault(edited, generic, value);
  }
  return { text: edited, generics };
}
