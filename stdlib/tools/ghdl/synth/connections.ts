/** Mends how GHDL's Verilog joins a module to those that it instantiates. */
import { isSameName, type Declaration, type Member } from './declarations.ts';
import { editInstances, type Module } from './netlist.ts';

/** GHDL writes every generic as plain bits. */
function parameterValue(bits: string, { name, type }: Member): string {
  const value = BigInt(`0b${bits}`);
  if (/^real\b/.test(type)) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64BE(value);
    return bytes.readDoubleBE().toExponential();
  }
  if (/^string\b/.test(type)) {
    const bytes = bits.match(/.{8}/g) ?? [];
    const characters = bytes.map((byte) => parseInt(byte, 2));
    return `"${characters.map((code) => `\\${code.toString(8).padStart(3, '0')}`).join('')}"`;
  }
  if (/^signed\b/.test(type)) return `${bits.length}'sb${bits}`;
  if (!/^(integer|natural|positive)\b/.test(type)) return `${bits.length}'b${bits}`;
  const lowest = /range (.*) to /.exec(type)?.[1] ?? / downto (.*)/.exec(type)?.[1];
  if (!type.startsWith('integer') || bits.startsWith('0') || /^\d/.test(lowest ?? '')) return String(value);
  if (bits.length === 32 || /^- ?[1-9]/.test(lowest ?? '')) return String(BigInt.asIntN(bits.length, value));
  throw new Error(`the sign of the generic ${name} can't be told from ${type}; declare it as integer or natural`);
}

export function withTypedParameters(text: string, components: readonly Declaration[]): string {
  return editInstances(text, (module, parameters, ports) => {
    const generics = components.filter(({ name }) => isSameName(name, module)).flatMap((each) => each.generics);
    const typed = parameters.replace(/\.(\w+)\(\d+'b([01]+)\)/g, (whole, name: string, bits: string) => {
      const generic = generics.find((each) => isSameName(each.name, name));
      return generic ? `.${name}(${parameterValue(bits, generic)})` : whole;
    });
    return { module, parameters: typed, ports };
  });
}

/** GHDL joins an instance's inout port with assignments, through which nothing could flow into the instance. */
export function withInoutsJoined(text: string, owner: Module, modules: readonly Module[]): string {
  const isInout = (module: string, port: string): boolean =>
    modules.some(
      ({ name, ports }) => name === module && ports.some((each) => each.name === port && each.direction === 'inout'),
    );
  const loose = new Set<string>();
  editInstances(text, (module, parameters, ports) => {
    for (const [, port = '', net = ''] of ports.matchAll(/\.(\w+)\((\w+)\)/g))
      if (isInout(module, port)) loose.add(net);
    return { module, parameters, ports };
  });
  if (loose.size === 0) return text;

  const drivers = new Map(
    Array.from(text.matchAll(/^ {2}assign (\w+) = (.*?);/gm), ([, net = '', value = '']) => [net, value]),
  );
  const partsOf = (net: string): string[] => {
    const [, list] = /^\{?([\w, ]+)\}?$/.exec(drivers.get(net) ?? '') ?? [];
    return list === undefined ? [net] : list.split(', ').flatMap(partsOf);
  };
  const widthOf = (net: string): number =>
    Number(new RegExp(`^  wire \\[(\\d+):0\\] ${net};`, 'm').exec(text)?.[1] ?? 0) + 1;
  const joined = new Map<string, string>();
  let edited = text;
  for (const { name, width = 1 } of owner.ports.filter(({ direction }) => direction === 'inout')) {
    const parts = partsOf(name);
    if (!parts.every((part) => loose.has(part))) continue;
    let above = width;
    for (const part of parts)
      joined.set(part, parts.length === 1 ? name : `${name}[${above - 1}:${(above -= widthOf(part))}]`);
    edited = edited.replace(`  assign ${name} = ${drivers.get(name) ?? ''};\n`, '');
  }
  const [stray] = [...loose].filter((net) => !joined.has(net));
  if (stray !== undefined) {
    throw new Error(
      `in ${owner.name}, GHDL can't join the inout port ${stray} of an instance both ways; connect such ports, and nothing else, to an inout port of the entity`,
    );
  }
  return edited.replace(/^( {4}\.\w+\()(\w+)/gm, (_, port: string, net: string) => port + (joined.get(net) ?? net));
}
