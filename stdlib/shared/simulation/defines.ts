import type { PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../generated.ts';
import type { NamedValue } from '../verilog/overrides.ts';

/** The file to read before all others, if one is needed. Tools disagree on quotes and blanks in their own -D. */
export function definesFile(context: PlanContext, defines: readonly NamedValue[]): string[] {
  if (defines.length === 0) return [];
  const path = `${GENERATED}/defines.vh`;
  context.write(path, defines.map(({ name, value }) => `\`define ${name} ${value}\n`).join(''));
  return [path];
}
