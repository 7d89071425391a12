/** Takes apart what GHDL writes, which has one statement on a line. */

export interface Port {
  readonly direction: string;
  readonly name: string;
  /** Undefined for a scalar. */
  readonly width?: number;
}

export interface Module {
  readonly name: string;
  readonly ports: readonly Port[];
  readonly text: string;
  /** The same module from GHDL's VHDL output, which has what its Verilog leaves out. */
  readonly vhdl: string;
}

const PORT = /^ {2}[ (](?:\(\*.*\*\) )?(input|output|inout) +(?:\[(\d+):0\] )?(\S+?) ?(?:,|\);)$/gm;

function moduleOf(text: string, architectures: ReadonlyMap<string, string>): Module {
  const name = /^module (\S+)/.exec(text)?.[1] ?? '';
  const ports = Array.from(text.matchAll(PORT), ([, direction = '', high, port = '']) => ({
    direction,
    name: port,
    width: high === undefined ? undefined : Number(high) + 1,
  }));
  return { name, ports, text, vhdl: architectures.get(name) ?? '' };
}

/** Each design was written as Verilog and then as VHDL. Its top module comes last. */
export function netlistsIn(output: string): Module[][] {
  return output.split(/(?<=^end rtl;\s*\n)(?=module )/m).map((both) => {
    const found = both.matchAll(/^architecture rtl of (\S+) is$[^]*?^end rtl;/gm);
    const architectures = new Map(Array.from(found, ([text, name = '']) => [name, text]));
    return Array.from(both.matchAll(/^module [^]*?^endmodule$/gm), ([text]) => moduleOf(text, architectures));
  });
}

/** Calls `edit` for each instance of a module, with the text of its two lists. */
export function editInstances(
  text: string,
  edit: (module: string, parameters: string, ports: string) => { module: string; parameters: string; ports: string },
): string {
  const instance = /^ {2}(\S+) (#\(\n(?: {4}\..*\n)+ {4})?(\S+) \(\n((?: {4}\..*\n)+)/gm;
  return text.replace(instance, (_, module: string, parameters: string | undefined, label: string, ports: string) => {
    const edited = edit(module, parameters ?? '', ports);
    return `  ${edited.module} ${edited.parameters}${label} (\n${edited.ports}`;
  });
}
