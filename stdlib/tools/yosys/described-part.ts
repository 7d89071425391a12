/** Maps a design to a part that the `fpga` keywords describe, and writes the BLIF that VPR reads. */
import type { PlanContext, Report, ReportContext } from '../../../src/driver.ts';
import { suggestion } from '../../../src/formats/suggest.ts';
import type { FpgaPart } from '../../shared/fpga-part.ts';
import { GENERATED } from '../../shared/generated.ts';
import { counted, waivable } from '../../shared/tool-script.ts';
import { familyOf } from './families.ts';
import { readPrimitives } from './front-end.ts';
import { optionWords, quotePath } from './script.ts';
import { cellCounts } from './statistics.ts';

type TypesByMetric = Readonly<Record<string, readonly string[]>>;

export interface Mapping {
  readonly commands: readonly string[];
  /** Write the netlist in a further format. */
  readonly writing?: readonly string[];
  /** The cell types that each metric counts, by how they begin and by their whole names. */
  readonly cellPrefixes?: TypesByMetric;
  readonly cellTypes?: TypesByMetric;
}

const GATES = 'reports/gates.json';
const PLAIN_REGISTER = '$_DFF_P_';
const LUT = '$lut';
const FEATURES = ['enable', 'async_reset', 'async_set', 'mem_init'];

/** With the features that each needs. Sets and resets are active low. */
const REGISTERS: Readonly<Record<string, readonly string[]>> = {
  [PLAIN_REGISTER]: [],
  $_DFF_PN0_: ['async_reset'],
  $_DFF_PN1_: ['async_set'],
  $_DFFSR_PNN_: ['async_reset', 'async_set'],
  $_DFFE_PP_: ['enable'],
  $_DFFE_PN0P_: ['enable', 'async_reset'],
  $_DFFE_PN1P_: ['enable', 'async_set'],
  $_DFFSRE_PNNP_: ['enable', 'async_reset', 'async_set'],
};

function featuresOf(part: FpgaPart): string[] {
  const features = part.facts('feature_set');
  for (const feature of features) {
    const hint = FEATURES.includes(feature) ? '' : suggestion(feature, FEATURES);
    // Other words may be meant for other tools.
    if (hint) throw new Error(`fpga.${part.name}.var.feature_set: unknown feature "${feature}"${hint}`);
  }
  return features;
}

const mapsOf = (files: readonly string[]): string => files.map((file) => `-map ${file}`).join(' ');

function multipliers(part: FpgaPart): string[] {
  const maps = part.stageTexts('yosys_dsp_techmap');
  if (maps.length === 0) return [];
  const defines = optionWords(part.facts('yosys_dsp_options'), `fpga.${part.name}.var.yosys_dsp_options`);
  return [
    `techmap -map +/mul2dsp.v ${mapsOf(maps)}${defines.map((define) => ` -D ${define}`).join('')}`,
    'chtype -set $mul t:$__soft_mul',
  ];
}

function memories(part: FpgaPart, features: readonly string[]): string[] {
  const [libraries, maps] = [part.stageTexts('yosys_memory_libmap'), part.stageTexts('yosys_memory_techmap')];
  if (libraries.length + maps.length === 0) return [];
  if (libraries.length === 0 || maps.length === 0)
    throw new Error(`fpga.${part.name}.file needs both yosys_memory_libmap and yosys_memory_techmap, or neither`);
  return [
    ...(features.includes('mem_init') ? [] : ['memory_map -rom-only']),
    `memory_libmap ${libraries.map((file) => `-lib ${file}`).join(' ')}`,
    `techmap ${mapsOf(maps)}`,
  ];
}

function registers(part: FpgaPart, features: readonly string[]): string[] {
  const maps = part.stageTexts('yosys_flop_techmap');
  const types = Object.keys(REGISTERS).filter((type) => REGISTERS[type]?.every((need) => features.includes(need)));
  if (types.length > 1 && maps.length === 0) {
    throw new Error(
      `fpga.${part.name}.var.feature_set names features of registers, so file.yosys_flop_techmap must map them to the part's cells`,
    );
  }
  return [
    '# FASM holds no initial values, so a register that starts at 1 is stored inverted.',
    `dfflegalize ${types.map((type) => `-cell ${type} 0`).join(' ')}`,
    ...(maps.length > 0 ? [`techmap ${mapsOf(maps)}`, 'techmap'] : []),
  ];
}

