/** The task `route`. */
import type { Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { asString } from '../../shared/values.ts';
import { planClocks } from './clocks.ts';
import { deviceArguments, handOn, resultArguments } from './device.ts';
import { matches, readLog } from './log.ts';
import { readNetlist } from './netlist.ts';
import { modelsOf, resourceMetrics, type Models } from './resources.ts';
import { judgeTiming } from './timing.ts';

type Data = {
  readonly origins: readonly string[];
  readonly models: Models;
  /** Outputs, each with the file that VPR writes it to. */
  readonly copies: Readonly<Record<string, string>>;
};

function collect(context: ReportContext, copies: Data['copies']): Pick<Report, 'files' | 'errors'> {
  const files = Object.entries(copies).map(([output, written]) => [output, context.read(written) ?? ''] as const);
  const errors = files.filter(([, text]) => text === '').map(([output]) => `VPR left nothing for ${output}`);
  return { files: Object.fromEntries(files), errors };
}

export const route: TaskDriver = {
  plan(context) {
    const { design, variables } = context;
    const part = requiredPart(context);
    const clocks = planClocks(context);
    const stem = variables.write_netlist === true ? `${readNetlist(context).model}_post_synthesis` : undefined;
    const paths = Number(variables.timing_paths);
    if (!(paths >= 1)) throw new Error('timing_paths must be at least 1, since the slack is read from the report');
    handOn(context, ['blif', 'net', 'place']);
    const args = [
      [...deviceArguments(context, part), '--route'],
      resultArguments(context, { net: 'inputs', place: 'inputs', route: 'outputs' }),
      ['--max_router_iterations', asString(variables.max_router_iterations) ?? '50'],
      ['--timing_report_npaths', String(paths), '--timing_report_detail', 'aggregated'],
      stem === undefined ? [] : ['--gen_post_synthesis_netlist', 'on', '--post_synth_netlist_unconn_inputs', 'gnd'],
      clocks.args,
      context.options,
    ].flat();
    const copies =
      stem === undefined ? {} : { [`outputs/${design}.vg`]: `${stem}.v`, [`outputs/${design}.sdf`]: `${stem}.sdf` };
    return { commands: [{ args }], data: { origins: clocks.origins, models: modelsOf(part), copies } satisfies Data };
  },

  report(context) {
    const data = context.data as Data;
    const log = readLog(context, data.origins);
    const unroutable = matches(log, /^Circuit is unroutable with a channel width factor of (\d+)/).map(
      (width) =>
        `VPR could not route the design in channels of ${width} tracks. Try another seed for the placement, more max_router_iterations, or a larger part.`,
    );
    const errors = [...unroutable, ...log.errors];
    if (context.exitCode !== 0 || errors.length > 0) return { errors };
    if (!log.isRouted) return { errors: [`VPR did not say that the design is routed; see ${context.log}`] };
    const [timing, netlist] = [judgeTiming(context, log, data.origins.length > 0), collect(context, data.copies)];
    const metrics = { ...resourceMetrics(log, data.models), ...timing.metrics };
    return {
      metrics,
      sources: {
        ...Object.fromEntries(Object.keys(metrics).map((metric) => [metric, context.log])),
        ...timing.sources,
      },
      files: { ...timing.files, ...netlist.files },
      errors: [...(timing.errors ?? []), ...(netlist.errors ?? [])],
      warnings: timing.warnings,
      violations: timing.violations,
    };
  },
};
