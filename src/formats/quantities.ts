/** Numbers for people. */

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

export function duration(seconds: number): string {
  if (seconds < 59.95) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  return whole < 3600
    ? `${Math.floor(whole / 60)} min ${whole % 60} s`
    : `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}

/** With the largest of k, M, G and T that fits. */
export function withPrefix(value: number, unit: string): string {
  const steps = Math.min(4, Math.max(0, Math.floor(Math.log10(Math.abs(value)) / 3)));
  return `${steps === 0 ? rounded(value) : (value / 1000 ** steps).toFixed(unit === 'Hz' ? 2 : 1)} ${['', 'k', 'M', 'G', 'T'][steps] ?? ''}${unit}`;
}

export function rounded(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(5)));
}

/** For a number whose unit is not known, so that no prefix can shorten it. */
export function ofAnySize(value: number): string {
  return Math.abs(value) >= 1e6 ? Number(value.toPrecision(5)).toExponential().replace('+', '') : rounded(value);
}
