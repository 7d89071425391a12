/** The libraries that a node uses. */
import type { PlanContext } from '../../src/driver.ts';
import { asStrings } from './values.ts';

/** The keypath of a library's tree, or the empty keypath for the project's own. */
export type Scope = readonly string[];

function lookUp(context: PlanContext, name: string, from: Scope): Scope {
  if (context.keys(...from, 'library').includes(name)) return [...from, 'library', name];
  if (from.length === 0) throw new Error(`option.library names ${name}, but library.${name} is not declared`);
  return lookUp(context, name, from.slice(0, -2));
}

/** Each library once, after those that it uses, and the project itself last. */
export function scopesInOrder(context: PlanContext): Scope[] {
  const ordered: Scope[] = [];
  const seen = new Set<string>();
  const visit = (scope: Scope): void => {
    const id = JSON.stringify(scope);
    if (seen.has(id)) return;
    seen.add(id);
    for (const name of asStrings(context.peek(...scope, 'option', 'library'))) visit(lookUp(context, name, scope));
    ordered.push(scope);
  };
  visit([]);
  return ordered;
}
