/** Reads the command line. */
import fs from 'node:fs';
import path from 'node:path';
import util from 'node:util';
import { ProjectError } from '../src/compiler/errors.ts';
import type { CompileRequest } from '../src/compiler/project.ts';
import type { Call, CommandSpec } from './usage.ts';

export const PROJECT_FILE = 'project.sc.yaml';

function looksLikeProject(operand: string): boolean {
  return /\.ya?ml$/i.test(operand);
}

function holdsProject(operand: string): boolean {
  const stats = fs.statSync(operand, { throwIfNoEntry: false });
  return stats?.isDirectory() ? fs.existsSync(path.join(operand, PROJECT_FILE)) : stats !== undefined;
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
    if (!option)
      throw await unknownName(
        'option',
        token.rawName,
        Object.keys(spec.options).map((name) => `--${name}`),
        `sc ${command} --help`,
      );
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
  const jobs = spec.takesJobs && !operands.some(looksLikeProject) ? operands.filter(isJob) : [];
  for (const job of jobs)
    options.set('job', [...(options.get('job') ?? []), ...operands.splice(operands.indexOf(job), 1)]);
  const most = spec.mostOperands ?? 0;
  const takesProject = Object.hasOwn(spec.options, 'set');
  const named = takesProject ? operands.findIndex(looksLikeProject) : -1;
  const [projectFile] =
    named !== -1 ? operands.splice(named, 1) : takesProject && operands.length > most ? operands.splice(most, 1) : [];
  if (operands.length > most)
    throw new ProjectError(
      `sc ${command} doesn't know what to do with "${operands.at(-1) ?? ''}"; see sc ${command} --help`,
    );
  return { projectFile, operands, options };
}

/** The named file, the one in the named folder, or the nearest here or above. */
export function findProjectFile({ projectFile }: Call): string | undefined {
  if (projectFile !== undefined) {
    const file =
      fs.existsSync(path.join(projectFile, '.')) && fs.statSync(projectFile).isDirectory()
        ? path.join(projectFile, PROJECT_FILE)
        : projectFile;
    if (!fs.existsSync(file)) throw new ProjectError(`the project file ${file} does not exist`);
    return path.join(fs.realpathSync.native(path.dirname(file)), path.basename(file));
  }
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, PROJECT_FILE))) return path.join(folder, PROJECT_FILE);
    if (folder === path.dirname(folder)) return undefined;
  }
}

export function compileRequest(call: Call): CompileRequest {
  const file = findProjectFile(call);
  if (file === undefined)
    throw new ProjectError(`there is no ${PROJECT_FILE} here or above; name one, or start a project with sc init`);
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
