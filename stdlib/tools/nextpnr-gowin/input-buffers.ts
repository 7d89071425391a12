/** nextpnr doesn't carry a Gowin clock's constraint across its input buffer, so it must go on the net behind it. */
import { isInputBuffer, type Bit, type Module, type Wire } from './netlist.ts';

/** Each bit's names, as nextpnr spells them. */
function namesByBit(wires: Readonly<Record<string, Wire>>): Map<Bit, string[]> {
  const names = new Map<Bit, string[]>();
  for (const [name, { bits, offset = 0, upto }] of Object.entries(wires)) {
    for (const [at, bit] of bits.entries()) {
      const index = offset + (upto ? bits.length - 1 - at : at);
      if (!names.has(bit)) names.set(bit, []);
      names.get(bit)?.push(bits.length === 1 && offset === 0 ? name : `${name}[${index}]`);
    }
  }
  return names;
}

/** For each input port, the names of the net that its buffer drives. */
export function netsBehindPorts(top: Module): Map<string, string[]> {
  const [ports, nets] = [namesByBit(top.ports), namesByBit(top.netnames)];
  const behind = new Map<string, string[]>();
  for (const { connections } of Object.values(top.cells).filter(isInputBuffer)) {
    const [pad, inner] = [(connections.IO ?? connections.I)?.[0], connections.O?.[0]];
    if (pad === undefined || inner === undefined) continue;
    for (const port of ports.get(pad) ?? []) behind.set(port, nets.get(inner) ?? []);
  }
  return behind;
}
