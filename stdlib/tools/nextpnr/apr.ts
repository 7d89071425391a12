/** The task `apr`, for any build of nextpnr. */
import type { Json, Plan, PlanContext, Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { asString, unique } from '../../shared/values.ts';
import { hasOption, type Architecture } from './architecture.ts';
import { gatherConstraints, type Clock, type Line } from './constraints.ts';
import { readLog } from './log.ts';
import { drawPlacement } from './placement.ts';
import type { Metrics, Sites } from './resources.ts';
import { judgeTiming, type TimingReport } from './timing.ts';

type Data = {
  readonly lines: readonly Line[];
  readonly clocks: readonly Clock[];
  readonly designNames?: Readonly<Record<string, string>>;
  readonly notes?: Json;
  readonly hasPins: boolean;
  readonly pinCommand: string;
  readonly hasDefaultTarget: boolean;
  readonly warnings: readonly string[];
  readonly placed?: string;
};

const REPORT = 'reports/report.json';
const PLACED = 'placed.json';

function plan(context: PlanContext, architecture: Architecture): Plan {
  const { family, pins } = architecture;
  const part = requiredPart(context);
  if (part.fact('family') !== family)
    throw new Error(`${part.name} is of the family ${part.fact('family')}, but this step's tool is for ${family}`);
  const constraints = gatherConstraints(context, pins);
  const { clocks, hasPins } = constraints;
  const setup = architecture.setUp(context, part, constraints);
  // The result of --parallel-refine depends on the number of threads, which the key doesn't hold.
  const takesThreads = !hasOption(context, '--threads') && !hasOption(context, '--parallel-refine');
  // nextpnr takes one --write.
  const placed = setup.placed ?? (hasOption(context, '--write') ? undefined : PLACED);

  const args = [
    setup.args,
    placed === PLACED ? ['--write', PLACED] : [],
    ['--json', setup.netlist ?? `inputs/${context.design}.json`, '--report', REPORT],
    hasOption(context, '--seed') ? [] : [`--seed=${asString(context.variables.seed) ?? '1'}`],
    takesThreads ? ['--threads', context.threads] : [],
    // Timing is judged from the report, so that allowing a miss doesn't need another run.
    hasOption(context, '--timing-allow-fail') ? [] : ['--timing-allow-fail'],
    context.options,
  ].flat();
  const noPins = `no ${pins.type.toUpperCase()} file assigns the pins, so they are placed arbitrarily; do not load this bitstream into a board`;
  const data: Data = {
    lines: setup.lines,
    clocks,
    designNames: setup.designNames,
    notes: setup.notes,
    placed,
    hasPins,
    pinCommand: pins.pinCommand,
    hasDefaultTarget: hasOption(context, '--freq'),
    warnings: [...(hasPins ? [] : [noPins]), ...constraints.warnings, ...(setup.warnings ?? [])],
  };
  return { commands: [{ args }], data };
}

function report(context: ReportContext, architecture: Architecture): Report {
  const data = context.data as Data;
  const findings = readLog(context.lines(context.log), data);
  const warnings = unique([...data.warnings, ...findings.warnings]);
  const { errors } = findings;
  if (context.exitCode !== 0 || errors.length > 0) return { errors, warnings };
  const text = context.read(REPORT);
  if (text === undefined) return { errors: [`nextpnr left no ${REPORT}, so the timing is unknown`], warnings };

  const result = JSON.parse(text) as TimingReport & { readonly utilization: Sites };
  const timing = judgeTiming(result, findings, data);
  const fromReport = { ...architecture.siteMetrics(result.utilization), ...timing.metrics };
  const fromLog = architecture.logMetrics?.(findings) ?? {};
  const sources = (metrics: Metrics, path: string): [string, string][] =>
    Object.keys(metrics).flatMap((name) => (metrics[name] === undefined ? [] : [[name, path]]));
  const picture = data.placed && drawPlacement(context.lines(data.placed));
  return {
    files: picture ? { 'reports/placement.svg': picture } : undefined,
    metrics: { ...fromLog, ...fromReport },
    sources: Object.fromEntries([...sources(fromLog, context.log), ...sources(fromReport, REPORT)]),
    warnings: [...warnings, ...timing.warnings],
    violations: [...timing.violations, ...(architecture.violations?.(context, data.notes) ?? [])],
  };
}

export function aprTask(architecture: Architecture): TaskDriver {
  return { plan: (context) => plan(context, architecture), report: (context) => report(context, architecture) };
}
