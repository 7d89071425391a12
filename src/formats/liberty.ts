/** Reads and writes the syntax of Liberty files. Values keep their quotes, so that they are written as they were read. */
import { Lines } from './lines.ts';

export interface Attribute {
  readonly kind: string;
  readonly value: string;
}

/** A group such as `cell (a) {…}`, or without a body a complex attribute such as `index_1 ("1, 2")`. */
export interface Group {
  readonly kind: string;
  readonly args: readonly string[];
  readonly body?: readonly Statement[];
}

export type Statement = Attribute | Group;

export class LibertyError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

const GAP = /(?:\s+|\\[ \t]*\n|\/\*[^]*?\*\/|\/\/.*)*/y;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const NAME = /[^\s(){}:;,"\\]+/y;
const ARGUMENT = /[^\s(){};,"\\]+/y;
/** May be an expression, such as `0.3 * VDD`. */
const BARE_VALUE = /(?:[^;\n{}"\\/]+|\/(?![*/]))+/y;
const DEEPEST = 50;

class Parser {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Up to the end of the text at depth 0, and else up to the closing brace. */
  statements(depth: number): Statement[] {
    if (depth > DEEPEST) this.#fail('groups are nested too deeply');
    const statements: Statement[] = [];
    while (depth === 0 ? this.#next() !== '' : !this.#take('}')) {
      if (!this.#take(';')) statements.push(this.#statement(depth));
    }
    return statements;
  }

  #statement(depth: number): Statement {
    const kind = this.#match(NAME) ?? this.#expected('an attribute or a group');
    if (this.#take(':')) {
      return { kind, value: this.#match(STRING) ?? this.#match(BARE_VALUE)?.trim() ?? this.#expected('a value') };
    }
    if (!this.#take('(')) this.#expected(`":" or "(" after ${JSON.stringify(kind.slice(0, 40))}`);
    const args: string[] = [];
    while (!this.#take(')')) {
      if (!this.#take(',')) args.push(this.#match(STRING) ?? this.#match(ARGUMENT) ?? this.#expected('")"'));
    }
    return this.#take('{') ? { kind, args, body: this.statements(depth + 1) } : { kind, args };
  }

  #next(): string {
    GAP.lastIndex = this.#at;
    GAP.test(this.#text);
    this.#at = GAP.lastIndex;
    if (this.#text.startsWith('/*', this.#at)) this.#fail('this comment is never closed');
    return this.#text.charAt(this.#at);
  }

  #take(character: string): boolean {
    if (this.#next() !== character) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    this.#next();
    const start = (pattern.lastIndex = this.#at);
    if (!pattern.test(this.#text)) return undefined;
    this.#at = pattern.lastIndex;
    return this.#text.slice(start, this.#at);
  }

  #expected(what: string): never {
    const found = this.#next();
    this.#fail(`expected ${what}, but ${found === '' ? 'the file ends' : `found ${JSON.stringify(found)}`}`);
  }

  #fail(message: string): never {
    throw new LibertyError(new Lines(this.#text).numberAt(this.#at), message);
  }
}

export function isGroup(statement: Statement): statement is Group {
  return 'args' in statement;
}

/** Gives the `library` group. */
export function parseLiberty(text: string): Group {
  const [library, ...others] = groupsIn({ kind: '', args: [], body: new Parser(text).statements(0) }, 'library');
  if (!library || others.length > 0) throw new LibertyError(1, 'a Liberty file must hold one library group');
  return library;
}

export function formatLiberty(statement: Statement): string {
  if (!isGroup(statement)) return `${statement.kind} : ${statement.value};\n`;
  const head = `${statement.kind} (${statement.args.join(', ')})`;
  return statement.body ? `${head} {\n${statement.body.map(formatLiberty).join('')}}\n` : `${head};\n`;
}

export function unquote(value: string): string {
  return value.replace(/^"([^]*)"$/, '$1');
}

export function nameOf(group: Group): string {
  return unquote(group.args[0] ?? '');
}

export function groupsIn({ body = [] }: Group, ...kinds: string[]): Group[] {
  return body.filter(isGroup).filter(({ kind }) => kinds.includes(kind));
}

export function attributeOf({ body = [] }: Group, kind: string): string | undefined {
  const found = body.find((statement) => statement.kind === kind);
  return found && (isGroup(found) ? found.args.map(unquote).join(',') : unquote(found.value));
}

/** The group without the statements, at any depth, that `isUnwanted` picks. */
export function pruned(group: Group, isUnwanted: (statement: Statement) => boolean): Group {
  const kept = group.body?.filter((statement) => !isUnwanted(statement));
  return { ...group, body: kept?.map((each) => (isGroup(each) && each.body ? pruned(each, isUnwanted) : each)) };
}
