/** Judges the scenarios together. Each metric is that of the worst one. */
import type { Report, Violation } from '../../../src/driver.ts';
import { waivable } from '../../shared/tool-script.ts';
import { unique } from '../../shared/values.ts';
import type { Result } from './results.ts';

type Metric = readonly [name: string, worst: 'least' | 'most', of: (result: Result) => number | undefined];

const KINDS = ['setup', 'hold'] as const;

const METRICS: readonly Metric[] = [
  ...KINDS.flatMap((kind): Metric[] => [
    [`${kind}slack`, 'least', (result) => result[kind]?.worst],
    [`${kind}wns`, 'least', (result) => result[kind] && Math.min(result[kind].worst, 0)],
    [`${kind}tns`, 'least', (result) => result[kind]?.total],
    [`${kind}paths`, 'most', (result) => result[kind]?.misses],
  ]),
  ['fmax', 'least', ({ fmax }) => fmax],
  ['unconstrained', 'most', ({ unconstrained }) => unconstrained],
  ['leakagepower', 'most', ({ power }) => power?.leakage],
  // Without a clock nothing is known to switch.
  ['peakpower', 'most', ({ power, clocks }) => (clocks.length > 0 ? power?.total : undefined)],
];

/** What to try when a check is missed. */
type Advice = Partial<Record<(typeof KINDS)[number], string>>;

function misses(result: Result, advice: Advice): Violation[] {
  return KINDS.flatMap((kind) => {
    const slack = result[kind];
    if (!slack || slack.worst >= 0) return [];
    const amount = `by ${Number((-slack.worst).toPrecision(4))} ns, at ${slack.misses} endpoint${slack.misses === 1 ? '' : 's'}`;
    const fault = `The scenario ${result.scenario} misses ${kind} ${amount}; see ${result.report}.`;
    return waivable([fault, advice[kind] ?? []].flat().join(' '), 'allow_timing_failure');
  });
}

function idleClocks({ clocks }: Result): string[] {
  return clocks.filter(({ hasPaths }) => !hasPaths).map(({ name }) => name);
}

/** With registers left unchecked, an idle clock was most likely meant for them. */
function misplacedClocks(result: Result): string[] {
  if (result.unclocked === 0) return [];
  return idleClocks(result).map((name) => `The clock ${name} checks no path, while other registers have no clock.`);
}

function warningsOf(result: Result): string[] {
  const { clocks, unclocked, loops, overridden, power } = result;
  if (clocks.length === 0 && !result.setup && !result.hold) {
    return ['the design has no clock, so its timing is not checked; set one under clock or in an SDC file'];
  }
  return [
    ...overridden.map(
      ({ port, lost, kept }) => `an SDC file's ${lost} ns for ${port} gives way to ${kept} ns from clock.${port}`,
    ),
    ...(unclocked > 0
      ? [`no clock reaches ${unclocked} of the registers, so their timing is not checked`]
      : idleClocks(result).map((name) => `the clock ${name} checks no path`)),
    ...(loops > 0 ? ['the design has combinational loops, which were cut to analyse it'] : []),
    ...(power?.internal === 0 ? ["the power leaves out the cells' internal power, which OpenSTA did not find"] : []),
  ];
}

export function judgeTiming(
  results: readonly Result[],
  advice: Advice = {},
): Report & Required<Pick<Report, 'warnings'>> {
  const metrics: Record<string, number> = {};
  const sources: Record<string, string> = {};
  for (const [name, worst, of] of METRICS) {
    for (const result of results) {
      const [value, known] = [of(result), metrics[name]];
      if (value === undefined || (known !== undefined && (worst === 'least' ? value >= known : value <= known)))
        continue;
      [metrics[name], sources[name]] = [value, result.report];
    }
  }
  const unchecked = unique(results.flatMap(misplacedClocks));
  return {
    metrics,
    sources,
    warnings: unique(results.flatMap(warningsOf)),
    violations: [
      ...results.flatMap((result) => misses(result, advice)),
      ...unchecked.map((fault) => waivable(fault, 'allow_unchecked_timing')),
    ],
  };
}
