/** What differs between the builds of nextpnr. */
import type { Json, PlanContext, ReportContext, Violation } from '../../../src/driver.ts';
import type { FpgaPart } from '../../shared/fpga-part.ts';
import type { PinFormat } from '../../shared/fpga-pins.ts';
import type { Constraints } from './constraints.ts';
import type { LogFindings } from './log.ts';
import type { Metrics, Sites } from './resources.ts';

export interface Setup {
  /** Name the device, the constraints and the output. */
  readonly args: readonly string[];
  /** The lines of the constraint file that nextpnr's messages count. */
  readonly lines: Constraints['lines'];
  /** A node path to read in place of the upstream netlist. */
  readonly netlist?: string;
  /** The node path of the placed netlist, when `args` have it written. */
  readonly placed?: string;
  /** Handed to `violations`. */
  readonly notes?: Json;
  readonly warnings?: readonly string[];
  /** The names that the design gives to nets which synthesis renamed. */
  readonly designNames?: Readonly<Record<string, string>>;
}

export interface Architecture {
  /** The parts' `var.family`. */
  readonly family: string;
  readonly pins: PinFormat;
  /** Writes the constraints in the form that this build takes. */
  setUp(context: PlanContext, part: FpgaPart, constraints: Constraints): Setup;
  /** From the report. */
  siteMetrics(sites: Sites): Metrics;
  logMetrics?(findings: LogFindings): Metrics;
  /** Beside the missed clocks. */
  violations?(context: ReportContext, notes: Json | undefined): Violation[];
}

export function hasOption({ options }: PlanContext, name: string): boolean {
  return options.some((option) => option.split('=')[0] === name);
}

/** The switch that lets nextpnr choose the pins that are left out, when that is wanted and not yet given. */
export function freePinsSwitch(context: PlanContext, { hasPins }: Constraints, name: string): string[] {
  const isWanted = !hasPins || context.variables.allow_unconstrained_pins === true;
  return isWanted && !hasOption(context, name) ? [name] : [];
}
