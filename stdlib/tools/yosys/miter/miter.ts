/**
 * Builds the logic that is 1 where two designs disagree, given that their paired registers agree. When it is always 0,
 * the outputs are equal and the registers go on agreeing, for any number of cycles and under any clocks.
 */
import { bitName, Circuit, inverted, known, type Bit, type Cell, type Module, type Signal } from './circuit.ts';
import { constantRegisters } from './constants.ts';
import type { Comparison } from './files.ts';
import { Graph, not, TRUE } from './graph.ts';
import { bindRegisters, controlsOf, mirrored, pairRegisters, type Controls, type Pair } from './registers.ts';

function checkPorts(rtl: Module, netlist: Module): void {
  for (const name of new Set([...Object.keys(rtl.ports), ...Object.keys(netlist.ports)])) {
    const [ours, theirs] = [rtl, netlist].map(({ ports }) => {
      const port = Object.hasOwn(ports, name) ? ports[name] : undefined;
      if (port?.direction === 'inout') throw new Error(`the inout port ${name} can't be compared`);
      return port ? `an ${port.direction} of width ${port.bits.length}` : 'missing';
    });
    if (ours !== theirs)
      throw new Error(`the port ${name} is ${ours ?? ''} in the RTL, but ${theirs ?? ''} in the netlist`);
  }
}

function pairBlackBoxes(rtl: Circuit, netlist: Circuit): [name: string, ours: Cell, theirs: Cell][] {
  return Array.from(new Set([...rtl.blackBoxes.keys(), ...netlist.blackBoxes.keys()]), (name) => {
    const [ours, theirs] = [rtl.blackBoxes.get(name), netlist.blackBoxes.get(name)];
    const kind = (cell: Cell): string => JSON.stringify([cell.type, cell.parameters]);
    if (ours && theirs && kind(ours) === kind(theirs)) return [name, ours, theirs];
    const type = (ours ?? theirs)?.type ?? '';
    throw new Error(`${type} has no model, so its instance ${name} must be the same in the RTL and the netlist`);
  });
}

class Miter {
  readonly graph = new Graph();
  readonly points: { readonly name: string; readonly differs: number }[] = [];
  readonly rtl: Circuit;
  readonly netlist: Circuit;

  constructor(rtl: Module, netlist: Module) {
    this.rtl = new Circuit('RTL', rtl, this.graph);
    this.netlist = new Circuit('netlist', netlist, this.graph);
  }

  /** Gives a signal that enters both designs one free value. */
  share(ours: readonly Bit[] = [], theirs: readonly Bit[] = []): void {
    for (let place = 0; place < Math.max(ours.length, theirs.length); place++) {
      const [signal, rtlBit, netlistBit] = [known(this.graph.input()), ours[place], theirs[place]];
      if (rtlBit !== undefined) this.rtl.bind(rtlBit, signal);
      if (netlistBit !== undefined) this.netlist.bind(netlistBit, signal);
    }
  }

  compare(name: string, ours: readonly Bit[] = [], theirs: readonly Bit[] = []): void {
    ours.forEach((bit, place) => {
      const differs = this.#differs(this.rtl.signal(bit), this.netlist.signal(theirs[place] ?? 'x'));
      this.points.push({ name: bitName(name, this.rtl.module.ports[name] ?? { bits: ours }, place), differs });
    });
  }

  compareRegisters({ name, rtl, netlist, isInverted }: Pair): void {
    const [rtlCell, netlistCell] = [this.rtl.registers.get(rtl), this.netlist.registers.get(netlist)];
    if (!rtlCell || !netlistCell) throw new Error(`${name} is no register`);
    const [ours, found] = [controlsOf(this.rtl, rtlCell), controlsOf(this.netlist, netlistCell)];
    const theirs = isInverted ? mirrored(found) : found;
    const { graph } = this;
    const at = (control: Exclude<keyof Controls, 'isLatch'>): number => this.#differs(ours[control], theirs[control]);
    const held = this.#differs(this.rtl.signal(rtl), inverted(this.netlist.signal(netlist), isInverted));
    const loaded = ours.isLatch ? graph.and(at('data'), not(ours.clock[1])) : at('data');
    this.points.push(
      { name, differs: ours.isLatch === theirs.isLatch ? graph.or(held, loaded) : TRUE },
      { name: `the clock of ${name}`, differs: at('clock') },
      { name: `the reset of ${name}`, differs: graph.or(at('set'), at('reset')) },
    );
  }

  #differs([one, zero]: Signal, other: Signal): number {
    return this.graph.or(this.graph.and(one, not(other[0])), this.graph.and(zero, not(other[1])));
  }
}

export function buildMiter(rtl: Module, netlist: Module): Comparison & { readonly aiger: string } {
  checkPorts(rtl, netlist);
  const miter = new Miter(rtl, netlist);
  const { pairs, unpaired } = pairRegisters(miter.rtl, miter.netlist);
  bindRegisters(pairs, miter.rtl, miter.netlist, miter.graph);
  for (const [bit, value] of constantRegisters(rtl, [...unpaired.keys()])) {
    miter.rtl.bind(bit, known(value));
    unpaired.delete(bit);
  }

  const ports = Object.entries(rtl.ports).map(([name, { direction, bits }]) => ({
    name,
    enters: direction === 'input',
    ends: [bits, netlist.ports[name]?.bits] as const,
  }));
  const pins = pairBlackBoxes(miter.rtl, miter.netlist).flatMap(([instance, ours, theirs]) =>
    Object.entries({ ...ours.port_directions, ...theirs.port_directions }).map(([port, direction]) => {
      const ends = [ours.connections[port], theirs.connections[port]] as const;
      if (direction === 'inout' && ends.some((bits) => bits?.length)) {
        throw new Error(`the inout pin ${instance}.${port} can't be compared`);
      }
      return { name: `${instance}.${port}`, enters: direction === 'output', ends };
    }),
  );
  for (const { enters, ends } of [...ports, ...pins]) if (enters) miter.share(...ends);
  for (const { name, enters, ends } of [...ports, ...pins]) if (!enters) miter.compare(name, ...ends);
  if (miter.points.length === 0) throw new Error('the design has no outputs to compare');
  for (const pair of pairs) miter.compareRegisters(pair);

  const outputs = miter.points.map(({ differs }) => differs);
  return {
    points: miter.points.map(({ name }) => name),
    unpaired: [...unpaired.values()].sort(),
    aiger: miter.graph.format(outputs, 'differs'),
  };
}
