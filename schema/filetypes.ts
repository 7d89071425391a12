/** Where the plain-list form of `input` files a path. */

const extensionsByFileset: Record<string, Record<string, readonly string[]>> = {
  rtl: { verilog: ['v', 'vh', 'verilog'], systemverilog: ['sv', 'svh'], vhdl: ['vhd', 'vhdl'] },
  hll: {
    c: ['c', 'cc', 'cp', 'cpp', 'cxx', 'c++', 'h', 'hpp'],
    bsv: ['bsv'],
    llvm: ['ll'],
    python: ['py'],
    scala: ['scala'],
  },
  config: { chisel: ['sbt'] },
  constraint: { pcf: ['pcf'], sdc: ['sdc'], upf: ['upf'] },
  fpga: { xdc: ['xdc'], vpr_place: ['place'], vpr_route: ['route'] },
  netlist: { verilog: ['vg'], cdl: ['cdl'], sp: ['sp', 'spice'] },
  timing: { liberty: ['lib', 'ccs'] },
  layout: {
    def: ['def'],
    lef: ['lef'],
    odb: ['odb'],
    gds: ['gds', 'gds2', 'gdsii'],
    oas: ['oas', 'oasis'],
    gerber: ['gbr', 'gerber'],
  },
  waveform: { vcd: ['vcd'] },
  report: { drc: ['ascii', 'lyrdb'], log: ['log'] },
  image: { bitmap: ['bmp'], dot: ['dot', 'xdot'], jpeg: ['jpg', 'jpeg'], png: ['png'] },
};

/** By extension, in lower case and without the dot. */
export const filetypes: ReadonlyMap<string, readonly [fileset: string, filetype: string]> = new Map(
  Object.entries(extensionsByFileset).flatMap(([fileset, byFiletype]) =>
    Object.entries(byFiletype).flatMap(([filetype, extensions]) =>
      extensions.map((extension) => [extension, [fileset, filetype]] as const),
    ),
  ),
);

/** The extensions that sc adds to SiliconCompiler's. */
const ownFiletypes: typeof filetypes = new Map([
  ['lpf', ['constraint', 'lpf']],
  ['cst', ['constraint', 'cst']],
  ['cir', ['netlist', 'sp']],
]);

export function filetypeOf(extension: string): readonly [fileset: string, filetype: string] | undefined {
  return filetypes.get(extension) ?? ownFiletypes.get(extension);
}
