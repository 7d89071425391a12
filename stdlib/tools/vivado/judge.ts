/** Makes metrics and verdicts of a step's reports. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import type { Clock } from '../../shared/clocks.ts';
import { counted, waivable } from '../../shared/tool-script.ts';
import { readBusSkew, readRouteStatus, readRules, readTiming, readUtilization, type Timing } from './reports.ts';

const TIMING_WAIVER = 'allow_timing_failure';

/** A report that is missing or not understood fails the node. */
function judged<T>(
  context: ReportContext,
  name: string,
  read: (text: string) => T | undefined,
  judge: (found: T) => Report,
): Report {
  const path = `reports/${name}.rpt`;
  const text = context.read(path);
  const found = text === undefined ? undefined : read(text);
  if (found === undefined) {
    const cause = text === undefined ? `Vivado left no ${path}` : `sc does not understand ${path}`;
    return { errors: [`${cause}, so the result is unchecked`] };
  }
  const report = judge(found);
  return { ...report, sources: Object.fromEntries(Object.keys(report.metrics ?? {}).map((metric) => [metric, path])) };
}

function timingMetrics({ checks: { setup, hold }, clocks, unconstrained }: Timing): Report['metrics'] {
  const periods = clocks.flatMap(({ period, slack }) => (slack !== undefined && slack < period ? period - slack : []));
  const [setups, holds] = Object.entries({ setup, hold }).map(([name, { slack, total, failing }]) =>
    slack === undefined
      ? {}
      : {
          [`${name}slack`]: slack,
          [`${name}wns`]: Math.min(slack, 0),
          [`${name}tns`]: total,
          [`${name}paths`]: failing,
        },
  );
  return {
    ...setups,
    ...holds,
    unconstrained,
    fmax: periods.length > 0 ? Math.round(1e9 / Math.max(...periods)) : undefined,
  };
}

/** A constraint file may replace a clock, and Vivado would then check the other period. */
function lostClocks(timing: Timing, wanted: readonly Clock[]): string[] {
  return wanted.flatMap(({ port, seconds }) => {
    const period = timing.clocks.find(({ name }) => name === port)?.period;
    if (period !== undefined && Math.abs(period - seconds * 1e9) < 0.001) return [];
    const cause = period === undefined ? 'has no such clock' : `gives it a period of ${period} ns`;
    return `clock.${port}: Vivado ${cause}. It must name a port that no constraint file defines a clock on.`;
  });
}

function timingFaults({ checks, isMet }: Timing): string[] {
  const faults = Object.entries(checks)
    .filter(([, { slack = 0, failing }]) => slack < 0 || failing > 0)
    .map(
      ([name, { slack = 0, failing }]) =>
        `The ${name} check fails at ${counted(failing, 'endpoint')}, by up to ${-slack} ns; see reports/timing.rpt.`,
    );
  return faults.length > 0 || isMet ? faults : ['The timing constraints are not met; see reports/timing.rpt.'];
}

const utilization = (context: ReportContext) =>
  judged(context, 'utilization', readUtilization, (metrics) => ({ metrics }));

/** Before routing the delays are estimates, which fail nothing. */
export function judgeUnrouted(context: ReportContext, clocks: readonly Clock[]): Report[] {
  return [
    utilization(context),
    judged(context, 'timing', readTiming, (timing) => ({
      metrics: timingMetrics(timing),
      errors: lostClocks(timing, clocks),
    })),
  ];
}

export function judgeRouted(context: ReportContext): Report[] {
  return [
    utilization(context),
    judged(context, 'timing', readTiming, (timing) => ({
      metrics: timingMetrics(timing),
      violations: timingFaults(timing).map((fault) => waivable(fault, TIMING_WAIVER)),
      warnings: timing.unclocked.map(
        (pin) =>
          `the clock ${pin} has no constraint, so its timing is not checked; set it under clock or in an XDC file`,
      ),
    })),
    judged(context, 'bus_skew', readBusSkew, (missed) => ({
      violations:
        missed > 0 ? [waivable('A set_bus_skew constraint is missed; see reports/bus_skew.rpt.', TIMING_WAIVER)] : [],
    })),
    judged(context, 'route_status', readRouteStatus, ({ nets, faulty }) => ({
      metrics: { nets },
      errors:
        faulty > 0
          ? [`Vivado left ${counted(faulty, 'net')} unrouted or in conflict; see reports/route_status.rpt`]
          : [],
    })),
    judged(context, 'drc', readRules, (rules) => {
      const [fatal = [], critical = []] = [/^(?:Error|Fatal)/, /^Critical/].map((kind) =>
        rules.filter(({ severity }) => kind.test(severity)),
      );
      const told = (some: typeof rules) =>
        some.map(({ name, description }) => `the design breaks the rule ${name} (${description}); see reports/drc.rpt`);
      const drcs = [...fatal, ...critical].reduce((sum, { count }) => sum + count, 0);
      return { metrics: { drcs }, errors: told(fatal), warnings: told(critical) };
    }),
  ];
}
