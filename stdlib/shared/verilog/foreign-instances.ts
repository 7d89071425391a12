/** Finds the values that Verilog gives to the parameters of modules that are written in another language. */
import { evaluate } from './constants.ts';
import type { Instance, Item } from './outline.ts';

export interface Argument {
  readonly name?: string;
  /** A literal, or undefined when the expression could not be worked out. */
  readonly value?: string;
}

export interface Use {
  readonly module: string;
  readonly parameters: readonly Argument[];
  locate(): string;
}

type Names = ReadonlyMap<string, string | undefined>;
type Loop = Extract<Item, { kind: 'loop' }>;

const MOST_TURNS = 256;
/** Of loops within loops. */
const MOST_SCOPES = 4096;
/** Both branches of a `generate if` are followed, so a module that instantiates itself has no end. */
const MOST_VISITS = 256;

function turnsOf({ name, first, test, next }: Loop, names: Names): Names[] {
  const turns: Names[] = [];
  for (let value = evaluate(first, names); turns.length < MOST_TURNS;) {
    const inside = new Map(names).set(name, value);
    const goesOn = evaluate(test, inside);
    if (goesOn === undefined) return [names];
    if (goesOn === '0') break;
    turns.push(inside);
    value = evaluate(next, inside);
  }
  return turns;
}

/** With too many turns, the loops' variables stay unknown. */
function scopesOf(loops: readonly Loop[], names: Names): Names[] {
  let scopes = [names];
  for (const loop of loops) {
    const inner: Names[] = [];
    for (const scope of scopes) if (inner.push(...turnsOf(loop, scope)) > MOST_SCOPES) return [names];
    scopes = inner;
  }
  return scopes;
}

function usesOf(instance: Instance, names: Names, loops: ReadonlyMap<string, Loop>): Use[] {
  const given = instance.parameters.filter(({ expression }) => expression !== '');
  const mentioned = new Set(given.flatMap(({ expression }) => expression.match(/[\w$]+/g) ?? []));
  const around = [...loops.values()].filter(({ name }) => mentioned.has(name));
  return scopesOf(around, names).map((scope) => ({
    ...instance,
    parameters: given.map(({ name, expression }) => ({ name, value: evaluate(expression, scope) })),
  }));
}

/** The uses, at or below `roots`, of modules that the outline doesn't have. */
export function foreignUses(outline: ReadonlyMap<string, readonly Item[]>, roots: readonly Use[]): Use[] {
  const visits = new Map<string, Set<string>>();
  const pending = [...roots];
  const foreign: Use[] = [];
  for (const use of pending) {
    const items = outline.get(use.module);
    const seen = visits.get(use.module) ?? new Set();
    const id = JSON.stringify(use.parameters);
    if (seen.has(id) || seen.size >= MOST_VISITS) continue;
    visits.set(use.module, seen.add(id));
    if (!items) foreign.push(use);

    const names = new Map<string, string | undefined>();
    const loops = new Map<string, Loop>();
    const given = new Map(use.parameters.map((argument, at) => [argument.name ?? at, argument] as const).reverse());
    let position = 0;
    for (const item of outline.get('') ?? [])
      if ('expression' in item) names.set(item.name, evaluate(item.expression, names));
    for (const item of items ?? []) {
      if (item.kind === 'instance') pending.push(...usesOf(item, names, loops));
      else if (item.kind === 'loop') loops.set(item.name, item);
      else {
        const place = item.kind === 'parameter' ? position++ : -1;
        const argument = given.get(place) ?? given.get(item.name);
        names.set(item.name, argument ? argument.value : evaluate(item.expression, names));
      }
    }
  }
  return foreign;
}
