/** Reads LEF word by word, with one word of lookahead. */
import { Lines } from '../lines.ts';
import { nearestName } from '../suggest.ts';
import { LefError } from './error.ts';
import type { LefPoint, LefProperties, LefRect, LefSize } from './types.ts';

/** What to do after each keyword that may start a statement. Each reads its statement to the end. */
export type Statements = Readonly<Record<string, (keyword: string) => unknown>>;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SYMMETRIES = ['X', 'Y', 'R90'];
const LONGEST_SHOWN = 40;
const [SPACE, QUOTE, HASH, SEMICOLON, BACKSLASH] = [0x20, 0x22, 0x23, 0x3b, 0x5c];

/** A name in a file may be `__proto__`, which plain assignment would lose. */
export function put<Value>(record: Record<string, Value>, name: string, value: Value): void {
  Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}

/** The same handling for each of several keywords, given with spaces between them. */
export function each(keywords: string, handle: Statements[string]): Statements {
  return Object.fromEntries(keywords.split(' ').map((keyword) => [keyword, handle]));
}

function shown(word: string): string {
  return JSON.stringify(word.length > LONGEST_SHOWN ? `${word.slice(0, LONGEST_SHOWN)}…` : word);
}

export class LefReader {
  /** The next word, with its quotes if it has any. Empty at the end of the file. */
  private word = '';
  private start = 0;
  private previousStart = 0;
  private previousEnd = 0;
  private readonly text: string;
  private readonly file: string;

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
    this.advance();
  }

  get atEnd(): boolean {
    return this.word === '';
  }

  fail(reason: string, offset = this.atEnd ? this.previousEnd : this.start): never {
    throw new LefError(reason, { file: this.file, ...new Lines(this.text).placeAt(offset) });
  }

  /** Keywords may be in any case. */
  sees(keyword: string): boolean {
    return this.word.length === keyword.length && this.word.toUpperCase() === keyword;
  }

  seesNumber(): boolean {
    return NUMBER.test(this.word);
  }

  seesPoint(): boolean {
    return this.word === '(' || this.seesNumber();
  }

  accept(keyword: string): boolean {
    const isThere = this.sees(keyword);
    if (isThere) this.advance();
    return isThere;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) this.expected(keyword);
  }

  /** Reads the semicolon, and passes on what came before it. A missing one is reported where it belongs. */
  ended<Value>(value: Value): Value {
    this.end();
    return value;
  }

  end(): void {
    if (!this.accept(';')) this.expected('";"', this.previousEnd);
  }

  oneOf(keywords: readonly string[]): string {
    return keywords.find((keyword) => this.accept(keyword)) ?? this.expected(`one of ${keywords.join(', ')}`);
  }

  name(): string {
    if (this.atEnd || this.word === ';') this.expected('a name');
    const word = this.advance();
    return word.startsWith('"') ? word.slice(1, -1) : word;
  }

  number(): number {
    const value = Number(this.word);
    if (!this.seesNumber() || !Number.isFinite(value)) this.expected('a number');
    this.advance();
    // Layout tools write -0.000, which means 0.
    return value + 0;
  }

  point(): LefPoint {
    const isBracketed = this.accept('(');
    const point: LefPoint = [this.number(), this.number()];
    if (isBracketed) this.expect(')');
    return point;
  }

  rect(): LefRect {
    return [...this.point(), ...this.point()];
  }

  /** Two numbers with a keyword between them, as in `1 BY 2`. */
  pair(keyword: string): LefPoint {
    const first = this.number();
    this.expect(keyword);
    return [first, this.number()];
  }

  size(): LefSize {
    const [width, height] = this.ended(this.pair('BY'));
    return { width, height };
  }

  symmetry(): string[] {
    const given = new Set<string>();
    while (SYMMETRIES.some((each) => this.sees(each))) given.add(this.advance().toUpperCase());
    return this.ended(SYMMETRIES.filter((each) => given.has(each)));
  }

  properties(owner: { properties?: LefProperties }): void {
    do put((owner.properties ??= {}), this.name(), this.seesNumber() ? this.number() : this.name());
    while (!this.accept(';'));
  }

  /** The rest of a statement as text. It can't hold END or one of `strangers`, which show that its semicolon is missing. */
  rest(keyword: string, strangers: readonly string[] = []): string {
    const words = [keyword];
    while (!this.atEnd && !this.sees(';') && !this.sees('END') && !strangers.some((each) => this.sees(each)))
      words.push(this.advance());
    return this.ended(words.join(' '));
  }

  /** Passes over a section that is not kept, up to its one or two closing words. */
  skipSection(closing: string, name?: string): void {
    const opened = this.previousStart;
    while (!this.atEnd) {
      if (!this.accept(closing)) this.advance();
      else if (name === undefined || this.word === name || this.sees(name)) {
        if (name !== undefined) this.advance();
        return;
      }
    }
    this.fail(`the file ends before the ${closing}${name === undefined ? '' : ` ${name}`} of this section`, opened);
  }

  statement(statements: Statements, where: string): void {
    const keyword = this.word.toUpperCase();
    const handle = Object.hasOwn(statements, keyword) ? statements[keyword] : undefined;
    if (!handle) {
      const meant = /^\w{3,40}$/.test(keyword) ? nearestName(keyword, Object.keys(statements)) : undefined;
      this.fail(`unexpected ${shown(this.word)} ${where}${meant === undefined ? '' : `; did you mean ${meant}?`}`);
    }
    this.advance();
    handle(keyword);
  }

  /** Reads statements up to END, and then the name if the block has one. */
  block(kind: string, name: string | undefined, statements: Statements): void {
    const opened = this.previousStart;
    const title = name === undefined ? kind : `${kind} ${name}`;
    while (!this.accept('END')) {
      if (this.atEnd) this.fail(`the file ends before the END of ${title}`, opened);
      this.statement(statements, `in ${title}`);
    }
    if (name === undefined) return;
    if (this.word !== name && this.word !== `"${name}"`) this.expected(`END ${name}`, this.previousStart);
    this.advance();
  }

  private expected(what: string, offset?: number): never {
    this.fail(`expected ${what}, but ${this.atEnd ? 'the file ends' : `found ${shown(this.word)}`}`, offset);
  }

  /** Gives the word that it leaves behind. */
  private advance(): string {
    const { text, word } = this;
    this.previousStart = this.start;
    let at = (this.previousEnd = this.start + word.length);
    for (let code = text.charCodeAt(at); code <= SPACE || code === HASH; code = text.charCodeAt(at))
      at = code === HASH ? text.indexOf('\n', at) + 1 || text.length : at + 1;
    this.start = at;
    this.word = text.slice(at, this.endOfWord(at));
    return word;
  }

  private endOfWord(start: number): number {
    const { text } = this;
    let at = start + 1;
    if (text.charCodeAt(start) === SEMICOLON) return at;
    if (text.charCodeAt(start) !== QUOTE) {
      for (let code = text.charCodeAt(at); code > SPACE && code !== SEMICOLON;) code = text.charCodeAt(++at);
      return at;
    }
    for (; at < text.length; at += text.charCodeAt(at) === BACKSLASH ? 2 : 1)
      if (text.charCodeAt(at) === QUOTE) return at + 1;
    this.fail('this string has no closing quote', start);
  }
}
