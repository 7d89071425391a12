/** Chooses a node's deck, and makes one self-contained netlist of it. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { asString, asStrings, unique } from '../values.ts';
import { analysisOf } from './analyses.ts';
import { flatten } from './flatten.ts';
import { Sources } from './sources.ts';
import { lineCount, statementsOf, type Source, type Statement } from './statements.ts';

export interface Deck {
  readonly source: Source;
  readonly sources: Sources;
  readonly statements: readonly Statement[];
}

/** Where each run of the netlist's lines came from: its first line there, the file, and the line in the file. */
export type LineMap = readonly (readonly [number, string, number])[];

function chooseDeck(context: PlanContext, sources: Sources): { source: Source; parts: Source[] } {
  const named = asString(context.variables.deck);
  if (named !== undefined) return { source: sources.project(named), parts: [] };
  const { top } = context;
  const made = sources.upstream(`${top}.xyce/${top}.cir`) ?? sources.upstream(`${top}.cir`);
  if (made) return { source: made, parts: [] };
  const listed = unique(['sp', 'spice'].flatMap((type) => asStrings(context.peek('input', 'netlist', type)))).map(
    (path) => sources.project(path),
  );
  if (listed.length === 0) throw new Error('there is no deck to simulate; list a .cir, .sp or .spice file under input');
  const benches = listed.filter((source) => statementsOf(source, sources.peek(source)).some(analysisOf));
  const candidates = benches.length > 0 ? benches : listed;
  const [source, other] =
    candidates.length > 1 ? candidates.filter(({ path }) => posix.parse(path).name === top) : candidates;
  if (source && !other) return { source, parts: listed.filter((each) => each !== source && !benches.includes(each)) };
  const names = candidates.slice(0, 5).map(({ path }) => path);
  throw new Error(
    `any of ${names.join(', ')} could be the deck; give the step with: {deck: ${names[0] ?? ''}}, or sweep over deck`,
  );
}

export function readDeck(context: PlanContext, readsPastEnd = false): Deck {
  const sources = new Sources(context);
  const { source, parts } = chooseDeck(context, sources);
  const statements = flatten(sources, source, { corner: asString(context.variables.corner), readsPastEnd });
  if (!statements.some(analysisOf))
    throw new Error(
      `${source.path} has no analysis, so nothing would be simulated; add one, such as .tran, .ac or .dc`,
    );
  for (const part of parts.filter((each) => !sources.wasRead(each)))
    sources.warnings.add(`${posix.basename(part.path)} is under input, but the deck has no .include for it`);
  return { source, sources, statements };
}

/** Blank lines become comments, since simulators differ in whether they count them. */
export function netlistText(title: string, statements: readonly Statement[], ending: readonly string[]): string {
  const body = statements.map(({ raw }) => raw).join('\n');
  return [`* ${title}`, body.replace(/^[ \t]*$/gm, '*'), ...ending, '.end', ''].join('\n');
}

/** For the text that `netlistText` makes of these statements. Its last entry, with no file, is for the ending. */
export function lineMap(statements: readonly Statement[]): LineMap {
  const runs: [number, string, number][] = [];
  let at = 2;
  for (const { source, line, raw } of statements) {
    const [start = 0, file, first = 0] = runs.at(-1) ?? [];
    if (file !== source.nodePath || line - first !== at - start) runs.push([at, source.nodePath, line]);
    at += lineCount(raw);
  }
  return [...runs, [at, '', 0]];
}

/** As `file:line`. Undefined for a line that no file of the user's holds. */
export function originOf(map: LineMap, line: number): string | undefined {
  const [start = 0, file, first = 0] = map.findLast(([from]) => from <= line) ?? [];
  return file ? `${file}:${first + line - start}` : undefined;
}

/** ngspice's commands have no quoting that holds for every name. */
export function wavesPath(design: string): string {
  return `outputs/${design.replace(/[^\w.-]/g, '_')}.raw`;
}
