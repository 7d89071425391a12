/** What Yosys calls things in each FPGA family. */
import type { FpgaPart } from '../../shared/fpga-part.ts';

export interface Family {
  readonly synthesisCommand: string;
  /** Declares the vendor's primitives. */
  readonly primitivesFile: string;
  /** For each metric, how the names of the cell types that it counts begin. */
  readonly cellPrefixes: Readonly<Record<string, readonly string[]>>;
}

const FAMILIES = new Map<string, Family>([
  [
    'ice40',
    {
      synthesisCommand: 'synth_ice40',
      primitivesFile: '+/ice40/cells_sim.v',
      cellPrefixes: {
        luts: ['SB_LUT4'],
        registers: ['SB_DFF'],
        brams: ['SB_RAM40_4K', 'SB_SPRAM'],
        dsps: ['SB_MAC16'],
      },
    },
  ],
]);

export function familyOf(part: FpgaPart): Family {
  const name = part.fact('family');
  const family = FAMILIES.get(name);
  if (family) return family;
  throw new Error(`${part.name} is of the family ${name}, but this step knows only ${[...FAMILIES.keys()].join(', ')}`);
}
