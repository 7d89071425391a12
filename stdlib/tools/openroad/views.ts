/** The task `write_views`. Each scenario gets a run of its own, so that only its own constraints apply. */
import type { TaskDriver, Violation } from '../../../src/driver.ts';
import type { Scenario } from '../../shared/asic/scenarios.ts';
import { waivable } from '../../shared/tool-script.ts';
import { judgeTiming } from '../opensta/timing.ts';
import { supplyNet } from './floorplan.ts';
import { call, Node } from './node.ts';
import { dataOf, reportOn, type Data, type Judge } from './report.ts';
import { ENV, runScript } from './script.ts';
import { loadDatabase, measureLayout } from './step.ts';
import { analyse, extractionRules, extractWires, modelWires, readConstraints, readLibraries } from './timing.ts';

type ViewsData = Data & { readonly isExtracted: boolean };

const ADVICE = {
  setup: 'Lengthen the period under clock, or raise setup_margin on cts.repair_timing.',
  hold: 'Raise hold_margin on cts.repair_timing.',
};

function layoutViews(node: Node): string[] {
  const stem = `outputs/${node.context.design}`;
  const empty = [node.cells('filler'), node.cells('tap')];
  const wells = (['power', 'ground'] as const).flatMap((kind) =>
    node.settings.words(`${kind}_well_pins`).flatMap((pin) => [pin, supplyNet(node, kind)]),
  );
  return [
    call('write_def', `${stem}.def`),
    call('sc::write_macro_lef', `${stem}.lef`),
    call('sc::write_netlist', `${stem}.vg`, ...empty),
    call('sc::write_netlist', `${stem}.lvs.vg`, ...empty, '-include_pwr_gnd'),
    ...(wells.length > 0 ? [call('sc::connect_wells', `${stem}.lvs.vg`, wells)] : []),
  ];
}

function scenarioScript(node: Node, scenario: Scenario): string[] {
  const { context } = node;
  const stem = `outputs/${context.design}.${scenario.stem}`;
  const { pre, post } = context.takeScripts();
  return [
    ...readLibraries(node, [scenario]),
    ...loadDatabase(node),
    ...node.run(node.settings.scripts('setup')),
    ...readConstraints(node, [scenario]),
    'sc::propagate_clocks',
    ...modelWires(node, [scenario]),
    ...node.run(pre),
    ...(scenario === node.scenarios[0] ? layoutViews(node) : []),
    ...extractWires(node, scenario, `${stem}.spef`),
    ...measureLayout('routed'),
    ...analyse(scenario, node.within('activity', 0, 2) ?? 0),
    call('write_sdf -include_typ -no_timestamp -no_version -digits 4 -divider .', `${stem}.sdf`),
    ...node.run(post),
    // It leaves the constraints changed.
    call('write_timing_model -library_name', `${context.top}_${scenario.stem}`, `${stem}.lib`),
  ];
}

const judgeViews: Judge = (context, { results }) => {
  const { scenarios, isExtracted } = context.data as ViewsData;
  const timing = judgeTiming(results, ADVICE);
  const most = (of: 'unclocked' | 'unconstrained'): number => Math.max(...results.map((result) => result[of]));
  const unchecked = (fault: string): Violation => waivable(fault, 'allow_unchecked_timing');
  const gaps = (['setup', 'hold'] as const)
    .filter((kind) => !scenarios.some(({ checks }) => checks.includes(kind)))
    .map((kind) => `No scenario checks ${kind}. Add it to constraint.timing.<scenario>.check.`);
  const see = `see ${results[0]?.report ?? ''}`;
  if (results.every(({ setup, hold }) => !setup && !hold)) {
    gaps.push('No path is timed. Set clock, or add an SDC file to input.');
  } else if (most('unclocked') > 0) {
    gaps.push(`No clock reaches ${most('unclocked')} of the registers; ${see}. Add theirs to clock or to an SDC file.`);
  } else if (most('unconstrained') > 0) {
    const advice = 'Give their ports set_input_delay or set_output_delay in an SDC file.';
    gaps.push(`Nothing checks ${most('unconstrained')} of the endpoints; ${see}. ${advice}`);
  }
  if (!isExtracted)
    gaps.push('The wires were only estimated. Set pdk.<pdk>.pexmodel.openroad-openrcx.<stackup>.<corner>.');
  return {
    // The gaps say the same, and more firmly.
    warnings: timing.warnings.filter((warning) => !warning.includes('timing is not checked')),
    violations: [...(timing.violations ?? []), ...gaps.map(unchecked)],
  };
};

export const writeViews: TaskDriver = {
  plan(context) {
    const node = new Node(context);
    const runs = node.scenarios.map((each) => runScript(node, 'write_views', each.stem, scenarioScript(node, each)));
    const data: ViewsData = {
      ...dataOf(
        node,
        runs.map(({ facts }) => facts),
      ),
      isExtracted: node.scenarios.every((scenario) => extractionRules(node, scenario) !== undefined),
    };
    return { commands: runs.map(({ args }) => ({ args })), env: ENV, data };
  },
  report(context) {
    const report = reportOn(context, { judge: judgeViews });
    const drvs = report.metrics?.drvs ?? 0;
    const limits = `${drvs} limits on slew, capacitance or fanout are broken; see reports/limits.rpt, and raise slew_margin or cap_margin on place.repair_design`;
    return drvs > 0 ? { ...report, warnings: [limits, ...(report.warnings ?? [])] } : report;
  },
};
