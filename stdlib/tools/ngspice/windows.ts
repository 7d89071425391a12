/**
 * Over a window that holds no simulated point, ngspice gives 0 for a maximum or an average, and no error. So each such
 * measurement gets a twin that finds how much of the swept quantity its window spans.
 */
import { analysisOf } from '../../shared/spice/analyses.ts';
import { isMeasurement } from '../../shared/spice/measurements.ts';
import { operandsOf, textOf, type Statement } from '../../shared/spice/statements.ts';

const OVER_A_WINDOW = /^(?:min|max|min_at|max_at|avg|pp|integ|integral)$/;
const BOUND = /\b(?:from|to)\s*=\s*(?:\{[^{}]*\}|'[^']*'|\S+)/gi;
const SWEPT_BY_DC: Readonly<Record<string, string>> = { v: 'v-sweep', i: 'i-sweep', r: 'res-sweep', t: 'temp-sweep' };

export function spanName(name: string): string {
  return `sc_span_${name.replace(/\W/g, '_')}`;
}

export function withSpans(statements: readonly Statement[]): Statement[] {
  const sweptBy = (statement: Statement) => SWEPT_BY_DC[operandsOf(statement)[0]?.charAt(0).toLowerCase() ?? ''];
  const sweeps = new Set(statements.filter((statement) => analysisOf(statement) === 'dc').map(sweptBy));
  const scales = new Map([
    ['tran', 'time'],
    ['ac', 'frequency'],
    ['dc', sweeps.size === 1 ? [...sweeps][0] : undefined],
  ]);
  return statements.flatMap((statement) => {
    if (!isMeasurement(statement)) return statement;
    const [analysis = '', name = '', kind = ''] = operandsOf(statement).map((word) => word.toLowerCase());
    const [scale, bounds] = [scales.get(analysis), textOf(statement).match(BOUND)];
    if (scale === undefined || !bounds || !OVER_A_WINDOW.test(kind)) return statement;
    return [
      statement,
      { ...statement, raw: [statement.word, analysis, spanName(name), 'pp', scale, ...bounds].join(' ') },
    ];
  });
}
