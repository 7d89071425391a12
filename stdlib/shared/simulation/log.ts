/** Turns a simulator's log into a verdict. Its exit status alone says too little. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { HOW_TO_DECLARE_DATA } from './data-files.ts';
import { isOutsideNode, readNote, type ReadNote } from './read-notes.ts';
import { shortcomings, type Run } from './run.ts';

export interface Finding {
  readonly isError: boolean;
  readonly text: string;
}

/** `next` is the line after, and `lastRead` the latest file that the bench set out to read. */
export type LineReader = (line: string, next: string, lastRead?: ReadNote) => Finding | undefined;

/** How benches without `$error` report. */
const PRINTED_FAILURE = /^\s*(?:ERROR|FATAL|FAIL|FAILED)\s*(?:[:!]|$)/;
/** A bench may report on each of millions of cycles. */
const MOST_FINDINGS = 1000;
const WAIVER = 'allow_missing_files';

export function missingFile(name: string, where?: string): Finding {
  return {
    isError: true,
    text: `${where ? `${where}: ` : ''}the simulation can't open ${name}. ${HOW_TO_DECLARE_DATA}`,
  };
}

function unstagedRead({ where, name, hasFailed }: ReadNote): Finding | undefined {
  if (hasFailed || !isOutsideNode(name)) return undefined;
  const text = `${where}: ${name} is outside the simulation's folder, where a change would go unnoticed. ${HOW_TO_DECLARE_DATA}`;
  return { isError: true, text };
}

export function readLog(
  context: ReportContext,
  readLine: LineReader,
): Record<'errors' | 'warnings' | 'unopened', string[]> {
  const [errors, warnings, unopened]: [string[], string[], string[]] = [[], [], []];
  // A slice would keep the whole chunk of the log that it came from in memory.
  const keep = (list: string[], { text }: Finding) =>
    list.length < MOST_FINDINGS && list.push(Buffer.from(text.slice(0, 1000).trim()).toString());
  let lastRead: ReadNote | undefined;
  const take = (line: string, next: string): void => {
    const note = readNote(line);
    lastRead = note ?? lastRead;
    if (note?.hasFailed) keep(unopened, missingFile(note.name, note.where));
    const printed = PRINTED_FAILURE.test(line) ? { isError: true, text: line } : undefined;
    const finding = note ? unstagedRead(note) : (readLine(line, next, lastRead) ?? printed);
    if (finding) keep(finding.isError ? errors : warnings, finding);
  };
  let previous = '';
  for (const line of context.lines(context.log)) {
    take(previous, line);
    previous = line;
  }
  take(previous, '');
  return { errors, warnings, unopened: [...new Set(unopened)] };
}

/** `known` are errors that were found elsewhere than in the log. */
export function judgeRun(
  context: ReportContext,
  run: Run,
  readLine: LineReader,
  known: readonly string[] = [],
): Report {
  const { errors: logged, warnings, unopened } = readLog(context, readLine);
  const errors = [...known, ...logged];
  if (context.exitCode === 0 && errors.length === 0) errors.push(...shortcomings(context, run));
  const hasFailed = context.exitCode !== 0 || errors.length > 0;
  return {
    errors: hasFailed ? [...unopened, ...errors] : [],
    warnings: [...run.warnings, ...warnings],
    violations: unopened.map((text) => ({
      message: `${text} If the bench can do without it, set ${WAIVER}.`,
      waiver: WAIVER,
    })),
  };
}
