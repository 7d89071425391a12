/** Makes a circuit of the netlist that the layout must match. */
import { UNDRIVEN, type ModuleInstance } from '../../../src/formats/netlist-modules.ts';
import { isConstant, type Netlist } from '../../../src/formats/netlist.ts';
import type { Element, Subcircuit } from '../../../src/formats/spice.ts';
import { unique } from '../../shared/values.ts';
import type { Circuit } from './circuit.ts';

/** The net at each of the cell's pins. A vector's bits go to its pins from the highest index down. */
function netsByPin({ pins }: ModuleInstance, known: readonly string[]): Map<string, string> {
  const indexOf = (pin: string): number => Number(/(\d+)\]$/.exec(pin)?.[1]);
  return new Map(
    Array.from(pins).flatMap(([pin, bits]) => {
      const vector = known
        .filter((each) => each.startsWith(`${pin}[`))
        .sort((one, other) => indexOf(other) - indexOf(one));
      const nameOf = (index: number): string =>
        vector.length === bits.length
          ? (vector[index] ?? pin)
          : bits.length === 1
            ? pin
            : `${pin}[${bits.length - 1 - index}]`;
      return bits.flatMap((bit, index): [string, string][] => (bit === UNDRIVEN ? [] : [[nameOf(index), bit]]));
    }),
  );
}

/** Netgen would pair a constant with a net that nothing drives. One that is also a supply pin is a net like any other. */
function constantTies({ ports, instances }: Netlist): string[] {
  const supplied = new Set(
    ports.flatMap(({ direction, bits }) => (direction === 'output' ? [] : bits.map(({ net }) => net))),
  );
  const isTied = (net: string): boolean => isConstant(net) && !supplied.has(net);
  return [
    ...ports.flatMap(({ bits }) => bits.filter(({ net }) => isTied(net)).map(({ name }) => name)),
    ...instances.flatMap(({ name, pins }) =>
      [...pins].flatMap(([pin, bits]) => (bits.some(isTied) ? `${name}.${pin}` : [])),
    ),
  ].map((pin) => `the netlist ties ${pin} to a constant, where a layout needs a tie cell or a supply`);
}

/** A cell that is not among `cells` becomes an empty one with the pins that the netlist connects. */
export function verilogCircuit(
  netlist: Netlist,
  known: ReadonlyMap<string, Subcircuit>,
): { circuit: Circuit; lacking: string[] } {
  const cells = new Map(known);
  const lacking = constantTies(netlist);
  const elements = netlist.instances.map((instance): Element => {
    const { name, cell } = instance;
    const nets = netsByPin(instance, cells.get(cell)?.pins ?? []);
    const definition = cells.get(cell) ?? { name: cell, pins: [...nets.keys()], parameters: [], elements: [] };
    cells.set(cell, definition);
    lacking.push(
      ...[...nets.keys()]
        .filter((pin) => !definition.pins.includes(pin))
        .map((pin) => `the cell ${cell} has no pin ${pin}`),
    );
    return {
      name: `X${name}`,
      nets: definition.pins.map((pin) => nets.get(pin) ?? `${name} open ${pin}`),
      rest: [cell],
    };
  });
  return { circuit: { pins: netlist.ports.flatMap(({ bits }) => bits), elements, cells }, lacking: unique(lacking) };
}

/** Spells a transistor as extraction does, so that both sides have the same kind of device. */
export function withExtractedDevices(cell: Subcircuit, subcircuits: ReadonlyMap<string, string>): Subcircuit {
  const elements = cell.elements.map((element) => {
    const [model = '', ...parameters] = element.rest;
    const called = /^m/i.test(element.name) ? subcircuits.get(model) : undefined;
    return called === undefined ? element : { ...element, name: `X${element.name}`, rest: [called, ...parameters] };
  });
  return { ...cell, elements };
}

/** Puts the nets of each call in the order of the pins of `cells`, which take the place of the circuit's own. */
export function withCellsFrom(
  circuit: Circuit,
  cells: ReadonlyMap<string, Subcircuit>,
): { circuit: Circuit; lacking: string[] } {
  const lacking = new Set<string>();
  const reordered = (element: Element): Element => {
    const [own, other] = [circuit.cells, cells].map((each) => each.get(element.rest[0] ?? ''));
    if (!own || !other) return element;
    for (const pin of own.pins) if (!other.pins.includes(pin)) lacking.add(`the cell ${own.name} has no pin ${pin}`);
    return {
      ...element,
      nets: other.pins.map((pin) => element.nets[own.pins.indexOf(pin)] ?? `${element.name} open ${pin}`),
    };
  };
  const kept = Array.from(
    circuit.cells,
    ([name, cell]) => [name, { ...cell, elements: cell.elements.map(reordered) }] as const,
  );
  const elements = circuit.elements.map(reordered);
  return { circuit: { ...circuit, elements, cells: new Map([...kept, ...cells]) }, lacking: [...lacking] };
}
