/** The chosen FPGA. Its name stays out of the key, so that a step reruns only when a fact that it uses changes. */
import type { PlanContext } from '../../src/driver.ts';
import { asString } from './values.ts';

export interface FpgaPart {
  readonly name: string;
  /** The value of `fpga.<part>.var.<fact>`, which must be set. */
  fact(fact: string): string;
}

export function chosenPart(context: PlanContext): FpgaPart | undefined {
  const name = asString(context.peek('fpga', 'partname'));
  if (name === undefined) return undefined;
  return {
    name,
    fact(fact) {
      const value = asString(context.peek('fpga', name, 'var', fact));
      if (value !== undefined && /^\w[\w/-]*$/.test(value)) return value;
      throw new Error(`fpga.${name}.var.${fact} must be set to one word`);
    },
  };
}

export function requiredPart(context: PlanContext): FpgaPart {
  const part = chosenPart(context);
  if (!part) throw new Error('set fpga.partname to the FPGA to build for');
  return part;
}
