/** Puts GHDL's netlists together as one Verilog file. */
import { withInoutsJoined, withTypedParameters } from './connections.ts';
import { isSameName, type Declaration } from './declarations.ts';
import { editInstances, netlistsIn, type Module } from './netlist.ts';
import { escapeKeywords, repair } from './repairs.ts';
import type { Unit } from './units.ts';
import { wrapperOf, type Netlist } from './wrapper.ts';

const OPENING = [
  '// Translated from VHDL.',
  '// verilator lint_save',
  ...['WIDTH', 'LITENDIAN', 'UNOPTFLAT', 'INITIALDLY', 'TIMESCALEMOD', 'UNSIGNED', 'CMPCONST', 'MULTIDRIVEN'].map(
    (rule) => `// verilator lint_off ${rule}`,
  ),
];

/** Netlists of several runs share module names, so each gets a prefix. */
function modulesOf(modules: readonly Module[], prefix: string, components: readonly Declaration[]): string[] {
  // GHDL writes an empty module for a component that it has no entity for.
  const isUnbound = ({ name, text }: Module): boolean =>
    /^[^;]*;\nendmodule$/.test(text) && components.some((component) => isSameName(component.name, name));
  const own = modules.filter((module) => module === modules.at(-1) || !isUnbound(module));
  const names = new Set(own.map(({ name }) => name));
  return own.map((module) => {
    const joined = withTypedParameters(withInoutsJoined(repair(module), module, modules), components);
    const renamed = editInstances(joined, (name, parameters, ports) => ({
      module: names.has(name) ? prefix + name : name,
      parameters,
      ports,
    }));
    return escapeKeywords(renamed.replace('module ', `module ${prefix}`));
  });
}

export function translate(output: string, units: readonly Unit[], components: readonly Declaration[]): string {
  const runs = netlistsIn(output);
  const texts = units.flatMap((unit) => {
    const made = unit.variants.map((_, at) => {
      const modules = runs.shift() ?? [];
      const top = modules.at(-1);
      if (!top) throw new Error(`GHDL wrote no netlist for ${unit.entity.name}`);
      const prefix = `${unit.module}_vhdl${at}_`;
      const netlist: Netlist = { module: prefix + top.name, ports: top.ports };
      return { netlist, texts: modulesOf(modules, prefix, components) };
    });
    return [
      ...made.flatMap((each) => each.texts),
      wrapperOf(
        unit,
        made.map(({ netlist }) => netlist),
      ),
    ];
  });
  return [...OPENING, ...texts, '// verilator lint_restore', ''].join('\n');
}
