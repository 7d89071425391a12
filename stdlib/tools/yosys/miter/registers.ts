/** Pairs the registers of the two designs by name, and tells what controls each. */
import { inverted, known, pin, type Bit, type Cell, type Circuit, type Signal } from './circuit.ts';
import { FALSE, type Graph } from './graph.ts';

/** The outputs of two registers that should always hold the same bit. */
export interface Pair {
  readonly name: string;
  readonly rtl: Bit;
  readonly netlist: Bit;
  readonly isInverted: boolean;
}

/** All active when 1. A latch's clock is its enable. */
export interface Controls {
  readonly isLatch: boolean;
  readonly clock: Signal;
  readonly data: Signal;
  readonly set: Signal;
  readonly reset: Signal;
}

/** `unpaired` has the names of the RTL's other registers, by their outputs. */
export function pairRegisters(rtl: Circuit, netlist: Circuit): { pairs: Pair[]; unpaired: Map<Bit, string> } {
  const pairs = new Map<string, Pair>();
  const names = new Map<Bit, string>();
  for (const [name, bit] of rtl.bitsByName) {
    if (!rtl.registers.has(bit)) continue;
    if (!names.has(bit)) names.set(bit, name);
    const partner = netlist.registerBehind(netlist.bitsByName.get(name) ?? 'x');
    const id = `${bit} ${partner?.output ?? ''}`;
    if (!partner || pairs.has(id)) continue;
    pairs.set(id, { name, rtl: bit, netlist: partner.output, isInverted: partner.isInverted });
  }
  for (const pair of pairs.values()) names.delete(pair.rtl);
  return { pairs: [...pairs.values()], unpaired: names };
}

/** Gives paired registers one value. Either design may have merged registers, so a register may be in several pairs. */
export function bindRegisters(pairs: readonly Pair[], rtl: Circuit, netlist: Circuit, graph: Graph): void {
  for (const pair of pairs) {
    if (!rtl.isBound(pair.rtl)) {
      const isShared = netlist.isBound(pair.netlist);
      rtl.bind(pair.rtl, isShared ? inverted(netlist.signal(pair.netlist), pair.isInverted) : known(graph.input()));
    }
    if (!netlist.isBound(pair.netlist)) netlist.bind(pair.netlist, inverted(rtl.signal(pair.rtl), pair.isInverted));
  }
}

/** The letters of a type such as `$_DFF_PN0_` give the polarity of clock and reset, then the value after a reset. */
export function controlsOf(circuit: Circuit, cell: Cell): Controls {
  const [, family = '', letters = ''] = cell.type.split('_');
  const active = (name: string, place: number): Signal =>
    inverted(circuit.signal(pin(cell, name)), letters[place] === 'N');
  const isLatch = family.startsWith('DLATCH');
  const plain = { isLatch, clock: active(isLatch ? 'E' : 'C', 0), data: circuit.signal(pin(cell, 'D')) };
  const never = known(FALSE);
  if (family.endsWith('SR')) {
    const reset = active('R', 2);
    return { ...plain, set: circuit.and(active('S', 1), inverted(reset)), reset };
  }
  const forced = letters.length === 1 ? never : active('R', 1);
  return letters[2] === '1' ? { ...plain, set: forced, reset: never } : { ...plain, set: never, reset: forced };
}

/** The controls of a register that holds the opposite bit. */
export function mirrored(controls: Controls): Controls {
  return { ...controls, data: inverted(controls.data), set: controls.reset, reset: controls.set };
}
