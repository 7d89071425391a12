/** Numbers as people write them, with or without a unit. */

const NUMBER = /^([-+]?(?:\d[\d_]*(?:\.\d*)?|\.\d+))(?:[eE]([-+]?\d+))?/;
const RADIX_NUMBER = /^0(?:x[\da-f_]+|o[0-7_]+|b[01_]+)$/i;

const SI_PREFIXES = new Map(
  Object.entries({ f: -15, p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, c: -2, '': 0, k: 3, K: 3, M: 6, G: 9, T: 12 }),
);
const LONG_TIMES = new Map([
  ...['sec', 'secs', 'second', 'seconds'].map((name) => [name, 1] as const),
  ...['m', 'min', 'mins', 'minute', 'minutes'].map((name) => [name, 60] as const),
  ...['h', 'hr', 'hour', 'hours'].map((name) => [name, 3600] as const),
  ...['d', 'day', 'days'].map((name) => [name, 86400] as const),
  ...['w', 'week', 'weeks'].map((name) => [name, 604800] as const),
]);

interface Dimension {
  readonly symbol: RegExp;
  /** Nobody means millihertz or millibytes, so the prefix's case is free. */
  readonly onlyLarge?: boolean;
  readonly power?: number;
}

const TIME: Dimension = { symbol: /s$/ };
const BYTES: Dimension = { symbol: /(?:b|bytes?)$/i, onlyLarge: true };
const BITS: Dimension = { symbol: /(?:b|bits?)$/, onlyLarge: true };
const DIMENSIONS: readonly Dimension[] = [
  TIME,
  { symbol: /hz$/i, onlyLarge: true },
  { symbol: /bps$/, onlyLarge: true },
  BITS,
  BYTES,
  { symbol: /m$/ },
  { symbol: /m(?:\^?2|\xb2)$/, power: 2 },
  { symbol: /(?:ohms?|\u03a9|\u2126)$/i },
  { symbol: /V\/s$/ },
  ...['W', 'V', 'A', 'F', 'J'].map((letter) => ({ symbol: new RegExp(`${letter}$`, 'i') })),
];

/** A unit's size as `factor` × 10^`exponent`, kept apart so that 10ns is exactly 1e-8. */
interface Scale {
  readonly factor: number;
  readonly exponent: number;
}

function scaleOf(unit: string, dimension: Dimension): Scale | undefined {
  const longTime = dimension === TIME ? LONG_TIMES.get(unit) : undefined;
  if (longTime) return { factor: longTime, exponent: 0 };
  if (!dimension.symbol.test(unit) && dimension !== BYTES) return undefined;
  const written = unit.replace(dimension.symbol, '');
  const prefix = dimension.onlyLarge ? written.toUpperCase() : written;
  if ((dimension === BYTES || dimension === BITS) && /^[KMGT]I$/.test(prefix)) {
    return { factor: 1024 ** ('KMGT'.indexOf(prefix.charAt(0)) + 1), exponent: 0 };
  }
  const exponent = SI_PREFIXES.get(prefix);
  return exponent === undefined ? undefined : { factor: 1, exponent: exponent * (dimension.power ?? 1) };
}

/** The number in `text`, converted to `unit` when another one is spelled out. Undefined when it can't be read. */
export function parseQuantity(text: string, unit = ''): number | undefined {
  const trimmed = text.trim();
  if (RADIX_NUMBER.test(trimmed)) return finite(Number(trimmed.replaceAll('_', '')));
  const match = NUMBER.exec(trimmed);
  if (!match) return undefined;
  const [whole, digits = '', exponent = '0'] = match;
  const scaled = (by: number) => Number(`${digits.replaceAll('_', '')}e${Number(exponent) + by}`);
  const written = trimmed.slice(whole.length).trimStart();
  if (written === '' || written === unit || (unit === 'C' && written === '°C')) return finite(scaled(0));
  const dimension = DIMENSIONS.find((each) => each.symbol.test(unit) && scaleOf(unit, each));
  const [from, to] = dimension ? [scaleOf(written, dimension), scaleOf(unit, dimension)] : [];
  return from && to ? finite((scaled(from.exponent - to.exponent) * from.factor) / to.factor) : undefined;
}

export function hasUnit(text: string): boolean {
  return parseQuantity(text) === undefined;
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}
