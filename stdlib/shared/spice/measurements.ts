/** The measurements that a deck asks for, and the metrics that their results become. */
import { MEASURE_PREFIX } from '../../../src/driver.ts';
import { faultAt, operandsOf, outside, placeOf, type Statement } from './statements.ts';

export type Measurement = {
  /** In lower case. */
  readonly name: string;
  /** As `file:line`. */
  readonly where: string;
  /** It stands in an `.if` block, so it may never be made. */
  readonly isOptional: boolean;
};

export function isMeasurement({ word, isCommand }: Statement): boolean {
  return isCommand ? word === 'meas' : word === '.meas' || word === '.measure';
}

function metricOf(name: string): string {
  return MEASURE_PREFIX + name.replace(/\W/g, '_');
}

export function measurementsOf(statements: readonly Statement[]): Measurement[] {
  const certain = new Set(outside(statements, '.if', '.endif'));
  const seen = new Map<string, Statement>();
  return statements.filter(isMeasurement).map((statement) => {
    const name = operandsOf(statement)[1]?.toLowerCase();
    if (name === undefined)
      throw faultAt(statement, `${statement.word} takes an analysis, a name, and what to measure`);
    const isOptional = !certain.has(statement);
    const earlier = seen.get(metricOf(name));
    if (earlier && !isOptional && !statement.isCommand)
      throw faultAt(statement, `${earlier.source.path}:${earlier.line} already measures ${metricOf(name)}`);
    seen.set(metricOf(name), statement);
    return { name, where: placeOf(statement), isOptional };
  });
}

/** A name with several results, as from a loop, gives `<name>_1` and so on: no single one may stand for all. */
export function metricsOf(results: ReadonlyMap<string, readonly number[]>): {
  metrics: Record<string, number>;
  errors: string[];
} {
  const metrics: Record<string, number> = {};
  const errors: string[] = [];
  for (const [name, values] of results) {
    for (const [at, value] of values.entries()) {
      const metric = metricOf(values.length > 1 ? `${name}_${at + 1}` : name);
      if (metric in metrics) errors.push(`two results would both be ${metric}; rename one`);
      metrics[metric] = value;
    }
  }
  return { metrics, errors };
}
