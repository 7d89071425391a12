/** Reads what `stat -json` wrote. */
import type { ReportContext } from '../../../src/driver.ts';

interface Statistics {
  readonly modules?: object;
  readonly design?: { readonly num_cells_by_type?: Readonly<Record<string, number>> };
}

/** Each cell type of the design, with its number. */
export function cellCounts(context: ReportContext, path: string): [string, number][] | undefined {
  const { design, modules = {} } = JSON.parse(context.read(path) ?? '{}') as Statistics;
  // Newer releases count the design's own modules too, beside the cells in them.
  const isCell = ([type]: [string, number]) => !Object.hasOwn(modules, type) && !Object.hasOwn(modules, `\\${type}`);
  return design?.num_cells_by_type && Object.entries(design.num_cells_by_type).filter(isCell);
}
