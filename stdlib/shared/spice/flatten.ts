/**
 * Puts what `.include` and `.lib` name in their place. The simulator then opens no netlist by itself, so none can be
 * missing from the key, and simulators that search differently read the same circuit.
 */
import { suggestion } from '../../../src/formats/suggest.ts';
import type { Sources } from './sources.ts';
import { commentedOut, faultAt, operandsOf, statementsOf, type Source, type Statement } from './statements.ts';

const INCLUDE = /^\.inc(?:l|lude)?$/;
const LIBRARY = /^\.lib(?:rary)?$/;
const NO_TITLE = /^\s*\.(?:inc|lib|param|model|subckt|opt|temp|global|ic\b|meas|control|tran\b|[ad]c\b|op\b)/i;
/** Files that include each other twice over grow beyond any memory. */
const MOST_STATEMENTS = 20_000_000;
const DEEPEST = 500;

export interface Flattening {
  /** Takes the place of the section in the deck's own `.lib` lines, for each file that has it. */
  readonly corner?: string;
  /** The deck goes on after its `.end`. */
  readonly readsPastEnd?: boolean;
}

interface Library {
  readonly body: Statement[];
  readonly sections: Map<string, Statement[]>;
}

function isSectionStart(statement: Statement): boolean {
  return LIBRARY.test(statement.word) && operandsOf(statement).length === 1;
}

function split(statements: readonly Statement[]): Library {
  const library: Library = { body: [], sections: new Map() };
  let start: number | undefined;
  const lastEnd = statements.findLastIndex(({ word }) => word === '.endl');
  for (const [at, statement] of statements.entries()) {
    const opener = start === undefined ? undefined : statements[start];
    if (start !== undefined && opener && statement.word === '.endl') {
      const name = operandsOf(opener).join().toLowerCase();
      if (!library.sections.has(name)) library.sections.set(name, statements.slice(start + 1, at));
      start = undefined;
    } else if (at < lastEnd && isSectionStart(statement)) {
      if (opener) throw faultAt(opener, 'this section has no .endl');
      start = at;
    } else if (!opener) library.body.push(statement);
  }
  return library;
}

/** The deck's statements, without its title and its `.end`. */
export function deckStatements(sources: Sources, deck: Source, readsPastEnd = false): Statement[] {
  const [, title = '', rest = ''] = /^([^\n]*)\n?(.*)$/s.exec(sources.read(deck)) ?? [];
  if (NO_TITLE.test(title))
    throw new Error(`${deck.path}:1: a simulator skips the first line as the title; put a title above this one`);
  const statements = statementsOf(deck, rest, 2);
  const end = readsPastEnd ? -1 : statements.findIndex(({ word }) => word === '.end');
  return end < 0 ? statements : statements.slice(0, end);
}

export function flatten(sources: Sources, deck: Source, { corner, readsPastEnd }: Flattening): Statement[] {
  const flat: Statement[] = [];
  const own = split(deckStatements(sources, deck, readsPastEnd));
  const libraries = new Map([[deck.nodePath, own]]);
  const open = new Set<readonly Statement[]>();
  const offered = new Set<string>();

  function namedBy(statement: Statement, isInDeck: boolean): readonly Statement[] {
    const [name, written] = operandsOf(statement);
    if (name === undefined) throw faultAt(statement, `${statement.word} names no file`);
    const source = sources.find(name, statement, deck);
    const library = libraries.get(source.nodePath) ?? split(statementsOf(source, sources.read(source)));
    libraries.set(source.nodePath, library);
    const { body, sections } = library;
    if (INCLUDE.test(statement.word)) return body;
    if (written === undefined) {
      if (sections.size === 0) return body;
      throw faultAt(statement, `name one of the sections of ${name}: ${[...sections.keys()].slice(0, 20).join(', ')}`);
    }
    if (isInDeck) for (const section of sections.keys()) offered.add(section);
    const section =
      (isInDeck && corner ? sections.get(corner.toLowerCase()) : undefined) ?? sections.get(written.toLowerCase());
    if (section) return section;
    throw faultAt(statement, `${name} has no section "${written}"${suggestion(written, sections.keys())}`);
  }

  function add(statements: readonly Statement[]): void {
    open.add(statements);
    for (const statement of statements) {
      const { word } = statement;
      const isReference = INCLUDE.test(word) || LIBRARY.test(word);
      flat.push(isReference || word === '.end' ? commentedOut(statement) : statement);
      if (!isReference) continue;
      const named = namedBy(statement, statements === own.body);
      if (open.has(named)) throw faultAt(statement, 'this includes itself, directly or through other files');
      if (open.size > DEEPEST || flat.length > MOST_STATEMENTS)
        throw faultAt(statement, 'the included files are nested too deeply, or too many');
      add(named);
    }
    open.delete(statements);
  }

  add(own.body);
  if (corner && !offered.has(corner.toLowerCase()))
    throw new Error(
      `no .lib line of ${deck.path} names a file with the corner "${corner}"${suggestion(corner, offered)}`,
    );
  return flat;
}
