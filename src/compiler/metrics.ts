/** The names of metrics, and amounts of them as people write those. */
import { metricNames } from '../../schema/language.ts';
import { isMeasure, MEASURE_PREFIX } from '../../schema/measures.ts';
import { suggestion } from '../formats/suggest.ts';
import { parseQuantity } from '../formats/units.ts';
import { keywordAt } from './keypath.ts';

const EXPONENTS = new Map(
  Object.entries({ f: -15, p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, '': 0, k: 3, K: 3, M: 6, meg: 6, G: 9, T: 12 }),
);
const AMOUNT =
  /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eE]([-+]?\d+))?\s*([Mm][Ee][Gg]|[fpnuµμmkKMGT]?)(s|Hz|V|A|W|J|F|H|[Oo]hms?|\u03a9|\u2126|dB|deg)?$/;

export function isMetric(name: string): boolean {
  return metricNames.includes(name) || isMeasure(name);
}

export function unknownMetric(name: string): string {
  const own = `${MEASURE_PREFIX}${name.toLowerCase().replace(/^meas\w*\./, '')}`;
  const hint = isMeasure(own) ? `; a measurement of your own is written ${own}` : '';
  return `unknown metric "${name}"${suggestion(name, metricNames) || hint}`;
}

export function unitOfMetric(metric: string): string | undefined {
  return isMeasure(metric) ? undefined : keywordAt('metric', metric).unit;
}

/** A measurement has no declared unit, so a unit that is spelled out only brings its prefix. */
function measuredAmount(text: string): number | undefined {
  const [, digits, power = '0', prefix = '', unit = ''] = AMOUNT.exec(text.trim()) ?? [];
  // Circuit simulators read M as milli and F as femto, and some people write mHz for megahertz.
  const isAmbiguous = prefix === 'M' ? !/^(?:Hz|[Oo\u03a9\u2126])/.test(unit) : ['F', 'mHz'].includes(prefix + unit);
  if (digits === undefined || isAmbiguous) return undefined;
  return parseQuantity(`${digits}e${Number(power) + (EXPONENTS.get(prefix.length > 1 ? 'meg' : prefix) ?? 0)}`);
}

/** In the metric's unit. Undefined when it can't be read. */
export function parseAmount(text: string, metric: string): number | undefined {
  return isMeasure(metric) ? measuredAmount(text) : parseQuantity(text, unitOfMetric(metric));
}
