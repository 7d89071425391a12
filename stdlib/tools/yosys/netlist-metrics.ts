/** Measures a netlist of library cells. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { FACTS, type CellFacts } from '../../shared/asic/request.ts';
import { cellCounts } from './statistics.ts';

export const STATISTICS = 'reports/statistics.json';
export const INITIALISED = 'reports/initialised.txt';

type Use = Partial<CellFacts> & { readonly type: string; readonly count: number };

const MOST_NAMES = 3;
const NONE_TO_USE = 'but the logic libraries have none that synthesis may use.';

function areaOf(uses: readonly Use[]): number | undefined {
  if (uses.some(({ area }) => area === undefined)) return undefined;
  return Number(uses.reduce((sum, { area = 0, count }) => sum + area * count, 0).toFixed(6));
}

function unmapped({ type, count }: Use): string {
  const what = type.includes('DLATCH') ? 'a latch' : type.includes('TBUF') ? 'a three-state driver' : 'a cell';
  return `The design needs ${what} (${count} of ${type}), ${NONE_TO_USE}`;
}

/** Newer releases stop at a latch that has no cell, where older ones leave it in the netlist. */
export function refusedLatches(context: ReportContext): string[] {
  const isRefused = [...context.lines(context.log)].some((line) => /ERROR: .*latches .*not supported/.test(line));
  return isRefused ? [`The design needs a latch, ${NONE_TO_USE}`] : [];
}

function initialValueWarnings(context: ReportContext): string[] {
  const names = [...context.lines(INITIALISED)].filter(Boolean).map((line) => line.slice(line.indexOf('/') + 1));
  if (names.length === 0) return [];
  const listed = names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ' and others' : '');
  return [`a chip's registers start at random, so the initial value of ${listed} is lost; use a reset`];
}

export function judgeNetlist(context: ReportContext): Report {
  const text = context.read(STATISTICS) ?? '';
  // Yosys takes an empty module for a black box, and then writes broken JSON.
  if (!text.includes('"num_cells"')) return { errors: ['The top module is empty, so there is nothing to synthesise.'] };
  const counts = cellCounts(context, STATISTICS);
  if (!counts) return { errors: [`Yosys left no cell counts in ${STATISTICS}`] };
  const facts = new Map(Object.entries(JSON.parse(context.read(FACTS) ?? '{}') as Record<string, CellFacts>));
  const uses = counts.map(([type, count]): Use => ({ ...facts.get(type), type, count }));
  const generic = uses.filter(({ type }) => type.startsWith('$'));
  if (generic.length > 0) return { errors: generic.map(unmapped) };

  const ofKind = (wanted: Use['kind']): Use[] => uses.filter(({ kind }) => kind === wanted);
  const total = (some: readonly Use[]): number => some.reduce((sum, { count }) => sum + count, 0);
  const metrics = Object.entries({
    cells: total(uses),
    registers: total(ofKind('register')),
    buffers: total(ofKind('buffer')),
    inverters: total(ofKind('inverter')),
    macros: total(ofKind('macro')),
    cellarea: areaOf(uses),
    stdcellarea: areaOf(uses.filter(({ kind }) => kind !== 'macro')),
    macroarea: areaOf(ofKind('macro')),
  }).filter(([, value]) => value !== undefined);
  const withoutArea = uses.filter(({ area }) => area === undefined);
  return {
    metrics: Object.fromEntries(metrics),
    sources: Object.fromEntries(metrics.map(([metric]) => [metric, STATISTICS])),
    warnings: [
      ...withoutArea.map(({ type }) => `no library gives the area of ${type}, so the cell area is unknown`),
      ...initialValueWarnings(context),
    ],
  };
}
