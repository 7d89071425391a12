/** Reads what the analysis of one scenario left. */
import type { ReportContext } from '../../../src/driver.ts';

/** In nanoseconds. */
export interface Slack {
  readonly worst: number;
  readonly total: number;
  readonly misses: number;
}

export interface Result {
  readonly scenario: string;
  /** The node path of the report for people. */
  readonly report: string;
  readonly isComplete: boolean;
  readonly setup?: Slack;
  readonly hold?: Slack;
  /** In hertz. */
  readonly fmax?: number;
  readonly clocks: readonly { readonly name: string; readonly hasPaths: boolean }[];
  /** The project's clocks to which an SDC file gave another period, in nanoseconds. */
  readonly overridden: readonly { readonly port: string; readonly lost: number; readonly kept: number }[];
  readonly unclocked: number;
  readonly unconstrained: number;
  readonly loops: number;
  /** In milliwatts. */
  readonly power?: { readonly internal: number; readonly leakage: number; readonly total: number };
}

const significant = (value: number): number => Number(value.toPrecision(6));
const nanoseconds = (seconds?: string): number => significant(Number(seconds) * 1e9);

export function readResult(context: ReportContext, scenario: string, reports: string): Result {
  const facts = Array.from(context.lines(`${reports}.tsv`), (line) => line.split('\t'));
  const told = (kind: string): string[][] => facts.filter(([first]) => first === kind).map((fact) => fact.slice(1));
  const slack = (kind: string): Slack | undefined =>
    told(kind).map(([worst, total, misses]) => ({
      worst: nanoseconds(worst),
      total: nanoseconds(total),
      misses: Number(misses),
    }))[0];
  const report = `${reports}.rpt`;
  const text = context.read(report) ?? '';
  const count = (what: string): number => Number(new RegExp(`There (?:is|are) (\\d+) ${what}`).exec(text)?.[1] ?? 0);
  const [internal = NaN, , leakage = NaN, total] =
    /^Total((?: +\S+){4})/m
      .exec(text)?.[1]
      ?.trim()
      .split(/ +/)
      .map((watts) => significant(Number(watts) * 1e3)) ?? [];
  const periods = told('period').map(([, seconds]) => Number(seconds));
  return {
    scenario,
    report,
    isComplete: told('done').length > 0,
    setup: slack('setup'),
    hold: slack('hold'),
    fmax: periods.length > 0 ? Math.round(significant(1 / Math.max(...periods))) : undefined,
    clocks: told('clock').map(([name = '', paths]) => ({ name, hasPaths: paths !== '0' })),
    overridden: told('overridden').map(([port = '', lost, kept]) => ({
      port,
      lost: nanoseconds(lost),
      kept: nanoseconds(kept),
    })),
    unclocked: count('unclocked register'),
    unconstrained: Number(told('unchecked')[0]?.[0] ?? count('unconstrained endpoint')),
    loops: count('combinational loop'),
    power: total === undefined ? undefined : { internal, leakage, total },
  };
}
