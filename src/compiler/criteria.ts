/** Limits on metrics, such as `setupslack >= 0` or `fmax > 48MHz`. */
import { isMeasure } from '../../schema/measures.ts';
import { hasUnit } from '../formats/units.ts';
import type { Text } from './layer.ts';
import { isMetric, parseAmount, unitOfMetric, unknownMetric } from './metrics.ts';
import type { Criterion } from './project.ts';
import type { Origin, Problems } from './source.ts';

const LEAST_LIKELY_HERTZ = 10_000;

export function checkMetric(metric: string, origin: Origin, problems: Problems): boolean {
  if (isMetric(metric)) return true;
  problems.error(origin, unknownMetric(metric));
  return false;
}

export function parseCriterion({ text, origin }: Text, problems: Problems): Criterion[] {
  const [, metric, operator, limitText = ''] = /^([\w.]+)\s*([=!<>]=|[<>])(.*)$/.exec(text.trim()) ?? [];
  if (metric === undefined) {
    problems.error(
      origin,
      `"${text}" is not a limit; write a metric, one of == != < <= > >=, and a number, as in drcs == 0`,
    );
    return [];
  }
  if (!checkMetric(metric, origin, problems)) return [];
  const unit = unitOfMetric(metric);
  const limit = parseAmount(limitText, metric);
  // A limit that is a million times too low would always be met.
  if (unit === 'Hz' && limit !== undefined && limit > 0 && limit < LEAST_LIKELY_HERTZ && !hasUnit(limitText))
    problems.warn(origin, `this limit is ${limit} Hz; spell out its unit, as in ${limit}MHz`);
  if (limit !== undefined) return [{ metric, operator: operator as Criterion['operator'], limit, text }];
  const form = isMeasure(metric) ? ' such as 1.5e-3, 1.5ms, 2meg or 2MHz' : unit ? ` in ${unit}` : '';
  problems.error(origin, `the limit of ${metric} must be a number${form}, not "${limitText.trim()}"`);
  return [];
}
