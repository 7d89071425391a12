/** The rule files of a process for a checking tool. */
import type { PlanContext } from '../../src/driver.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import type { Process } from './asic/pdk.ts';
import { asString, asStrings } from './values.ts';

/** Project paths of the runset that the variable `runset` names, or of the only one. */
export function runsetFiles(context: PlanContext, process: Process, check: 'drc' | 'lvs', tool: string): string[] {
  const place = ['pdk', process.pdk, check, 'runset', tool, process.stackup];
  const offered = context.keys(...place);
  const name = asString(context.variables.runset) ?? (offered.length === 1 ? offered[0] : undefined) ?? 'basic';
  const files = asStrings(context.peek(...place, name));
  if (files.length > 0) return files;
  throw new Error(
    `${process.pdk} has no such rules for ${tool}; set ${[...place, name].join('.')}${suggestion(name, offered)}`,
  );
}
