/** What may stand at a place in a command line. All of it follows from the commands' usage. */
import { holdsProject, takesJobs } from '../arguments.ts';
import { COMMANDS, type Call, type CommandSpec, type OptionSpec } from '../usage.ts';
import { commandNames, offersFor, type Offers } from './values.ts';

function optionNamed(word: string, { options }: CommandSpec): [string, OptionSpec] | undefined {
  return Object.entries(options).find(([name, { short }]) => word === `--${name}` || (short && word === `-${short}`));
}

/** Unlike the real reading of a call, this takes one that is unfinished or wrong. */
function readSoFar(words: readonly string[], spec: CommandSpec): Call & { awaiting?: [string, OptionSpec] } {
  const options = new Map<string, string[]>();
  const operands: string[] = [];
  let projectFile: string | undefined;
  let awaiting: [string, OptionSpec] | undefined;
  const note = (name: string, value: string) => options.set(name, [...(options.get(name) ?? []), value]);
  for (const word of words) {
    const [flag = '', ...value] = word.split('=');
    const option = optionNamed(flag, spec);
    if (option && value.length > 0) note(option[0], value.join('='));
    else if (/\.ya?ml$/i.test(word) && (!awaiting || awaiting[1].optional)) projectFile = word;
    else if (awaiting && !option) note(awaiting[0], word);
    else if (!word.startsWith('-')) operands.push(word);
    awaiting = option?.[1].value !== undefined && value.length === 0 ? option : undefined;
  }
  const rest = operands.slice(spec.mostOperands ?? 0);
  if ('set' in spec.options) projectFile ??= takesJobs(spec) ? rest.find(holdsProject) : rest[0];
  return { projectFile, operands, options, awaiting };
}

/** `[KIND [TEXT]]` is two operands, and `[verify | prune]` one with two alternatives. */
function operandAt({ operands = '', mostOperands = 0 }: CommandSpec, at: number): string | undefined {
  const all = operands.replace(/\s*\|\s*/g, '|').match(/[\w|-]+/g) ?? [];
  return at < mostOperands ? (all[at] ?? all.at(-1)) : undefined;
}

function optionValue([name, { value = '' }]: [string, OptionSpec], typed: string, call: Call): Promise<Offers> {
  return offersFor(value === 'NAME' ? name.toUpperCase() : value, typed, call);
}

export async function offersAt([name, ...before]: readonly string[], current: string): Promise<Offers> {
  const help = { word: '--help', description: 'Show the usage' };
  if (name === undefined) {
    const version = { word: '--version', description: 'Print the version' };
    return { candidates: current.startsWith('-') ? [help, version] : commandNames() };
  }
  const spec = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!spec) return {};
  const { awaiting, ...call } = readSoFar(before, spec);
  const [, flag = '', typed = ''] = /^(--[^=]+)=([^]*)/.exec(current) ?? [];
  const inline = optionNamed(flag, spec);
  if (inline) {
    const { paths, candidates } = await optionValue(inline, typed, call);
    return { paths, candidates: candidates?.map((each) => ({ ...each, word: `${flag}=${each.word}` })) };
  }
  if (awaiting && !(awaiting[1].optional && current.startsWith('-'))) return optionValue(awaiting, current, call);
  if (current.startsWith('-')) {
    const options = Object.entries(spec.options);
    return {
      candidates: [...options.map(([option, each]) => ({ word: `--${option}`, description: each.help })), help],
    };
  }
  const operand = operandAt(spec, call.operands.length);
  if (operand !== undefined) return offersFor(operand, current, call);
  const jobs = takesJobs(spec) ? await offersFor('JOB', current, call) : {};
  return 'set' in spec.options && call.projectFile === undefined ? { ...jobs, paths: 'files' } : jobs;
}
