/** Reads the design that an upstream step has elaborated. */
import type { PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { isRtl } from '../../shared/verilog/design.ts';

export function elaboratedDesign({ upstream }: PlanContext): string | undefined {
  return upstream.find((path) => path.endsWith('.il'));
}

export function readElaborated(context: PlanContext, hasScripts: boolean): string {
  const path = elaboratedDesign(context);
  if (path === undefined) throw new Error('this step needs a step with the task elaborate_asic among its inputs');
  const unread = context.upstream.find((other) => other !== path && (isRtl(other) || /\.(il|hex|mem)$/.test(other)));
  if (unread && !hasScripts) {
    throw new Error(
      `${unread} comes too late: the design is already elaborated. Make its step an input of the step that elaborates.`,
    );
  }
  const alias = `${GENERATED}/elaborated.il`;
  context.alias(path, alias);
  return `read_rtlil ${alias}`;
}
