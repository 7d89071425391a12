/** What the driver asks of the program that prepares the two netlists, and where the results go. */
import { GENERATED } from '../../shared/generated.ts';

/** Files are node paths, and cells are patterns. */
export type Request = {
  readonly top: string;
  readonly layout: string;
  /** The design's netlist, and those of its macros. With none, the design is among `spice`. */
  readonly verilog: readonly string[];
  readonly spice: readonly string[];
  readonly ignored: readonly string[];
  readonly blackBoxes: readonly string[];
  /** Pairs of a transistor model in the netlists and the subcircuit that extraction gives for it. */
  readonly transistors: readonly (readonly string[])[];
};

/** What can be told without comparing the connections. */
export interface Findings {
  readonly mismatches: readonly string[];
  readonly warnings: readonly string[];
}

export const LAYOUT = `${GENERATED}/layout.spice`;
export const REFERENCE = `${GENERATED}/netlist.spice`;
/** JSON: the Findings. */
export const FINDINGS = `${GENERATED}/findings.json`;
