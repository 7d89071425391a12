/** Judges the routed design's clocks. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { waivable } from '../../shared/tool-script.ts';
import { lastNumber, matches, type Log } from './log.ts';

const CHECKS = ['setup', 'hold'] as const;

/** VPR writes it in the node's folder. */
const reportOf = (check: string): string => `report_timing.${check}.rpt`;

/** Of the slowest clock, in Hz. */
function maximumFrequency(log: Log, clocks: readonly string[]): number | undefined {
  const own = clocks.flatMap((clock) =>
    log.lines.flatMap((line) =>
      line.startsWith(`  ${clock} to ${clock} CPD: `) ? (/\((\S+) MHz\)/.exec(line)?.[1] ?? []) : [],
    ),
  );
  const megahertz =
    own.length > 0 ? Math.min(...own.map(Number)) : lastNumber(log, /^Final critical path delay.*Fmax: (\S+) MHz/);
  return clocks.length > 0 && Number.isFinite(megahertz) ? Math.round(Number(megahertz) * 1e6) : undefined;
}

function judgeCheck(context: ReportContext, log: Log, check: string) {
  const worst = lastNumber(log, new RegExp(`^Final ${check} Worst Negative Slack \\(\\w+\\): (\\S+) ns`));
  const total = lastNumber(log, new RegExp(`^Final ${check} Total Negative Slack \\(\\w+\\): (\\S+) ns`));
  const text = context.read(reportOf(check));
  if (worst === undefined || total === undefined || text === undefined) return undefined;
  const field = (pattern: RegExp) => pattern.exec(text)?.[1];
  const slack = field(/^slack \(\w+\) +(\S+)/m);
  if (slack === undefined)
    return worst === 0 && text.startsWith('#Timing report of worst 0 ') ? { metrics: {}, faults: [] } : undefined;
  const path = `from ${field(/^Startpoint: (\S+)/m) ?? '?'} to ${field(/^Endpoint *: (\S+)/m) ?? '?'}`;
  const clock = field(/^Endpoint *:.* clocked by (\S+)\)/m) ?? '?';
  return {
    metrics: { [`${check}slack`]: worst < 0 ? worst : Number(slack), [`${check}wns`]: worst, [`${check}tns`]: total },
    faults:
      worst < 0
        ? [`The clock ${clock} misses its ${check} time by ${Number((-worst).toPrecision(3))} ns, ${path}.`]
        : [],
  };
}

export function judgeTiming(context: ReportContext, log: Log, hasSdc: boolean): Report {
  const clocks = matches(log, /^ {2}Netlist Clock '(.*)' Fanout/);
  // Without constraints VPR gives each clock a period of 0, to make it as fast as it can.
  const hasConstraints = matches(log, /^Applied (\d+) SDC commands/).length > 0;
  if (hasSdc && !hasConstraints && matches(log, /^SDC file '(.*)' contained no SDC commands/).length === 0)
    return { errors: [`VPR did not apply the timing constraints; see ${context.log}`] };
  const constrained = hasConstraints ? matches(log, /^ {2}Constrained Clock '(.*)' Source/) : [];
  const warnings = clocks
    .filter((clock) => !constrained.includes(clock))
    .map((clock) => `the clock ${clock} has no constraint, so its timing is not checked; set it under clock`);
  const files = Object.fromEntries(
    CHECKS.map((check) => [`reports/${check}.rpt`, context.read(reportOf(check)) ?? '']),
  );
  const fmax = maximumFrequency(log, clocks);
  if (!hasConstraints) return { metrics: { fmax }, files, warnings };

  const [setup, hold] = CHECKS.map((check) => judgeCheck(context, log, check));
  if (!setup || !hold) return { errors: [`VPR's timing results are missing or not understood; see ${context.log}`] };
  return {
    metrics: { fmax, ...setup.metrics, ...hold.metrics },
    sources: { setupslack: 'reports/setup.rpt', holdslack: 'reports/hold.rpt' },
    files,
    warnings,
    violations: [...setup.faults, ...hold.faults].map((fault) => waivable(fault, 'allow_timing_failure')),
  };
}
