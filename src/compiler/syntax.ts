/** YAML text to plain syntax: scalars as typed, aliases and `<<` merges resolved, every part with its origin. */
import { Composer, CST, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml';
import type { ParsedNode, YAMLError, YAMLMap } from 'yaml';
import { suggestion } from '../formats/suggest.ts';
import { LIMITS } from './limits.ts';
import type { Origin, Problems, SourceFile } from './source.ts';

interface Measured extends Origin {
  /** With aliases expanded. */
  readonly size: number;
  readonly depth: number;
}

export interface ScalarSyntax extends Measured {
  readonly kind: 'scalar';
  readonly text: string;
  readonly quoted: boolean;
}

export interface ListSyntax extends Measured {
  readonly kind: 'list';
  readonly items: readonly Syntax[];
}

export interface MapSyntax extends Measured {
  readonly kind: 'map';
  readonly entries: ReadonlyMap<string, { readonly key: Origin; readonly value: Syntax }>;
}

export type Syntax = ScalarSyntax | ListSyntax | MapSyntax;

export function scalarSyntax({ file, offset }: Origin, text: string, quoted = false): ScalarSyntax {
  const size = 1 + Math.floor(text.length / LIMITS.charactersPerValue);
  return { kind: 'scalar', text, quoted, file, offset, size, depth: 0 };
}

export function saysNothing(syntax: Syntax): boolean {
  return syntax.kind === 'scalar' && !syntax.quoted && /^(?:|~|null|Null|NULL)$/.test(syntax.text);
}

class LimitPassed extends Error {
  readonly offset: number;

  constructor(offset: number, message: string) {
    super(message);
    this.offset = offset;
  }
}

export const TOO_DEEP = `this is nested more than ${LIMITS.nesting} levels deep, which is the limit`;

const TOO_MANY = `with its aliases expanded this holds more than ${LIMITS.values.toLocaleString('en')} values, which is the limit`;

/** Splitting text into tokens is far quicker than parsing it, and needs no memory. */
function refuseTooManyValues(text: string): void {
  if (text.length < 2 * LIMITS.values) return;
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    const startsValue = lexeme === CST.SCALAR || /^['"[{*]/.test(lexeme);
    // Keys are counted too.
    if (startsValue && ++count > LIMITS.values) throw new LimitPassed(0, TOO_MANY);
  }
}

function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > LIMITS.nesting + 2) throw new LimitPassed(parser.offset, TOO_DEEP);
  }
  yield* parser.end();
}

/** Where the text passes the limit on nesting, if it does. The YAML library takes minutes over deep nesting. */
export function tooDeepAt(text: string): number | undefined {
  try {
    Array.from(tokensOf(text));
    return undefined;
  } catch (error) {
    if (error instanceof LimitPassed) return error.offset;
    throw error;
  }
}

/** How much of a line to look at, on each side of an error. */
const NEARBY = 200;

