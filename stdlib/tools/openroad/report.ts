/** Turns what a task's scripts left into metrics and messages. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { readResult, type Result } from '../opensta/results.ts';
import { judgeTiming } from '../opensta/timing.ts';
import { readOpenroadLog } from './log.ts';
import type { BareNode, Node } from './node.ts';
import { reportsOf } from './timing.ts';

export type Data = {
  /** Node paths, one for each script. */
  readonly facts: readonly string[];
  readonly scenarios: readonly {
    readonly name: string;
    readonly reports: string;
    readonly checks: readonly string[];
  }[];
  readonly originals: Readonly<Record<string, string>>;
};

export interface Findings {
  readonly results: readonly Result[];
  /** The number that the scripts last told under this name. */
  readonly last: (name: string) => number | undefined;
  /** The fields of each fact of a kind. */
  readonly told: (kind: string) => string[][];
}

export type Judge = (context: ReportContext, findings: Findings) => Report;

/** Call it when all of the user's files have been named. */
export function dataOf(node: BareNode | Node, facts: readonly string[]): Data {
  const scenarios = 'scenarios' in node ? node.scenarios : [];
  return {
    facts,
    scenarios: scenarios.map((each) => ({ name: each.name, reports: reportsOf(each), checks: each.checks })),
    originals: node.copies.originals,
  };
}

export function reportOn(context: ReportContext, { judge, advice }: { judge?: Judge; advice?: string }): Report {
  const data = context.data as Data;
  const { errors, warnings, gaveUp } = readOpenroadLog(context.lines(context.log), data.originals);
  if (context.exitCode !== 0 || errors.length > 0) {
    return { errors: gaveUp && advice ? [...errors, advice] : errors, warnings };
  }
  const facts = data.facts.flatMap((file) => Array.from(context.lines(file), (line) => [file, ...line.split('\t')]));
  const results = data.scenarios.map(({ name, reports }) => readResult(context, name, reports));
  const finished = facts.filter(([, kind]) => kind === 'done').length;
  if (finished < data.facts.length || results.some(({ isComplete }) => !isComplete)) {
    return { errors: ['OpenROAD did not finish its reports'], warnings };
  }
  const timing = judgeTiming(results);
  const metrics = { ...timing.metrics };
  const sources = { ...timing.sources };
  const last = (name: string): number | undefined => {
    const value = Number(facts.findLast(([, kind]) => kind === name)?.[2]);
    return Number.isFinite(value) ? value : undefined;
  };
  // Of several scripts, the worst counts.
  for (const [file = '', kind, name = '', text] of facts) {
    const value = Number(Number(text).toPrecision(8));
    if (kind === 'metric' && value > (metrics[name] ?? -Infinity)) [metrics[name], sources[name]] = [value, file];
  }
  const antennas = last('antennas');
  if (antennas !== undefined) [metrics.drcs, sources.drcs] = [antennas, 'reports/antennas.rpt'];
  const told = (name: string): string[][] => facts.filter(([, kind]) => kind === name).map((fact) => fact.slice(2));
  const verdict = judge?.(context, { results, last, told }) ?? {};
  return {
    ...verdict,
    metrics: { ...metrics, ...verdict.metrics },
    sources: { ...sources, ...verdict.sources },
    warnings: [...(verdict.warnings ?? []), ...warnings],
  };
}
