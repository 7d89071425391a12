/** What Yosys calls things in each FPGA family. */
import { isDescribed, type FpgaPart } from '../../shared/fpga-part.ts';

export interface Family {
  /** Declare the vendor's primitives. */
  readonly primitivesFiles: readonly string[];
}

/** A family that Yosys has a command for. */
export interface KnownFamily extends Family {
  readonly synthesisCommand: string;
  /** For each metric, how the names of the cell types that it counts begin. */
  readonly cellPrefixes: Readonly<Record<string, readonly string[]>>;
}

const ICE40: KnownFamily = {
  synthesisCommand: 'synth_ice40',
  primitivesFiles: ['+/ice40/cells_sim.v'],
  cellPrefixes: { luts: ['SB_LUT4'], registers: ['SB_DFF'], brams: ['SB_RAM40_4K', 'SB_SPRAM'], dsps: ['SB_MAC16'] },
};

const ECP5: KnownFamily = {
  synthesisCommand: 'synth_ecp5',
  primitivesFiles: ['+/ecp5/cells_sim.v', '+/ecp5/cells_bb.v'],
  cellPrefixes: { luts: ['LUT4'], registers: ['TRELLIS_FF'], brams: ['DP16KD', 'PDPW16KD'], dsps: ['MULT18X18D'] },
};

/** Each series, such as `gw1n`, has primitives of its own. */
function gowin(series: string): KnownFamily {
  return {
    synthesisCommand: `synth_gowin -family ${series}`,
    primitivesFiles: ['+/gowin/cells_sim.v', `+/gowin/cells_xtra_${series}.v`],
    cellPrefixes: { luts: ['LUT'], registers: ['DFF'], brams: ['SP', 'SDP', 'DP', 'pROM'], dsps: ['MULT'] },
  };
}

const FAMILIES = new Map<string, (part: FpgaPart) => KnownFamily>([
  ['ice40', () => ICE40],
  ['ecp5', () => ECP5],
  ['gowin', (part) => gowin(part.fact('series'))],
]);

export function knownFamilyOf(part: FpgaPart): KnownFamily {
  const name = part.fact('family');
  const family = FAMILIES.get(name);
  if (family) return family(part);
  throw new Error(`${part.name} is of the family ${name}, but this step knows only ${[...FAMILIES.keys()].join(', ')}`);
}

export function familyOf(part: FpgaPart): Family {
  return isDescribed(part) ? { primitivesFiles: part.stageTexts('yosys_macrolib') } : knownFamilyOf(part);
}
