/** Puts values into shell scripts so that they stay text. */
import type { TemplatePart } from './template.ts';

export function shellQuote(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function shellWords(words: readonly string[]): string {
  return words.map(shellQuote).join(' ');
}

/** Stands for a value while a script is read. No script can hold one. */
const MARK = '\0';

type Place = 'words' | 'range' | 'parameter' | 'single' | 'ansi' | 'quoted' | 'arithmetic' | 'comment';

/** Gives the text for the next value. */
type Filler = (place: Place) => string;

interface HereDocument {
  /** Where its word is among the pieces written. */
  readonly piece: number;
  readonly word: string;
  readonly stripsTabs: boolean;
}

const HERE_DOCUMENT = /(<<-?[ \t]*)((?:'[^'\n]*'|"[^"\n]*"|\\.|[^\s;&|<>()'"\\])+)/y;
const CASE_START = /case\s[^\n;]{1,200}?\sin\s/y;
const CASE_END = /esac(?![^\s;&|)])/y;
const DEEPEST = 100;

/** Copies a script, following its quoting to tell what kind of place each value stands in. */
class Rewriter {
  private readonly text: string;
  private readonly fill: Filler;
  private readonly pieces: string[] = [];
  private readonly documents: HereDocument[] = [];
  private at = 0;
  private depth: number;

  constructor(text: string, fill: Filler, depth = 0) {
    this.depth = depth;
    this.text = text;
    this.fill = fill;
  }

  asScript(): string {
    while (this.at < this.text.length) this.commands();
    return this.pieces.join('');
  }

  asDocument(): string {
    while (this.at < this.text.length) if (!this.expansion('quoted')) this.copy(1);
    return this.pieces.join('');
  }

  private sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private put(text: string, inPlaceOf: number): void {
    this.pieces.push(text);
    this.at += inPlaceOf;
  }

  private copy(length: number): void {
    this.put(this.text.slice(this.at, this.at + length), length);
  }

  private enter(opening: number): void {
    if (++this.depth > DEEPEST) throw new Error(`the command is nested more than ${DEEPEST} levels deep`);
    this.copy(opening);
  }

  private leave(): void {
    this.depth--;
    this.copy(1);
  }

  /** From an opening of this length up to and including its closer. */
  private enclosed(opening: number, closer: string, readSpecial: () => boolean): void {
    this.enter(opening);
    while (this.at < this.text.length && !this.sees(closer)) if (!readSpecial()) this.copy(1);
    this.leave();
  }

  private value(place: Place): boolean {
    if (!this.sees(MARK)) return false;
    this.put(this.fill(place), 1);
    return true;
  }

  /** A backslash before a value stands for itself. */
  private escape(): boolean {
    if (this.sees(`\\${MARK}`)) this.put('\\\\', 1);
    else if (this.sees('\\')) this.copy(2);
    else return false;
    return true;
  }

  private expansion(place: Place, inDoubleQuotes = false): boolean {
    if (this.value(place) || this.escape()) return true;
    if (this.sees(`$${MARK}`)) this.put('\\$', 1);
    else if (this.sees('$$')) this.copy(2);
    else if (this.sees('$((')) this.arithmetic(2, '(', ')');
    else if (this.sees('$[')) this.arithmetic(2, '[', ']');
    else if (this.sees('$(')) this.commands(2);
    else if (this.sees('${'))
      this.enclosed(2, '}', () => this.quotes(place === 'quoted') || this.expansion('parameter'));
    else if (this.sees('`')) this.backticks(inDoubleQuotes);
    else return false;
    return true;
  }

  private quotes(onlyDouble = false): boolean {
    if (this.sees('"')) this.enclosed(1, '"', () => this.expansion('quoted', true));
    else if (onlyDouble) return false;
    else if (this.sees("$'")) this.enclosed(2, "'", () => this.value('ansi') || this.escape());
    else if (this.sees("'")) this.enclosed(1, "'", () => this.value('single'));
    else return false;
    return true;
  }

  private arithmetic(opening: number, opener: string, closer: string): void {
    this.enclosed(opening, closer, () => {
      if (!this.sees(opener)) return this.expansion('arithmetic');
      this.arithmetic(1, opener, closer);
      return true;
    });
  }

  /** The shell takes one level of backslashes off what they enclose, and only then reads it. */
  private backticks(inDoubleQuotes: boolean): void {
    let end = this.at + 1;
    while (end < this.text.length && this.text[end] !== '`') end += this.text[end] === '\\' ? 2 : 1;
    const inside = this.text.slice(this.at + 1, end);
    const script = inside.replace(inDoubleQuotes ? /\\([$`\\"])/g : /\\([$`\\])/g, '$1');
    this.copy(1);
    if (!inside.includes(MARK)) this.copy(inside.length);
    else this.put(new Rewriter(script, this.fill, this.depth).asScript().replace(/[\\`]/g, '\\$&'), inside.length);
    this.copy(1);
  }

  /** Up to and including the `)` that ends them. */
  private commands(opening = 0): void {
    let openCases = 0;
    let startsWord = true;
    this.enter(opening);
    while (this.at < this.text.length && !(this.sees(')') && openCases === 0)) {
      const character = this.text.charAt(this.at);
      const continuesLine = this.sees('\\\n');
      if (startsWord && this.match(CASE_START)) openCases++;
      if (startsWord && openCases > 0 && this.match(CASE_END)) openCases--;
      if (startsWord && character === '#') this.comment();
      else if (this.sees('((')) this.arithmetic(1, '(', ')');
      else if (character === '(') this.commands(1);
      else if (this.sees('<<')) this.redirection();
      else if (!this.quotes() && !this.expansion(this.isInRange() ? 'range' : 'words')) this.copy(1);
      if (character === '\n') for (const document of this.documents.splice(0)) this.document(document);
      if (!continuesLine) startsWord = ' \t\n;&|()'.includes(character);
    }
    this.leave();
  }

  /** As in `{1..${{ with.last }}}`, which the shell expands before variables. */
  private isInRange(): boolean {
    const { text, at } = this;
    return (
      this.sees(MARK) &&
      ((text[at - 1] === '{' && this.sees(`${MARK}..`)) ||
        (text.endsWith('..', at) && /[.}]/.test(text.charAt(at + 1))))
    );
  }

  private comment(): void {
    while (this.at < this.text.length && !this.sees('\n')) if (!this.value('comment')) this.copy(1);
  }

  private redirection(): void {
    const [, operator, word] = this.match(HERE_DOCUMENT) ?? [];
    if (operator === undefined || word === undefined) {
      this.copy(this.sees('<<<') ? 3 : 2);
      return;
    }
    if (word.includes(MARK)) throw new Error("a value can't be the word that ends a here-document");
    this.copy(operator.length);
    this.documents.push({ piece: this.pieces.length, word, stripsTabs: operator.includes('-') });
    this.copy(word.length);
  }

  private document({ piece, word, stripsTabs }: HereDocument): void {
    const { text } = this;
    const delimiter = word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3');
    let [end, lineEnd] = [this.at, text.length];
    for (; end < text.length; end = lineEnd + 1) {
      lineEnd = text.includes('\n', end) ? text.indexOf('\n', end) : text.length;
      if (text.slice(end, lineEnd).replace(stripsTabs ? /^\t+/ : '', '') === delimiter) break;
    }
    const body = text.slice(this.at, end);
    const ending = text.slice(end, lineEnd + 1);
    const length = body.length + ending.length;
    if (!body.includes(MARK)) this.copy(length);
    else if (word === delimiter) this.put(new Rewriter(body, this.fill, this.depth).asDocument() + ending, length);
    else {
      // Nothing expands in a quoted document, so it becomes a plain one with its own text escaped.
      let plainWord = 'SC_END';
      while (body.includes(plainWord)) plainWord += plainWord;
      this.pieces[piece] = plainWord;
      const escaped = body.replace(/[\\$`]/g, '\\$&').replaceAll(MARK, () => this.fill('quoted'));
      this.put(escaped + (ending && `${plainWord}\n`), length);
    }
  }
}

