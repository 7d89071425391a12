import type { Driver, Plan, PlanContext, Report, ReportContext } from '../../../src/driver.ts';
import { isAcceptedVersion } from '../../../src/formats/versions.ts';
import { projectClocks } from '../../shared/clocks.ts';
import { cellLibraries } from '../../shared/asic/libraries.ts';
import { prepareLiberty, stageLiberty, stageScript } from '../../shared/asic/prepare.ts';
import { cornersIn, timingScenarios, type Scenario } from '../../shared/asic/scenarios.ts';
import { GENERATED } from '../../shared/generated.ts';
import { Copies } from './copies.ts';
import { readLog } from './log.ts';
import { readResult } from './results.ts';
import { analysisScript, PROCEDURES } from './script.ts';
import { judgeTiming } from './timing.ts';

type Data = {
  readonly scenarios: readonly { readonly name: string; readonly reports: string }[];
  readonly originals: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
};

/** With a SPEF file passed by, a routed design would be timed as if it had no wires. */
function parasiticsOf({ design, upstream }: PlanContext, { name, stem }: Scenario): string | undefined {
  const names = [`${design}.${stem}.spef`, `${design}.spef`];
  const found = names.map((each) => `inputs/${each}`).find((path) => upstream.includes(path));
  if (found !== undefined || !upstream.some((path) => /\.spef(\.gz)?$/.test(path))) return found;
  throw new Error(`its inputs leave SPEF files, but none for the scenario ${name}; it takes ${names.join(' or ')}`);
}

function plan(context: PlanContext): Plan {
  const libraries = cellLibraries(context);
  const [main] = libraries;
  if (!main) throw new Error('set asic.logiclib to the library of standard cells');
  stageScript(context, 'opensta', 'timing', 'analysis.tcl', PROCEDURES);

  const copies = new Copies(context);
  const stageTcl = (path: string): string => copies.ofTcl(path);
  const shared = copies.ofDesignSdc();
  const { pre, post } = context.takeScripts();
  const activity = Number(context.variables.activity);
  if (!(activity >= 0 && activity <= 2)) throw new Error(`activity must be from 0 to 2, not ${activity}`);
  const netlist = `inputs/${context.design}.vg`;
  const design = { activity, top: context.top, netlist, clocks: projectClocks(context) };

  const unpacked = new Map<string, string>();
  const scenarios = timingScenarios(context, main).map((scenario) => {
    const { name, stem, checks, files } = scenario;
    const sources = stageLiberty(context, libraries, (library) => cornersIn(scenario, library));
    for (const { path } of sources) unpacked.set(path, copies.pathOf(path, 'lib'));
    const [script, reports] = [`${GENERATED}/scenario-${stem}.tcl`, `reports/${stem}`];
    const liberty = sources.map(({ path }) => copies.pathOf(path, 'lib'));
    const constraints = [...pre.map(stageTcl), ...shared, ...files.map(stageTcl)];
    const parasitics = parasiticsOf(context, scenario);
    const postscripts = post.map(stageTcl);
    context.write(
      script,
      analysisScript({ ...design, parasitics, liberty, constraints, postscripts, checks, reports }),
    );
    return { name, script, reports, checks };
  });

  const unpack = prepareLiberty(context, 'opensta', 'timing', {
    job: 'unpack',
    files: Array.from(unpacked, ([path, to]) => ({ path, to })),
    // These releases ignore a power table that names no supply.
    nameSupplies: isAcceptedVersion(context.tool.version ?? '', ['<2.1']),
  });
  const data: Data = {
    scenarios: scenarios.map(({ name, reports }) => ({ name, reports })),
    originals: copies.originals,
    warnings: scenarios.some(({ checks }) => checks.includes('setup'))
      ? []
      : ['no scenario under constraint.timing checks setup, so the clocks may not be met'],
  };
  const analyses = scenarios.map(({ script }) => ({
    args: ['-no_init', '-no_splash', ...context.options, '-exit', script],
  }));
  return { commands: [unpack, ...analyses, { program: 'node', args: [...unpack.args, 'discard'] }], data };
}

function report(context: ReportContext): Report {
  const data = context.data as Data;
  const { errors, warnings } = readLog(context.lines(context.log), data.originals);
  if (context.exitCode !== 0 || errors.length > 0) return { errors, warnings };
  const results = data.scenarios.map(({ name, reports }) => readResult(context, name, reports));
  const unfinished = results.filter(({ isComplete }) => !isComplete);
  if (unfinished.length > 0) {
    return { errors: unfinished.map(({ scenario }) => `OpenSTA did not finish the scenario ${scenario}`), warnings };
  }
  const timing = judgeTiming(results);
  return { ...timing, warnings: [...data.warnings, ...timing.warnings, ...warnings] };
}

export default { timing: { plan, report } } satisfies Driver;
