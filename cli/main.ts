import { VERSION } from '../src/executor/version.ts';
import { parseCall, unknownName } from './arguments.ts';
import { ci, isInGithubActions, printError } from './diagnostics.ts';
import { stderr, stdout } from './output.ts';
import { COMMANDS } from './usage.ts';

const isHelp = (argument: string) => argument === '--help' || argument === '-h';
/** How a call in SiliconCompiler's form starts, and no command does. */
const isSwitchOrSource = (argument: string) => /^(?:\+|-(?!-))|\.\w+$/.test(argument);

async function main([name, ...args]: readonly string[]): Promise<number> {
  if (name === '__complete') return (await import('./completion/answer.ts')).answer(args);
  if (isInGithubActions) ci.annotator = (await import('./annotations.ts')).githubAnnotator;
  if (name === '--version' || name === '-V') {
    stdout.print(`sc ${VERSION}`);
    return 0;
  }
  if (name === undefined || isHelp(name)) {
    (name === undefined ? stderr : stdout).print(...(await import('./help-text.ts')).overview());
    return name === undefined ? 2 : 0;
  }
  const spec = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!spec && isSwitchOrSource(name)) return (await import('./commands/switches.ts')).run([name, ...args]);
  if (!spec) throw await unknownName('command', name, Object.keys(COMMANDS), 'sc --help');
  if (args.some(isHelp)) {
    stdout.print(...(await import('./help-text.ts')).commandHelp(name, spec));
    return 0;
  }
  const call = await parseCall(name, spec, args);
  return (await spec.load()).run(call);
}

const args = process.argv.slice(2);
void main(args)
  .catch((error: unknown) => printError(error, args.includes('--json')))
  .then((status) => process.exit(status));
