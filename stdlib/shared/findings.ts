/** What linters and front ends find, in one form: `file:line:column: severity: message [rule]`. */
import type { PlanContext, Report, ReportContext } from '../../src/driver.ts';
import { asStrings, unique } from './values.ts';
import { originalPath } from './verilog/files.ts';

export interface Place {
  /** A node path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly place?: Place;
  readonly message: string;
}

/** What `reportFindings` needs to have in a plan's data. */
export type FindingRules = { readonly linter: string; readonly warningoff: readonly string[] };

export const FINDINGS_REPORT = 'reports/findings.txt';
/** The ending of the output in which a linter hands its findings on. */
export const FINDINGS_SUFFIX = '.findings';

/** `tools` are all the names that the linter goes by. */
export function findingRules(context: PlanContext, task: string, ...tools: [string, ...string[]]): FindingRules {
  const warningoff = tools.flatMap((tool) => asStrings(context.get('tool', tool, 'task', task, 'warningoff')));
  return { linter: tools[0], warningoff };
}

export function placeOf(file?: string, line?: string, column = '1'): Place | undefined {
  return file === undefined ? undefined : { file, line: Number(line), column: Number(column) };
}

export function findingText({ severity, place, message }: Finding): string {
  return `${place ? `${place.file}:${place.line}:${place.column}: ` : ''}${severity}: ${message}`;
}

function atProjectPaths(text: string): string {
  return text.replace(/(?<![\w/.-])inputs\/[\w./+@-]+/g, originalPath);
}

export function reportFindings(context: ReportContext, findings: readonly Finding[]): Report {
  const { linter, warningoff } = context.data as FindingRules;
  const isShown = (line: string): boolean =>
    !warningoff.some((text) => line.includes(text) || atProjectPaths(line).includes(text));
  const linesOf = (wanted: Finding['severity']): string[] =>
    unique(findings.filter(({ severity }) => severity === wanted).map(findingText));
  const errors = linesOf('error');
  const warnings = linesOf('warning').filter(isShown);
  // A tool that crashed has counted nothing, and the end of its log says more than its warnings.
  if (context.exitCode !== 0 && errors.length === 0) return {};
  const listing = [...errors, ...warnings].map((line) => `${atProjectPaths(line)}\n`).join('');
  return {
    errors,
    warnings,
    metrics: { errors: errors.length, warnings: warnings.length },
    sources: { errors: FINDINGS_REPORT, warnings: FINDINGS_REPORT },
    files: { [FINDINGS_REPORT]: listing, [`outputs/${linter}${FINDINGS_SUFFIX}`]: listing },
  };
}
