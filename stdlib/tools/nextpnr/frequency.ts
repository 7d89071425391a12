export function formatMegahertz(hertz: number): string {
  return `${(hertz / 1e6).toFixed(2)} MHz`;
}

/** nextpnr cuts periods to whole picoseconds, and keeps frequencies in single precision. */
export function isSameFrequency(one: number, other: number): boolean {
  return Math.abs(1 / one - 1 / other) < 1.5e-12 + 1e-6 / one;
}
