/** What the commands that write and read bundles share. */
import { ProjectError } from '../src/compiler/errors.ts';
import { inertJson, printable } from './diagnostics.ts';
import { stdout } from './output.ts';
import type { Call } from './usage.ts';

export function answer(call: Call, document: object, ...lines: readonly string[]): void {
  stdout.print(...(call.options.has('json') ? [inertJson(JSON.stringify(document))] : lines.map(printable)));
}

/** Refuses what would be passed over in silence. */
export function refuseBeside(call: Call, option: string, others: readonly string[]): void {
  const [other] = [...others.filter((name) => call.options.has(name)).map((name) => `--${name}`), ...call.operands];
  if (other !== undefined) throw new ProjectError(`--${option} can't be used with ${other}`);
}
