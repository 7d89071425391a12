/** Tells from their Liberty groups what cells do. */
import { attributeOf, groupsIn, nameOf, unquote, type Group } from '../../../src/formats/liberty.ts';
import type { CellFacts } from './request.ts';

export interface Literal {
  readonly name: string;
  readonly isInverted: boolean;
}

/** A latch or a three-state driver. */
export interface GatedCell {
  readonly name: string;
  readonly data: Literal;
  readonly enable: Literal;
  readonly output: string;
}

const STORAGE = ['ff', 'latch', 'ff_bank', 'latch_bank', 'statetable'];

export function pinsOf(cell: Group, direction: string): Group[] {
  return groupsIn(cell, 'pin', 'bus').filter((pin) => attributeOf(pin, 'direction') === direction);
}

export function areaOf(cell: Group): number | undefined {
  const area = Number(attributeOf(cell, 'area'));
  return Number.isFinite(area) ? area : undefined;
}

/** An expression that is one name, perhaps inverted. */
function literalOf(expression = ''): Literal | undefined {
  const [, before = '', name, after = ''] = /^(!*)(\w+)('*)$/.exec(expression.replace(/[\s()]/g, '')) ?? [];
  return name === undefined ? undefined : { name, isInverted: (before + after).length % 2 === 1 };
}

export function isThreeState(cell: Group): boolean {
  return groupsIn(cell, 'pin').some((pin) => attributeOf(pin, 'three_state') !== undefined);
}

export function kindOf(cell: Group): CellFacts['kind'] {
  if (groupsIn(cell, ...STORAGE).length > 0) return 'register';
  const [inputs, outputs] = [pinsOf(cell, 'input'), pinsOf(cell, 'output')];
  const passed = outputs[0] && literalOf(attributeOf(outputs[0], 'function'));
  if (inputs.length !== 1 || outputs.length !== 1 || !passed || isThreeState(cell)) return 'logic';
  return passed.isInverted ? 'inverter' : 'buffer';
}

export function constantPin(cell: Group, value: '0' | '1'): string | undefined {
  const pin = pinsOf(cell, 'output').find((each) => attributeOf(each, 'function')?.replace(/[\s()]/g, '') === value);
  return pin && nameOf(pin);
}

function gated(cell: Group, data?: Literal, enable?: Literal, output?: Group): GatedCell | undefined {
  const inputs = pinsOf(cell, 'input').map(nameOf);
  if (!data || !enable || !output || inputs.length !== 2) return undefined;
  if (!inputs.includes(data.name) || !inputs.includes(enable.name)) return undefined;
  return { name: nameOf(cell), data, enable, output: nameOf(output) };
}

export function asLatch(cell: Group): GatedCell | undefined {
  const [latch] = groupsIn(cell, 'latch');
  if (!latch || isThreeState(cell)) return undefined;
  const output = pinsOf(cell, 'output').find((pin) => attributeOf(pin, 'function') === unquote(latch.args[0] ?? ''));
  return gated(cell, literalOf(attributeOf(latch, 'data_in')), literalOf(attributeOf(latch, 'enable')), output);
}

export function asThreeStateDriver(cell: Group): GatedCell | undefined {
  const [output] = pinsOf(cell, 'output');
  const off = output && literalOf(attributeOf(output, 'three_state'));
  if (!output || !off) return undefined;
  return gated(cell, literalOf(attributeOf(output, 'function')), { ...off, isInverted: !off.isInverted }, output);
}

export function matcherOf(patterns: readonly string[]): (name: string) => boolean {
  const expressions = patterns.map((pattern) => {
    const [first = '', ...middle] = pattern
      .replace(/[^\w*?]/g, '\\$&')
      .replaceAll('?', '.')
      .split(/\*+/);
    const last = middle.pop();
    // A lookahead is never tried again, so each piece between two stars keeps its earliest place.
    const between = middle.map((piece, at) => `(?=(.*?${piece}))\\${at + 1}`).join('');
    return new RegExp(`^${first}${between}${last === undefined ? '' : `.*${last}`}$`);
  });
  return (name) => expressions.some((expression) => expression.test(name));
}