/** write_blif would spend three LUTs on constants, whether they are used or not. */
function writeBlif(context: PlanContext): string[] {
  const path = `${GENERATED}/constants.v`;
  const constant = (bit: number) =>
    `module sc_constant${bit} (output Y);\n  \\$lut #(.WIDTH(0), .LUT(1'b${bit})) _TECHMAP_REPLACE_ (.A(), .Y(Y));\nendmodule\n`;
  context.write(path, constant(0) + constant(1));
  return [
    'setundef -zero',
    'hilomap -singleton -locell sc_constant0 Y -hicell sc_constant1 Y',
    `techmap -map ${path}`,
    'opt_clean -purge',
    `write_blif -param -noalias -impltf ${quotePath(`outputs/${context.design}.blif`)}`,
  ];
}

export function describedMapping(context: PlanContext, part: FpgaPart, options: readonly string[]): Mapping {
  const features = featuresOf(part);
  const commands = [
    ...readPrimitives(familyOf(part)),
    'hierarchy -check',
    'setattr -unset keep_hierarchy',
    'setattr -mod -unset keep_hierarchy',
    'flatten',
    'tribuf -logic',
    'deminout',
    'select -assert-none i:* o:* %i',
    ...part.stageTexts('yosys_extractlib').map((file) => `extract -map ${file}`),
    ['synth -noalumacc -run coarse:fine', ...options].join(' '),
    ...multipliers(part),
    'alumacc',
    ...memories(part, features),
    'opt -fast -full',
    'memory_map',
    'opt -full',
    'techmap',
    'opt -fast',
    `tee -q -o ${GATES} stat -json`,
    ...registers(part, features),
    'setundef -zero -undriven',
    `abc -lut ${part.lutSize()}`,
    'opt_clean -purge',
    'check -assert',
  ];
  return {
    commands,
    writing: writeBlif(context),
    cellTypes: {
      luts: [LUT],
      registers: [PLAIN_REGISTER, ...part.facts('yosys_registers')],
      brams: part.facts('yosys_brams'),
      dsps: part.facts('yosys_dsps'),
    },
  };
}

const EXPLANATIONS: readonly (readonly [RegExp, string])[] = [
  [
    /^ERROR: Assertion failed: selection is not empty: i:\*/,
    'VPR has no bidirectional ports. Split each inout port into an input, an output and an enable.',
  ],
  [/cannot be legalized: .*latch/i, 'The design has a latch, and the part has none.'],
  [
    /cannot be legalized: (?!.*latch)/i,
    "The design has a register with an asynchronous set or reset that the part's feature_set does not offer. Make it synchronous.",
  ],
];

export function judgeDescribed(context: ReportContext, statistics: string): Pick<Report, 'errors' | 'violations'> {
  if (context.exitCode !== 0) {
    const lines = [...context.lines(context.log)];
    return { errors: EXPLANATIONS.flatMap(([sign, cause]) => (lines.some((line) => sign.test(line)) ? cause : [])) };
  }
  const [gates, cells] = [cellCounts(context, GATES), cellCounts(context, statistics)];
  if (!gates || !cells) return { errors: ['Yosys left no statistics, so the netlist could not be checked'] };
  const errors = cells
    .filter(([type]) => type.startsWith('$') && type !== LUT && type !== PLAIN_REGISTER)
    .map(([type, count]) => {
      const cause = /t(?:ri)?buf/i.test(type) ? 'it has no three-state drivers' : 'none of its techmaps takes them';
      return `The part can't hold the design's ${counted(count, `cell of type ${type}`, `cells of type ${type}`)}: ${cause}.`;
    });
  const falling = gates.filter(([type]) => /^\$_\w*DFF[A-Z]*_N/.test(type)).reduce((sum, [, count]) => sum + count, 0);
  const fault = `The design has ${counted(falling, 'register')} on a falling edge. VPR would time them as if on the rising one.`;
  return { errors, violations: falling > 0 ? [waivable(fault, 'allow_falling_edges')] : [] };
}
