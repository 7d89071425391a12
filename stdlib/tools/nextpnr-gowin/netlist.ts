/** The JSON netlists of Yosys and nextpnr. */

/** A net's number, or a constant. */
export type Bit = number | string;

export interface Wire {
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
}

export interface Cell {
  readonly type: string;
  readonly parameters?: Readonly<Record<string, string>>;
  readonly port_directions?: Readonly<Record<string, string>>;
  readonly connections: Record<string, readonly Bit[] | undefined>;
}

export interface Module {
  readonly attributes?: { readonly top?: string };
  readonly ports: Readonly<Record<string, Wire>>;
  readonly netnames: Record<string, Wire>;
  readonly cells: Record<string, Cell>;
}

export interface Netlist {
  readonly modules: Readonly<Record<string, Module>>;
}

export function topOf({ modules }: Netlist): Module {
  const top = Object.values(modules).find(({ attributes }) => Number(attributes?.top) > 0);
  if (!top) throw new Error('the netlist has no top module');
  return top;
}

export function isInputBuffer({ type }: Cell): boolean {
  return /(?:^|_)IO?BUF$/.test(type);
}

/** The bits at one port of the cells that pass a test. */
export function bitsAt(module: Module, port: string, test: (cell: Cell) => boolean): Set<Bit> {
  return new Set(Object.values(module.cells).flatMap((cell) => (test(cell) ? (cell.connections[port] ?? []) : [])));
}
