/** The table of metrics that ends a build. */
import { MEASURE_PREFIX, measuresIn } from '../../schema/measures.ts';
import { nodeLabel } from '../executor/labels.ts';
import type { Metrics, NodeName } from '../executor/outcome.ts';
import { count, duration, ofAnySize, rounded, withPrefix } from '../formats/quantities.ts';
import { alignColumns, type Table } from './table.ts';

export interface SummaryRow extends Pick<NodeName, 'job' | 'step' | 'index'> {
  readonly metrics?: Metrics;
  /** Said after the numbers, such as that it failed. */
  readonly remark?: string;
}

export interface Column {
  readonly heading: string;
  readonly format?: (value: number) => string;
  /** Left out while every node has zero. */
  readonly onlyWhenUsed?: true;
}

const inUnit = (unit: string) => (value: number) => `${rounded(value)} ${unit}`;
const COLUMNS: Readonly<Record<string, Column>> = {
  luts: { heading: 'LUTs' },
  registers: { heading: 'registers' },
  brams: { heading: 'BRAMs', onlyWhenUsed: true },
  dsps: { heading: 'DSPs', onlyWhenUsed: true },
  cellarea: { heading: 'cell area', format: inUnit('um²') },
  fmax: { heading: 'Fmax', format: (value) => withPrefix(value, 'Hz') },
  setupslack: { heading: 'setup slack', format: inUnit('ns') },
  holdslack: { heading: 'hold slack', format: inUnit('ns') },
  peakpower: { heading: 'power', format: inUnit('mW') },
  drcs: { heading: 'DRCs' },
  coverage: { heading: 'coverage', format: inUnit('%') },
  errors: { heading: 'errors', onlyWhenUsed: true },
  warnings: { heading: 'warnings', onlyWhenUsed: true },
  tasktime: { heading: 'time', format: duration },
};
const UNKNOWN = '-';
const MOST_MEASURES = 8;

/** The chief metrics, as far as these nodes measured them. */
export function chiefColumns(rows: readonly SummaryRow[]): [metric: string, Column][] {
  const own = measuresIn(rows).map((metric): [string, Column] => [
    metric,
    { heading: metric.slice(MEASURE_PREFIX.length), format: ofAnySize },
  ]);
  return [...own.slice(0, MOST_MEASURES), ...Object.entries(COLUMNS)].filter(([metric, { onlyWhenUsed }]) =>
    rows.some(({ metrics }) => metrics?.[metric] !== undefined && !(onlyWhenUsed && metrics[metric] === 0)),
  );
}

export function spansJobs(rows: readonly Pick<SummaryRow, 'job'>[]): boolean {
  return rows.some(({ job }) => job !== rows[0]?.job);
}

/** Its last column holds the remarks. */
export function metricTable(
  rows: readonly SummaryRow[],
  columns: readonly (readonly [metric: string, Column])[],
  withJob = spansJobs(rows),
): Table {
  return {
    headings: ['node', ...columns.map(([, { heading }]) => heading), ''],
    rows: rows.map((row) => [
      nodeLabel(row, withJob),
      ...columns.map(([metric, { format = rounded }]) =>
        row.metrics?.[metric] === undefined ? UNKNOWN : format(row.metrics[metric]),
      ),
      row.remark ?? '',
    ]),
    isRightAligned: (column) => column > 0 && column <= columns.length,
  };
}

export function legendOf({ rows }: Table): string[] {
  return rows.some((row) => row.includes(UNKNOWN)) ? [`(${UNKNOWN} is unknown: not measured there)`] : [];
}

export function tableLines(table: Table): string[] {
  return [...alignColumns([table.headings, ...table.rows], table.isRightAligned), ...legendOf(table)];
}

export function summaryTable(rows: readonly SummaryRow[], withJob = spansJobs(rows), leftOut = 0): string[] {
  const columns = chiefColumns(rows);
  if (columns.length === 0) return [];
  return [
    ...tableLines(metricTable(rows, columns, withJob)),
    ...(leftOut > 0 ? [`(and ${count(leftOut, 'earlier node')}; sc summary lists all)`] : []),
  ];
}
