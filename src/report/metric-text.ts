/** Any metric with its unit, for people. */
import { metric as metricKeywords } from '../../schema/keywords/metric.ts';
import { isMeasure, measuresIn } from '../../schema/measures.ts';
import { duration, ofAnySize, rounded, withPrefix } from '../formats/quantities.ts';

const SCHEMA_UNITS = new Map(metricKeywords.map(({ path, unit }) => [path[1] ?? '', unit]));
const SPELLINGS: Readonly<Record<string, string>> = { 'um^2': 'um²', mw: 'mW', mv: 'mV' };

/** They differ from run to run, and from machine to machine. */
export const COST_METRICS: readonly string[] = ['memory', 'exetime', 'tasktime', 'totaltime'];

export function unitOf(metric: string): string | undefined {
  const unit = SCHEMA_UNITS.get(metric);
  return unit && (SPELLINGS[unit] ?? unit);
}

export function metricText(metric: string, value: number): string {
  if (isMeasure(metric)) return ofAnySize(value);
  const unit = unitOf(metric);
  if (unit === 'Hz' || unit === 'B') return withPrefix(value, unit);
  if (unit === 's') return duration(value);
  return unit ? `${rounded(value)} ${unit}` : rounded(value);
}

/** The metrics that any of the nodes measured: the project's own by name, and then the schema's in its order. */
export function measuredBy(nodes: readonly { readonly metrics?: Readonly<Record<string, number>> }[]): string[] {
  const known = [...SCHEMA_UNITS.keys()].filter((metric) =>
    nodes.some(({ metrics }) => metrics?.[metric] !== undefined),
  );
  return [...measuresIn(nodes), ...known];
}
