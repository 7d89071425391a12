/** Every command with its options, declared once for both parsing and `--help`. */
import { buildCommand, building } from './usage/building.ts';
import { bundleCommands, machineCommands } from './usage/bundles.ts';
import { chipCommands } from './usage/chips.ts';
import { dashboardCommands, dashboardOptions } from './usage/dashboard.ts';
import { editingCommands } from './usage/editing.ts';
import { exchangeCommands } from './usage/exchange.ts';
import { json, project, range } from './usage/options.ts';
import { remoteCommands } from './usage/remote.ts';
import { resultCommands } from './usage/results.ts';

export interface OptionSpec {
  readonly help: string;
  /** Names the option's value. Without one it is a switch. */
  readonly value?: string;
  /** The value may be left out. */
  readonly optional?: true;
  readonly short?: string;
}

export interface CommandSpec {
  readonly summary: string;
  readonly operands?: string;
  /** How many operands it takes besides the project file. */
  readonly mostOperands?: number;
  readonly options: Readonly<Record<string, OptionSpec>>;
  readonly load: () => Promise<{ run(call: Call): Promise<number> | number }>;
}

export interface Call {
  readonly projectFile?: string;
  readonly operands: readonly string[];
  /** Every use of each option. A switch has the empty text. */
  readonly options: ReadonlyMap<string, readonly string[]>;
}

export const COMMANDS: Readonly<Record<string, CommandSpec | undefined>> = {
  ...editingCommands,
  build: buildCommand,
  watch: {
    summary: 'Build, and again on every change',
    options: { ...building, ...dashboardOptions },
    load: () => import('./commands/watch.ts'),
  },
  program: {
    summary: 'Build, and then load the bitstream into a board',
    options: { ...project, cores: building.cores, ...json },
    load: () => import('./commands/program.ts'),
  },
  explain: {
    summary: 'Say what is stale and why',
    operands: '[STEP | JOB]',
    mostOperands: 1,
    options: { ...project, ...range, ...json },
    load: () => import('./commands/explain.ts'),
  },
  compile: {
    summary: 'Check the project, and run nothing',
    options: { ...project, ...json },
    load: () => import('./commands/compile.ts'),
  },
  get: {
    summary: "Print a keyword's value",
    operands: 'KEYPATH',
    mostOperands: 1,
    options: { ...project, origin: { help: 'Also print the file and line of each layer that set it' }, ...json },
    load: () => import('./commands/get.ts'),
  },
  flist: {
    summary: "Print a job's sources as a .f file list",
    options: {
      ...project,
      absolute: { help: 'Write absolute paths (default: from the current folder)' },
      unquoted: { help: 'Put no quotes around spaces and strings, as Icarus Verilog wants it' },
      ...json,
    },
    load: () => import('./commands/flist.ts'),
  },
  lock: {
    summary: 'Fetch the sources that the jobs use, and pin them in sc.lock',
    options: {
      ...project,
      update: { value: 'NAME', optional: true, help: 'Pin this source, or every source, to what it is now' },
      ...json,
    },
    load: () => import('./commands/lock.ts'),
  },
  ...resultCommands,
  ...dashboardCommands,
  ...chipCommands,
  ...exchangeCommands,
  ...bundleCommands,
  ...remoteCommands,
  clean: {
    summary: 'Remove what builds made; the cache stays',
    options: { ...project, ...json },
    load: () => import('./commands/clean.ts'),
  },
  cache: {
    summary: 'Show, verify or prune the cache',
    operands: '[verify | prune]',
    mostOperands: 1,
    options: {
      'max-age': { value: 'TIME', help: 'With prune: remove results and packages not used for this long, as in 30d' },
      'max-size': { value: 'SIZE', help: 'With prune: remove the longest unused until this much is left, as in 5GB' },
      job: project.job,
      set: project.set,
      ...json,
    },
    load: () => import('./commands/cache.ts'),
  },
  tools: {
    summary: 'List the tools: what is found, where, and which version',
    operands: '[TOOL…]',
    mostOperands: Infinity,
    options: { ...project, ...json },
    load: () => import('./commands/tools.ts'),
  },
  ...machineCommands,
  list: {
    summary: 'List or search the standard flows, tools, targets, parts and PDKs',
    operands: '[KIND [TEXT]]',
    mostOperands: 2,
    options: json,
    load: () => import('./commands/list.ts'),
  },
  help: {
    summary: 'Explain a keyword, a command, a module or a variable',
    operands: '[KEYPATH | COMMAND | NAME]',
    mostOperands: 1,
    options: {},
    load: () => import('./commands/help.ts'),
  },
};
