/** Reads the log of VPR or genfasm, and traces messages back to the constraints' own files. */
import type { ReportContext } from '../../../src/driver.ts';
import { unique } from '../../shared/values.ts';
import { SDC } from './clocks.ts';

export interface Log {
  readonly lines: readonly string[];
  readonly errors: string[];
  readonly isRouted: boolean;
}

/** A place in VPR's own source, which means nothing to its user. */
const OWN_SOURCE = /\.(?:cpp|h|hpp)$/;
/** VPR tells how many lines of an SDC file it has finished, which for these is one short. */
const MID_LINE = /^(?:syntax error, unexpected (?!end-of-line)|Unrecognized character)/;
/** VPR goes on without the constraint. */
const LOST_CONSTRAINT = /was not found, skipping/;

function located(
  file: string | undefined,
  line: string | undefined,
  message: string,
  origins: readonly string[],
): string {
  if (!file || OWN_SOURCE.test(file)) return message;
  if (file === SDC) return `${origins[Number(line) - (MID_LINE.test(message) ? 0 : 1)] ?? 'clock'}: ${message}`;
  return `${file}${Number(line) > 0 ? `:${line ?? ''}` : ''}: ${message}`;
}

/** A fatal error takes several lines: Type, File, Line and Message. Unrelated output may follow at once. */
function fatalError(lines: readonly string[], origins: readonly string[]): string {
  const text = lines.join('\n');
  const field = (name: string) => new RegExp(`^${name}: (.*)`, 'm').exec(text)?.[1];
  const [, message = 'VPR failed; see the log'] = /^Message: \s*(.*)/m.exec(text) ?? [];
  return located(field('File'), field('Line'), message.trim(), origins);
}

export function readLog(context: ReportContext, origins: readonly string[] = []): Log {
  const lines = [...context.lines(context.log)];
  const errors: string[] = [];
  for (const [at, line] of lines.entries()) {
    // An error may land in the middle of a line, since VPR buffers the rest of its output.
    const [, level, text = ''] = /(Error|^Warning) \d+: ?(.*)/.exec(line) ?? [];
    if (level === undefined) continue;
    const [, file, number, message = text] = /^((?:inputs|generated|)\/.*?):(-?\d+):? (.*)/.exec(text) ?? [];
    if (level === 'Error' && text.trim() === '') errors.push(fatalError(lines.slice(at + 1, at + 12), origins));
    else if (level === 'Error' || LOST_CONSTRAINT.test(text)) errors.push(located(file, number, message, origins));
  }
  const isRouted = lines.some((line) => line.startsWith('Circuit successfully routed'));
  return { lines, errors: unique(errors), isRouted };
}

/** The first group of each line that matches. */
export function matches({ lines }: Log, pattern: RegExp): string[] {
  return lines.flatMap((line) => pattern.exec(line)?.[1] ?? []);
}

export function lastNumber(log: Log, pattern: RegExp): number | undefined {
  const number = Number(matches(log, pattern).at(-1));
  return Number.isFinite(number) ? number : undefined;
}
