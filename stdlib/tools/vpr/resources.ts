/** Counts what the design uses, from the statistics that VPR logs. */
import type { FpgaPart } from '../../shared/fpga-part.ts';
import { matches, type Log } from './log.ts';

/** The models that each metric counts. */
export type Models = Readonly<Record<string, readonly string[]>>;

export function modelsOf(part: FpgaPart): Models {
  const named = (kind: string): string[] => [...part.facts(`vpr_${kind}`), ...part.facts(`yosys_${kind}`)];
  return {
    registers: ['.latch', ...named('registers')],
    brams: named('brams'),
    dsps: named('dsps'),
    pins: ['.input', '.output'],
  };
}

export function resourceMetrics(log: Log, models: Models): Record<string, number | undefined> {
  const start = log.lines.indexOf('Circuit Statistics:');
  if (start === -1) return {};
  const counts = new Map<string, number>();
  for (const line of log.lines.slice(start + 1)) {
    if (!line.startsWith('  ')) break;
    const [name = '', count] = line.split(':').map((part) => part.trim());
    counts.set(name, Number(count));
  }
  const sum = (isCounted: (name: string) => boolean): number =>
    [...counts].reduce((total, [name, count]) => total + (isCounted(name) ? count : 0), 0);
  const shares = matches(log, /^\tBlock Utilization: ([\d.]+) Logical Block/).map(Number);
  return {
    ...Object.fromEntries(
      Object.entries(models).map(([metric, names]) => [metric, sum((name) => names.includes(name))]),
    ),
    // A LUT without inputs makes a constant.
    luts: sum((name) => /^[1-9]\d*-LUT$/.test(name)),
    cells: counts.get('Blocks'),
    nets: counts.get('Nets'),
    utilization: shares.length > 0 ? Math.round(Math.max(...shares) * 100) : undefined,
  };
}
