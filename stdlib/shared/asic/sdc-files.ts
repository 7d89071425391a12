/** The SDC files that a step reads. */
import type { PlanContext } from '../../../src/driver.ts';
import { asStrings } from '../values.ts';

/** Project paths. */
export function listedSdcFiles(context: PlanContext): string[] {
  return asStrings(context.get('input', 'constraint', 'sdc'));
}

/** Node paths. */
export function upstreamSdcFiles(context: PlanContext): string[] {
  return context.upstream.filter((path) => path.endsWith('.sdc'));
}
