/** Reads Xyce's log and its files of measurements. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { originOf } from '../../shared/spice/deck.ts';
import { metricsOf } from '../../shared/spice/measurements.ts';
import { unique } from '../../shared/values.ts';
import type { Run } from './plan.ts';

const DONE = /^\*+ End of Xyce\(TM\) Simulation/;
const MESSAGE = /^(?:Netlist|Application|Device|Developer|Simulation)?\s*(error|fatal|warning)\b/i;
const FAILURE = /time step too small|DC Operating Point Failed|Exiting transient loop|^\s*Failed DC sweep steps/i;
/** Xyce only warns, and simulates something else than the deck says. */
const SKIPPED = /Unrecognized dot line/;
const PLACE = /^Netlist \w+ in file \S+ at or near line (\d+)/;

/** A message is wrapped, and its further lines are indented. */
function readLog(lines: Iterable<string>, run: Run): { errors: string[]; warnings: string[]; finishedRuns: number } {
  const messages: { isError: boolean; text: string }[] = [];
  let open: (typeof messages)[number] | undefined;
  let finishedRuns = 0;
  for (const line of lines) {
    const level = MESSAGE.exec(line)?.[1]?.toLowerCase();
    if (DONE.test(line)) finishedRuns++;
    if (open && /^ \S/.test(line)) open.text += line;
    else if (level !== undefined && !line.includes(' = '))
      messages.push((open = { isError: level !== 'warning', text: line }));
    else {
      open = undefined;
      if (FAILURE.test(line)) messages.push({ isError: true, text: line.trim() });
    }
  }
  const texts = (wanted: boolean) =>
    messages
      .filter(({ isError, text }) => (isError || SKIPPED.test(text)) === wanted && !text.endsWith('No print specified'))
      .map(({ text }) =>
        text.replace(PLACE, (_place, number: string) => `${originOf(run.lines, Number(number)) ?? 'the settings'}:`),
      );
  return { errors: texts(true), warnings: texts(false), finishedRuns };
}

/** One file for each analysis and each turn of a `.step`. */
function resultFiles(context: ReportContext, { names }: Run): string[] {
  const files = [];
  for (const stem of names.flatMap((name) => ['mt', 'ma', 'ms'].map((kind) => `reports/${name}.${kind}`)))
    for (let turn = 0; context.read(`${stem}${turn}`) !== undefined; turn++) files.push(`${stem}${turn}`);
  return files;
}

export function report(context: ReportContext): Report {
  const run = context.data as Run;
  const log = readLog(context.lines(context.log), run);
  const warnings = unique([...run.warnings, ...log.warnings]);
  if (log.errors.length > 0) return { errors: unique(log.errors), warnings };
  if (log.finishedRuns < run.names.length) return { errors: ['Xyce stopped before the end of the deck'], warnings };

  const results = new Map<string, number[]>();
  for (const line of resultFiles(context, run).flatMap((file) => [...context.lines(file)])) {
    const [, name, value] = /^(\S+) = (\S+)/.exec(line.toLowerCase()) ?? [];
    if (name !== undefined) results.set(name, [...(results.get(name) ?? []), Number(value)]);
  }
  const failures = run.measurements.flatMap(({ name, where }) => {
    const values = results.get(name);
    if (values?.every(Number.isFinite)) return [];
    results.delete(name);
    return `${where}: the measurement ${name} ${values ? 'failed' : 'gave no single result'}`;
  });
  const { metrics, errors } = metricsOf(results);
  const sources = Object.fromEntries(Object.keys(metrics).map((metric) => [metric, context.log]));
  return { metrics, sources, errors: [...failures, ...errors], warnings };
}
