/** Reads the modules of a Verilog file, with their ports and instances. What an `ifdef surrounds is only a mention. */
import { verilogTokens, type Token } from '../../src/formats/verilog-tokens.ts';
import { scanVerilog } from '../../src/formats/verilog.ts';
import { bitsBetween, newUnit, type Outline, type Port, type Unit } from './units.ts';

interface Word extends Token {
  /** How many `ifdef surround it. */
  readonly conditions: number;
}

const OPENINGS = new Map<string, readonly [Unit['kind'], end: string]>([
  ['module', ['module', 'endmodule']],
  ['macromodule', ['module', 'endmodule']],
  ['primitive', ['module', 'endprimitive']],
  ['interface', ['interface', 'endinterface']],
  ['package', ['package', 'endpackage']],
]);
const DIRECTIONS = new Set(['input', 'output', 'inout']);
const WITH_OWN_PORTS = new Set(['function', 'task', 'clocking']);
/** Keywords that may stand where the two names of an instance do. */
const KEYWORD =
  /^(?:always\w*|initial|final|begin|end\w*|fork|join\w*|if|else|for|foreach|forever|while|do|repeat|wait|case[xz]?|default|generate|unique0?|priority|return|assign|assert|assume|cover\w*|restrict|property|sequence|modport|let|new|void|wire|tri|n?and|n?or|xn?or|not(?:if[01])?|buf(?:if[01])?|r?[npc]mos|r?tran(?:if[01])?|pullup|pulldown|inside|iff|with|[\d$].*)$/;
const DATA_FILE = /^"(.+\.(?:hex|mem|memh|memb|vmem|dat|bin))"$/i;

/** Without the directives that choose, define or include text. */
function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  const tokens = verilogTokens(text);
  let conditions = 0;
  for (let token = tokens.next().value; token; token = tokens.next().value) {
    if (token.text === '`define') while ((tokens.next().value?.kind ?? 'newline') !== 'newline');
    else if (/^`(?:ifn?def|elsif|undef|include)$/.test(token.text)) tokens.next();
    else if (token.kind !== 'newline' && !/^`(?:else|endif)$/.test(token.text)) words.push({ ...token, conditions });
    conditions += /^`ifn?def$/.test(token.text) ? 1 : token.text === '`endif' ? -1 : 0;
  }
  return words;
}

const nesting = ({ text }: Word) => (/^(?:[([{]|'\{)$/.test(text) ? 1 : /^[)\]}]$/.test(text) ? -1 : 0);

/** The ports of the declaration whose direction is at `start`. */
function portsAt(words: readonly Word[], start: number): Port[] {
  const ports: Port[] = [];
  const isInput = words[start]?.text === 'input';
  let bits: number | undefined = 1;
  let name: string | undefined;
  let [depth, isValue] = [0, false];
  for (let at = start + 1, word = words[at]; word && !DIRECTIONS.has(word.text); word = words[++at]) {
    if (depth === 0 && /^[,;)]$/.test(word.text)) {
      if (name !== undefined) ports.push({ name, isInput, bits });
      if (word.text !== ',') break;
      [name, isValue] = [undefined, false];
      continue;
    }
    if (depth === 0 && word.text === '=') isValue = true;
    if (depth === 0 && !isValue && word.text === '[') {
      const [left, colon, right, end] = words.slice(at + 1, at + 5).map(({ text }) => text);
      bits = bits === 1 && colon === ':' && end === ']' ? bitsBetween(left, right) : undefined;
    } else if (depth === 0 && !isValue && word.kind === 'word') {
      // The word before was a type.
      if (name !== undefined && !/^(?:wire|reg|logic|bit|var|tri|signed|unsigned)$/.test(name)) bits = undefined;
      name = word.text;
    }
    depth += nesting(word);
  }
  return ports;
}

function isInstanceAt(words: readonly Word[], at: number): boolean {
  const isName = (word: Word | undefined) => word?.kind === 'word' && !KEYWORD.test(word.text);
  if (!isName(words[at]) || /^[:#.@]$/.test(words[at - 1]?.text ?? '')) return false;
  return (words[at + 1]?.text === '#' || isName(words[at + 1])) && words[at + 2]?.text === '(';
}

/** `words` start after the unit's name. */
function readBody(unit: Unit, words: readonly Word[], conditions: number): void {
  let depth = 0;
  let skipTo: string | undefined;
  for (const [at, word] of words.entries()) {
    const [next, afterNext] = [words[at + 1], words[at + 2]];
    depth += nesting(word);
    if (word.kind !== 'word') continue;
    const isScope = next?.text === ':' && afterNext?.text === ':';
    const mayBeType = next?.kind === 'word' || next?.text === '#' || next?.text === '.';
    if (isScope || (mayBeType && words[at - 1]?.text !== '.')) unit.mentions.add(word.text);
    if (/^(?:pos|neg)edge$/.test(word.text) && next) unit.edges.add(next.text);
    if (skipTo !== undefined) skipTo = word.text === skipTo ? undefined : skipTo;
    // An imported function has no body to skip.
    else if (WITH_OWN_PORTS.has(word.text) && words[at - 1]?.kind !== 'string') skipTo = `end${word.text}`;
    else if (word.conditions > conditions) continue;
    else if (DIRECTIONS.has(word.text)) unit.ports.push(...portsAt(words, at));
    else if (depth === 0 && isInstanceAt(words, at)) unit.needs.add(word.text);
  }
}

export function verilogOutline(text: string): Outline {
  const words = wordsOf(text);
  const { includes, macros } = scanVerilog(text);
  const units: Unit[] = [];
  // An import above a module, and a macro that stands for a module's name, may concern any unit of the file.
  const shared = macros.flatMap(({ body }) => /^\s*(\w+)/.exec(body.text)?.[1] ?? []);
  for (let at = 0, word = words[0]; word; word = words[++at]) {
    if (word.text === 'import') shared.push(words[at + 1]?.text ?? '');
    const [kind, ending] = OPENINGS.get(word.text) ?? [];
    if (kind === undefined) continue;
    const start = at + (/^(?:automatic|static)$/.test(words[at + 1]?.text ?? '') ? 2 : 1);
    while (at < words.length && words[at]?.text !== ending) at++;
    const unit = newUnit(words[start]?.text ?? '', kind);
    readBody(unit, words.slice(start + 1, at), word.conditions);
    units.push(unit);
  }
  for (const unit of units) for (const name of shared) unit.mentions.add(name);
  const texts = words.map((word) => word.text);
  return {
    units,
    includes: includes.flatMap(({ operand }) => /^"(.+)"$/.exec(operand.text)?.[1] ?? []),
    definedMacros: new Set(macros.map(({ name }) => name)),
    usedMacros: new Set(texts.filter((each) => each.startsWith('`')).map((each) => each.slice(1))),
    dataFiles: words.flatMap((word) => (word.conditions === 0 ? (DATA_FILE.exec(word.text)?.[1] ?? []) : [])),
    freeRuns: /\b(?:forever|always (?:begin )?#)/.test(texts.join(' ')),
    finishes: /\$(?:finish|stop)\b/.test(text),
  };
}
