/** Commands that bring a project in from another build system, and hand one on. */
import type { CommandSpec } from '../usage.ts';
import { json, project } from './options.ts';

export const exchangeCommands: Readonly<Record<string, CommandSpec>> = {
  import: {
    summary: 'Convert a SiliconCompiler, FuseSoC or LibreLane project',
    operands: 'FILE',
    mostOperands: 1,
    options: {
      output: { short: 'o', value: 'FILE', help: 'Write this file (default: project.sc.yaml); it must not exist' },
      'dry-run': { short: 'n', help: 'Print the project, and write nothing' },
      'cores-root': { value: 'FOLDER', help: 'FuseSoC: also look here for the cores that it needs; may be repeated' },
      flag: { value: 'NAME', help: 'FuseSoC: set this flag, or clear it with -NAME; may be repeated' },
      tool: { value: 'NAME', help: 'FuseSoC: the tool for targets that name none, or one that sc lacks' },
      pdk: { value: 'NAME', help: "LibreLane: the PDK (default: the config's, or else sky130A)" },
      ...json,
    },
    load: () => import('../commands/import.ts'),
  },
  export: {
    summary: "Write a job as SiliconCompiler's manifest, a .f list or a Make rule",
    options: {
      ...project,
      format: { value: 'json|yaml|tcl|csv|f|make', help: "The format (default: by the output's name, or else json)" },
      output: { short: 'o', value: 'FILE', help: 'Write to this file; a name that ends in .gz is gzipped' },
      absolute: { help: 'Write absolute paths (default: from the current folder)' },
      node: { value: 'STEP[/INDEX]', help: "With tcl: this node's values, metrics and records" },
      target: { value: 'NAME', help: "With make: the rule's target (default: the job's manifest.json)" },
      unquoted: { help: 'With f: put no quotes around spaces and strings, as Icarus Verilog wants it' },
      ...json,
    },
    load: () => import('../commands/export.ts'),
  },
};
