/** What `--help` prints. */
import { alignColumns } from '../src/report/table.ts';
import { takesJobs } from './arguments.ts';
import { COMMANDS, type CommandSpec } from './usage.ts';

// `sc build` loads this module only when it needs it, and so these too.
export { inCallersWords, unknownCommand, unknownOption } from './slips.ts';

const GROUPS: Readonly<Record<string, readonly string[]>> = {
  Start: ['init', 'import', 'tools', 'install'],
  Build: ['build', 'watch', 'explain', 'program', 'clean', 'cache'],
  Results: ['summary', 'log', 'diff', 'check', 'show', 'snapshot', 'dashboard', 'report'],
  'The project': ['compile', 'get', 'jobs', 'graph', 'lock', 'flist', 'export', 'lef'],
  'Other machines': ['issue', 'archive', 'provenance', 'remote', 'server'],
};

const indented = (rows: readonly (readonly string[])[]) => alignColumns(rows).map((line) => `  ${line}`);

export function overview(): string[] {
  const names = Object.keys(COMMANDS);
  const grouped = Object.values(GROUPS).flat();
  const groups = { ...GROUPS, 'Help and editors': names.filter((name) => !grouped.includes(name)) };
  const width = Math.max(...names.map(({ length }) => length));
  return [
    'sc builds chips from a short project file, and reruns only what changed.',
    '',
    'Usage: sc <command> [project.sc.yaml] [options]',
    "       sc <source>… [-switch value]…   (SiliconCompiler's form; see sc -help)",
    ...Object.entries(groups).flatMap(([title, commands]) => [
      '',
      title,
      ...commands.map((name) => `  ${name.padEnd(width)}  ${COMMANDS[name]?.summary ?? ''}`),
    ]),
    '',
    'The project file is the nearest project.sc.yaml, here or above, unless you name one.',
    'sc <command> --help lists its operands and options. sc --version prints the version.',
    'Exit status: 0 success, 1 a node or a check failed, 2 the project or the call is wrong, 130 interrupted.',
  ];
}

export function commandHelp(name: string, spec: CommandSpec): string[] {
  const { summary, operands = takesJobs(spec) && '[JOB…]', options } = spec;
  const rows = Object.entries(options).map(([option, { short, value, optional, help }]) => {
    const operand = value === undefined ? '' : optional ? ` [${value}]` : ` ${value}`;
    return [`${short === undefined ? '    ' : `-${short}, `}--${option}${operand}`, help];
  });
  const usage = ['Usage: sc', name, operands, 'set' in options && '[project.sc.yaml]', rows.length > 0 && '[options]']
    .filter(Boolean)
    .join(' ');
  return [usage, '', `${summary}.`, ...(rows.length > 0 ? ['', ...indented(rows)] : [])];
}
