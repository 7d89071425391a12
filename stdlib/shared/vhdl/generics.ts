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
  const { width, value } = integer;
  if (type === 'boolean') return String(value !== 0n);
  if (/^(std_u?logic|bit)$/.test(type)) return `'${value}'`;
  if (!VECTOR.test(type)) return String(value);
  return /^[01]+$/.test(written) ? written : BigInt.asUintN(width, value).toString(2).padStart(width, '0');
}

/** GHDL's -g takes no real, time or empty string. These become the generic's default in the staged copy. */
function defaultFor(generic: Generic, written: string): string | undefined {
  if (generic.type === 'real') return realValue(written);
  if (generic.type === 'string') return valueFor(generic, written) === '' ? '""' : undefined;
  return generic.type === 'time' ? /^([\d_.]+) *([a-z]+)$/i.exec(written)?.slice(1).join(' ') : undefined;
}

function withDefault(text: string, { name, start, end, subtype, siblings }: Generic, value: string): string {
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
