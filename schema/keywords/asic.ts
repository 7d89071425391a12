import { perNode, under } from './declare.ts';

export const asic = under('asic', perNode, [
  [
    'logiclib',
    '[str]',
    'The standard-cell libraries, out of `library`, that synthesis maps to. The first is the main one.',
  ],
  ['macrolib', '[str]', 'The libraries of hard blocks, such as memories, that the design instantiates by name.'],
  ['delaymodel', 'str', "Which kind of the libraries' timing files to read, such as `nldm` or `ccs`."],
  [
    'libarch',
    'str',
    "The library's cell family, such as `hd` or `9t`. It selects the process's technology files and the placement sites.",
  ],
  ['site.<libarch>', '[str]', 'The LEF sites from which the rows for this cell family are built.'],
  ['cells.dontuse', '[str]', 'Cells, by name or pattern, that synthesis and optimisation must never choose.'],
  ['cells.antenna', '[str]', 'Diodes that the router adds to drain the charge that long wires gather during etching.'],
  ['cells.clkbuf', '[str]', 'Buffers from which the clock tree may be built.'],
  ['cells.clkgate', '[str]', 'Integrated gating cells that may stop the clock to idle registers.'],
  ['cells.clklogic', '[str]', 'Gates whose edges are balanced enough to lie on a clock path.'],
  ['cells.decap', '[str]', 'Capacitor cells that steady the supply near switching logic.'],
  ['cells.endcap', '[str]', 'Cells that close off both ends of each row.'],
  ['cells.filler', '[str]', 'Empty cells that fill the gaps in rows, so that wells and rails are unbroken.'],
  ['cells.hold', '[str]', 'Delay cells that may be added to paths that miss their hold time.'],
  ['cells.tap', '[str]', 'Cells, placed at intervals, that tie wells and substrate to the supplies against latch-up.'],
  ['cells.tie', '[str]', 'Cells that drive a constant 0 or 1, so that no gate is wired straight to a rail.'],
]);
