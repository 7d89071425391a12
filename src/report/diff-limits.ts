/** The limits of `sc diff --fail-on`. One that can't be checked is broken. */
import { ProjectError } from '../compiler/errors.ts';
import { isMetric, parseAmount, unitOfMetric, unknownMetric } from '../compiler/metrics.ts';
import { hasUnit, parseQuantity } from '../formats/units.ts';
import type { NodePair } from './diff.ts';
import { metricText } from './metric-text.ts';

export interface Limit {
  readonly text: string;
  /** A step, or `step/index`. Without one it is about every node that measures the metric. */
  readonly node?: string;
  readonly metric: string;
  readonly needsOld: boolean;
  readonly isBroken: (now: number, old: number) => boolean;
}

const LEAST_LIKELY_HERTZ = 10_000;
const FORMS = "write it as luts+5% (rises by more), fmax-2MHz (falls by more), 'setupslack<0' or luts (changes)";
const COMPARISONS: Readonly<Record<string, (value: number, bound: number) => boolean>> = {
  '<': (value, bound) => value < bound,
  '<=': (value, bound) => value <= bound,
  '>': (value, bound) => value > bound,
  '>=': (value, bound) => value >= bound,
  '==': (value, bound) => value === bound,
  '!=': (value, bound) => value !== bound,
};

/** So that 0.1 to 0.4 is a rise of 0.3 and no more. */
const exact = (value: number) => Number(value.toPrecision(12));

export function parseLimit(text: string): Limit {
  const refuse = (problem: string) => new ProjectError(`--fail-on ${text}: ${problem}`);
  const [, node, metric, operator, amountText = ''] =
    /^(?:(.+):)?\s*([\w.]+)\s*(?:([-+]|[<>]=?|[=!]=)\s*(.+))?$/.exec(text.trim()) ?? [];
  if (metric === undefined) throw refuse(FORMS);
  if (!isMetric(metric)) throw refuse(unknownMetric(metric));
  const common = { text, node, metric };
  if (operator === undefined) return { ...common, needsOld: true, isBroken: (now, old) => now !== old };

  const unit = unitOfMetric(metric);
  const compare = COMPARISONS[operator];
  const isShare = !compare && amountText.endsWith('%');
  const amount = isShare ? parseQuantity(amountText.slice(0, -1)) : parseAmount(amountText, metric);
  if (amount === undefined || (!compare && amount < 0) || amountText.startsWith('+'))
    throw refuse(`"${amountText}" is not an amount of ${metric}; ${FORMS}`);
  if (unit === 'Hz' && amount !== 0 && Math.abs(amount) < LEAST_LIKELY_HERTZ && !hasUnit(amountText))
    throw refuse(`that is ${amount} Hz; spell out its unit, as in ${amount}MHz`);
  if (compare) return { ...common, needsOld: false, isBroken: (now) => compare(now, amount) };
  const isBroken = (now: number, old: number) =>
    exact(operator === '+' ? now - old : old - now) > exact(isShare ? (Math.abs(old) * amount) / 100 : amount);
  return { ...common, needsOld: true, isBroken };
}

/** Undefined when neither build measured the metric at any node that the limit is about. */
export function breachesOf(limit: Limit, pairs: readonly NodePair[]): string[] | undefined {
  const { text, node, metric } = limit;
  const measured = pairs
    .filter(({ step, index }) => node === undefined || node === step || node === `${step}/${index}`)
    .map((pair) => ({ label: pair.label, old: pair.old?.metrics?.[metric], now: pair.new?.metrics?.[metric] }))
    .filter(({ old, now }) => old !== undefined || now !== undefined);
  if (measured.length === 0) return undefined;
  return measured.flatMap(({ label, old, now }) => {
    if (now === undefined) return [`${text}: ${label} no longer measures ${metric}`];
    if (old === undefined && limit.needsOld) return [`${text}: ${label} has no earlier ${metric} to compare with`];
    if (!limit.isBroken(now, old ?? now)) return [];
    const from = limit.needsOld && old !== undefined ? `went from ${metricText(metric, old)} to` : 'is';
    return [`${text}: ${metric} of ${label} ${from} ${metricText(metric, now)}`];
  });
}
