/** Reduces Verilog to its modules' parameters, loops and instances. */
import { verilogTokens, type Token } from '../../../src/formats/verilog-tokens.ts';
import type { Source } from './source.ts';

export interface Instance {
  readonly kind: 'instance';
  readonly module: string;
  /** An argument that is given by position has no name. */
  readonly parameters: readonly { readonly name?: string; readonly expression: string }[];
  /** As `file:line`. */
  locate(): string;
}

export type Item =
  | Instance
  | { readonly kind: 'parameter' | 'localparam'; readonly name: string; readonly expression: string }
  | {
      readonly kind: 'loop';
      readonly name: string;
      readonly first: string;
      readonly test: string;
      readonly next: string;
    };

interface Word extends Token {
  readonly source: Source;
}

const DEEPEST_MACRO = 8;
/** Macros that use macros multiply out. Past this many tokens for one use, they stay as they are written. */
const LONGEST_EXPANSION = 1000;
const textOf = (words: readonly Word[]): string => words.map(({ text }) => text).join('');

/** Follows `ifdef, and expands the macros that have no arguments. */
function preprocess(sources: readonly Source[]): Word[] {
  const macros = new Map<string, Token[]>();
  const words: Word[] = [];
  let tokensLeft = 0;
  const emit = (token: Token, at: Word, depth: number): void => {
    if (depth === 0) tokensLeft = LONGEST_EXPANSION;
    const body = token.kind === 'directive' && depth < DEEPEST_MACRO ? macros.get(token.text.slice(1)) : undefined;
    if (body && (tokensLeft -= body.length) >= 0) for (const each of body) emit(each, at, depth + 1);
    else if (token.kind !== 'newline') words.push({ ...token, start: at.start, source: at.source });
  };
  for (const source of sources) {
    const tokens = verilogTokens(source.text);
    const nextName = (): string => tokens.next().value?.text ?? '';
    const branches: ('taken' | 'waiting' | 'done')[] = [];
    for (let token = tokens.next().value; token; token = tokens.next().value) {
      const { text } = token;
      const isLive = (branches.at(-1) ?? 'taken') === 'taken';
      if (text === '`ifdef' || text === '`ifndef') {
        const holds = macros.has(nextName()) === (text === '`ifdef');
        branches.push(!isLive ? 'done' : holds ? 'taken' : 'waiting');
      } else if (text === '`else' || text === '`elsif') {
        const holds = text === '`else' || macros.has(nextName());
        branches.push(branches.pop() !== 'waiting' ? 'done' : holds ? 'taken' : 'waiting');
      } else if (text === '`endif') branches.pop();
      else if (text === '`define') {
        const name = nextName();
        const body: Token[] = [];
        for (let each = tokens.next().value; each && each.kind !== 'newline'; each = tokens.next().value)
          body.push(each);
        if (isLive) macros.set(name, body);
      } else if (isLive) emit(token, { ...token, source }, 0);
    }
  }
  return words;
}

type Pieces = readonly (readonly Word[])[];

/** The pieces between separators, from `start` to a closing bracket, or to a `;` that is no separator. */
function split(words: readonly Word[], start: number, separator: string): { pieces: Pieces; end: number } {
  const pieces: Word[][] = [[]];
  let end = start;
  for (let depth = 0, word = words[end]; word && word.text !== 'endmodule'; word = words[++end]) {
    if (/^(?:[([{]|'\{)$/.test(word.text)) depth++;
    if (/^[)\]}]$/.test(word.text) && --depth < 0) break;
    if (depth === 0 && word.text === separator) pieces.push([]);
    else if (depth === 0 && word.text === ';') break;
    else pieces.at(-1)?.push(word);
  }
  return { pieces: pieces.filter((piece) => piece.length > 0), end };
}

function assignment(words: readonly Word[]): { name: string; expression: string } {
  const at = words.findIndex(({ text }) => text === '=');
  return { name: words.at(at < 0 ? -1 : at - 1)?.text ?? '', expression: at < 0 ? '' : textOf(words.slice(at + 1)) };
}

function declarationsIn(pieces: Pieces): Item[] {
  let kind: 'parameter' | 'localparam' = 'parameter';
  return pieces.map((piece) => {
    const first = piece[0]?.text;
    if (first === 'parameter' || first === 'localparam') kind = first;
    return { kind, ...assignment(piece) };
  });
}

function loopOf([opening = [], test = [], step = []]: Pieces): Item {
  const { name, expression: first } = assignment(opening);
  const next = textOf(step)
    .replace(/^(?:\w+([+-])\1|([+-])\2\w+)$/, `=${name.replaceAll('$', '$$$$')}$1$2(1)`)
    .replace(/^(\w+)([-+*/])=(.*)/, '=$1$2($3)')
    .replace(/^\w*=/, '');
  return { kind: 'loop', name, first, test: textOf(test), next };
}

function instanceOf(word: Word, pieces: Pieces): Instance {
  const parameters = pieces.map((piece) =>
    piece[0]?.text === '.'
      ? { name: piece[1]?.text, expression: textOf(piece.slice(3, -1)) }
      : { expression: textOf(piece) },
  );
  return { kind: 'instance', module: word.text, parameters, locate: () => word.source.locate(word) };
}

/** Some of the instances are other statements that look like one. What lies outside of modules is under ''. */
export function outlineOf(sources: readonly Source[]): Map<string, Item[]> {
  const words = preprocess(sources);
  const outside: Item[] = [];
  const modules = new Map([['', outside]]);
  let items = outside;
  for (let at = 0, word = words[0]; word; word = words[++at]) {
    const [before, second, third] = [words[at - 1]?.text, words[at + 1], words[at + 2]];
    // What is taken is not looked at again, so that a bracket that is never closed is followed only once.
    const take = (offset: number, separator = ','): Pieces => {
      const { pieces, end } = split(words, at + offset, separator);
      at = end - 1;
      return pieces;
    };
    if (word.kind !== 'word' || word.text === 'module') continue;
    if (before === 'module') {
      items = second?.text === '#' ? declarationsIn(take(3)) : [];
      if (!modules.has(word.text)) modules.set(word.text, items);
    } else if (word.text === 'endmodule') items = outside;
    else if (word.text === 'for' && second?.text === '(') items.push(loopOf(take(2, ';')));
    else if (word.text === 'parameter' || word.text === 'localparam') {
      if (before !== '(' && before !== ',') for (const item of declarationsIn(take(0))) items.push(item);
    } else if (before === ':' || before === '.' || !third) continue;
    else if (second?.text === '#') items.push(instanceOf(word, third.text === '(' ? take(3) : [[third]]));
    else if (second?.kind === 'word' && /^[([]$/.test(third.text)) items.push(instanceOf(word, []));
  }
  return modules;
}
