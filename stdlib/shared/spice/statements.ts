/** A SPICE file as statements that keep their text and their place. */

export interface Source {
  /** A project path, or the node path of an upstream output. */
  readonly path: string;
  readonly nodePath: string;
  readonly isUpstream: boolean;
}

export interface Statement {
  readonly source: Source;
  readonly line: number;
  /** Its lines as written, with the comment lines that follow. */
  readonly raw: string;
  /** The first word, in lower case. */
  readonly word: string;
  /** It is a command between `.control` and `.endc`. */
  readonly isCommand: boolean;
}

export function lineCount(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export function statementsOf(source: Source, text: string, firstLine = 1): Statement[] {
  let line = firstLine;
  let isInControl = false;
  return text.split(/\n(?=[ \t]*[^\s+*])/).map((raw) => {
    const word = /^[ \t]*([^\s;(]*)/.exec(raw)?.[1]?.toLowerCase() ?? '';
    if (word === '.endc') isInControl = false;
    const statement = { source, line, raw, word, isCommand: isInControl };
    if (word === '.control') isInControl = true;
    line += lineCount(raw);
    return statement;
  });
}

/** On one line, without comments. */
export function textOf({ raw, isCommand }: Statement): string {
  const comment = isCommand ? /^[ \t]*\*|;|\s\$\s/ : /^[ \t]*\*|;|\s\$(?![{A-Z_])|\s\/\//;
  return raw
    .split('\n')
    .map((line) => (line.split(comment, 1)[0] ?? '').trim().replace(/^\+/, ''))
    .join(' ')
    .trim();
}

/** The words after the first, without their quotes. */
export function operandsOf(statement: Statement): string[] {
  const words = textOf(statement).matchAll(/"([^"]*)"|'([^']*)'|\S+/g);
  return Array.from(words, ([word, double, single]) => double ?? single ?? word).slice(1);
}

/** It keeps its number of lines. */
export function commentedOut(statement: Statement): Statement {
  return { ...statement, raw: statement.raw.replace(/^/gm, '* '), word: '*' };
}

export function faultAt({ source, line }: Statement, cause: string): Error {
  return new Error(`${source.path}:${line}: ${cause}`);
}

/** For a message of a run, in which sc puts the user's path for the node path. */
export function placeOf({ source, line }: Statement): string {
  return `${source.nodePath}:${line}`;
}

/** The statements that stand outside every block of a kind. */
export function outside(statements: readonly Statement[], opener: string, closer: string): Statement[] {
  let depth = 0;
  return statements.filter(({ word }) => {
    if (word === opener) depth++;
    else if (word === closer) depth = Math.max(0, depth - 1);
    return depth === 0;
  });
}
