/** The tasks that place the cells, build the clock trees and repair timing. */
import { call, option, type Node } from './node.ts';
import type { Step } from './step.ts';

const MORE_ROOM = 'If the cells do not fit, lower constraint.density or enlarge constraint.outline.';
const ESTIMATE = 'estimate_parasitics -placement';

const barCells = (node: Node): string => call('sc::bar_cells set_dont_use', node.cells('dontuse'));

export const fillerLists = (node: Node): string[][] => [node.cells('filler'), node.cells('decap')];

export const globalPlacement: Step = {
  stages: ['unplaced', 'placed'],
  work(node) {
    const { timing_driven: isTimed, routability_driven: isRouted } = node.context.variables;
    const modes = [...(isTimed ? ['-timing_driven'] : []), ...(isRouted ? ['-routability_driven'] : [])];
    const density = node.within('place_density', 0.01, 1) ?? '';
    return [
      ...(isTimed ? [barCells(node)] : []),
      ...(isRouted ? chooseLayers(node) : []),
      call('sc::place_globally', density, node.within('padding', 0) ?? 0, ...modes),
    ];
  },
  advice: 'Raise place_density or lower padding on this step, or lower constraint.density.',
};

/** The layers that signals may use, and how much of each the global router leaves free. */
export function chooseLayers({ settings }: Node): string[] {
  const [lowest = '', highest = ''] = ['minlayer', 'maxlayer'].map(
    (key) => settings.word(key) ?? settings.missing(key),
  );
  return [
    call('sc::choose_layers', lowest, highest, settings.word('clock_minlayer') ?? lowest),
    ...settings
      .rows('routing_reserve', ['share'])
      .map(({ layer, values: { share = 0 } }) => call('sc::reserve_tracks', layer, share)),
  ];
}

export const repairDesign: Step = {
  stages: ['placed'],
  work: (node) => [
    barCells(node),
    ESTIMATE,
    ...(node.context.variables.buffer_ports ? ['buffer_ports'] : []),
    call(
      'repair_design',
      ...option('-slew_margin', node.within('slew_margin', 0, 99)),
      ...option('-cap_margin', node.within('cap_margin', 0, 99)),
      ...option('-max_wire_length', node.within('max_wire_length', 0)),
    ),
  ],
  advice: MORE_ROOM,
};

export const detailedPlacement: Step = {
  stages: ['placed'],
  work(node) {
    const padding = node.within('padding', 0) ?? 0;
    return [
      call('set_placement_padding -global', '-left', padding, '-right', padding),
      'detailed_placement',
      ...(node.context.variables.improve ? ['improve_placement', 'optimize_mirroring'] : []),
    ];
  },
  check: ['check_placement -verbose'],
  advice: MORE_ROOM,
};

export const clockTreeSynthesis: Step = {
  stages: ['placed', 'clocked'],
  work: (node) => [
    barCells(node),
    ESTIMATE,
    call(
      'sc::make_clock_trees',
      node.cells('clkbuf'),
      ...option('-sink_clustering_size', node.within('cluster_size', 2)),
      ...option('-sink_clustering_max_diameter', node.within('cluster_diameter', 1)),
    ),
  ],
  advice: MORE_ROOM,
};

export const repairTiming: Step = {
  stages: ['clocked'],
  work(node) {
    const isChecked = (kind: 'setup' | 'hold'): boolean => node.scenarios.some(({ checks }) => checks.includes(kind));
    const repair = (kind: 'setup' | 'hold'): string[] =>
      isChecked(kind)
        ? [ESTIMATE, call(`sc::repair_${kind}`, node.settings.number(`${kind}_margin`) ?? 0), 'sc::legalise']
        : [];
    return [
      barCells(node),
      ...repair('setup'),
      call('sc::bar_cells unset_dont_use', node.cells('hold')),
      ...repair('hold'),
    ];
  },
  advice: `${MORE_ROOM} A lower hold_margin on this step adds fewer cells.`,
};

export const fillcell: Step = {
  stages: ['clocked'],
  work: (node) => [call('sc::fill_rows', ...fillerLists(node))],
  check: ['sc::check_supplies'],
  advice: 'If a supply does not reach some cells, change option.var.openroad_power_stripes.',
};
