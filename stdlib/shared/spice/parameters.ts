/** The project's values for a deck's `.param` names. */
import type { PlanContext } from '../../../src/driver.ts';
import { suggestion } from '../../../src/formats/suggest.ts';
import { asString, asStrings } from '../values.ts';
import type { Deck } from './deck.ts';
import { outside, textOf, type Statement } from './statements.ts';

/** The variables of the SPICE tasks. Any other was declared by the project, to stand for a parameter. */
const TASK_VARIABLES = ['allow_transient_op', 'corner', 'deck', 'param', 'seed', 'temperature', 'waves'];
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?[a-z]*$/i;
const EXPRESSION = /^\{[\w .,+\-*/^()<>?:]+\}$/;

export const DEFINED_NAME = /\b\w+(?=\s*=(?!=))/g;

export function isParameter({ word }: Statement): boolean {
  return word === '.param' || word === '.global_param';
}

/** By name, in lower case. */
export function givenValues(context: PlanContext): Map<string, string> {
  const given = context
    .keys('option', 'param')
    .map((name) => [name, asString(context.get('option', 'param', name)) ?? '']);
  for (const item of asStrings(context.variables.param).flatMap((text) => text.match(/(?:\{[^{}]*\}|\S)+/g) ?? [])) {
    const [, name, value] = /^(\w+)=(.+)$/s.exec(item) ?? [];
    if (name === undefined || value === undefined)
      throw new Error(`the variable param takes name=value, as in r=10k, not "${item}"`);
    given.push([name, value]);
  }
  for (const [name, value] of Object.entries(context.variables))
    if (!TASK_VARIABLES.includes(name) && value !== undefined) given.push([name, asStrings(value).join(' ')]);
  return new Map(given.map(([name = '', value = '']) => [name.toLowerCase(), value.trim().replace(/[µμ]/g, 'u')]));
}

function checkValue(name: string, value: string): void {
  if (!NUMBER.test(value) && !EXPRESSION.test(value))
    throw new Error(`the parameter ${name} must be a number such as 4.7k, or an {expression}, not "${value}"`);
  if (NUMBER.test(value) && /[\d.]M(?![Ee][Gg])/.test(value))
    throw new Error(`SPICE reads the M of ${name}=${value} as milli; write meg for mega, or m for milli`);
}

/** Lines that follow the deck, and so override its own values. A name that it lacks would change nothing. */
export function parameterLines(context: PlanContext, { source, statements }: Deck): string[] {
  const given = givenValues(context);
  if (given.size === 0) return [];
  const declared = new Map<string, string>();
  for (const statement of outside(statements, '.subckt', '.ends')) {
    if (!isParameter(statement)) continue;
    for (const [name] of textOf(statement).matchAll(DEFINED_NAME)) declared.set(name.toLowerCase(), statement.word);
  }
  return Array.from(given, ([name, value]) => {
    checkValue(name, value);
    const word = declared.get(name);
    if (word === undefined)
      throw new Error(
        `${source.path} has no .param ${name} outside its subcircuits${suggestion(name, declared.keys())}`,
      );
    return `${word} ${name}=${value}`;
  });
}

export function seedOf({ variables }: PlanContext): string {
  const seed = Number(variables.seed);
  if (seed < 1) throw new Error(`the seed must be 1 or more, not ${seed}`);
  return String(seed);
}
