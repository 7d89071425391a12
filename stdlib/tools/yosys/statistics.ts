/** Reads what `stat -json` wrote. */
import type { ReportContext } from '../../../src/driver.ts';

interface Statistics {
  readonly design?: { readonly num_cells_by_type?: Readonly<Record<string, number>> };
}

/** Each cell type of the design, with its number. */
export function cellCounts(context: ReportContext, path: string): [string, number][] | undefined {
  const counts = (JSON.parse(context.read(path) ?? '{}') as Statistics).design?.num_cells_by_type;
  return counts && Object.entries(counts);
}
