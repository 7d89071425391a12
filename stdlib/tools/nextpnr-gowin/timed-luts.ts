/**
 * nextpnr's timing analysis silently drops a path at any cell that has no timing model. Of Gowin's LUTs only a LUT4 from
 * the netlist has one: smaller LUTs don't, nor do those that nextpnr adds after placing, to feed lone registers.
 */
import { bitsAt, isInputBuffer, type Cell, type Module } from './netlist.ts';

const isRegister = ({ type }: Cell) => type.startsWith('DFF');
const isLut = ({ type }: Cell) => /^LUT[1-4]$/.test(type);
const isWideMux = ({ type }: Cell) => type.startsWith('MUX2_LUT');

function highestBit({ netnames, cells }: Module): number {
  const bits = [
    ...Object.values(netnames).flatMap((wire) => wire.bits),
    ...Object.values(cells).flatMap(({ connections }) => Object.values(connections).flatMap((each) => each ?? [])),
  ];
  return bits.reduce<number>((highest, bit) => (typeof bit === 'number' ? Math.max(highest, bit) : highest), 1);
}

/** Gives a LUT of its own to each register that has none to be packed with. Changes the module. */
export function pairRegistersWithLuts(top: Module): void {
  const unpaired = bitsAt(top, 'F', isLut);
  for (const port of ['I0', 'I1']) for (const bit of bitsAt(top, port, isWideMux)) unpaired.delete(bit);
  // A path from a pin is not checked anyway, and its register may go into the I/O block.
  const fromPins = bitsAt(top, 'O', isInputBuffer);
  let lastBit = highestBit(top);
  for (const [name, cell] of Object.entries(top.cells)) {
    const input = isRegister(cell) ? cell.connections.D?.[0] : undefined;
    if (input === undefined || fromPins.has(input) || unpaired.delete(input)) continue;
    const bits = [++lastBit];
    top.netnames[`${name}$paired_D`] = { bits };
    top.cells[`${name}$paired_lut`] = {
      type: 'LUT1',
      parameters: { INIT: '10' },
      port_directions: { I0: 'input', F: 'output' },
      connections: { I0: [input], F: bits },
    };
    cell.connections.D = bits;
  }
}

/** Makes each smaller LUT a LUT4 that ignores its further inputs, as it is on the chip. Changes the module. */
export function widenLuts({ cells }: Module): void {
  for (const [name, cell] of Object.entries(cells)) {
    if (!isLut(cell) || cell.type === 'LUT4') continue;
    const rows = 2 ** Number(cell.type.slice('LUT'.length));
    const table = (cell.parameters?.INIT ?? '').padStart(rows, '0').slice(-rows);
    cells[name] = { ...cell, type: 'LUT4', parameters: { INIT: table.repeat(16 / rows) } };
  }
}

/** In a routed design. */
export function countUntimedRegisters(top: Module): number {
  const fromPins = bitsAt(top, 'O', isInputBuffer);
  return Object.entries(top.cells).filter(
    ([name, { connections }]) =>
      name.includes('_passthrough_lut$') && connections.I3?.some((bit) => !fromPins.has(bit)),
  ).length;
}
