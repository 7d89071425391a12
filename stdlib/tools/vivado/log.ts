/** Sorts the messages in Vivado's log. */
import type { Report, ReportContext } from '../../../src/driver.ts';
import { readFacts, waivable } from '../../shared/tool-script.ts';
import { unique } from '../../shared/values.ts';

const MESSAGE = /^(ERROR|CRITICAL WARNING|WARNING): (.*)/;
/** Vivado ends a message with an absolute path, which leads through the node's folder. */
const PLACE = /^(.*) \[[^[\]]*?\/\d+\/((?:inputs|generated)\/[^[\]]*:\d+)\]\s*$/;
/** Vivado goes on without a memory's contents, and without a parameter that the top module lacks. */
const WRONG_DESIGN = /\[Synth 8-(?:4445|3301)\]/;
/** The timing report says this too, and has a waiver of its own. */
const TIMING_MISSED = /\[(?:Timing 38-282|Route 35-39)\]/;

function placeFirst(message: string): string {
  const [, text, place] = PLACE.exec(message) ?? [];
  return text === undefined ? message : `${place ?? ''}: ${text}`;
}

export function readLog(context: ReportContext): Required<Pick<Report, 'errors' | 'violations'>> {
  const errors: string[] = [];
  const critical: string[] = [];
  for (const line of context.lines(context.log)) {
    const [, level, message = ''] = MESSAGE.exec(line) ?? [];
    if (level === 'ERROR' || WRONG_DESIGN.test(message)) errors.push(placeFirst(message));
    else if (level === 'CRITICAL WARNING' && !TIMING_MISSED.test(message)) critical.push(placeFirst(message));
  }
  return {
    // A command that fails has mostly logged why.
    errors: unique(errors.length > 0 ? errors : readFacts(context, 'Vivado').errors),
    violations: unique(critical).map((message) =>
      waivable(`${message.trimEnd().replace(/\.?$/, '.')} This is a critical warning.`, 'allow_critical_warnings'),
    ),
  };
}
