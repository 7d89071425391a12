/** Judges the routed design's clocks. */
import type { Violation } from '../../../src/driver.ts';
import type { Clock } from './constraints.ts';
import { formatMegahertz, isSameFrequency } from './frequency.ts';
import type { LogFindings } from './log.ts';

export interface TimingReport {
  /** By clock net, in megahertz. */
  readonly fmax: Readonly<Record<string, { readonly achieved: number; readonly constraint: number }>>;
  /** Each end is an edge and a net, such as `posedge clk`. */
  readonly critical_paths: readonly { readonly from: string; readonly to: string }[];
}

export interface Wishes {
  readonly clocks: readonly Clock[];
  /** Whether the task's options set a target for all other clocks. */
  readonly hasDefaultTarget: boolean;
  readonly designNames?: Readonly<Record<string, string>>;
}

export interface Timing {
  readonly metrics: { readonly fmax?: number; readonly setupslack?: number; readonly setupwns?: number };
  readonly violations: Violation[];
  readonly warnings: string[];
}

interface Result {
  readonly name: string;
  readonly achieved: number;
  readonly wanted?: number;
  /** The share of a period that the critical path may take. */
  readonly cycles: number;
}

type Constrained = Result & { readonly wanted: number };

/** What nextpnr reports for a clock without a constraint. A real 12 MHz reads 12.00005, as periods are whole picoseconds. */
const BUILT_IN_TARGET = 12;
const WAIVER = 'allow_timing_failure';
const HOW_TO_ALLOW = `To accept that, give the step \`with: {${WAIVER}: true}\`.`;

/** Without what synthesis and nextpnr add for input and global buffers. */
function designName(net: string, { designNames = {} }: Wishes): string {
  const known = Object.hasOwn(designNames, net) ? designNames[net] : undefined;
  return known ?? net.replace(/^\$glbnet\$|(\$(SB|TRELLIS)_IO_(IN|OUT)|_\$glb_\w+?)+$/g, '');
}

/** The frequency as it was asked for, before nextpnr rounded it. */
function asWished(hertz: number, clocks: readonly Clock[]): number {
  return clocks.find((clock) => isSameFrequency(clock.hertz, hertz))?.hertz ?? hertz;
}

function clockResults(report: TimingReport, wishes: Wishes): Result[] {
  const { clocks, hasDefaultTarget } = wishes;
  return Object.entries(report.fmax).map(([net, { achieved, constraint }]) => {
    const edges = [`posedge ${net}`, `negedge ${net}`];
    const path = report.critical_paths.find(({ from, to }) => edges.includes(from) && edges.includes(to));
    return {
      name: designName(net, wishes),
      achieved: achieved * 1e6,
      wanted: constraint !== BUILT_IN_TARGET || hasDefaultTarget ? asWished(constraint * 1e6, clocks) : undefined,
      cycles: path && path.from !== path.to ? 0.5 : 1,
    };
  });
}

function crossingResults(
  { crossings }: LogFindings,
  constrained: readonly Constrained[],
  wishes: Wishes,
): Constrained[] {
  return crossings.flatMap(({ from, to, achieved, wanted }) => {
    const ends = [from, to].map((net) => designName(net, wishes));
    const isConstraint = wanted !== BUILT_IN_TARGET * 1e6 || constrained.some(({ name }) => ends.includes(name));
    return isConstraint ? { name: ends.join(' to '), achieved, wanted, cycles: 1 } : [];
  });
}

/** nextpnr doesn't say which constraint a clock net got, and may know the net by another name, so go by frequency. */
function tookEffect(
  { net, hertz }: Clock,
  constrained: readonly Constrained[],
  findings: LogFindings,
  wishes: Wishes,
): boolean {
  return (
    constrained.some(({ wanted }) => isSameFrequency(wanted, hertz)) ||
    findings.pllInputs.some((input) => Math.abs(input - hertz) <= 0.06e6) ||
    findings.idleClocks.some((idle) => designName(idle, wishes) === net)
  );
}

function slackOf({ achieved, wanted, cycles }: Constrained): number {
  return Number((cycles * (1e9 / wanted - 1e9 / achieved)).toFixed(3));
}

export function judgeTiming(report: TimingReport, findings: LogFindings, wishes: Wishes): Timing {
  const results = clockResults(report, wishes);
  const constrained = results.filter((result): result is Constrained => result.wanted !== undefined);
  const checked = [...constrained, ...crossingResults(findings, constrained, wishes)];
  const unconstrained = results.filter(({ wanted }) => wanted === undefined).map(({ name }) => name);

  const faults = checked
    .filter(({ achieved, wanted }) => achieved < wanted)
    .map(
      ({ name, achieved, wanted }) =>
        `The clock ${name} reaches ${formatMegahertz(achieved)}, but ${formatMegahertz(wanted)} is wanted.`,
    );
  faults.push(...findings.holdViolations.map((message) => `${message}.`));
  const warnings = unconstrained.map(
    (name) => `the clock ${name} has no constraint, so its timing is not checked; set it under clock`,
  );
  for (const clock of wishes.clocks) {
    const { net, origin } = clock;
    const unclaimed = constrained.filter(
      ({ name }) => name === net || !wishes.clocks.some((other) => other.net === name),
    );
    if (tookEffect(clock, unclaimed, findings, wishes)) continue;
    const message = `${origin}: ${net} clocks no path between registers, so its constraint checks nothing`;
    // With another clock left unchecked, the constraint was most likely meant for that one, as behind a clock gate.
    if (unconstrained.length === 0) warnings.push(message);
    else faults.push(`${message}, while ${unconstrained.join(' and ')} goes unchecked.`);
  }

  const setupslack = checked.length > 0 ? Math.min(...checked.map(slackOf)) : undefined;
  return {
    metrics: {
      fmax: results.length > 0 ? Math.round(Math.min(...results.map(({ achieved }) => achieved))) : undefined,
      setupslack,
      setupwns: setupslack === undefined ? undefined : Math.min(setupslack, 0),
    },
    violations: faults.map((fault) => ({ message: `${fault} ${HOW_TO_ALLOW}`, waiver: WAIVER })),
    warnings,
  };
}
