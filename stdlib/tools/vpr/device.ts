/** The arguments that VPR's steps and genfasm must agree on. */
import type { PlanContext } from '../../../src/driver.ts';
import type { FpgaPart } from '../../shared/fpga-part.ts';

const CLOCK_MODELS = new Map([
  ['ideal', []],
  ['route', []],
  ['dedicated_network', ['--two_stage_clock_routing']],
]);

const AS_ON_A_CHIP = [
  // VPR would take constants as there for free.
  ...['--constant_net_method', 'route', '--const_gen_inference', 'none'],
  // An unused input keeps its pin, so that no output is put there.
  ...['--sweep_dangling_primary_ios', 'off', '--sweep_dangling_nets', 'off'],
  ...['--allow_dangling_combinational_nodes', 'on'],
];

/** The project path under `fpga.<part>.file.<key>`, if there is one. */
export function soleFile(part: FpgaPart, key: string): string | undefined {
  const [first, second] = part.files(key);
  if (second !== undefined) throw new Error(`fpga.${part.name}.file.${key} takes one file, but names several`);
  return first;
}

function channelWidth(part: FpgaPart): string {
  const width = part.facts('channelwidth').join(' ');
  if (/^[1-9]\d*$/.test(width)) return width;
  throw new Error(`fpga.${part.name}.var.channelwidth must be set to the number of tracks in a routing channel`);
}

function clockArguments(part: FpgaPart): string[] {
  const model = part.facts('vpr_clock_model').join(' ');
  const more = CLOCK_MODELS.get(model);
  if (more) return ['--clock_modeling', model, ...more];
  throw new Error(`fpga.${part.name}.var.vpr_clock_model must be one of ${[...CLOCK_MODELS.keys()].join(', ')}`);
}

export function deviceArguments(context: PlanContext, part: FpgaPart): string[] {
  const [architecture, graph] = [soleFile(part, 'archfile'), soleFile(part, 'graphfile')];
  if (architecture === undefined) throw new Error(`VPR needs an architecture: set fpga.${part.name}.file.archfile`);
  // VPR writes file names into its results, and splits them at blanks when it reads those.
  if (/\s/.test(context.design)) throw new Error('VPR takes no design with a blank in its name');
  const [layout] = part.facts('vpr_device_code');
  if (layout === undefined)
    throw new Error(`fpga.${part.name}.var.vpr_device_code must name a fixed_layout of ${architecture}`);
  return [
    [context.stage(architecture), `inputs/${context.design}.blif`, '--circuit_format', 'eblif'],
    ['--device', layout, '--route_chan_width', channelWidth(part)],
    graph === undefined ? [] : ['--read_rr_graph', context.stage(graph, { shared: true, unpack: true })],
    clockArguments(part),
    AS_ON_A_CHIP,
  ].flat();
}

/** Tells, for each kind of result, the folder that it is read from or written to. */
export function resultArguments({ design }: PlanContext, folders: Readonly<Record<string, string>>): string[] {
  return Object.entries(folders).flatMap(([kind, folder]) => [`--${kind}_file`, `${folder}/${design}.${kind}`]);
}

/** The next step needs them too. */
export function handOn(context: PlanContext, kinds: readonly string[]): void {
  for (const kind of kinds) context.alias(`inputs/${context.design}.${kind}`, `outputs/${context.design}.${kind}`);
}
