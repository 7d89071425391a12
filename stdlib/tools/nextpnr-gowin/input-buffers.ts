/** nextpnr doesn't carry a Gowin clock's constraint across its input buffer, so it must go on the net behind it. */

type Bit = number | string;

interface Wire {
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
}

interface Module {
  readonly attributes?: { readonly top?: string };
  readonly ports?: Readonly<Record<string, Wire>>;
  readonly netnames?: Readonly<Record<string, Wire>>;
  readonly cells?: Readonly<
    Record<
      string,
      { readonly type: string; readonly connections: Readonly<Record<string, readonly Bit[] | undefined>> }
    >
  >;
}

/** Each bit's names, as nextpnr spells them. */
function namesByBit(wires: Readonly<Record<string, Wire>> = {}): Map<Bit, string[]> {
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

/** For each input port of a Yosys JSON netlist, the names of the net that its buffer drives. */
export function netsBehindPorts(netlist: string): Map<string, string[]> {
  const modules = Object.values((JSON.parse(netlist) as { modules: Readonly<Record<string, Module>> }).modules);
  const top = modules.find(({ attributes }) => Number(attributes?.top) > 0);
  const [ports, nets] = [namesByBit(top?.ports), namesByBit(top?.netnames)];
  const behind = new Map<string, string[]>();
  for (const { type, connections } of Object.values(top?.cells ?? {})) {
    const [pad, inner] = [(connections.IO ?? connections.I)?.[0], connections.O?.[0]];
    if (!/(?:^|_)IO?BUF$/.test(type) || pad === undefined || inner === undefined) continue;
    for (const port of ports.get(pad) ?? []) behind.set(port, nets.get(inner) ?? []);
  }
  return behind;
}