export function explainYamlError(error: YAMLError, file: SourceFile): string {
  const { text: line, column } = file.locate(error.pos[0]);
  const text = line.slice(Math.max(0, column - NEARBY), column + NEARBY);
  if (error.code === 'TAB_AS_INDENT' || /^ *\t/.test(line))
    return 'this line is indented with a tab; YAML needs spaces';
  if (/(?:[[,:]|^ *-) *>=? *\d/.test(text)) return 'a value that starts with > needs quotes';
  if (/[[{,:]\s*[^\s'"]*\$\{/.test(text) && /[[{].*\$\{/.test(text)) {
    return 'inside [ ] or { }, a value that holds ${ needs quotes around it';
  }
  if (error.code === 'BLOCK_AS_IMPLICIT_KEY') {
    return 'a second ": " follows this key; put the value in quotes, or check the indentation of the next line';
  }
  if (/^ *[\w.-]+ *= /.test(text)) return 'YAML writes name: value, not name = value';
  const [, bracket] = /^Flow (?:sequence|map) .*end with a ([\]}])/.exec(error.message) ?? [];
  if (bracket) return `a ${bracket} is missing before this`;
  if (error.code === 'BAD_DQ_ESCAPE') return 'a backslash inside double quotes starts an escape; use single quotes';
  return `this is not valid YAML: ${error.message.charAt(0).toLowerCase()}${error.message.slice(1)}`;
}

class SyntaxBuilder {
  private readonly anchors = new Map<string, Syntax>();
  private readonly file: SourceFile;
  private readonly problems: Problems;

  constructor(file: SourceFile, problems: Problems) {
    this.file = file;
    this.problems = problems;
  }

  build(node: ParsedNode | null, fallback: Origin): Syntax {
    if (!node) return scalarSyntax(fallback, '');
    const origin = { file: this.file, offset: node.range[0] };
    if (isAlias(node)) return this.follow(node.source, origin);
    if (node.tag?.startsWith('!')) {
      const offset = Math.max(0, this.file.text.lastIndexOf('!', origin.offset));
      this.problems.error({ ...origin, offset }, `a value that starts with ! needs quotes: "${node.tag}"`);
    }
    let syntax: Syntax;
    if (isMap(node)) syntax = this.buildMap(node, origin);
    else if (isSeq(node)) {
      const items = node.items.map((item) => this.build(item, origin));
      syntax = { kind: 'list', items, ...measure(origin, items) };
    } else syntax = scalarSyntax(origin, node.source, node.type !== 'PLAIN');
    if (node.anchor) this.anchors.set(node.anchor, syntax);
    return syntax;
  }

  private follow(name: string, origin: Origin): Syntax {
    const target = this.anchors.get(name);
    if (target) return target;
    this.problems.error(
      origin,
      /[./*]/.test(name)
        ? `a pattern that starts with * needs quotes: "*${name}"`
        : `no anchor &${name} is complete above this alias${suggestion(name, this.anchors.keys())}`,
    );
    return scalarSyntax(origin, '');
  }

  private buildMap(node: YAMLMap.Parsed, origin: Origin): MapSyntax {
    const entries = new Map<string, { key: Origin; value: Syntax }>();
    const merged: Syntax[] = [];
    for (const pair of node.items) {
      const key = this.build(pair.key, origin);
      const value = this.build(pair.value, key);
      if (key.kind !== 'scalar') this.problems.error(key, 'a key must be a plain name');
      else if (key.text === '<<' && isScalar(pair.key) && !key.quoted) {
        merged.push(...(value.kind === 'list' ? value.items : [value]));
      } else {
        const first = entries.get(key.text);
        if (!first) entries.set(key.text, { key, value });
        else
          this.problems.error(
            key,
            `duplicate key "${key.text}"; it is already set on line ${this.file.locate(first.key.offset).line}`,
          );
      }
    }
    const measured = measure(origin, [...merged, ...Array.from(entries.values(), ({ value }) => value)]);
    for (const other of merged) {
      if (other.kind === 'map') {
        for (const [name, entry] of other.entries) if (!entries.has(name)) entries.set(name, entry);
      } else if (!saysNothing(other)) this.problems.error(origin, '<< takes a mapping or a list of mappings');
    }
    return { kind: 'map', entries, ...measured };
  }
}

function measure(origin: Origin, children: readonly Syntax[]): Measured {
  let [size, depth] = [1, 1];
  for (const child of children) {
    size += child.size;
    depth = Math.max(depth, child.depth + 1);
  }
  if (depth > LIMITS.nesting) throw new LimitPassed(origin.offset, TOO_DEEP);
  if (size > LIMITS.values) throw new LimitPassed(origin.offset, TOO_MANY);
  return { ...origin, size, depth };
}

/** What comes along when YAML is copied from a page. The parser would blame something else, or misread the nesting. */
const PASTED = [
  [/^```/m, 'this line is the fence of a Markdown block; remove it'],
  [/\u00a0(?<=^ *(?:- +)?(?:[\w.-]+:|-)?.)/m, 'this is a no-break space, as from a web page; YAML needs a plain one'],
] as const;

export function pastedIn(text: string): { offset: number; message: string } | undefined {
  return PASTED.map(([pattern, message]) => ({ offset: text.search(pattern), message })).find(
    ({ offset }) => offset !== -1,
  );
}

/** Undefined when the text is not YAML. `from` skips a prefix, such as the `keypath=` of a `--set`. */
export function parseSyntax(file: SourceFile, problems: Problems, from = 0): Syntax | undefined {
  const text = ' '.repeat(from) + file.text.slice(from);
  // eslint-disable-next-line no-control-regex
  const binary = text.search(/[\x00-\x08]/);
  if (binary !== -1) {
    problems.error({ file, offset: binary }, 'this is not text: it holds a control character');
    return undefined;
  }
  const pasted = pastedIn(text);
  if (pasted) {
    problems.error({ file, offset: pasted.offset }, pasted.message);
    return undefined;
  }
  try {
    refuseTooManyValues(text);
    const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
    const [document, ...others] = composer.compose(tokensOf(text), true, text.length);
    if (!document) return undefined;
    const extra = others.find(({ contents }) => !isScalar(contents) || contents.source !== '');
    if (extra) problems.error({ file, offset: extra.range[0] }, 'a second YAML document starts here; a file holds one');
    let lastLine = -1;
    // After a tab, the parser has lost track of the nesting.
    const tabs = document.errors.filter(({ code }) => code === 'TAB_AS_INDENT');
    for (const error of tabs.length > 0 ? tabs : document.errors) {
      const offset = Math.min(error.pos[0], text.trimEnd().length);
      // One slip makes the parser stumble several times in a row.
      const { line } = file.locate(offset);
      if (line !== lastLine) problems.error({ file, offset }, explainYamlError(error, file));
      lastLine = line;
    }
    if (document.errors.length > 0) return undefined;
    return new SyntaxBuilder(file, problems).build(document.contents, { file, offset: 0 });
  } catch (error) {
    if (!(error instanceof LimitPassed)) throw error;
    problems.error({ file, offset: error.offset }, error.message);
    return undefined;
  }
}
