/** Reads from nextpnr's log what its report lacks, and traces its messages back to the constraints' own files. */
import type { Clock } from './constraints.ts';

export interface LogFindings {
  readonly errors: string[];
  readonly warnings: string[];
  /** Logic cells by what they hold: `LUT4 only`, `LUT4 and DFF` or `DFF only`. */
  readonly cellUses: Map<string, number>;
  /** Clock nets without a path from one of their registers to another. */
  readonly idleClocks: string[];
  /** In hertz, to a tenth of a megahertz. */
  readonly pllInputs: number[];
  /** Failed paths between two related clocks. */
  readonly crossings: {
    readonly from: string;
    readonly to: string;
    readonly achieved: number;
    readonly wanted: number;
  }[];
  readonly holdViolations: string[];
}

export interface Origins {
  /** Where each line of the merged PCF came from. */
  readonly lineOrigins: readonly string[];
  readonly clocks: readonly Clock[];
  readonly hasPins: boolean;
}

const CROSSING = /^Max frequency for +\w+edge (\S+) +-> \w+edge (\S+) *: ([\d.]+) MHz \(FAIL at ([\d.]+) MHz\)/;

function traced(message: string, { lineOrigins }: Origins): string {
  const [, text, line] = /^(.*) \(on line (\d+)\)$/.exec(message) ?? [];
  if (text) return `${lineOrigins[Number(line) - 1] ?? 'PCF'}: ${text}`;
  return message.replace(
    /\(override this error with --pcf-allow-unconstrained\)/,
    "(give it a set_io line, or set the step's allow_unconstrained_pins)",
  );
}

function takeWarning(message: string, origins: Origins, findings: LogFindings): void {
  const [, net] = /^net '(.*)' does not exist in design, ignoring clock constraint/.exec(message) ?? [];
  const [, from, to, achieved, wanted] = CROSSING.exec(message) ?? [];
  if (net !== undefined) {
    const origin = origins.clocks.find((clock) => clock.net === net)?.origin ?? 'clock';
    findings.errors.push(`${origin}: the design has no port or net ${net} to be a clock`);
  } else if (from && to) {
    findings.crossings.push({ from, to, achieved: Number(achieved) * 1e6, wanted: Number(wanted) * 1e6 });
  } else if (message.startsWith('Hold/min time violation')) findings.holdViolations.push(message.replace(/:$/, ''));
  else {
    const isSaidElsewhere =
      message.startsWith('Max frequency') || (!origins.hasPins && message.includes('is unconstrained in PCF'));
    if (!isSaidElsewhere) findings.warnings.push(traced(message, origins));
  }
}

function takeInfo(message: string, findings: LogFindings): void {
  const [, count, use] = /^(\d+) LCs used as (.+)$/.exec(message) ?? [];
  if (use) findings.cellUses.set(use, Number(count));
  const [, idle] = /^Clock '(.*)' has no interior paths/.exec(message) ?? [];
  if (idle) findings.idleClocks.push(idle);
  const [, megahertz] = /^Input frequency of PLL .* is constrained to ([\d.]+) MHz/.exec(message) ?? [];
  if (megahertz) findings.pllInputs.push(Number(megahertz) * 1e6);
}

export function readLog(lines: Iterable<string>, origins: Origins): LogFindings {
  const findings: LogFindings = {
    errors: [],
    warnings: [],
    cellUses: new Map(),
    idleClocks: [],
    pllInputs: [],
    crossings: [],
    holdViolations: [],
  };
  for (const line of lines) {
    const [, level, message = ''] = /^(ERROR|Warning|Info): +(.*)/.exec(line) ?? [];
    if (level === 'Info') takeInfo(message, findings);
    else if (level === 'Warning') takeWarning(message, origins, findings);
    else if (level === 'ERROR' && message !== 'Loading PCF failed.') findings.errors.push(traced(message, origins));
  }
  return findings;
}
