/** Merges the PCF files, the SDC files and the project's clocks into the one PCF that nextpnr takes. */
import type { PlanContext } from '../../../src/driver.ts';
import { formatFrequency, parsePcf } from '../../../src/formats/pcf.ts';
import { parseSdc } from '../../../src/formats/sdc.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { asString, asStrings, unique } from '../../shared/values.ts';
import { formatMegahertz, isSameFrequency } from './frequency.ts';

export type Clock = {
  readonly net: string;
  readonly hertz: number;
  /** A keypath, or a staged file and line. */
  readonly origin: string;
};

export interface Constraints {
  readonly lines: { readonly text: string; readonly origin: string }[];
  readonly clocks: Clock[];
  readonly warnings: string[];
}

function constraintFiles(context: PlanContext, type: string): { path: string; nodePath: string; text: string }[] {
  const listed = asStrings(context.get('input', 'constraint', type)).map((path) => {
    const text = decodeText(context.read(path));
    return { path, nodePath: context.stage(path, { content: text }), text };
  });
  const generated = context.upstream
    .filter((path) => path.endsWith(`.${type}`))
    .map((path) => ({ path, nodePath: path, text: decodeText(context.readUpstream(path)) }));
  return [...listed, ...generated];
}

function projectClocks(context: PlanContext): Clock[] {
  return context.keys('datasheet', 'pin').flatMap((net) => {
    const pin = ['datasheet', 'pin', net];
    if (asString(context.peek(...pin, 'type', 'global')) !== 'clock') return [];
    const periods = asStrings(context.get(...pin, 'tperiod', 'global')).map(Number);
    const shortest = Math.min(...periods.filter((period) => period > 0));
    if (shortest === Infinity) throw new Error(`the clock ${net} has no period; set clock.${net}`);
    return { net, hertz: 1 / shortest, origin: `clock.${net}` };
  });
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

export function gatherConstraints(context: PlanContext): Constraints {
  const lines: Constraints['lines'] = [];
  const given: Clock[] = [];
  const warnings: string[] = [];
  const errors: string[] = [];

  for (const { path, nodePath, text } of constraintFiles(context, 'pcf')) {
    const pcf = parsePcf(text);
    for (const { line, words } of pcf.commands) lines.push({ text: words.join(' '), origin: `${nodePath}:${line}` });
    for (const { line, net, hertz } of pcf.clocks) given.push({ net, hertz, origin: `${nodePath}:${line}` });
    for (const { line, message } of pcf.errors) errors.push(`${path}:${line}: ${message}`);
  }
  for (const { path, nodePath, text } of constraintFiles(context, 'sdc')) {
    const sdc = parseSdc(text);
    for (const { line, net, hertz } of sdc.clocks) given.push({ net, hertz, origin: `${nodePath}:${line}` });
    for (const { line, command } of sdc.ignored)
      warnings.push(`${nodePath}:${line}: ${command} is ignored: nextpnr takes only clocks`);
    for (const { line, message } of sdc.errors) errors.push(`${path}:${line}: ${message}`);
  }
  const clocks = settle([...given, ...projectClocks(context)], warnings);
  for (const { net, hertz, origin } of clocks) {
    const text = formatFrequency(net, hertz);
    if (text) lines.push({ text, origin });
    else errors.push(`${origin}: nextpnr cannot constrain a net with a blank or # in its name`);
  }
  if (errors.length > 0) throw new Error(unique(errors).join('\n'));
  return { lines, clocks, warnings };
}
