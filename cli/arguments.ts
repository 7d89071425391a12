/** Reads the command line. */
import fs from 'node:fs';
import path from 'node:path';
import util from 'node:util';
import { namesIn, statIfPresent } from '../src/cache/files.ts';
import { ProjectError } from '../src/compiler/errors.ts';
import type { CompileRequest } from '../src/compiler/project.ts';
import type { Call, CommandSpec } from './usage.ts';

export const PROJECT_FILE = 'project.sc.yaml';

/** Where a command has no other operands, a bare name that leads to no project stands for `--job NAME`. */
export const takesJobs = ({ operands, options }: CommandSpec) => operands === undefined && 'job' in options;

/** How a call in SiliconCompiler's form starts, and no command does. */
export const isSwitchOrSource = (argument: string) => /^(?:\+|-(?!-))|\.\w+$/.test(argument);

function looksLikeProject(operand: string): boolean {
  return /\.ya?ml$/i.test(operand);
}

export function holdsProject(operand: string): boolean {
  const stats = statIfPresent(operand);
  return stats?.isDirectory() ? fs.existsSync(path.join(operand, PROJECT_FILE)) : stats !== undefined;
}

/** A folder's plain name may also be a step's, so it counts only outside a project. */
function projectAmong(operands: readonly string[]): number {
  const isFolder = (operand: string) =>
    holdsProject(`${operand}/`) && (/^\.|\//.test(operand) || nearestProjectFile() === undefined);
  const file = operands.findIndex(looksLikeProject);
  return file === -1 ? operands.findIndex((operand) => operand !== '' && isFolder(operand)) : file;
}

export async function unknownName(
  what: string,
  name: string,
  valid: readonly string[],
  helpCommand: string,
): Promise<ProjectError> {
  const { nearestName } = await import('../src/formats/suggest.ts');
  const nearest = nearestName(name, valid);
  return new ProjectError(
    `unknown ${what} "${name}"; ${nearest === undefined ? `${helpCommand} lists them` : `did you mean "${nearest}"?`}`,
  );
}

export async function parseCall(command: string, spec: CommandSpec, args: readonly string[]): Promise<Call> {
  const declared = Object.entries(spec.options).map(([name, { value, optional, short }]) => {
    const type = value !== undefined && !optional ? ('string' as const) : ('boolean' as const);
    return [name, short === undefined ? { type } : { type, short }] as const;
  });
  const tokens =
    args.length === 0
      ? []
      : util.parseArgs({ args: [...args], options: Object.fromEntries(declared), strict: false, tokens: true }).tokens;
  const options = new Map<string, string[]>();
  const operands: string[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const [token, next] = [tokens[at], tokens[at + 1]];
    if (token?.kind === 'positional') operands.push(token.value);
    if (token?.kind !== 'option') continue;
    const option = Object.hasOwn(spec.options, token.name) ? spec.options[token.name] : undefined;
    if (!option) throw await (await import('./help-text.ts')).unknownOption(token.rawName, command, spec);
    let { value } = token;
    if (option.optional && value === undefined && next?.kind === 'positional' && !looksLikeProject(next.value))
      [value, at] = [next.value, at + 1];
    if (option.value === undefined && value !== undefined) throw new ProjectError(`${token.rawName} takes no value`);
    if (option.value !== undefined && !option.optional && (!value || (!token.inlineValue && value.startsWith('--')))) {
      throw new ProjectError(`${token.rawName} needs a value: ${token.rawName} ${option.value}`);
    }
    options.set(token.name, [...(options.get(token.name) ?? []), value ?? '']);
  }
  const isJob = (operand: string) => /^\w[\w-]*$/.test(operand) && !holdsProject(operand);
  const jobs = takesJobs(spec) && !operands.some(looksLikeProject) ? operands.filter(isJob) : [];
  for (const job of jobs)
    options.set('job', [...(options.get('job') ?? []), ...operands.splice(operands.indexOf(job), 1)]);
  const most = spec.mostOperands ?? 0;
  const takesProject = Object.hasOwn(spec.options, 'set');
  const named = takesProject ? projectAmong(operands) : -1;
  const [projectFile] =
    named !== -1 ? operands.splice(named, 1) : takesProject && operands.length > most ? operands.splice(most, 1) : [];
  if (operands.length > most)
    throw new ProjectError(
      `sc ${command} doesn't know what to do with "${operands.at(-1) ?? ''}"; see sc ${command} --help`,
    );
  return { projectFile, operands, options };
}

function nearestProjectFile(): string | undefined {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, PROJECT_FILE))) return path.join(folder, PROJECT_FILE);
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** The named file, the one in the named folder, or the nearest here or above. */
export function findProjectFile({ projectFile }: Call): string | undefined {
  if (projectFile !== undefined) {
    const file =
      fs.existsSync(path.join(projectFile, '.')) && fs.statSync(projectFile).isDirectory()
        ? path.join(projectFile, PROJECT_FILE)
        : projectFile;
    if (!fs.existsSync(file)) {
      const hint = file.includes('=') ? '; to set a keyword, write --set keypath=value' : '';
      throw new ProjectError(`the project file ${file} does not exist${hint}`);
    }
    if (/\.(?:s?v|vhdl?|f)$/i.test(file))
      throw new ProjectError(
        `${file} is a source, not a project file; list it under input, or let sc init write a project`,
      );
    return path.join(fs.realpathSync.native(path.dirname(file)), path.basename(file));
  }
  return nearestProjectFile();
}

function noProject(): ProjectError {
  const near = namesIn('.')
    .filter((name) => /^(?:(?:project|sc)\.ya?ml|.*\.sc\.ya?ml)$/i.test(name) || holdsProject(`${name}/`))
    .sort();
  const hint = near.length > 0 ? `, such as ${near.slice(0, 3).join(' or ')}` : ', or start a project with sc init';
  return new ProjectError(`there is no ${PROJECT_FILE} here or above; name one${hint}`);
}

export function compileRequest(call: Call): CompileRequest {
  const file = findProjectFile(call);
  if (file === undefined) throw noProject();
  const range = ['from', 'to'].flatMap((name) => {
    const steps = call.options.get(name);
    return steps ? [`option.${name}=${steps.length === 1 ? steps.join() : JSON.stringify(steps)}`] : [];
  });
  return {
    file,
    cwd: process.cwd(),
    jobs: call.options.get('job') ?? [],
    overrides: [...(call.options.get('set') ?? []), ...range],
  };
}
