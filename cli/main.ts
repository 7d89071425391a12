import { ProjectError } from '../src/compiler/errors.ts';
import { VERSION } from '../src/executor/version.ts';
import { isSwitchOrSource, parseCall } from './arguments.ts';
import { ci, isInGithubActions, printError } from './diagnostics.ts';
import { stderr, stdout } from './output.ts';
import type { CommandSpec } from './usage.ts';
import { buildCommand } from './usage/building.ts';

const isHelp = (argument: string) => argument === '--help' || argument === '-h';

async function commandNamed(name: string): Promise<CommandSpec | undefined> {
  const { COMMANDS } = await import('./usage.ts');
  return Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
}

async function main([name, ...args]: readonly string[]): Promise<number> {
  if (name === '__complete') return (await import('./completion/answer.ts')).answer(args);
  if (isInGithubActions) ci.annotator = (await import('./annotations.ts')).githubAnnotator;
  if (name === '--version' || name === '-V' || ((name === '-v' || name === 'version') && args.length === 0)) {
    stdout.print(`sc ${VERSION}`);
    return 0;
  }
  if (name === undefined || isHelp(name)) {
    (name === undefined ? stderr : stdout).print(...(await import('./help-text.ts')).overview());
    return name === undefined ? 2 : 0;
  }
  const spec = name === 'build' ? buildCommand : await commandNamed(name);
  if (!spec && isSwitchOrSource(name)) return (await import('./commands/switches.ts')).run([name, ...args]);
  if (!spec) throw await (await import('./help-text.ts')).unknownCommand(name, args);
  if (args.some(isHelp)) {
    stdout.print(...(await import('./help-text.ts')).commandHelp(name, spec));
    return 0;
  }
  const call = await parseCall(name, spec, args);
  try {
    return await (await spec.load()).run(call);
  } catch (error) {
    throw error instanceof ProjectError ? (await import('./help-text.ts')).inCallersWords(error, call) : error;
  }
}

const args = process.argv.slice(2);
void main(args)
  .catch((error: unknown) => printError(error, args.includes('--json')))
  .then((status) => process.exit(status));
