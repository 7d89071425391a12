import type { Driver, Plan, PlanContext, Report, ReportContext, TaskDriver, Value } from '../../../src/driver.ts';
import { stageScript } from '../../shared/asic/prepare.ts';
import { projectClocks, type Clock } from '../../shared/clocks.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { GENERATED } from '../../shared/generated.ts';
import { tclScript } from '../../shared/tool-script.ts';
import { asStrings } from '../../shared/values.ts';
import { judgeRouted, judgeUnrouted } from './judge.ts';
import { readLog } from './log.ts';
import { stageConstraints, stageSources } from './sources.ts';

function batch(context: PlanContext, task: string, settings: Readonly<Record<string, Value>>): Plan {
  const common = stageScript(context, 'vivado', task, '/common.tcl', `${GENERATED}/common.tcl`);
  const result = `outputs/${context.design}.${task === 'bitstream' ? 'bit' : 'dcp'}`;
  const script = tclScript(context, 'vivado', task, { common, result, ...settings }, 'exit');
  const args = ['-mode', 'batch', '-nojournal', '-nolog', '-notrace', ...context.options, '-source', script];
  return { commands: [{ args: [...args, '-tclargs', context.threads] }] };
}

function reportWith(judge: (context: ReportContext) => Report[]): TaskDriver['report'] {
  return (context) => {
    const log = readLog(context);
    if (context.exitCode !== 0 || log.errors.length > 0) return { errors: log.errors };
    const parts: Report[] = [log, ...judge(context)];
    return {
      metrics: Object.fromEntries(parts.flatMap(({ metrics = {} }) => Object.entries(metrics))),
      sources: Object.fromEntries(parts.flatMap(({ sources = {} }) => Object.entries(sources))),
      errors: parts.flatMap(({ errors = [] }) => errors),
      warnings: parts.flatMap(({ warnings = [] }) => warnings),
      violations: parts.flatMap(({ violations = [] }) => violations),
    };
  };
}

/** A task that takes up the checkpoint of the step before it, with these of its variables. */
function resuming(task: string, variables: readonly string[], judge: (context: ReportContext) => Report[]): TaskDriver {
  return {
    plan: (context) =>
      batch(context, task, {
        checkpoint: `inputs/${context.design}.dcp`,
        ...Object.fromEntries(variables.map((name) => [name, context.variables[name] ?? ''])),
      }),
    report: reportWith(judge),
  };
}

const synFpga: TaskDriver = {
  plan: (context) => ({
    ...batch(context, 'syn_fpga', {
      part: requiredPart(context).name,
      ...stageSources(context),
      constraints: stageConstraints(context),
      options: asStrings(context.variables.synth_options).flatMap((option) => option.match(/\S+/g) ?? []),
    }),
    data: projectClocks(context),
  }),
  report: reportWith((context) => judgeUnrouted(context, context.data as Clock[])),
};

export default {
  syn_fpga: synFpga,
  place: resuming('place', ['directive', 'optimize'], (context) => judgeUnrouted(context, [])),
  route: resuming('route', ['directive'], judgeRouted),
  bitstream: resuming('bitstream', [], () => []),
} satisfies Driver;
