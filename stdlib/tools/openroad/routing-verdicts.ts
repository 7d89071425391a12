/** Judges what the routers left. */
import type { Violation } from '../../../src/driver.ts';
import { counted, waivable } from '../../shared/tool-script.ts';
import type { Judge } from './report.ts';

export const LESS_CROWDED = 'Lower constraint.density, or on place.global lower place_density or raise padding.';

/** The first group of the last line that matches. */
function lastNumber(lines: Iterable<string>, pattern: RegExp): number | undefined {
  let found;
  for (const line of lines) found = pattern.exec(line)?.[1] ?? found;
  return found === undefined ? undefined : Number(found);
}

export const judgeCongestion: Judge = (context) => {
  const overflow = lastNumber(context.lines(context.log), /^Total +\d+ +\d+ +[\d.]+% +\d+ \/ +\d+ \/ +(\d+)/);
  if (overflow === undefined) return { errors: ['the global router gave no congestion report'] };
  const wirelength = lastNumber(context.lines(context.log), /Total wirelength: (\d+) um/);
  const fault = `The global routes lack ${counted(overflow, 'track')}; see reports/congestion.rpt. ${LESS_CROWDED}`;
  return {
    metrics: { overflow, wirelength },
    sources: { overflow: context.log, wirelength: context.log },
    violations: overflow > 0 ? [waivable(fault, 'allow_congestion')] : [],
  };
};

export const judgeRouting: Judge = (context, { last }) => {
  const [told, antennas, unrouted] = [last('drcs'), last('antennas'), last('unrouted')];
  const report = context.read('reports/drc.rpt');
  if (told === undefined || antennas === undefined || unrouted === undefined || report === undefined) {
    return { errors: ['the detailed router left no report of its violations'] };
  }
  const drcs = Math.max(told, report.match(/^\s*violation type:/gm)?.length ?? 0);
  const violations: Violation[] = [];
  if (drcs > 0) {
    const fault = `The routing has ${counted(drcs, 'violation')}; see reports/drc.rpt.`;
    violations.push(waivable(`${fault} ${LESS_CROWDED} Or raise iterations here.`, 'allow_routing_violations'));
  }
  if (unrouted > 0) {
    const fault = `The router left ${counted(unrouted, 'net')} without a wire; the log names them. ${LESS_CROWDED}`;
    violations.push(waivable(fault, 'allow_routing_violations'));
  }
  if (antennas > 0) {
    const fault = `Antenna rules are broken on ${counted(antennas, 'net')}; see reports/antennas.rpt.`;
    const advice =
      'Raise antenna_rounds here or margin on route.antenna_repair, with a diode under asic.cells.antenna.';
    violations.push(waivable(`${fault} ${advice}`, 'allow_antenna_violations'));
  }
  return {
    metrics: {
      drcs: drcs + unrouted + antennas,
      vias: lastNumber(context.lines(context.log), /^Total number of vias = (\d+)/),
    },
    sources: { drcs: 'reports/drc.rpt', vias: context.log },
    violations,
  };
};
