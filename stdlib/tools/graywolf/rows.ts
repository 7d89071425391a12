/** Puts the annealed cells on sites, and fills the gaps. */
import type { Cell } from '../../shared/rows/technology.ts';
import type { Annealed } from './annealer.ts';
import type { Instance } from './design.ts';
import type { Floorplan } from './floorplan.ts';

export interface Placed {
  readonly name: string;
  readonly cell: Cell;
  readonly row: number;
  readonly site: number;
  readonly isFlipped: boolean;
}

type Wish = {
  readonly name: string;
  readonly cell: Cell;
  readonly isFlipped: boolean;
  readonly width: number;
  readonly x: number;
  readonly y: number;
};

/** Wide cells choose first, so the narrow ones are those that a full row sends to its neighbours. */
function intoRows(wishes: readonly Wish[], { rows, sites }: Floorplan): Wish[][] {
  const filled = Array.from({ length: rows }, (_, index) => ({ index, free: sites, cells: [] as Wish[] }));
  for (const wish of wishes.toSorted((one, other) => other.width - one.width)) {
    const distance = ({ index }: { index: number }): number => Math.abs(index + 0.5 - wish.y);
    const [row] = filled.filter(({ free }) => free >= wish.width).sort((one, other) => distance(one) - distance(other));
    if (!row)
      throw new Error('the cells do not fit into the rows; lower constraint.density or enlarge constraint.outline');
    row.free -= wish.width;
    row.cells.push(wish);
  }
  return filled.map(({ cells }) => cells.sort((one, other) => one.x - other.x));
}

export function legalised(
  instances: readonly Instance[],
  places: Annealed['cells'],
  floorplan: Floorplan,
  filler: Cell,
): Placed[] {
  const wishes = instances.map(({ name, cell }, index): Wish => {
    const { at = [0, 0], isFlipped = false } = places[index] ?? {};
    return {
      name,
      cell,
      isFlipped,
      width: cell.width / filler.width,
      x: at[0] * floorplan.sites,
      y: at[1] * floorplan.rows,
    };
  });
  return intoRows(wishes, floorplan).flatMap((inRow, row) => {
    const placed: Placed[] = [];
    let next = 0;
    const fillTo = (site: number): void => {
      // No name from the netlist holds a dot.
      for (; next < site; next++)
        placed.push({ name: `fill.${row}.${next}`, cell: filler, row, site: next, isFlipped: false });
    };
    let remaining = inRow.reduce((sum, { width }) => sum + width, 0);
    for (const { name, cell, isFlipped, width, x } of inRow) {
      fillTo(Math.min(Math.round(x - width / 2), floorplan.sites - remaining));
      placed.push({ name, cell, row, site: next, isFlipped });
      next += width;
      remaining -= width;
    }
    fillTo(floorplan.sites);
    return placed;
  });
}
