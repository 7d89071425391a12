/** The frame of each task that changes the layout: load it, do the work, save it, and measure it. */
import type { TaskDriver } from '../../../src/driver.ts';
import { upstreamSdcFiles } from '../../shared/asic/sdc-files.ts';
import { GENERATED } from '../../shared/generated.ts';
import { call, Node } from './node.ts';
import { dataOf, reportOn, type Judge } from './report.ts';
import { ENV, runScript } from './script.ts';
import { analyse, extractWires, modelWires, readConstraints, readLibraries } from './timing.ts';

/** How far the layout has come, in order. It decides how wires and clocks are modelled. */
const STAGES = ['unplaced', 'placed', 'clocked', 'guided', 'routed'] as const;
export type Stage = (typeof STAGES)[number];

/** For the power estimate, how often each signal changes per cycle. */
const ACTIVITY = 0.1;

export interface Step {
  /** The stage that it finds, and the one that it leaves if that is another. */
  readonly stages: readonly [Stage, Stage?];
  /** By default it loads the database that the step before left. */
  readonly load?: (node: Node) => string[];
  readonly work: (node: Node) => string[];
  /** Runs after the postscripts, so that their changes are checked too. */
  readonly check?: readonly string[];
  readonly judge?: Judge;
  /** What to try when OpenROAD gives up. */
  readonly advice?: string;
}

const hasReached = (stage: Stage, wanted: Stage): boolean => STAGES.indexOf(stage) >= STAGES.indexOf(wanted);

export function loadDatabase({ context }: Node): string[] {
  const path = `inputs/${context.design}.odb`;
  if (context.upstream.includes(path)) return [call('read_db', path)];
  throw new Error('the step needs one layout as its input; give a swept step before it a `pick`');
}

export function measureLayout(stage: Stage): string[] {
  const wires = stage === 'unplaced' ? 'none' : stage === 'routed' ? 'routed' : 'estimated';
  const skew = hasReached(stage, 'clocked') ? ['sc::measure_skew'] : [];
  return ['sc::measure_cells', call('sc::measure_nets', wires), 'sc::measure_limits', ...skew];
}

function finalParasitics(node: Node, stage: Stage): string[] {
  if (stage === 'unplaced') return [];
  if (stage !== 'routed') return [`estimate_parasitics ${stage === 'guided' ? '-global_routing' : '-placement'}`];
  const spef = `${GENERATED}/wires.spef`;
  return [...node.scenarios.flatMap((scenario) => extractWires(node, scenario, spef)), call('file delete', spef)];
}

export function layoutTask(task: string, step: Step): TaskDriver {
  const [before, after = before] = step.stages;
  return {
    plan(context) {
      const node = new Node(context);
      const { scenarios } = node;
      const { pre, post } = context.takeScripts();
      const { facts, ...command } = runScript(node, task, 'step', [
        ...readLibraries(node, scenarios),
        ...(step.load ?? loadDatabase)(node),
        ...node.run(node.settings.scripts('setup')),
        ...readConstraints(node, scenarios),
        ...(hasReached(before, 'clocked') ? ['sc::propagate_clocks'] : []),
        ...(after === 'unplaced' ? [] : modelWires(node, scenarios)),
        ...node.run(pre),
        ...step.work(node),
        ...node.run(post),
        call('sc::save', `outputs/${context.design}`),
        ...(step.check ?? []),
        ...upstreamSdcFiles(context).map((path) => call('file copy -force', path, 'outputs')),
        ...finalParasitics(node, after),
        ...measureLayout(after),
        ...scenarios.flatMap((scenario) => analyse(scenario, ACTIVITY)),
      ]);
      return { commands: [command], env: ENV, data: dataOf(node, [facts]) };
    },
    report: (context) => reportOn(context, step),
  };
}
