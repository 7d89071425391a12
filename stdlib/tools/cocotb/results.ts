/** Judges a run by cocotb's results, since the simulator exits with 0 whatever they are. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { readTestCases, type TestCase } from '../../../src/formats/junit.ts';
import { HOW_TO_DECLARE_DATA } from '../../shared/simulation/data-files.ts';
import { judgeRun, type LineReader } from '../../shared/simulation/log.ts';
import type { Run } from '../../shared/simulation/run.ts';

export const RESULTS = 'reports/junit.xml';

/** The innermost place of a traceback that is in the user's files. The node's own path is taken off later. */
function placeIn(traceback: string): string {
  const [, file, line] = [...traceback.matchAll(/File "((?:.*\/)?inputs\/[^"]*)", line (\d+)/g)].at(-1) ?? [];
  return file === undefined ? '' : `${file}:${line ?? ''}: `;
}

function withAdvice(message: string): string {
  return message.includes('No such file or directory') ? `${message}. ${HOW_TO_DECLARE_DATA}` : message;
}

function failureOf({ name, problem }: TestCase): string[] {
  if (!problem || problem.kind === 'skipped') return [];
  const { message, text = '' } = problem;
  return [`${placeIn(text)}the test ${name} failed${message && `: ${withAdvice(message)}`}`];
}

/** Such as an exception while a module is imported. */
function whyNoResults(context: ReportContext): string {
  const lines: string[] = [];
  for (const line of context.lines(context.log)) if (/File "|^\s*[\w.]*(Error|Exception):/.test(line)) lines.push(line);
  const cause = lines.findLast((line) => !line.includes('File "'))?.trim();
  return `${placeIn(lines.join('\n'))}cocotb left no results${cause ? `: ${withAdvice(cause)}` : `; see ${context.log}`}`;
}

function resultErrors(context: ReportContext, { test }: Run): string[] {
  const xml = context.read(RESULTS);
  if (xml === undefined) return [whyNoResults(context)];
  const cases = readTestCases(xml);
  if (cases.some(({ problem }) => problem?.kind !== 'skipped')) return cases.flatMap(failureOf);
  if (cases.length > 0) return ['cocotb skipped every test'];
  return [test === undefined ? 'cocotb ran no test' : `cocotb found no test named ${test}`];
}

export function judgeTests(context: ReportContext, readLine: LineReader): Report {
  const run = context.data as Run;
  return judgeRun(context, run, readLine, resultErrors(context, run));
}
