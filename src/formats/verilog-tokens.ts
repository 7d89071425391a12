/** Splits Verilog and SystemVerilog into tokens, in linear time. It accepts any text: judging syntax is the tool's job. */

export interface Snippet {
  readonly text: string;
  /** Its offset in the file. */
  readonly start: number;
}

export interface Token extends Snippet {
  /** A `word` is an identifier, a keyword, a system task or a number. A `directive` is also a macro's use. */
  readonly kind: 'word' | 'directive' | 'string' | 'symbol' | 'newline';
}

const BLANKS = /[^\S\n]+|\\\n/y;
const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['word', /[\w$]+|\\\S+/y],
  ['newline', /\n/y],
  ['directive', /`[\w$]+/y],
  ['symbol', /`\\`"|`["`]|[=!]==?|[<>]=|'\{|[^]/y],
];

export function endOf(snippet: Snippet): number {
  return snippet.start + snippet.text.length;
}

function matchEnd(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function commentEnd(text: string, at: number): number | undefined {
  if (text.startsWith('/*', at)) {
    const close = text.indexOf('*/', at + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (!text.startsWith('//', at)) return undefined;
  const newline = text.indexOf('\n', at);
  if (newline < 0) return text.length;
  // A backslash after a comment still continues a macro's body.
  return text[newline - 1] === '\\' ? newline - 1 : newline;
}

/** A string that is left open ends with its line, so that one stray quote doesn't hide the rest of the file. */
function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\n') return at;
    if (text[at] === '\\') at++;
  }
  return text.length;
}

function tokenAt(text: string, start: number): Token {
  if (text[start] === '"') return { kind: 'string', text: text.slice(start, stringEnd(text, start)), start };
  for (const [kind, pattern] of PATTERNS) {
    const end = matchEnd(pattern, text, start);
    if (end !== undefined) return { kind, text: text.slice(start, end), start };
  }
  throw new RangeError('no token past the end of the text');
}

/** Leaves out blanks, comments and escaped line ends. The text's lines end in `\n`. */
export function* verilogTokens(text: string): Generator<Token, undefined> {
  let at = 0;
  while (at < text.length) {
    const skipped = matchEnd(BLANKS, text, at) ?? commentEnd(text, at);
    if (skipped === undefined) {
      const token = tokenAt(text, at);
      yield token;
      at = endOf(token);
    } else at = skipped;
  }
}
