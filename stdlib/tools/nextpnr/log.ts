/** Reads from nextpnr's log what its report lacks, and traces its messages back to the constraints' own files. */
import type { Clock, Line } from './constraints.ts';

export interface LogFindings {
  readonly errors: string[];
  readonly warnings: string[];
  /** Logic cells by what they hold: `LUT4 only`, `LUT4 and DFF` or `DFF only` on iCE40, `logic LUTs` on ECP5. */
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
  /** Those of the merged pin file. */
  readonly lines: readonly Line[];
  readonly pinCommand: string;
  readonly clocks: readonly Clock[];
  readonly hasPins: boolean;
}

const CROSSING = /^Max frequency for +\w+edge (\S+) +-> \w+edge (\S+) *: ([\d.]+) MHz \(FAIL at ([\d.]+) MHz\)/;

const MISSING_NET = /^(?:net|get_nets argument) '(.*)' (?:does not exist in design, ignoring clock|matched no objects)/;
const MISSING_PIN = /(?:^Pin |constrained to pin ')([^\s']+)(?: not found|', which does not exist)/;
/** These only follow the error that tells the cause. */
const SUMMARY = /^(?:Loading PCF failed|failed to parse (?:LPF|CST) file)/i;

/** The line that a message without a line number is about. */
function lineBehind(message: string, { lines, pinCommand }: Origins): Line | undefined {
  const [, pin] = MISSING_PIN.exec(message) ?? [];
  if (pin === undefined) return lines.find(({ text }) => message === `Invalid constraint: ${text}`);
  return lines.find(({ text }) => text.startsWith(pinCommand) && text.split(/[\s",;]+/).includes(pin, 2));
}

function traced(message: string, origins: Origins): string {
  const [, text, number] = /^(.*) \(on line (\d+)\)$/.exec(message) ?? [];
  if (text) return `${origins.lines[Number(number) - 1]?.origin ?? 'constraints'}: ${text}`;
  const line = lineBehind(message, origins);
  if (line) return `${line.origin}: ${message}`;
  return message
    .replace(
      /\(override this error with --\w+-allow-unconstrained\)/,
      `(give it a ${origins.pinCommand} line, or set the step's allow_unconstrained_pins)`,
    )
    .replace(/^Unconstrained IO:(.+?)(?:_[IOT]+BUF_\w+)?$/, `the port $1 has no pin (give it an IO_LOC line)`);
}

function takeWarning(message: string, origins: Origins, findings: LogFindings): void {
  const [, net] = MISSING_NET.exec(message) ?? [];
  const [, from, to, achieved, wanted] = CROSSING.exec(message) ?? [];
  if (net !== undefined) {
    const origin = origins.clocks.find((clock) => clock.net === net)?.origin ?? 'clock';
    findings.errors.push(`${origin}: the design has no port or net ${net} to be a clock`);
  } else if (from && to) {
    findings.crossings.push({ from, to, achieved: Number(achieved) * 1e6, wanted: Number(wanted) * 1e6 });
  } else if (message.startsWith('Hold/min time violation')) findings.holdViolations.push(message.replace(/:$/, ''));
  else {
    const isSaidElsewhere =
      message.startsWith('Max frequency') || (!origins.hasPins && /is unconstrained in (?:PCF|LPF)/.test(message));
    if (!isSaidElsewhere) findings.warnings.push(traced(message, origins));
  }
}

function takeInfo(message: string, findings: LogFindings): void {
  const [, count, use] = /^(\d+) LCs used as (.+)$/.exec(message) ?? [];
  if (use) findings.cellUses.set(use, Number(count));
  const [, logicLuts] = /^logic LUTs: +(\d+)\//.exec(message) ?? [];
  if (logicLuts) findings.cellUses.set('logic LUTs', Number(logicLuts));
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
    else if (level === 'ERROR' && !SUMMARY.test(message)) findings.errors.push(traced(message, origins));
  }
  return findings;
}
