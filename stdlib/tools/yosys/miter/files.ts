/** What the task `equivalence` and its program hand each other, by node path. */
import { GENERATED } from '../../../shared/generated.ts';

/** Yosys JSON, each with the one flat module `sc_top`. */
export const RTL = `${GENERATED}/rtl.json`;
export const NETLIST = `${GENERATED}/netlist.json`;
/** Its output `differs<n>` is 1 when the designs disagree at point n. */
export const MITER = `${GENERATED}/miter.aag`;
export const COMPARISON = 'reports/comparison.json';

export interface Comparison {
  readonly points: readonly string[];
  /** Registers of the RTL for which the netlist has none of the same name. */
  readonly unpaired: readonly string[];
}
