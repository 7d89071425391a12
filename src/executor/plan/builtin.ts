/** The builtin tasks, which only pass files on. */
import type { Metrics } from '../outcome.ts';
import type { Copy } from './action.ts';
import type { Stage, Upstream } from './stage.ts';

const SOURCE_TEXT = /\.(?:s?vh?|vg|vhdl?|tcl|sdc|pcf|xdc)$/;
/** These describe a run, not its result. */
const RUN_METRICS = ['exetime', 'tasktime', 'totaltime', 'memory'];

export function resultMetrics(metrics: Metrics): Metrics {
  return Object.fromEntries(Object.entries(metrics).filter(([name]) => !RUN_METRICS.includes(name)));
}

export function planCopies(task: string, upstream: readonly Upstream[], stage: Stage): Record<string, Copy> {
  const staged = stage.upstream(upstream);
  for (const name of upstream.flatMap(({ product }) => product.emptyFolders ?? []))
    stage.folders.add(`outputs/${name}`);
  const names = task === 'concatenate' ? upstream.flatMap(({ product }) => Object.keys(product.outputs)) : [];
  const copies: Record<string, Copy & { from: string[] }> = {};
  for (const [at, input] of staged.entries()) {
    const output = `outputs/${names[at] ?? input.slice('inputs/'.length)}`;
    const copy = copies[output];
    copy?.from.push(input);
    copies[output] = copy ? { ...copy, asLines: SOURCE_TEXT.test(output) || undefined } : { from: [input] };
  }
  return copies;
}
