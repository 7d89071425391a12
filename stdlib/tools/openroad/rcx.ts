/** The tasks that make OpenRCX's extraction rules: one draws patterns of wires, and one reads their parasitics. */
import type { PlanContext, TaskDriver } from '../../../src/driver.ts';
import { counted, firstFew } from '../../shared/tool-script.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { readLefs } from './floorplan.ts';
import { BareNode, call } from './node.ts';
import { dataOf, reportOn, type Judge } from './report.ts';
import { ENV, runScript } from './script.ts';

export const rcxBench: TaskDriver = {
  plan(context) {
    const node = new BareNode(context);
    const { settings } = node;
    const { pre, post } = context.takeScripts();
    const highest =
      asString(context.variables.max_layer) ??
      settings.word('rcx_bench_max_layer') ??
      settings.word('maxlayer') ??
      settings.missing('maxlayer');
    const { facts, ...command } = runScript(node, 'rcx_bench', 'step', [
      ...readLefs(node, []),
      ...node.run(pre),
      call('sc::draw_patterns', highest, node.within('bench_length', 1, 10_000) ?? 0),
      ...node.run(post),
      call('sc::write_patterns', `outputs/${context.design}`, context.top),
    ]);
    return { commands: [command], env: ENV, data: dataOf(node, [facts]) };
  },
  report: (context) => reportOn(context, {}),
};

function cornersOf({ design, upstream, variables }: PlanContext): string[] {
  const [before, after] = [`inputs/${design}.`, '.spef'];
  const offered = upstream
    .filter((path) => path.startsWith(before) && path.endsWith(after))
    .map((path) => path.slice(before.length, -after.length))
    .filter((corner) => corner !== '');
  const wanted = asStrings(variables.corner);
  const lacking = offered.length === 0 ? (wanted[0] ?? '<corner>') : wanted.find((each) => !offered.includes(each));
  if (lacking === undefined) return wanted.length > 0 ? wanted : offered;
  throw new Error(`no step before this one left outputs/${design}.${lacking}.spef, the parasitics of the patterns`);
}

/** OpenROAD takes what a SPEF file leaves out for zero, and rules of zeros would make every design look fast. */
const judgeRules: Judge = (_, { told }) => ({
  errors: told('lacking').map(([spef = '', quantity = '', ...nets]) => {
    const fault = `${spef} gives no ${quantity} for ${counted(nets.length, 'wire')} of the patterns`;
    return `${fault}: ${firstFew(nets)}. Have the extractor report every net, under its name in the DEF.`;
  }),
});

export const rcxExtract: TaskDriver = {
  plan(context) {
    const node = new BareNode(context);
    const { pre, post } = context.takeScripts();
    const patterns = `inputs/${context.design}.def`;
    if (!context.upstream.includes(patterns)) {
      throw new Error(`the step needs the patterns as ${patterns}, from just one of the steps before it`);
    }
    // A run keeps the parasitics that it has read, so each corner gets its own.
    const runs = cornersOf(context).map((corner, at) => {
      const name = `${context.design}.${corner}`;
      return runScript(node, 'rcx_extract', String(at), [
        ...readLefs(node, []),
        call('read_def', patterns),
        ...node.run(pre),
        call('sc::make_rules', `inputs/${name}.spef`, `outputs/${name}.rcx`, `reports/${name}.rpt`),
        ...node.run(post),
      ]);
    });
    const facts = runs.map((run) => run.facts);
    return { commands: runs.map(({ args }) => ({ args })), env: ENV, data: dataOf(node, facts) };
  },
  report: (context) => reportOn(context, { judge: judgeRules }),
};
