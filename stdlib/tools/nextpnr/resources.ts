/** Counts what the placed design uses. */

interface Use {
  readonly used: number;
  readonly available: number;
}

/** By kind of site. A kind that the device lacks is left out. */
export type Sites = Readonly<Record<string, Use | undefined>>;

export type Metrics = Readonly<Record<string, number | undefined>>;

export function sum(...counts: (number | undefined)[]): number | undefined {
  const known = counts.filter((count) => count !== undefined);
  return known.length > 0 ? known.reduce((total, count) => total + count) : undefined;
}

export function logicCellMetrics(cells: Use | undefined): Metrics {
  return { cells: cells?.used, utilization: cells && Number(((100 * cells.used) / cells.available).toFixed(2)) };
}
