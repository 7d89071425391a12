/** Benches in C++ and Python: their sources, and the data files that those name. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { Lines } from '../../../src/formats/lines.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { scopesInOrder } from '../libraries.ts';
import { asStrings, unique } from '../values.ts';
import { isFreeName } from '../verilog/files.ts';
import type { DataFiles } from './data-files.ts';

export interface Program {
  /** A project path. */
  readonly path: string;
  readonly text: string;
}

/** What is never closed is taken to its end, so that it is not searched again. */
const COMMENT_OR_STRING = {
  c: /\/\/.*|\/\*[^]*?(?:\*\/|$)|#\s*include.*|'(?:\\.|[^'\\\n])'|"((?:\\.|[^"\\\n])*)"?/g,
  python: /#.*|"""[^]*?"""|'''[^]*?'''|"((?:\\.|[^"\\\n])*)"?|'((?:\\.|[^'\\\n])*)'?/g,
};

type Language = keyof typeof COMMENT_OR_STRING;

export function programPaths(context: PlanContext, language: string): string[] {
  return unique(scopesInOrder(context).flatMap((scope) => asStrings(context.peek(...scope, 'input', 'hll', language))));
}

export function readProgram(context: PlanContext, path: string): Program {
  return { path, text: decodeText(context.read(path)) };
}

/** A file that a string names is put both where the simulation runs and beside the program's staged copy. */
export function stageNamedFiles(
  context: PlanContext,
  data: DataFiles,
  { path, text }: Program,
  language: Language,
): void {
  const lines = new Lines(text);
  for (const match of text.matchAll(COMMENT_OR_STRING[language])) {
    const name = match[1] ?? match[2];
    if (!name) continue;
    if (name.startsWith('/') || name.includes('..'))
      data.refuseIfOutside(name, `${path}:${lines.numberAt(match.index)}`);
    const file = data.find(name, posix.dirname(path));
    if (file && isFreeName(name)) data.put(file, name);
    const beside = context.resolve(posix.dirname(path), name);
    const neighbour = posix.isAbsolute(name) ? undefined : data.find(beside, '.');
    if (neighbour && !neighbour.isUpstream) data.put(neighbour, context.stagedPath(beside));
  }
}
