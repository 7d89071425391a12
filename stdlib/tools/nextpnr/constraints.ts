/** Merges the pin files, the SDC files and the project's clocks. */
import type { PlanContext } from '../../../src/driver.ts';
import { parseSdc } from '../../../src/formats/sdc.ts';
import { projectClocks } from '../../shared/clocks.ts';
import { assignsPins, constraintFiles, type PinFormat } from '../../shared/fpga-pins.ts';
import { unique } from '../../shared/values.ts';
import { formatMegahertz, isSameFrequency } from './frequency.ts';

export type Clock = {
  readonly net: string;
  readonly hertz: number;
  /** A keypath, or a staged file and line. */
  readonly origin: string;
};

export type Line = { readonly text: string; readonly origin: string };

export interface Constraints {
  /** The commands of the pin files, without their clocks. */
  readonly lines: readonly Line[];
  readonly hasPins: boolean;
  readonly clocks: Clock[];
  readonly warnings: string[];
}

function directiveClocks(context: PlanContext): Clock[] {
  return projectClocks(context).map(({ port, seconds }) => ({
    net: port,
    hertz: 1 / seconds,
    origin: `clock.${port}`,
  }));
}

/** Of the clocks on one net, the last holds. */
function settle(clocks: readonly Clock[], warnings: string[]): Clock[] {
  const byNet = new Map<string, Clock>();
  for (const clock of clocks) {
    const earlier = byNet.get(clock.net);
    if (earlier && !isSameFrequency(earlier.hertz, clock.hertz)) {
      warnings.push(
        `${earlier.origin}: ${formatMegahertz(earlier.hertz)} for ${clock.net} gives way to ${formatMegahertz(clock.hertz)} from ${clock.origin}`,
      );
    }
    byNet.set(clock.net, clock);
  }
  return [...byNet.values()];
}

export function gatherConstraints(context: PlanContext, format: PinFormat): Constraints {
  const pinFiles = constraintFiles(context, format.type);
  const lines: Line[] = [];
  const given: Clock[] = [];
  const warnings: string[] = [];
  const errors: string[] = [];

  for (const { path, nodePath, text } of pinFiles) {
    const pins = format.parse(text);
    for (const { line, words } of pins.commands) lines.push({ text: words.join(' '), origin: `${nodePath}:${line}` });
    for (const { line, net, hertz } of pins.clocks) given.push({ net, hertz, origin: `${nodePath}:${line}` });
    for (const { line, message } of pins.errors) errors.push(`${path}:${line}: ${message}`);
  }
  for (const { path, nodePath, text } of constraintFiles(context, 'sdc')) {
    const sdc = parseSdc(text);
    for (const { line, net, hertz } of sdc.clocks) given.push({ net, hertz, origin: `${nodePath}:${line}` });
    for (const { line, command } of sdc.ignored)
      warnings.push(`${nodePath}:${line}: ${command} is ignored: nextpnr takes only clocks`);
    for (const { line, message } of sdc.errors) errors.push(`${path}:${line}: ${message}`);
  }
  const clocks = settle([...given, ...directiveClocks(context)], warnings);
  if (errors.length > 0) throw new Error(unique(errors).join('\n'));
  return { lines, hasPins: assignsPins(pinFiles, format), clocks, warnings };
}

/** `format` gives nothing for a net whose name it cannot write. */
export function clockLines(
  clocks: readonly Clock[],
  format: (net: string, hertz: number) => string | undefined,
): Line[] {
  return clocks.map(({ net, hertz, origin }) => {
    const text = format(net, hertz);
    if (text !== undefined) return { text, origin };
    throw new Error(`${origin}: nextpnr cannot constrain a net with a blank or a character such as # in its name`);
  });
}

export function writeLines(context: PlanContext, path: string, lines: readonly Line[]): void {
  context.write(path, lines.map(({ text }) => `${text}\n`).join(''));
}
