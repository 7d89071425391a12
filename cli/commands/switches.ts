/** A call in SiliconCompiler's form. It writes the project that it stands for, and builds that. */
import fs from 'node:fs';
import { readIfPossible, replaceFile } from '../../src/cache/files.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { textsAt } from '../../src/exchange/data.ts';
import { omissionText, projectYaml } from '../../src/exchange/draft.ts';
import { VERSION } from '../../src/executor/version.ts';
import { alignColumns } from '../../src/report/table.ts';
import { parseSwitches, SWITCHES, type Switches } from '../../src/switches/parse.ts';
import { projectOfCall } from '../../src/switches/project.ts';
import { parseCall, unknownName } from '../arguments.ts';
import { stdout } from '../output.ts';
import { warn } from '../reporting.ts';
import type { Call } from '../usage.ts';
import { buildCommand } from '../usage/building.ts';
import { run as build } from './build.ts';

const HEADER =
  '# Written by a call of sc with switches, and anew by the next. Rename it to project.sc.yaml to keep it.\n';
const PRINT = '--print';

function help(): string[] {
  const rows = SWITCHES.map(({ usage, keyword }) => [`  ${usage}`, keyword?.path.join('.') ?? 'use']);
  return [
    "Usage: sc <source>… [-switch value]… [--print] [sc build's options]",
    '',
    'Writes <design>.<job>.sc.yaml here, and builds it. --print shows that project and runs nothing.',
    'Each switch sets a keyword, which sc help KEYPATH explains:',
    '',
    ...alignColumns(rows),
  ];
}

/** Takes out the options of `sc build`, with their values. */
async function apart(args: readonly string[]): Promise<{ options: string[]; switches: string[] }> {
  const declared = Object.entries(buildCommand.options);
  const [options, switches, rest]: [string[], string[], string[]] = [[], [], [...args]];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const [, name = '', joined] = /^(--[\w-]+|-j(?=\d*$)|-[kn]$)(=?.+)?/s.exec(argument) ?? [];
    const [, option] = declared.find(([long, { short = '' }]) => name === `--${long}` || name === `-${short}`) ?? [];
    if (!option && /^--[\w-]+(?:=|$)/.test(argument) && argument !== PRINT)
      throw await unknownName('option', name, [PRINT, ...declared.map(([long]) => `--${long}`)], 'sc build --help');
    const hasValue = option?.value !== undefined && !option.optional && joined === undefined;
    if (argument !== PRINT) (option ? options : switches).push(argument, ...rest.splice(0, hasValue ? 1 : 0));
  }
  return { options, switches };
}

export async function readSwitchCall(args: readonly string[]): Promise<{ call: Call; switches: Switches }> {
  const { options, switches } = await apart(args);
  return { call: await parseCall('build', buildCommand, options), switches: parseSwitches(switches) };
}

export async function run(args: readonly string[]): Promise<number> {
  const asked = args.find((argument) => ['-h', '-help', '--help', '-version'].includes(argument));
  if (asked !== undefined) {
    stdout.print(...(asked === '-version' ? [`sc ${VERSION}`] : help()));
    return 0;
  }
  const { call, switches } = await readSwitchCall(args);
  const project = projectOfCall(switches, process.cwd());
  warn(project.omissions.map((omission) => `not carried over: ${omissionText(omission)}`));
  if (args.includes(PRINT)) {
    stdout.write(projectYaml(project));
    return 0;
  }
  const [[design], [job = 'job0']] = [
    textsAt(project.document, 'design'),
    textsAt(project.document, 'option', 'jobname'),
  ];
  const projectFile = `${design ?? ''}.${job}.sc.yaml`.replace(/[^\p{L}\d_.+-]/gu, '_');
  const [text, before] = [HEADER + projectYaml(project), readIfPossible(projectFile)];
  if (fs.existsSync(projectFile) && !before?.startsWith(HEADER))
    throw new ProjectError(
      `${projectFile} is a file of your own, which this call would replace; give another -jobname`,
    );
  if (text !== before) replaceFile(projectFile, text);
  return build({ ...call, projectFile });
}
