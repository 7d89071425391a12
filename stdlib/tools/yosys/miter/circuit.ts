/** One of the two designs, as gates between its ports, registers and black boxes. */
import { FALSE, not, TRUE, type Graph } from './graph.ts';

export type Bit = number | '0' | '1' | 'x' | 'z';

export interface Cell {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly port_directions?: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[] | undefined>>;
}

interface Wire {
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
}

interface Net extends Wire {
  readonly hide_name: number;
  readonly attributes?: { readonly init?: string };
}

export interface Module {
  readonly ports: Readonly<Record<string, Wire & { readonly direction: string }>>;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly netnames: Readonly<Record<string, Net>>;
}

/** When a signal is 1 and when it is 0. When it is neither, it is x. */
export type Signal = readonly [one: number, zero: number];

const REGISTER = /^\$_(DFF|DFFSR|DLATCH|DLATCHSR)_[NP01]+_$/;

export const known = (literal: number): Signal => [literal, not(literal)];
export const inverted = ([one, zero]: Signal, when = true): Signal => (when ? [zero, one] : [one, zero]);
export const pin = (cell: Cell, name: string): Bit => cell.connections[name]?.[0] ?? 'x';

export function bitName(name: string, { bits, offset = 0, upto }: Wire, place: number): string {
  return bits.length === 1 ? name : `${name}[${offset + (upto ? bits.length - 1 - place : place)}]`;
}

export class Circuit {
  readonly module: Module;
  /** By their outputs. */
  readonly registers = new Map<Bit, Cell>();
  readonly blackBoxes = new Map<string, Cell>();
  readonly bitsByName = new Map<string, Bit>();
  readonly #driven = new Set<Bit>();
  readonly #gates = new Map<Bit, Cell>();
  readonly #signals = new Map<Bit, Signal>([
    ['0', known(FALSE)],
    ['1', known(TRUE)],
  ]);
  readonly #graph: Graph;
  readonly #role: 'RTL' | 'netlist';

  constructor(role: 'RTL' | 'netlist', module: Module, graph: Graph) {
    [this.#role, this.module, this.#graph] = [role, module, graph];
    for (const [name, wire] of Object.entries(module.netnames).filter(([, { hide_name }]) => !hide_name)) {
      wire.bits.forEach((bit, place) => this.bitsByName.set(bitName(name, wire, place), bit));
    }
    const drive = (bit: Bit): void => {
      if (this.#driven.has(bit) || typeof bit !== 'number')
        throw new Error(`the ${role} has a net with several drivers`);
      this.#driven.add(bit);
    };
    for (const { direction, bits } of Object.values(module.ports)) if (direction === 'input') bits.forEach(drive);
    for (const [name, cell] of Object.entries(module.cells)) {
      if (cell.type === '$_AND_' || cell.type === '$_NOT_') this.#gates.set(pin(cell, 'Y'), cell);
      else if (REGISTER.test(cell.type)) this.registers.set(pin(cell, 'Q'), cell);
      else if (!cell.type.startsWith('$')) this.blackBoxes.set(name, cell);
      else if (/tri?buf|tbuf/i.test(cell.type)) throw new Error("three-state drivers can't be compared");
      else throw new Error(`the ${role} has a cell of the type ${cell.type}, which can't be compared`);
      for (const [port, bits = []] of Object.entries(cell.connections)) {
        if (cell.port_directions?.[port] === 'output') bits.forEach(drive);
      }
    }
  }

  /** The register that drives a bit through nothing but inverters. */
  registerBehind(start: Bit): { output: Bit; isInverted: boolean } | undefined {
    let bit = start;
    for (let inverters = 0; inverters <= this.#gates.size; inverters++) {
      if (this.registers.has(bit)) return { output: bit, isInverted: inverters % 2 === 1 };
      const gate = this.#gates.get(bit);
      if (gate?.type !== '$_NOT_') break;
      bit = pin(gate, 'A');
    }
    return undefined;
  }

  /** The inputs, and the outputs of registers and black boxes. */
  sources(): Bit[] {
    return [...this.#driven].filter((bit) => !this.#gates.has(bit));
  }

  isBound(bit: Bit): boolean {
    return this.#signals.has(bit);
  }

  /** Gives an input, or the output of a register or black box, its value. */
  bind(bit: Bit, signal: Signal): void {
    this.#signals.set(bit, signal);
  }

  and([one, zero]: Signal, other: Signal): Signal {
    return [this.#graph.and(one, other[0]), this.#graph.or(zero, other[1])];
  }

  /** Keeps its own stack, since chains of gates can be very long. */
  signal(wanted: Bit): Signal {
    const pending = [wanted];
    const open = new Set<Bit>();
    for (let bit = pending.at(-1); bit !== undefined; bit = pending.at(-1)) {
      const gate = this.#signals.has(bit) ? undefined : this.#gates.get(bit);
      if (!gate) {
        pending.pop();
        continue;
      }
      const [a, b] = [pin(gate, 'A'), pin(gate, gate.type === '$_AND_' ? 'B' : 'A')];
      const missing = [a, b].find((operand) => this.#gates.has(operand) && !this.#signals.has(operand));
      open.add(bit);
      if (missing === undefined) {
        this.bind(bit, gate.type === '$_AND_' ? this.and(this.#leaf(a), this.#leaf(b)) : inverted(this.#leaf(a)));
      } else if (open.has(missing)) throw new Error(`the ${this.#role} has a combinational loop`);
      else pending.push(missing);
    }
    return this.#leaf(wanted);
  }

  /** In the RTL, an undefined value allows anything. In the netlist, as in an unpaired register, it may be anything. */
  #leaf(bit: Bit): Signal {
    const bound = this.#signals.get(bit);
    if (bound) return bound;
    if (this.#role === 'RTL' && !this.registers.has(bit)) return [FALSE, FALSE];
    const free = known(this.#graph.input());
    if (typeof bit === 'number') this.bind(bit, free);
    return free;
  }
}
