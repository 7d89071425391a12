/** What the mappings that hold keywords are for. */
import { isWildcard } from '../keyword.ts';
import type { Group } from '../language.ts';

/** By keypath, without its wildcards. */
const descriptions = new Map(
  Object.entries({
    input: "The design's source files, by fileset and filetype. A project may also give a plain list of paths.",
    output: 'The finished views of a design or library, by fileset and filetype.',
    option: 'How the sources are read, which flow runs and how the build behaves.',
    'option.scheduler': 'Where nodes run, and what they may use there.',
    'option.history': 'How much of the past builds is kept.',
    'option.viewer': 'Programs by name with which `sc show` opens results.',
    'flowgraph.cases': 'What a case gives one index of its step.',
    flowgraph: 'Flows by name. A flow is a graph of steps, and each index of a step is one node.',
    tool: 'Tools by name: how each is found and checked, and the tasks that it can do.',
    'tool.embedded': 'A WebAssembly build of the tool, for machines on which it is not installed.',
    'tool.task': "The tool's tasks by name: arguments, files, variables and log patterns.",
    'tool.task.variables': "The task's variables by name, which a step sets with `with`.",
    'tool.task.stdout': "What becomes of the tool's standard output.",
    'tool.task.stderr': "What becomes of the tool's standard error.",
    fpga: 'The FPGA to build for, and the known parts by name.',
    asic: 'The cell libraries that an ASIC is built from.',
    'asic.cells': 'Library cells by the special purpose that they serve.',
    constraint: 'What the layout must satisfy: floorplan, placement, routing and timing.',
    'constraint.component': 'Where instances are placed, by instance name.',
    'constraint.pin': "Where and how the design's pins are drawn, by pin name.",
    'constraint.net': 'Routing rules, by net name or pattern.',
    'constraint.timing': 'Timing scenarios by name. Each is one mode of the chip at one corner.',
    pdk: 'Manufacturing processes by name, with the files that tools need for each.',
    'pdk.drc': 'Design rule checking.',
    'pdk.lvs': 'Checking the layout against the netlist.',
    'pdk.erc': 'Electrical rule checking.',
    'pdk.fill': 'Filling layers to their required density.',
    package: 'Where packages of files come from, and how this design is published as one.',
    'package.source': 'Sources of files by name, for `pkg://` paths.',
    'package.author': 'The people who made the package, each under a short name.',
    'package.doc': "The package's documentation.",
    checklist: 'Signoff checklists by standard, and their items by name.',
    schematic: 'A netlist written by hand: components, ports and the nets between them.',
    'schematic.component': "The schematic's instances by name.",
    'schematic.pin': "The schematic's ports by name.",
    'schematic.net': "The schematic's nets by name.",
    datasheet: 'The specification of a finished device, as data.',
    'datasheet.limit': 'The extremes of temperature, discharge and radiation that the device withstands.',
    'datasheet.thermal': 'How readily heat leaves the die.',
    'datasheet.proc': "The device's processors by name.",
    'datasheet.memory': "The device's memories by name.",
    'datasheet.fpga': "The device's programmable logic by name.",
    'datasheet.io': "The device's interfaces by name.",
    'datasheet.analog': "The device's converters, amplifiers and other analog blocks by name.",
    'datasheet.package': 'The packages in which the device is sold, by name.',
    'datasheet.package.pin': "The package's leads or balls by number.",
    'datasheet.pin': "The device's pins by name, with their figures for each operating mode.",
    metric: 'What each node measured. The build writes these.',
    record: 'How, when and where each node ran. The build writes these.',
    arg: 'Which node is running. The build writes these.',
    library: 'A library, with its own sources, include folders and views.',
    jobs: 'One build of the design, with the settings in which it differs from the rest of the file.',
    matrix: 'Settings that the jobs made from this entry of the axis get.',
  }),
);

/** Names that only lead to a keyword, such as `option.env`, are explained by that keyword. */
function soleKeywordDescription({ fields, any }: Group): string | undefined {
  if (fields.size > 0 || !any) return undefined;
  return any.shape.kind === 'leaf' ? any.shape.keyword.description : soleKeywordDescription(any.shape);
}

export function describeGroup(group: Group, path: readonly string[]): string {
  const keypath = path.filter((part) => !isWildcard(part)).join('.');
  return (
    group.description ??
    descriptions.get(keypath) ??
    soleKeywordDescription(group) ??
    `The settings of \`${path.join('.')}\`.`
  );
}
