/** SiliconCompiler's tasks and their variables, under sc's names. */

/** They turn the sources into one Verilog file. sc's tasks read the sources themselves. */
export const FRONT_ENDS = [
  'slang/elaborate',
  'surelog/parse',
  'sv2v/convert',
  'chisel/convert',
  'bambu/convert',
  'bluespec/convert',
  'ghdl/convert',
];

/** The front ends that stay in a flow, when the design has one of these kinds of input. */
export const TRANSLATED_INPUTS: ReadonlyMap<string, readonly string[]> = new Map([
  ['ghdl/convert', ['rtl.vhdl']],
  ['chisel/convert', ['hll.scala', 'config.chisel']],
  ['bluespec/convert', ['hll.bsv']],
  ['bambu/convert', ['hll.c']],
]);

export const RENAMED_TASKS: ReadonlyMap<string, string> = new Map([
  ['openroad/endcap_tapcell_insertion', 'openroad/tapcell'],
  ['openroad/fillercell_insertion', 'openroad/fillcell'],
  ['openroad/fillmetal_insertion', 'openroad/metal_fill'],
  ['openroad/write_data', 'openroad/write_views'],
  ['yosys/lec', 'yosys/equivalence'],
]);

export interface Counterpart {
  /** The task of sc that has the variable. */
  readonly task: string;
  readonly name: string;
  /** What SiliconCompiler's driver sets when the user doesn't. */
  readonly usual?: string;
  readonly convert?: (words: readonly string[]) => readonly string[];
}

type Row = readonly [theirs: string, ours: string, usual?: string, convert?: Counterpart['convert']];

const first = (words: readonly string[]) => words.slice(0, 1);
const standard = ([generation = '']: readonly string[]) => [generation.replace(/-.*/, '')];

const ROWS: Readonly<Record<string, readonly Row[]>> = {
  'yosys/syn_asic': [
    ['flatten', 'flatten', 'true'],
    ['add_buffers', 'buffering', 'true'],
    ['synthesis_corner', 'corner'],
  ],
  'icarus/compile': [['verilog_generation', 'standard', undefined, standard]],
  'verilator/lint': [['config', 'config']],
  'verilator/compile': [['trace', 'trace', 'false']],
  'klayout/export': [
    ['stream', 'stream', 'gds'],
    ['screenshot', 'screenshot', 'true'],
    ['hide_layers', 'hide_layers'],
  ],
  'klayout/drc': [['drc_name', 'decks']],
  'klayout/screenshot': [
    ['show_horizontal_resolution', 'width'],
    ['show_vertical_resolution', 'height'],
    ['xbins', 'xbins', '1'],
    ['ybins', 'ybins', '1'],
    ['margin', 'margin', '10'],
    ['linewidth', 'linewidth', '0'],
    ['oversampling', 'oversampling', '2'],
    ['hide_layers', 'hide_layers'],
  ],
  'openroad/macro_placement': [['macro_place_halo', 'macro_halo', undefined, first]],
  'openroad/global_placement': [
    ['place_density', 'place_density'],
    ['pad_global_place', 'padding', '0'],
    ['gpl_timing_driven', 'timing_driven', 'true'],
    ['gpl_routability_driven', 'routability_driven', 'true'],
  ],
  'openroad/repair_design': [
    ['rsz_slew_margin', 'slew_margin', '0.0'],
    ['rsz_cap_margin', 'cap_margin', '0.0'],
  ],
  'openroad/detailed_placement': [
    ['pad_detail_place', 'padding', '0'],
    ['dpo_enable', 'improve', 'true'],
  ],
  'openroad/clock_tree_synthesis': [
    ['cts_cluster_size', 'cluster_size', '30'],
    ['cts_cluster_diameter', 'cluster_diameter', '100'],
  ],
  'openroad/repair_timing': [
    ['rsz_setup_slack_margin', 'setup_margin', '0.0'],
    ['rsz_hold_slack_margin', 'hold_margin', '0.0'],
  ],
  'openroad/global_route': [
    ['grt_overflow_iter', 'iterations', '100'],
    ['grt_allow_congestion', 'allow_congestion', 'false'],
  ],
  'openroad/antenna_repair': [
    ['ant_iterations', 'iterations', '3'],
    ['ant_margin', 'margin', '0'],
  ],
  'openroad/metal_fill': [['fin_add_fill', 'add_fill', 'true']],
};

/** `task` is sc's, as `tool/task`. */
export function counterpartOf(task: string, variable: string): Counterpart | undefined {
  const [, name, usual, convert] = ROWS[task]?.find(([theirs]) => theirs === variable) ?? [];
  return name === undefined ? undefined : { task, name, usual, convert };
}
