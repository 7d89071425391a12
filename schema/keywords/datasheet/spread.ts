import type { Keyword } from '../../keyword.ts';
import { under } from '../declare.ts';

type Figure = readonly [name: string, unit: string, description: string];

function tuples(prefix: string, typeName: string, legend: string, figures: readonly Figure[]): Keyword[] {
  return under(
    prefix,
    {},
    figures.map(([name, unit, description]) => [name, typeName, `${description} ${legend}`, { unit }]),
  );
}

/** Declares figures that a datasheet gives in three columns. */
export function spreads(prefix: string, figures: readonly Figure[], kind: 'float' | 'int' = 'float'): Keyword[] {
  return tuples(prefix, `(${kind},${kind},${kind})`, 'As (min, typical, max).', figures);
}

/** Declares figures that a datasheet gives as two bounds. */
export function ranges(prefix: string, figures: readonly Figure[]): Keyword[] {
  return tuples(prefix, '(float,float)', 'As (min, max).', figures);
}
