/** The module that stands for an entity in Verilog. It picks, by its parameters, one of the netlists that GHDL made. */
import { isSameName, type Member } from './declarations.ts';
import type { Port } from './netlist.ts';
import { escapeKeyword } from './repairs.ts';
import type { Unit } from './units.ts';

export interface Netlist {
  readonly module: string;
  readonly ports: readonly Port[];
}

/** A parameter's value when the generic keeps its default. */
const UNSET = '-2147450043';
const CHOICE = 'sc_netlist';

/** GHDL makes each field of a record a port. */
function declarationOf(port: string, declared: readonly Member[]): Member | undefined {
  const startsIt = ({ name }: Member): boolean => port.toLowerCase().startsWith(`${name.toLowerCase()}_`);
  return declared.find(({ name }) => isSameName(name, port)) ?? declared.find(startsIt);
}

/** GHDL counts every port down to 0. Pin constraints need the indexes that were declared. */
function rangeOf(width: string, type = ''): string {
  const [, low] = /^(?:std_u?logic_vector|bit_vector|(?:un)?signed) ?\( ?(\d+) to /.exec(type) ?? [];
  if (low !== undefined) return `[${low}:${width}+${low}-1] `;
  const right = /^(?:std_u?logic_vector|bit_vector|(?:un)?signed) ?\(.* downto (\d+) ?\)$/.exec(type)?.[1] ?? '0';
  return `[${width}+${right}-1:${right}] `;
}

function portDeclaration({ name, direction }: Port, unit: Unit, netlists: readonly Netlist[]): string {
  const widths = netlists.map(({ ports }) => ports.find((port) => port.name === name)?.width);
  const width = widths.map((each, at) =>
    at < widths.length - 1 ? `${CHOICE} == ${at} ? ${each ?? 1} : ` : (each ?? 1),
  );
  const type = unit.entity.ports.find((port) => isSameName(port.name, name))?.type;
  const isScalar = widths.every((each) => each === undefined) && !type?.includes('(');
  return `  ${direction} wire ${isScalar ? '' : rangeOf(`(${width.join('')})`, type)}${escapeKeyword(name)};`;
}

export function wrapperOf(unit: Unit, netlists: readonly Netlist[]): string {
  const { module, entity, variants } = unit;
  const spelled = variants.flatMap(({ parameters }) => Object.keys(parameters));
  const generics = entity.generics.map(({ name }) => spelled.find((each) => isSameName(each, name)) ?? name);
  const conditions = variants.map(({ parameters }) =>
    ['1', ...generics.map((name) => `${escapeKeyword(name)} == ${parameters[name] ?? UNSET}`)].join(' && '),
  );
  const placeOf = ({ name }: Port): number =>
    entity.ports.findIndex((each) => each === declarationOf(name, entity.ports));
  const ports = [...new Map(netlists.flatMap((netlist) => netlist.ports).map((port) => [port.name, port])).values()];
  ports.sort((one, other) => placeOf(one) - placeOf(other));
  const instances = netlists.map((netlist, at) => {
    const connections = netlist.ports.map(({ name }) => `.${escapeKeyword(name)}(${escapeKeyword(name)})`);
    return `    if (${CHOICE} == ${at}) begin : netlist${at}\n      ${netlist.module} vhdl (${connections.join(', ')});\n    end`;
  });
  const complaint = `${module}_is_given_generics_that_with_instances_of_the_vhdl_step_must_list`;
  return [
    `module ${escapeKeyword(module)} (${ports.map(({ name }) => escapeKeyword(name)).join(', ')});`,
    ...generics.map((name) => `  parameter ${escapeKeyword(name)} = ${UNSET};`),
    `  localparam ${CHOICE} = ${conditions.map((condition, at) => `${condition} ? ${at} : `).join('')}-1;`,
    ...ports.map((port) => portDeclaration(port, unit, netlists)),
    '  generate',
    ...instances,
    `    if (${CHOICE} < 0) begin : untranslated`,
    '`ifdef VERILATOR',
    `      $error("${complaint}");`,
    `      initial $fatal(1, "${complaint}");`,
    '`else',
    `      ${complaint} error ();`,
    '`endif',
    '    end',
    '  endgenerate',
    'endmodule',
  ].join('\n');
}
