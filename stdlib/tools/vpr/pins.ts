/** Turns pin assignments into VPR's placement constraints, and checks the placement against them. */
import type { PlanContext, Report } from '../../../src/driver.ts';
import { xmlText } from '../../../src/formats/markup.ts';
import { suggestion } from '../../../src/formats/suggest.ts';
import type { FpgaPart } from '../../shared/fpga-part.ts';
import { constraintFiles } from '../../shared/fpga-pins.ts';
import { GENERATED } from '../../shared/generated.ts';
import { firstFew } from '../../shared/tool-script.ts';
import { asStrings } from '../../shared/values.ts';
import { readNetlist, type Netlist } from './netlist.ts';
import { assignmentsIn, pinSites, type Assignment, type Site } from './pin-files.ts';

/** VPR's name for a port's pad, and its place. */
export type Pad = Site & { readonly block: string };

export interface Pins {
  readonly args: readonly string[];
  readonly pads: readonly Pad[];
  readonly warnings: readonly string[];
}

const CONSTRAINTS = `${GENERATED}/pins.xml`;
const NO_PINS = 'no PCF file assigns the pins, so they are placed arbitrarily; do not load this result into a board';

const siteText = ({ x, y, subtile }: Site): string => `x ${x}, y ${y}, subtile ${subtile}`;

function constraintsXml(pads: readonly Pad[]): string {
  const partitions = pads.map(
    ({ block, x, y, subtile }, index) =>
      `<partition name="pin${index}"><add_atom name_pattern="${xmlText(block)}"/>` +
      `<add_region x_low="${x}" y_low="${y}" x_high="${x}" y_high="${y}" subtile="${subtile}"/></partition>\n`,
  );
  return `<vpr_constraints><partition_list>\n${partitions.join('')}</partition_list></vpr_constraints>\n`;
}

function locate(assignments: readonly Assignment[], sites: ReadonlyMap<string, Site>, netlist: Netlist) {
  const directions = new Map([
    ...netlist.inputs.map((port) => [port, 'input'] as const),
    ...netlist.outputs.map((port) => [port, 'output'] as const),
  ]);
  const [byPort, bySite] = [new Map<string, Assignment>(), new Map<string, Assignment>()];
  const pads: Pad[] = [];
  const errors: string[] = [];
  const warnings: string[] = [];
  for (const assignment of assignments) {
    const { port, pin, origin } = assignment;
    const [direction, site, earlier] = [directions.get(port), sites.get(pin), byPort.get(port)];
    const rival = site && bySite.get(siteText(site));
    if (direction === undefined) {
      if (!assignment.isOptional)
        warnings.push(`${origin}: the design has no port ${port}${suggestion(port, directions.keys())}`);
      continue;
    }
    byPort.set(port, assignment);
    if (!site) errors.push(`${origin}: the part has no pin ${pin}${suggestion(pin, sites.keys())}`);
    else if (earlier) errors.push(`${origin}: ${port} already has a pin, from ${earlier.origin}`);
    else if (rival) errors.push(`${origin}: the pin ${pin} is taken by ${rival.port}, from ${rival.origin}`);
    else if ((assignment.direction ?? direction) !== direction) errors.push(`${origin}: ${port} is an ${direction}`);
    else {
      bySite.set(siteText(site), assignment);
      pads.push({ block: direction === 'output' ? `out:${port}` : port, ...site });
    }
  }
  return { pads, errors, warnings, left: [...directions.keys()].filter((port) => !byPort.has(port)) };
}

export function planPins(context: PlanContext, part: FpgaPart): Pins {
  const netlist = readNetlist(context);
  const assignments = constraintFiles(context, 'pcf').flatMap(assignmentsIn);
  const [own, second] = asStrings(context.get('input', 'constraint', 'vpr_pins'));
  if (own !== undefined) {
    if (second !== undefined || assignments.length > 0)
      throw new Error(
        'VPR takes one file of constraints, so input.constraint.vpr_pins goes with no other, nor with a PCF file',
      );
    return { args: ['--read_vpr_constraints', context.stage(own)], pads: [], warnings: [] };
  }
  if (assignments.length === 0) return { args: [], pads: [], warnings: [NO_PINS] };

  const { pads, errors, warnings, left } = locate(assignments, pinSites(context, part), netlist);
  if (left.length > 0 && context.variables.allow_unconstrained_pins !== true)
    errors.push(
      ...warnings,
      `no pin is given for ${firstFew(left)} (add each to a PCF file, or set the step's allow_unconstrained_pins)`,
    );
  if (errors.length > 0) throw new Error(errors.join('\n'));
  if (pads.length === 0) return { args: [], pads, warnings: [...warnings, NO_PINS] };
  context.write(CONSTRAINTS, constraintsXml(pads));
  return { args: ['--read_vpr_constraints', CONSTRAINTS], pads, warnings };
}

/** `placement` has the lines of a .place file. */
export function checkPads(pads: readonly Pad[], placement: Iterable<string>): Required<Pick<Report, 'errors'>> {
  const placed = new Map<string, string>();
  for (const line of placement) {
    const [block = '', x, y, subtile] = line.split(/\s+/);
    placed.set(block, siteText({ x: Number(x), y: Number(y), subtile: Number(subtile) }));
  }
  const errors = pads
    .filter((pad) => placed.get(pad.block) !== siteText(pad))
    .map(
      (pad) =>
        `the pad ${pad.block} belongs at ${siteText(pad)}, but VPR put it at ${placed.get(pad.block) ?? 'no place of its own'}`,
    );
  return { errors };
}
