/** Reads measurements and failures from what ngspice printed. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { originOf } from '../../shared/spice/deck.ts';
import { metricsOf } from '../../shared/spice/measurements.ts';
import { waivable } from '../../shared/tool-script.ts';
import { unique } from '../../shared/values.ts';
import { DONE, type Run } from './plan.ts';
import { spanName } from './windows.ts';

/** A measurement has two spaces before its value, and what `print` shows has one. */
const RESULT = /^([^\s=]+) *=( +)(\S+)/;
const ERROR =
  /^\s*(?:fatal(?: error)?|(?:pp)?error)\b|^doAnalyses:|simulation\(s\) (?:aborted|interrupted)|no such command available|cannot open file|^Netlist line no/i;
const WARNING = /^\s*warning\b|^unrecognized parameter/i;
/** The search for an operating point goes on after these. */
const ROUTINE = /gmin|source stepping|during batch simulation/i;
const MEASURE_ERROR = /^Error: measure\s+(\S+)\s+(?:\S+ : (.*))?/;
const NAMED_LINE = /(?:on line|line no\.) (\d+)(?: or its substitute)? ?:/;
const MOST_DETAILS = 2;

interface Printed {
  readonly results: Map<string, number[]>;
  readonly others: string[];
  analyses: number;
  finishedRuns: number;
}

function readOutput(lines: Iterable<string>, { measurements, computed }: Run): Printed {
  const measured = new Set(measurements.flatMap(({ name }) => [name, spanName(name)]));
  const printed: Printed = { results: new Map(), others: [], analyses: 0, finishedRuns: 0 };
  let isRunning = true;
  let details = 0;
  for (const line of lines) {
    const [, name, spaces = '', value] = RESULT.exec(line) ?? [];
    if (line.startsWith('Circuit: ')) isRunning = true;
    else if (line.startsWith('No. of Data Rows')) printed.analyses++;
    else if (line === DONE) [isRunning, printed.finishedRuns] = [false, printed.finishedRuns + 1];
    else if (name !== undefined) {
      const isResult = measured.has(name) ? spaces.length > 1 : computed.includes(name) && !value?.includes(',');
      if (isResult && isRunning && !printed.results.get(name)?.push(Number(value)))
        printed.results.set(name, [Number(value)]);
    } else {
      if (ERROR.test(line) || WARNING.test(line) || line.endsWith(' failed!')) details = MOST_DETAILS + 1;
      if (details-- > 0) printed.others.push(line);
    }
  }
  return printed;
}

/** A message that names a line of the netlist goes on in the lines after it. */
function messages(lines: readonly string[], kind: RegExp, run: Run): string[] {
  return lines.flatMap((line, at) => {
    if (!kind.test(line) || MEASURE_ERROR.test(line)) return [];
    const [, number] = NAMED_LINE.exec(line) ?? [];
    if (number === undefined) return [line.trim()];
    const following = lines.slice(at + 1, at + 1 + (line.startsWith('Netlist') ? 1 : MOST_DETAILS));
    const cause = following.map((each) => each.trim()).filter((each) => each && !NAMED_LINE.test(each));
    return [[originOf(run.lines, Number(number)) ?? 'the settings', ...cause].join(': ')];
  });
}

function failedMeasurements({ results }: Printed, lines: readonly string[], run: Run): Map<string, string> {
  const causes = new Map<string, string>();
  for (const line of lines) {
    const [, name, cause] = MEASURE_ERROR.exec(line) ?? /^ \.?meas\w* \w+ (\S+) .* failed!$/.exec(line) ?? [];
    if (name !== undefined && !causes.has(name)) causes.set(name, cause ?? 'ngspice could not make it');
  }
  for (const [name, values] of results) {
    const spans = results.get(spanName(name));
    if (!values.every(Number.isFinite)) causes.set(name, 'its result is no number');
    else if (values.some((value, at) => value === 0 && spans?.[at] === 0))
      causes.set(name, 'nothing was simulated between its from and to');
  }
  for (const { name, isOptional } of run.measurements) {
    if (!isOptional && !results.has(name) && !causes.has(name))
      causes.set(name, 'it gave no result; is its analysis run?');
    results.delete(spanName(name));
    causes.delete(spanName(name));
  }
  return causes;
}

export function report(context: ReportContext): Report {
  const run = context.data as Run;
  const printed = readOutput(context.lines(context.log), run);
  const complaints = Array.from(context.lines(context.log.replace(/log$/, 'err')), (line) =>
    line.replace(/^(?:\s*(?:Trying gmin =|Supplies reduced to|Reference value :) +\S+\s*)+/, ''),
  );
  const lines = [...complaints, ...printed.others];
  const errors = messages(lines, ERROR, run);
  const failed = failedMeasurements(printed, lines, run);
  const hasStopped = printed.finishedRuns < run.runs || errors.some((line) => line.includes('simulation(s)'));
  if (hasStopped && errors.length === 0) errors.push('ngspice stopped before the end of the deck');
  else if (printed.analyses === 0 && errors.length === 0) errors.push('ngspice ran no analysis');
  for (const [name, cause] of hasStopped ? [] : failed) {
    const where = run.measurements.find((each) => each.name === name)?.where;
    errors.push(`${where ? `${where}: ` : ''}the measurement ${name} failed: ${cause}`);
  }
  const { metrics, errors: clashes } = metricsOf(new Map([...printed.results].filter(([name]) => !failed.has(name))));
  const isGuessed = lines.some((line) => line.includes('Transient op finished successfully'));
  const guess = 'The operating point did not converge, and ngspice took the end of a short transient run for it.';
  return {
    metrics: hasStopped ? {} : metrics,
    sources: Object.fromEntries(Object.keys(metrics).map((metric) => [metric, context.log])),
    errors: unique([...errors, ...clashes]),
    warnings: unique([...run.warnings, ...messages(lines, WARNING, run).filter((line) => !ROUTINE.test(line))]),
    violations: isGuessed ? [waivable(guess, 'allow_transient_op')] : [],
  };
}
