/** One side of the comparison: a top cell and the subcircuits below it. */
import { JoinedSets } from '../../../src/formats/joined-sets.ts';
import { plainNamer } from '../../../src/formats/netlist.ts';
import { calledBy, type Element, type Subcircuit } from '../../../src/formats/spice.ts';

export interface Circuit {
  /** Two pins may share a net. */
  readonly pins: readonly { readonly name: string; readonly net: string }[];
  readonly elements: readonly Element[];
  readonly cells: ReadonlyMap<string, Subcircuit>;
}

export const byName = (cells: readonly Subcircuit[]): Map<string, Subcircuit> =>
  new Map(cells.map((cell) => [cell.name, cell]));

/** Extraction joins two pins on one net with a resistor of 0 ohms. */
export function circuitOf(top: Subcircuit, cells: ReadonlyMap<string, Subcircuit>): Circuit {
  const nets = new JoinedSets();
  const isWire = ({ name, rest }: Element): boolean => /^r/i.test(name) && rest.length === 1 && Number(rest[0]) === 0;
  for (const {
    nets: [one = '', other = ''],
  } of top.elements.filter(isWire))
    nets.join(other, one);
  return {
    pins: top.pins.map((name) => ({ name, net: nets.find(name) })),
    elements: top.elements
      .filter((element) => !isWire(element))
      .map((element) => ({ ...element, nets: element.nets.map((net) => nets.find(net)) })),
    cells,
  };
}

export function withoutCells(circuit: Circuit, isIgnored: (name: string) => boolean): Circuit {
  const kept = (elements: readonly Element[]): Element[] => elements.filter((each) => !isIgnored(calledBy(each) ?? ''));
  const cells = Array.from(circuit.cells.values(), (cell) => ({ ...cell, elements: kept(cell.elements) }));
  return { ...circuit, elements: kept(circuit.elements), cells: byName(cells) };
}

/** The subcircuits in use, each after those that it calls. */
export function usedCells({ elements, cells }: Circuit): Subcircuit[] {
  const seen = new Set<string>();
  const below = (callers: readonly Element[]): Subcircuit[] =>
    callers.flatMap((element) => {
      const cell = cells.get(calledBy(element) ?? '');
      if (!cell || seen.has(cell.name)) return [];
      seen.add(cell.name);
      return [...below(cell.elements), cell];
    });
  return below(elements);
}

/** How often each empty subcircuit is used, at any depth. */
export function boxCounts({ elements, cells }: Circuit): Map<string, number> {
  const counts = new Map<string, number>();
  const visit = (callers: readonly Element[], parents: readonly string[]): void => {
    for (const element of callers) {
      const cell = cells.get(calledBy(element) ?? '');
      if (!cell) continue;
      if (parents.includes(cell.name)) throw new Error(`the subcircuit ${cell.name} holds itself`);
      if (cell.elements.length > 0) visit(cell.elements, [...parents, cell.name]);
      else if (cell.pins.length > 0) counts.set(cell.name, (counts.get(cell.name) ?? 0) + 1);
    }
  };
  visit(elements, []);
  return counts;
}

/** Netgen ignores case and gives some characters a meaning. */
export function withPlainNames(cell: Subcircuit): Subcircuit {
  const [net, element] = [plainNamer(), plainNamer()];
  return {
    ...cell,
    pins: cell.pins.map(net),
    elements: cell.elements.map((each) => ({ ...each, name: element(each.name), nets: each.nets.map(net) })),
  };
}