const WHOLE_NUMBER = /^-?(?:\d+|0x[\da-f]+)$/i;
const SUBSTITUTION = /\$[({[]|`/;
/** Where bash takes a variable's text for an expression, and so runs a substitution in a subscript of it. */
const EVALUATES = /\(\(|\$\[|\w\[|\$\{(?:!|\w+:[^-=+?])|\blet\s|\s-v\s|\b(?:declare|local|typeset)\s+-\w*[ian]/;
const COMPARES_NUMBERS = /\s-(?:eq|ne|[lg][te])\s/;

function refuseEvaluation(script: string, values: readonly { reference: string; text: string }[]): void {
  const suspect = values.find(({ text }) => SUBSTITUTION.test(text));
  if (!suspect) return;
  const evaluates = EVALUATES.test(script) || (script.includes('[[') && COMPARES_NUMBERS.test(script));
  const standsInSubscript = script
    .split(/[\]\n]/)
    .some((piece) => /\w\[/.test(piece.slice(0, piece.lastIndexOf(MARK) + 1)));
  if (standsInSubscript || (evaluates && values.some(({ text }) => text.includes('[')))) {
    throw new Error(
      `the value of \${{ ${suspect.reference} }} holds a substitution, which this command's arithmetic or subscripts could run`,
    );
  }
}

function expansionsAt(place: Place, expansions: readonly string[]): string {
  const joined = expansions.join(' ');
  if (place === 'single') return `'"${joined}"'`;
  if (place === 'ansi') return `'"${joined}"$'`;
  return place === 'quoted' || place === 'arithmetic' ? joined : expansions.map((each) => `"${each}"`).join(' ');
}

/**
 * Fills in a shell command. Each value is assigned to a variable first and only that is named in the command, so even
 * a misjudged quote can't turn a value into code. `wordsOf` may name a variable that the environment sets instead.
 * Throws when a value can't be kept from being evaluated.
 */
export function fillShellCommand(
  parts: readonly TemplatePart[],
  wordsOf: (reference: string) => readonly string[] | { readonly variable: string },
): string {
  const script = parts.map((part) => (typeof part === 'string' ? part : MARK)).join('');
  const references = parts.flatMap((part) => (typeof part === 'string' ? [] : [part.reference])).reverse();
  if (references.length === 0) return script;
  const assignments: string[] = [];
  const values: { reference: string; text: string }[] = [];
  const assign = (word: string) => {
    const name = `sc_value_${assignments.length + 1}`;
    assignments.push(`${name}=${shellQuote(word)}; `);
    return `\${${name}}`;
  };
  const filled = new Rewriter(script, (place) => {
    const reference = references.pop() ?? '';
    if (place === 'comment') return '';
    const words = wordsOf(reference);
    if ('variable' in words) return expansionsAt(place === 'parameter' ? 'quoted' : place, [`\${${words.variable}}`]);
    const text = words.join(' ');
    const isNumber = WHOLE_NUMBER.test(text);
    if (place === 'arithmetic' && !isNumber)
      throw new Error(`\${{ ${reference} }} stands in shell arithmetic, but its value is not a whole number`);
    if (place === 'range' && isNumber) return text;
    values.push({ reference, text });
    // An offset or a subscript takes no quotes.
    return expansionsAt(place === 'parameter' && isNumber ? 'quoted' : place, words.map(assign));
  }).asScript();
  refuseEvaluation(script, values);
  return assignments.join('') + filled;
}
