/** LibreLane's variables that are settings of asicflow's steps. */
import type { Draft } from '../draft.ts';
import type { Variables } from './variables.ts';

/** A step, its variable, and LibreLane's names for that, the present one first. */
type Row = readonly [step: string, variable: string, ...names: string[]];

const NUMBERS: readonly Row[] = [
  ['floorplan.macro_placement', 'macro_halo', 'FP_MACRO_HORIZONTAL_HALO', 'FP_TAP_HORIZONTAL_HALO'],
  ['floorplan.tapcell', 'tap_distance', 'FP_TAPCELL_DIST'],
  ['place.global', 'place_density', 'PL_TARGET_DENSITY'],
  ['place.repair_design', 'slew_margin', 'DESIGN_REPAIR_MAX_SLEW_PCT', 'PL_RESIZER_MAX_SLEW_MARGIN'],
  ['place.repair_design', 'cap_margin', 'DESIGN_REPAIR_MAX_CAP_PCT', 'PL_RESIZER_MAX_CAP_MARGIN'],
  ['cts.clock_tree_synthesis', 'cluster_size', 'CTS_SINK_CLUSTERING_SIZE'],
  ['cts.clock_tree_synthesis', 'cluster_diameter', 'CTS_SINK_CLUSTERING_MAX_DIAMETER'],
  ['cts.repair_timing', 'setup_margin', 'PL_RESIZER_SETUP_SLACK_MARGIN'],
  ['cts.repair_timing', 'hold_margin', 'PL_RESIZER_HOLD_SLACK_MARGIN'],
  ['route.global', 'iterations', 'GRT_OVERFLOW_ITERS'],
  ['route.antenna_repair', 'iterations', 'GRT_ANTENNA_REPAIR_ITERS', 'GRT_ANTENNA_ITERS', 'GRT_ANT_ITERS'],
  ['route.antenna_repair', 'margin', 'GRT_ANTENNA_REPAIR_MARGIN', 'GRT_ANTENNA_MARGIN', 'GRT_ANT_MARGIN'],
  ['route.detailed', 'iterations', 'DRT_OPT_ITERS'],
  ['route.detailed', 'antenna_rounds', 'DRT_ANTENNA_REPAIR_ITERS'],
];

const SWITCHES: readonly Row[] = [
  ['syn', 'buffering', 'SYNTH_ABC_BUFFERING', 'SYNTH_BUFFERING'],
  ['place.global', 'timing_driven', 'PL_TIMING_DRIVEN', 'PL_TIME_DRIVEN'],
  ['place.global', 'routability_driven', 'PL_ROUTABILITY_DRIVEN'],
  ['route.global', 'allow_congestion', 'GRT_ALLOW_CONGESTION'],
];

const OPTIONAL_STEPS: readonly (readonly [step: string, ...names: string[]])[] = [
  ['floorplan.tapcell', 'RUN_TAP_ENDCAP_INSERTION', 'RUN_TAP_DECAP_INSERTION', 'TAP_DECAP_INSERTION'],
  ['place.repair_design', 'RUN_POST_GPL_DESIGN_REPAIR', 'PL_RESIZER_DESIGN_OPTIMIZATIONS'],
  ['cts.clock_tree_synthesis', 'RUN_CTS', 'CLOCK_TREE_SYNTH'],
  ['cts.repair_timing', 'RUN_POST_CTS_RESIZER_TIMING', 'PL_RESIZER_TIMING_OPTIMIZATIONS'],
  ['cts.fillcell', 'RUN_FILL_INSERTION'],
  ['route.antenna_repair', 'RUN_ANTENNA_REPAIR', 'GRT_REPAIR_ANTENNAS'],
];

export function carrySteps(draft: Draft, variables: Variables): void {
  const set = (step: string, name: string, value: unknown) =>
    draft.set(['flowgraph', 'asicflow', step, 'with', name], value);
  const number = (name: string, convert: (given: number) => number | undefined) => {
    const given = variables.take(name);
    return given === undefined || Number.isNaN(Number(given)) ? given : convert(Number(given));
  };
  for (const [step, name, ...theirs] of NUMBERS) set(step, name, variables.take(...theirs));
  for (const [step, name, ...theirs] of SWITCHES) set(step, name, variables.flag(...theirs));
  for (const [step, ...theirs] of OPTIONAL_STEPS)
    if (variables.flag(...theirs) === false) draft.set(['flowgraph', 'asicflow', step, 'skip'], true);

  set(
    'place.global',
    'place_density',
    number('PL_TARGET_DENSITY_PCT', (percent) => Number((percent / 100).toPrecision(12))),
  );
  // LibreLane's padding is that of both sides together.
  set(
    'place.global',
    'padding',
    number('GPL_CELL_PADDING', (sites) => Math.floor(sites / 2)),
  );
  set(
    'place.detailed',
    'padding',
    number('DPL_CELL_PADDING', (sites) => Math.floor(sites / 2)),
  );
  set(
    'place.repair_design',
    'max_wire_length',
    number('DESIGN_REPAIR_MAX_WIRE_LENGTH', (length) => length || undefined),
  );
  if (variables.words('SYNTH_HIERARCHY_MODE').includes('keep')) set('syn', 'flatten', false);
  if (variables.flag('USE_SLANG', 'USE_SYNLIG')) draft.set(['option', 'var', 'frontend'], 'slang');
  draft.set(['option', 'var', 'openroad_minlayer'], variables.take('RT_MIN_LAYER'));
  draft.set(['option', 'var', 'openroad_maxlayer'], variables.take('RT_MAX_LAYER'));
  draft.set(['option', 'var', 'openroad_clock_minlayer'], variables.take('RT_CLOCK_MIN_LAYER'));
  draft.add(
    ['asic', 'cells', 'dontuse'],
    ...variables.words('EXTRA_EXCLUDED_CELLS', 'RSZ_DONT_USE_CELLS', 'DONT_USE_CELLS'),
  );
  for (const [theirs, ours] of Object.entries({ VDD_NETS: 'openroad_power_net', GND_NETS: 'openroad_ground_net' })) {
    const [first, ...others] = variables.words(theirs);
    draft.set(['option', 'var', ours], first);
    for (const net of others) draft.omit(`${theirs} ${net}`, 'the power grid has one pair of supplies');
  }
}
