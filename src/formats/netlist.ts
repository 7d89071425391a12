/** Flattens a structural Verilog design to its library cells and the nets between them. */
import { JoinedSets } from './joined-sets.ts';
import { bitsOf, HIGH, LOW, UNDRIVEN, type Bit, type Module, type ModuleInstance } from './netlist-modules.ts';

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

/** A module that holds nothing only declares a cell's pins. So does one for which `isOpaque` is true. */
export function flatNetlist(modules: readonly Module[], top: string, isOpaque?: (name: string) => boolean): Netlist {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const main = byName.get(top);
  if (!main) throw new Error(`the netlist has no module ${top}, only ${[...byName.keys()].join(', ') || 'comments'}`);
  const nets = new JoinedSets();
  const join = (target: Bit, source: Bit): void => {
    if (source === UNDRIVEN || target === UNDRIVEN) return;
    if (!isConstant(nets.find(target))) nets.join(target, source);
    else if (!isConstant(nets.find(source))) nets.join(source, target);
    else if (nets.find(source) !== nets.find(target)) throw new Error(`the netlist ties ${target} both high and low`);
  };
  const cells: ModuleInstance[] = [];

  function expand(module: Module, prefix: string, parents: readonly string[]): void {
    if (parents.includes(module.name)) throw new Error(`the module ${module.name} holds itself`);
    const scoped = (bit: Bit): Bit => (isConstant(bit) || bit === UNDRIVEN ? bit : prefix + bit);
    for (const [target, source] of module.assignments) join(scoped(target), scoped(source));
    for (const { name, cell, pins } of module.instances) {
      const inner = byName.get(cell);
      const connected = Array.from(pins).flatMap(([pin, bits]): [string, Bit[]][] => {
        if (!inner) return [[pin, bits.map(scoped)]];
        const port = inner.ports.find((each) => each.name === pin);
        if (!port) throw new Error(`the netlist connects ${name} by the pin ${pin}, which ${cell} lacks`);
        const own = bitsOf(pin, port.range);
        return own.map((bit, index) => [bit, [scoped(bits.at(index - own.length) ?? UNDRIVEN)]]);
      });
      if (!inner || inner.instances.length + inner.assignments.length === 0 || isOpaque?.(cell)) {
        cells.push({
          name: prefix + name,
          cell,
          pins: new Map(connected.map(([pin, bits]) => [layoutName(pin), bits])),
        });
        continue;
      }
      const within = `${prefix}${name} / `;
      for (const [bit, [outer = UNDRIVEN]] of connected) join(within + bit, outer);
      expand(inner, within, [...parents, module.name]);
    }
  }

  expand(main, '', []);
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
  return (name) => {
    let plain = given.get(name);
    if (plain !== undefined) return plain;
    const stem = name
      .replace(/\W+$/, '')
      .replace(/\W+/g, '_')
      .replace(/^(?=\d|$)/, '_');
    plain = stem;
    for (let count = 2; used.has(plain.toLowerCase()); count++) plain = `${stem}_${count}`;
    used.add(plain.toLowerCase());
    given.set(name, plain);
    return plain;
  };
}
