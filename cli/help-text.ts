/** What `--help` prints. */
import { alignColumns } from '../src/report/table.ts';
import { COMMANDS, type CommandSpec } from './usage.ts';

const indented = (rows: readonly (readonly string[])[]) => alignColumns(rows).map((line) => `  ${line}`);

export function overview(): string[] {
  return [
    'sc builds chips from a short project file, and reruns only what changed.',
    '',
    'Usage: sc <command> [project.sc.yaml] [options]',
    "       sc <source>… [-switch value]…   (SiliconCompiler's form; sc -help lists the switches)",
    '',
    ...indented(
      Object.entries(COMMANDS).map(([name, spec]) => [`${name} ${spec?.operands ?? ''}`, spec?.summary ?? '']),
    ),
    '',
    'The project file is the nearest project.sc.yaml, here or above, unless you name one.',
    'sc <command> --help lists its options. sc --version prints the version.',
    'Exit status: 0 success, 1 a node or a check failed, 2 the project or the call is wrong, 130 interrupted.',
  ];
}

export function commandHelp(name: string, { summary, operands, options }: CommandSpec): string[] {
  const rows = Object.entries(options).map(([option, { short, value, optional, help }]) => {
    const operand = value === undefined ? '' : optional ? ` [${value}]` : ` ${value}`;
    return [`${short === undefined ? '    ' : `-${short}, `}--${option}${operand}`, help];
  });
  const usage = ['Usage: sc', name, operands, 'set' in options && '[project.sc.yaml]', rows.length > 0 && '[options]']
    .filter(Boolean)
    .join(' ');
  return [usage, '', `${summary}.`, ...(rows.length > 0 ? ['', ...indented(rows)] : [])];
}
