/** Finds the registers of the RTL that synthesis may replace by a constant, and so leave without a partner. */
import { Circuit, known, type Bit, type Module } from './circuit.ts';
import { FALSE, Graph, not, TRUE } from './graph.ts';
import { controlsOf } from './registers.ts';

function initialValues({ netnames }: Module): Map<Bit, number> {
  const values = new Map<Bit, number>();
  for (const { bits, attributes } of Object.values(netnames)) {
    bits.forEach((bit, place) => {
      const digit = attributes?.init?.at(-1 - place);
      if (digit === '0' || digit === '1') values.set(bit, digit === '1' ? TRUE : FALSE);
    });
  }
  return values;
}

/** Guesses a value for each, and drops guesses until none of those left can ever be loaded with the opposite. */
export function constantRegisters(rtl: Module, outputs: readonly Bit[]): Map<Bit, number> {
  const initial = initialValues(rtl);
  const guesses = new Map(outputs.map((bit) => [bit, initial.get(bit) ?? FALSE]));
  while (guesses.size > 0) {
    const graph = new Graph();
    const circuit = new Circuit('RTL', rtl, graph);
    for (const bit of circuit.sources()) circuit.bind(bit, known(guesses.get(bit) ?? graph.input()));
    const wrong = [...guesses].filter(([bit, value]) => {
      const cell = circuit.registers.get(bit);
      if (!cell) return true;
      const { data, set, reset } = controlsOf(circuit, cell);
      return (value === FALSE ? [data[0], set[0]] : [data[1], reset[0]]).some((literal) => literal !== FALSE);
    });
    if (wrong.length === 0) break;
    for (const [bit, value] of wrong) {
      if (value === FALSE && !initial.has(bit)) guesses.set(bit, not(value));
      else guesses.delete(bit);
    }
  }
  return guesses;
}
