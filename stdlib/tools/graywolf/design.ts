/** The netlist as it is laid out: flat, with plain names, and with a net of its own for each pin of the chip. */
import { HIGH, LOW, UNDRIVEN, type Direction } from '../../../src/formats/netlist-modules.ts';
import { isConstant, plainNamer, type Netlist, type Port } from '../../../src/formats/netlist.ts';
import { cellNamed, type Cell, type Technology } from '../../shared/rows/technology.ts';

export interface Instance {
  readonly name: string;
  readonly cell: Cell;
  /** The net at each signal pin. A constant is a supply's net. */
  readonly nets: ReadonlyMap<string, string>;
}

export interface Design {
  readonly name: string;
  readonly ports: readonly Port[];
  /** Each is on the net of its name. */
  readonly pins: readonly { readonly name: string; readonly direction: Direction }[];
  readonly instances: readonly Instance[];
  readonly power: string;
  readonly ground: string;
}

function supplyPin(cell: Cell, use: 'POWER' | 'GROUND'): string {
  const [name] = [...cell.pins].find(([, pin]) => pin.use === use) ?? [];
  if (name === undefined) throw new Error(`the cell ${cell.name} has no pin with USE ${use} in its LEF`);
  return name;
}

export function bufferBetween(buffer: Cell, source: string, target: string): Map<string, string> {
  const signals = [...buffer.pins].filter(([, { use }]) => use !== 'POWER' && use !== 'GROUND');
  if (signals.length !== 2) throw new Error(`${buffer.name} is no buffer: it has ${signals.length} signal pins`);
  return new Map(signals.map(([pin, { isOutput }]) => [pin, isOutput ? target : source]));
}

export function designOf(netlist: Netlist, technology: Technology, buffer: Cell): Design {
  const [power, ground] = [supplyPin(buffer, 'POWER'), supplyPin(buffer, 'GROUND')];
  for (const { name } of [netlist, ...netlist.ports]) {
    if (!/^[A-Za-z_]\w*$/.test(name))
      throw new Error(`rename ${name}: the top module and its ports need names of letters, digits and _`);
    if (name === power || name === ground) throw new Error(`rename ${name}: the layout's supply has that name`);
  }
  const pins = netlist.ports.flatMap(({ direction, bits }) => bits.map((bit) => ({ ...bit, direction })));
  const names = new Map([
    [HIGH, power],
    [LOW, ground],
  ]);
  const plain = plainNamer([power, ground, ...netlist.ports.map(({ name }) => name)]);
  const buffers: Instance[] = [];
  for (const { name, net, direction } of pins.toSorted(
    (one, other) => +(one.direction === 'output') - +(other.direction === 'output'),
  )) {
    const source = names.get(net);
    if (source === undefined) names.set(net, name);
    else if (direction === 'output')
      buffers.push({ name: plain(`${name} buffer`), cell: buffer, nets: bufferBetween(buffer, source, name) });
    else throw new Error(`the ${direction} ${name} is wired straight to ${isConstant(net) ? 'a constant' : source}`);
  }
  const instances = netlist.instances.map(({ name, cell: type, pins: connected }): Instance => {
    const cell = cellNamed(technology, type);
    if (cell.height !== technology.site.height)
      throw new Error(`${type} is not one row high; graywolf places standard cells only`);
    const nets = Array.from(connected).flatMap(([pin, [net = UNDRIVEN]]): [string, string][] => {
      if (!cell.pins.has(pin)) throw new Error(`the cell ${type} has no pin ${pin} in its LEF`);
      return net === UNDRIVEN ? [] : [[pin, names.get(net) ?? plain(identifier(net))]];
    });
    return { name: plain(identifier(name)), cell, nets: new Map(nets) };
  });
  if (instances.length + buffers.length === 0) throw new Error(`${netlist.name} has no cells to place`);
  return { name: netlist.name, ports: netlist.ports, pins, instances: [...instances, ...buffers], power, ground };
}

/** A name of lower-case letters alone could be a keyword of Verilog. */
function identifier(name: string): string {
  return /^[a-z]+[01]?$/.test(name) ? `${name}_` : name;
}

/** With supplies for LVS, and without them for timing and simulation. */
export function verilogOf(design: Design, withSupplies: boolean): string {
  const { ports, power, ground } = design;
  const supplies = withSupplies ? [power, ground] : [];
  const constants = new Map(
    withSupplies
      ? []
      : [
          [power, "1'b1"],
          [ground, "1'b0"],
        ],
  );
  const declared = new Set([power, ground, ...design.pins.map(({ name }) => name)]);
  const wires = new Set(design.instances.flatMap(({ nets }) => [...nets.values()]).filter((net) => !declared.has(net)));
  const instances = design.instances.map(({ name, cell, nets }) => {
    const pins = [...nets, ...supplies.map((supply) => [supply, supply] as const)];
    return `  ${cell.name} ${name} (${pins.map(([pin, net]) => `.${pin}(${constants.get(net) ?? net})`).join(', ')});`;
  });
  return [
    `module ${design.name} (${[...ports.map(({ name }) => name), ...supplies].join(', ')});`,
    ...ports.map(({ name, direction, range }) => `  ${direction} ${range ? `[${range.join(':')}] ` : ''}${name};`),
    ...supplies.map((name) => `  inout ${name};`),
    ...Array.from(wires, (name) => `  wire ${name};`),
    ...instances,
    'endmodule',
    '',
  ].join('\n');
}
