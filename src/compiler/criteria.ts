/** Limits on metrics, such as `setupslack >= 0` or `fmax > 48MHz`. */
import { metricNames } from '../../schema/language.ts';
import { suggestion } from '../formats/suggest.ts';
import { hasUnit, parseQuantity } from '../formats/units.ts';
import { keywordAt } from './keypath.ts';
import type { Text } from './layer.ts';
import type { Criterion } from './project.ts';
import type { Origin, Problems } from './source.ts';

const LEAST_LIKELY_HERTZ = 10_000;

export function checkMetric(metric: string, origin: Origin, problems: Problems): boolean {
  if (metricNames.includes(metric)) return true;
  problems.error(origin, `unknown metric "${metric}"${suggestion(metric, metricNames)}`);
  return false;
}

export function parseCriterion({ text, origin }: Text, problems: Problems): Criterion[] {
  const [, metric, operator, limitText = ''] = /^(\w+)\s*([=!<>]=|[<>])(.*)$/.exec(text.trim()) ?? [];
  if (metric === undefined) {
    problems.error(
      origin,
      `"${text}" is not a limit; write a metric, one of == != < <= > >=, and a number, as in drcs == 0`,
    );
    return [];
  }
  if (!checkMetric(metric, origin, problems)) return [];
  const { unit } = keywordAt('metric', metric);
  const limit = parseQuantity(limitText, unit);
  // A limit that is a million times too low would always be met.
  if (unit === 'Hz' && limit !== undefined && limit > 0 && limit < LEAST_LIKELY_HERTZ && !hasUnit(limitText))
    problems.warn(origin, `this limit is ${limit} Hz; spell out its unit, as in ${limit}MHz`);
  if (limit !== undefined) return [{ metric, operator: operator as Criterion['operator'], limit, text }];
  problems.error(
    origin,
    `the limit of ${metric} must be a number${unit ? ` in ${unit}` : ''}, not "${limitText.trim()}"`,
  );
  return [];
}
