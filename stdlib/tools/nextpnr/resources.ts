/** Counts what the placed design uses. */
import type { LogFindings } from './log.ts';

export interface UtilizationReport {
  /** By kind of site. A kind that the device lacks is left out. */
  readonly utilization: Readonly<Record<string, { readonly used: number; readonly available: number } | undefined>>;
}

type Metrics = Record<string, number | undefined>;

function sum(...counts: (number | undefined)[]): number | undefined {
  const known = counts.filter((count) => count !== undefined);
  return known.length > 0 ? known.reduce((total, count) => total + count) : undefined;
}

export function siteMetrics({ utilization }: UtilizationReport): Metrics {
  const logicCells = utilization.ICESTORM_LC;
  return {
    cells: logicCells?.used,
    utilization: logicCells && Number(((100 * logicCells.used) / logicCells.available).toFixed(2)),
    brams: sum(utilization.ICESTORM_RAM?.used, utilization.ICESTORM_SPRAM?.used),
    dsps: utilization.ICESTORM_DSP?.used,
    pins: utilization.SB_IO?.used,
  };
}

/** A LUT that only passes a signal on to its register or carry, or makes a constant, is not counted. */
export function logicMetrics({ cellUses }: LogFindings): Metrics {
  return {
    luts: sum(cellUses.get('LUT4 only'), cellUses.get('LUT4 and DFF')),
    registers: sum(cellUses.get('DFF only'), cellUses.get('LUT4 and DFF')),
  };
}
