/** Writes a task's Tcl script, and gives the command that runs it. */
import { posix } from 'node:path';
import type { Command } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { asStrings } from '../../shared/values.ts';
import { call, type BareNode } from './node.ts';

/** Tcl takes the encoding of files and their names from the locale. */
export const ENV = { LC_ALL: 'C.UTF-8' };

/** `name` tells a task's scripts apart. What the script tells the driver goes to `facts`. */
export function runScript(
  node: BareNode,
  task: string,
  name: string,
  body: readonly string[],
): Command & { facts: string } {
  const { context } = node;
  const procedures = asStrings(context.peek('tool', 'openroad', 'task', task, 'script')).map((file) =>
    context.stage(file, { at: `${GENERATED}/${posix.basename(file)}` }),
  );
  if (!procedures.includes(`${GENERATED}/design.tcl`)) {
    throw new Error(`tool.openroad.task.${task}.script can't be changed; use a prescript or a postscript`);
  }
  const [script, facts] = [`${GENERATED}/run-${name}.tcl`, `reports/facts-${name}.tsv`];
  const lines = [
    ...procedures.map((path) => call('source', path)),
    `exit [${call('sc::run', facts)} {`,
    ...body.map((line) => `  ${line}`),
    '}]',
  ];
  context.write(script, `${lines.join('\n')}\n`);
  return { args: ['-no_init', '-no_splash', '-threads', context.threads, ...context.options, '-exit', script], facts };
}
