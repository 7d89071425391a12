/** The tasks that make the die, its tap cells and its power grid. */
import { stagePdkFile, technologyLefs, viewFiles } from '../../shared/asic/pdk.ts';
import { asString, asStrings, unique } from '../../shared/values.ts';
import { call, rowWords, type BareNode, type Node } from './node.ts';
import type { Step } from './step.ts';

type Box = readonly [left: number, bottom: number, right: number, top: number];

/** Reads the technology's LEF, and then that of each library. */
export function readLefs({ context, settings: { process } }: BareNode, libraries: readonly string[]): string[] {
  const cells = libraries.flatMap((name) => {
    const files = viewFiles(context, process, name, 'lef');
    if (files.length > 0) return files;
    throw new Error(`${name} has no LEF file; set library.${name}.output.${process.stackup}.lef`);
  });
  return unique([...technologyLefs(context, process, 'openroad'), ...cells]).map((file) =>
    call('sc::read_plain', stagePdkFile(context, file), 'read_lef'),
  );
}

function loadNetlist(node: Node): string[] {
  const { context, libraries } = node;
  const lefs = readLefs(
    node,
    libraries.map(({ name }) => name),
  );
  const netlist = `inputs/${context.design}.vg`;
  if (!context.upstream.includes(netlist)) {
    throw new Error('the step needs one netlist as its input; give a swept step before it a `pick`');
  }
  return [...lefs, call('read_verilog', netlist), call('link_design', context.top)];
}

function sitesOf({ context, main }: Node): string[] {
  const scopes = [[], ['library', main.name]];
  const [libarch = '<libarch>'] = scopes.flatMap((scope) => asStrings(context.get(...scope, 'asic', 'libarch')));
  const sites = scopes.map((scope) => asStrings(context.get(...scope, 'asic', 'site', libarch)));
  const found = sites.find(({ length }) => length > 0);
  if (found) return found;
  throw new Error(`set library.${main.name}.asic.site.${libarch} to the LEF site of its rows`);
}

/** A rectangle is given by two opposite corners, or by all four. */
export function boxOf({ context }: BareNode, keyword: string): Box | undefined {
  const numbers = asStrings(context.get('constraint', keyword)).map(Number);
  if (numbers.length === 0) return undefined;
  const [xs = [], ys = []] = [0, 1].map((axis) => unique(numbers.filter((_, at) => at % 2 === axis)));
  if (xs.length !== 2 || ys.length !== 2 || numbers.length === 6 || numbers.some((number) => number < 0)) {
    throw new Error(`constraint.${keyword} must be a rectangle with no negative corner, such as [[0, 0], [100, 80]]`);
  }
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

function grown([left, bottom, right, top]: Box, by: number): Box {
  return [Math.max(0, left - by), Math.max(0, bottom - by), right + by, top + by];
}

function makeDie(node: Node): string {
  const constraint = (keyword: string): number => Number(asString(node.context.get('constraint', keyword)));
  const [outline, corearea] = [boxOf(node, 'outline'), boxOf(node, 'corearea')];
  const margin = outline && corearea ? 0 : constraint('coremargin') || 0;
  if (margin < 0) throw new Error('constraint.coremargin must be 0 or more');
  const [die, core] = [
    outline ?? (corearea && grown(corearea, margin)),
    corearea ?? (outline && grown(outline, -margin)),
  ];
  if (die && core) {
    const isInside = core[0] >= die[0] && core[1] >= die[1] && core[2] <= die[2] && core[3] <= die[3];
    if (!isInside) throw new Error('constraint.corearea must lie within constraint.outline');
    if (core[0] >= core[2] || core[1] >= core[3])
      throw new Error('constraint.coremargin leaves no core in constraint.outline');
    return call('sc::make_floorplan', sitesOf(node), die, core);
  }
  const [density, given] = [constraint('density'), constraint('aspectratio')];
  if (!(density > 0 && density <= 100)) {
    throw new Error('set constraint.density to a percentage above 0 and up to 100, or set constraint.outline');
  }
  if (given <= 0) throw new Error('constraint.aspectratio must be above 0');
  const room = ['min_core', 'macro_halo'].map((key) => node.settings.number(key) ?? 0);
  return call('sc::make_floorplan_by_density', sitesOf(node), density, given || 1, margin, ...room);
}

export const initFloorplan: Step = {
  stages: ['unplaced'],
  load: loadNetlist,
  work: (node) => [
    makeDie(node),
    ...node.ownOr('tracks', () => {
      const rows = node.settings.rows('tracks', [], ['x_pitch', 'x_offset', 'y_pitch', 'y_offset']);
      return [call('sc::make_all_tracks', rows.map(rowWords))];
    }),
  ],
};

export const tapcell: Step = {
  stages: ['unplaced'],
  work: (node) =>
    node.ownOr('tapcell', () => {
      const { settings } = node;
      const taps = node.cells('tap');
      const distance = taps.length === 0 ? 0 : (settings.number('tap_distance') ?? settings.missing('tap_distance'));
      return [call('sc::insert_taps', taps, node.cells('endcap'), distance)];
    }),
};

export function supplyNet({ settings }: Node, kind: 'power' | 'ground'): string {
  return settings.word(`${kind}_net`) ?? (kind === 'power' ? 'VDD' : 'VSS');
}

export const powerGrid: Step = {
  stages: ['unplaced'],
  work(node) {
    const { settings } = node;
    const kinds = ['power', 'ground'] as const;
    const pins = (kind: string): string[] => [
      ...settings.words(`${kind}_pins`),
      ...settings.words(`${kind}_well_pins`),
    ];
    return [
      ...kinds.map((kind) => call('sc::connect_supply', kind, supplyNet(node, kind), pins(kind))),
      ...node.ownOr('power_grid', () => {
        const rails = settings.rows('power_rails', ['width']);
        const stripes = settings.rows('power_stripes', ['width', 'pitch'], ['offset', 'spacing']);
        if (rails.length === 0) settings.missing('power_rails');
        if (stripes.length === 0) settings.missing('power_stripes');
        const nets = kinds.map((kind) => supplyNet(node, kind));
        return [call('sc::make_power_grid', ...nets, rails.map(rowWords), stripes.map(rowWords))];
      }),
    ];
  },
  check: ['sc::refuse_loose_supplies', 'sc::check_supplies -floorplanning'],
  advice: 'Change option.var.openroad_power_stripes, or leave more room around the macros.',
};
