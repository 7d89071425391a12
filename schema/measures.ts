/** Metrics that a project names itself, such as `measure.risetime`. They are plain numbers in base units. */

export const MEASURE_PREFIX = 'measure.';
export const MEASURE_PATTERN = String.raw`measure\.[a-z0-9_]+`;

const MEASURE = new RegExp(`^${MEASURE_PATTERN}$`);

export function isMeasure(metric: string): boolean {
  return MEASURE.test(metric);
}

/** Those that any of the nodes has, sorted. */
export function measuresIn(nodes: readonly { readonly metrics?: object }[]): string[] {
  const names = new Set<string>();
  for (const { metrics } of nodes) for (const name in metrics) names.add(name);
  return [...names].filter(isMeasure).sort();
}
