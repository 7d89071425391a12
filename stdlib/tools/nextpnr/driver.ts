import type { Driver, Plan, PlanContext, Report, ReportContext } from '../../../src/driver.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { asString, unique } from '../../shared/values.ts';
import { GENERATED } from '../../shared/generated.ts';
import { gatherConstraints, type Clock } from './constraints.ts';
import { readLog } from './log.ts';
import { logicMetrics, siteMetrics, type UtilizationReport } from './resources.ts';
import { judgeTiming, type TimingReport } from './timing.ts';

type Data = {
  readonly lineOrigins: readonly string[];
  readonly clocks: readonly Clock[];
  readonly hasPins: boolean;
  readonly hasDefaultTarget: boolean;
  readonly warnings: readonly string[];
};

const CONSTRAINTS = `${GENERATED}/constraints.pcf`;
const REPORT = 'reports/report.json';
const NO_PINS = 'no PCF file assigns the pins, so they are placed arbitrarily; do not load this bitstream into a board';

function plan(context: PlanContext): Plan {
  const part = requiredPart(context);
  const { lines, clocks, warnings } = gatherConstraints(context);
  context.write(CONSTRAINTS, lines.map(({ text }) => `${text}\n`).join(''));
  const hasPins = lines.some(({ text }) => text.startsWith('set_io '));
  const hasOption = (name: string): boolean => context.options.some((option) => option.split('=')[0] === name);
  // The result of --parallel-refine depends on the number of threads, which the key doesn't hold.
  const takesThreads = !hasOption('--threads') && !hasOption('--parallel-refine');

  const args = [
    [`--${part.fact('device')}`, '--package', part.fact('package')],
    ['--json', `inputs/${context.design}.json`, '--pcf', CONSTRAINTS],
    ['--asc', `outputs/${context.design}.asc`, '--report', REPORT],
    hasOption('--seed') ? [] : [`--seed=${asString(context.variables.seed) ?? '1'}`],
    takesThreads ? ['--threads', context.threads] : [],
    // Timing is judged from the report, so that allowing a miss doesn't need another run.
    hasOption('--timing-allow-fail') ? [] : ['--timing-allow-fail'],
    (hasPins && context.variables.allow_unconstrained_pins !== true) || hasOption('--pcf-allow-unconstrained')
      ? []
      : ['--pcf-allow-unconstrained'],
    context.options,
  ].flat();
  const data: Data = {
    lineOrigins: lines.map(({ origin }) => origin),
    clocks,
    hasPins,
    hasDefaultTarget: hasOption('--freq'),
    warnings: hasPins ? warnings : [NO_PINS, ...warnings],
  };
  return { commands: [{ args }], data };
}

function report(context: ReportContext): Report {
  const data = context.data as Data;
  const findings = readLog(context.lines(context.log), data);
  const warnings = unique([...data.warnings, ...findings.warnings]);
  const { errors } = findings;
  if (context.exitCode !== 0 || errors.length > 0) return { errors, warnings };
  const text = context.read(REPORT);
  if (text === undefined) return { errors: [`nextpnr left no ${REPORT}, so the timing is unknown`], warnings };

  const result = JSON.parse(text) as TimingReport & UtilizationReport;
  const timing = judgeTiming(result, findings, data);
  const fromReport = { ...siteMetrics(result), ...timing.metrics };
  const fromLog = logicMetrics(findings);
  const sources = (metrics: Readonly<Record<string, number | undefined>>, path: string): [string, string][] =>
    Object.keys(metrics).flatMap((name) => (metrics[name] === undefined ? [] : [[name, path]]));
  return {
    metrics: { ...fromLog, ...fromReport },
    sources: Object.fromEntries([...sources(fromLog, context.log), ...sources(fromReport, REPORT)]),
    warnings: [...warnings, ...timing.warnings],
    violations: timing.violations,
  };
}

export default { apr: { plan, report } } satisfies Driver;
