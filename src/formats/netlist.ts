/** Flattens a structural Verilog design to its library cells and the nets between them. */
import { JoinedSets } from './joined-sets.ts';
import { bitsOf, HIGH, LOW, UNDRIVEN, widthOf, type Bit, type Module, type ModuleInstance } from './netlist-modules.ts';

export type Port = Module['ports'][number] & {
  /** Each is named as in a layout, such as `data[3]`. */
  readonly bits: readonly { readonly name: string; readonly net: Bit }[];
};

/** Wires that are assigned to one another are one net. */
export interface Netlist {
  readonly name: string;
  readonly ports: readonly Port[];
  readonly instances: readonly ModuleInstance[];
}

export const isConstant = (bit: Bit): boolean => bit === LOW || bit === HIGH;

const layoutName = (bit: Bit): string => bit.replace(' ', '');

const DEEPEST = 100;
/** Of instances and assigned bits. A few modules that each hold the next twice would fill any memory. */
const LARGEST = 20_000_000;

/** Throws when flattening `main` would not come to an end. `innerOf` gives the modules that are flattened. */
function checkSize(main: Module, innerOf: (cell: string) => Module | undefined): void {
  const known = new Map<Module, { size: number; height: number }>();
  const measure = (module: Module, parents: readonly Module[]): { size: number; height: number } => {
    if (parents.includes(module)) throw new Error(`the module ${module.name} holds itself`);
    let found = known.get(module);
    if (parents.length + (found?.height ?? 0) > DEEPEST)
      throw new Error(`the netlist has modules more than ${DEEPEST} levels deep`);
    if (found) return found;
    const pins = module.ports.reduce((sum, { range }) => sum + widthOf(range), 0);
    found = { size: pins + module.assignments.length + module.instances.length, height: 0 };
    for (const inner of module.instances.flatMap(({ cell }) => innerOf(cell) ?? [])) {
      const { size, height } = measure(inner, [...parents, module]);
      found = { size: found.size + size, height: Math.max(found.height, height + 1) };
    }
    known.set(module, found);
    return found;
  };
  if (measure(main, []).size > LARGEST) throw new Error(`the netlist of ${main.name} is too large to flatten`);
}

/** A module that holds nothing only declares a cell's pins. So does one for which `isOpaque` is true. */
export function flatNetlist(modules: readonly Module[], top: string, isOpaque?: (name: string) => boolean): Netlist {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const main = byName.get(top);
  if (!main) throw new Error(`the netlist has no module ${top}, only ${[...byName.keys()].join(', ') || 'comments'}`);
  const isLeaf = ({ name, instances, assignments }: Module) =>
    instances.length + assignments.length === 0 || isOpaque?.(name) === true;
  const flattened = new Map([...byName].filter(([, module]) => !isLeaf(module)));
  checkSize(main, (cell) => flattened.get(cell));
  const ports = new Map(modules.map((module) => [module, new Map(module.ports.map((port) => [port.name, port]))]));
  const nets = new JoinedSets();
  const join = (target: Bit, source: Bit): void => {
    if (source === UNDRIVEN || target === UNDRIVEN) return;
    if (!isConstant(nets.find(target))) nets.join(target, source);
    else if (!isConstant(nets.find(source))) nets.join(source, target);
    else if (nets.find(source) !== nets.find(target)) throw new Error(`the netlist ties ${target} both high and low`);
  };
  const cells: ModuleInstance[] = [];

  function expand(module: Module, prefix: string): void {
    const scoped = (bit: Bit): Bit => (isConstant(bit) || bit === UNDRIVEN ? bit : prefix + bit);
    for (const [target, source] of module.assignments) join(scoped(target), scoped(source));
    for (const { name, cell, pins } of module.instances) {
      const inner = byName.get(cell);
      const connected = Array.from(pins).flatMap(([pin, bits]): [string, Bit[]][] => {
        if (!inner) return [[pin, bits.map(scoped)]];
        const port = ports.get(inner)?.get(pin);
        if (!port) throw new Error(`the netlist connects ${name} by the pin ${pin}, which ${cell} lacks`);
        const own = bitsOf(pin, port.range);
        return own.map((bit, index) => [bit, [scoped(bits.at(index - own.length) ?? UNDRIVEN)]]);
      });
      if (!inner || !flattened.has(cell)) {
        cells.push({
          name: prefix + name,
          cell,
          pins: new Map(connected.map(([pin, bits]) => [layoutName(pin), bits])),
        });
        continue;
      }
      const within = `${prefix}${name} / `;
      for (const [bit, [outer = UNDRIVEN]] of connected) join(within + bit, outer);
      expand(inner, within);
    }
  }

  expand(main, '');
  return {
    name: top,
    ports: main.ports.map((port) => ({
      ...port,
      bits: bitsOf(port.name, port.range).map((bit) => ({ name: layoutName(bit), net: nets.find(bit) })),
    })),
    instances: cells.map((cell) => ({
      ...cell,
      pins: new Map(Array.from(cell.pins, ([pin, bits]) => [pin, bits.map((bit) => nets.find(bit))])),
    })),
  };
}

/** Gives each name a spelling that every tool takes, and that differs from the others in more than case. */
export function plainNamer(taken: Iterable<string> = []): (name: string) => string {
  const given = new Map<string, string>();
  const used = new Set(Array.from(taken, (name) => name.toLowerCase()));
  const counts = new Map<string, number>();
  return (name) => {
    let plain = given.get(name);
    if (plain !== undefined) return plain;
    const stem = name
      .replace(/\W+/g, (run, at: number) => (at + run.length === name.length ? '' : '_'))
      .replace(/^(?=\d|$)/, '_');
    plain = stem;
    let count = counts.get(stem.toLowerCase()) ?? 2;
    while (used.has(plain.toLowerCase())) plain = `${stem}_${count++}`;
    counts.set(stem.toLowerCase(), count);
    used.add(plain.toLowerCase());
    given.set(name, plain);
    return plain;
  };
}
