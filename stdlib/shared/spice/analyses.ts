/** The analyses that a deck asks for. */
import { unique } from '../values.ts';
import { commentedOut, operandsOf, type Statement } from './statements.ts';

const ANALYSIS = /^\.?(tran|ac|dc|op|noise|tf|pz|disto|sens|sp|pss|hb|mpde)$/;

/** A netlist to simulate, and a name for its files. */
export type Part = readonly [name: string, statements: readonly Statement[]];

/** The kind of analysis that a statement or a command asks for. */
export function analysisOf({ word, isCommand }: Statement): string | undefined {
  return word.startsWith('.') === isCommand ? undefined : ANALYSIS.exec(word)?.[1];
}

/** The analysis whose results a statement measures or prints. */
function analysisUsedBy(statement: Statement): string | undefined {
  if (/^\.(?:four|fft)$/.test(statement.word)) return 'tran';
  if (!/^\.(?:meas|measure|print)$/.test(statement.word)) return undefined;
  const mode = operandsOf(statement)[0]
    ?.toLowerCase()
    .replace(/_cont$/, '');
  return mode === 'fft' || mode === 'tr' ? 'tran' : mode;
}

/** One netlist for each kind of analysis, all with the same lines. `companions` run along with any other kind. */
export function byAnalysis(statements: readonly Statement[], companions: readonly string[] = []): Part[] {
  const kinds = unique(statements.flatMap((each) => analysisOf(each) ?? [])).filter(
    (kind) => !companions.includes(kind),
  );
  if (kinds.length < 2) return [['deck', statements]];
  return kinds.map((kind) => [
    kind,
    statements.map((statement) => {
      const own = analysisOf(statement) ?? analysisUsedBy(statement) ?? kind;
      return own !== kind && kinds.includes(own) ? commentedOut(statement) : statement;
    }),
  ]);
}
