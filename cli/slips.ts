/** What somebody probably meant by a call that is wrong. */
import path from 'node:path';
import { layerTree } from '../schema/language.ts';
import { ProjectError } from '../src/compiler/errors.ts';
import { parseKeypath } from '../src/compiler/keypath.ts';
import type { Diagnostic } from '../src/compiler/source.ts';
import { shellQuote, shellWords } from '../src/formats/shell.ts';
import { holdsProject, unknownName } from './arguments.ts';
import { jobNames, stepNames } from './completion/project-names.ts';
import { COMMANDS, type Call, type CommandSpec } from './usage.ts';

/** Other build systems' words, and sc's way to do the same. */
const COMMAND_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(?:run|make|all|synth\w*)$/, 'sc build runs what is stale'],
  [/^(?:new|create|start)$/, 'sc init starts a project'],
  [/^(?:status|why)$/, 'sc explain says what is stale'],
  [/^(?:flash|upload|load|burn)$/, 'sc program loads a board'],
  [/^validate$/, 'sc compile checks the project'],
  [/^doctor$/, 'sc tools shows which tools are found'],
  [/^lint$/, 'add a job, as in jobs: {lint: {use: [flows/lintflow]}}, and run sc build lint'],
  [/^(?:sim|simulate|test)$/, 'add a job, as in jobs: {sim: {use: [flows/dvflow]}}, and run sc build sim'],
];

/** Each holds for the commands that have the option named first. */
const OPTION_HINTS: readonly (readonly [string, RegExp, string])[] = [
  ['force', /^(?:-v|--verbose|--debug)$/, '--set option.loglevel=debug shows every log'],
  ['force', /^(?:-q|--quiet|--silent)$/, '--set option.loglevel=error shows only failures'],
  ['force', /^(?:-B|--clean|--rebuild|--no-cache)$/, '--force runs every step again'],
  ['force', /^(?:-w|--watch)$/, 'sc watch builds on every change'],
  ['cores', /^--jobs$/, '-j N limits the cores, and --job NAME chooses a job'],
  ['to', /^--step$/, '--to STEP stops after a step'],
  ['set', /^(?:-D|--define)$/, "--set 'option.define={add: [NAME]}' adds a define"],
  ['set', /^(?:-[PG]|--param)$/, '--set option.param.NAME=VALUE sets a parameter'],
  ['set', /^(?:-[Cf]|--file)$/, 'name the project file or its folder without an option'],
];

const NO_CALL: Call = { operands: [], options: new Map() };

export async function unknownCommand(name: string, args: readonly string[]): Promise<ProjectError> {
  const isCommand = (word: string) => Object.hasOwn(COMMANDS, word);
  if (name.startsWith('-')) {
    const command = args.find(isCommand) ?? 'build';
    const words = [command, name, ...args.filter((_word, at) => at !== args.indexOf(command))];
    return new ProjectError(`a command comes before the options, as in sc ${shellWords(words)}`);
  }
  const hint =
    jobNames(NO_CALL).includes(name) || holdsProject(path.join(name, '/'))
      ? `sc build ${shellQuote(name)} builds that`
      : COMMAND_HINTS.find(([words]) => words.test(name))?.[1];
  if (hint !== undefined) return new ProjectError(`unknown command "${name}"; ${hint}`);
  return unknownName('command', name, Object.keys(COMMANDS), 'sc --help');
}

export async function unknownOption(name: string, command: string, { options }: CommandSpec): Promise<ProjectError> {
  const hint = OPTION_HINTS.find(([other, words]) => other in options && words.test(name))?.[2];
  if (hint !== undefined) return new ProjectError(`unknown option "${name}"; ${hint}`);
  // One that other commands have is no mistyping of this one's.
  if (Object.values(COMMANDS).some((spec) => Object.hasOwn(spec?.options ?? {}, name.slice(2))))
    return new ProjectError(`sc ${command} has no option ${name}; sc ${command} --help lists those that it has`);
  const valid = Object.keys(options).map((option) => `--${option}`);
  return unknownName('option', name, valid, `sc ${command} --help`);
}

/** The end of a message about a keypath that lacks its start, such as `WIDTH` or `luts`. */
export function keypathHint(text: string): string {
  const starts = /^[A-Z][A-Z\d_]*$/.test(text) ? ['option.param'] : ['option', 'metric', 'fpga', 'constraint'];
  const meant = starts
    .map((start) => `${start}.${text}`)
    .find((keypath) => {
      const parsed = parseKeypath(keypath, layerTree);
      return 'shape' in parsed && parsed.shape.kind === 'leaf';
    });
  return meant === undefined ? '' : `; did you mean ${meant}?`;
}

function reworded(diagnostic: Diagnostic, call: Call): Diagnostic {
  const { severity, message, location } = diagnostic;
  if (location?.file === '--set') {
    const [keypath = ''] = location.text.split('=');
    const option = keypath.replace(/^option\./, '');
    const isRange = ['from', 'to'].includes(option) && !call.options.get('set')?.includes(location.text);
    if (isRange) return { severity, message: `--${option}: ${message}` };
    return /^unknown key "[^"]*"$/.test(message)
      ? { ...diagnostic, message: message + keypathHint(keypath) }
      : diagnostic;
  }
  const job = call.options.get('job')?.find((name) => message.startsWith(`--job: unknown job "${name}"`));
  const steps = job === undefined ? [] : stepNames({ ...call, options: new Map() });
  if (job === undefined || !steps.some(({ word }) => word === job)) return diagnostic;
  return { severity, message: `"${job}" is a step, not a job; sc build --to ${job} stops after it` };
}

/** The compiler knows only `--set` and `--job`. This puts its errors in the words of the call. */
export function inCallersWords(error: ProjectError, call: Call): ProjectError {
  return Object.assign(error, { diagnostics: error.diagnostics.map((each) => reworded(each, call)) });
}
