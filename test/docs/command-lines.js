/** Finds the calls of sc that a page shows, and gives them to the real argument parser. */
import { product } from './product.js';

const { COMMANDS, fileTree, isSwitchOrSource, layerTree, parseCall, parseKeypath, readSwitchCall } = product;

const CALL = /(?:^\s*|\$ |&& |; |\$\(|run: )sc ((?:'[^'\n]*'|"[^"\n]*"|\\\n|[^\n'"#|&;>)])+)/gm;
const WORD = /(?:'[^']*'|"[^"]*"|[^\s'"\\])+/g;
const PLACEHOLDER = /^[A-Z]+$|…|^<|^keypath=/;
const HOLDS_COMMANDS = ['sh', 'console', 'make', 'yaml', 'text', ''];

/** In a session, only what follows the prompt is a command. */
const typedIn = ({ code }) => (/^\$ /m.test(code) ? code.replace(/^(?!\$ ).*/gm, '') : code);

export function callsOf({ blocks, spans }) {
  const texts = [
    ...blocks.filter(({ language }) => HOLDS_COMMANDS.includes(language)).map((block) => [block, typedIn(block)]),
    // A usage line, such as `sc show [STEP | FILE]`, is read with its first choices.
    ...spans.map((span) => [span, span.text.replace(/ \| [^\]]*\]|\[(?!\S*,)|\](?=\]* |\]*$)/g, '')]),
  ];
  return texts.flatMap(([{ place, language }, text]) =>
    Array.from(text.matchAll(CALL), ([, call]) => ({
      place,
      isInProse: language === undefined,
      words: (call.match(WORD) ?? []).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2')),
    })),
  );
}

function checkKeypath(text, tree) {
  if (text === undefined || PLACEHOLDER.test(text) || text.startsWith('history')) return;
  const { problem } = parseKeypath(text.replace(/=.*/s, ''), tree);
  if (problem) throw new Error(problem);
}

async function check({ words: [name, ...args], isInProse }) {
  if (PLACEHOLDER.test(name) || ['--help', '--version', '-help'].includes(name)) return;
  const spec = COMMANDS[name];
  if (!spec && isSwitchOrSource(name)) return void (await readSwitchCall([name, ...args]));
  if (!spec) throw new Error(`there is no command ${name}`);
  // A sentence may name an option without its value.
  const lacksValue = isInProse && spec.options[args.at(-1)?.replace(/^--/, '')]?.value !== undefined;
  const given = [...args.filter((word) => word !== '--help'), ...(lacksValue ? ['VALUE'] : [])];
  const { options, operands } = await parseCall(name, spec, given);
  for (const assignment of options.get('set') ?? []) checkKeypath(assignment, layerTree);
  if (name === 'get' && !/^(?:metric|record)\./.test(operands[0])) checkKeypath(operands[0], layerTree);
  if (name === 'help' && operands[0]?.includes('.')) checkKeypath(operands[0], fileTree);
}

export const callProblems = (call) =>
  check(call).then(
    () => [],
    ({ message }) => [`sc ${call.words.join(' ')}: ${message}`],
  );
