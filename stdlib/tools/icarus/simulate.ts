/** The task `simulate`. */
import type { TaskDriver } from '../../../src/driver.ts';
import { judgeRun, missingFile, type LineReader } from '../../shared/simulation/log.ts';
import { allPlusargs, prepareRun, warnIfTestUnread, type Run } from '../../shared/simulation/run.ts';
import { draftVerilogRun } from '../../shared/simulation/verilog-bench.ts';
import { PROGRAM } from './compile.ts';

/** It may follow text that `$write` left on the line. */
const MESSAGE = /(ERROR|FATAL|WARNING): (\S+:\d+): ?(.*)/;

export const readIcarusLine: LineReader = (line, next) => {
  const [, severity, where = '', message = ''] = MESSAGE.exec(line) ?? [];
  if (severity === undefined) {
    const [, stop] = /(?<!\S)(\S+:\d+): \$stop called/.exec(line) ?? [];
    if (stop) return { isError: true, text: `${stop}: $stop was called` };
    return /^(VCD|vvp) error/i.test(line) ? { isError: true, text: line } : undefined;
  }
  const [, file] = /^\$readmem[hb]: Unable to open (.*) for reading/.exec(message) ?? [];
  if (file !== undefined) return missingFile(file, where);
  // Icarus only warns when it gives up a read because of the name.
  const isError = severity !== 'WARNING' || /^\$(readmem[hb]|fopen)'s file name/.test(message);
  const [, time, scope] = /^\s+Time: (\d+)\s+Scope: (.*)/.exec(next) ?? [];
  const moment = time === undefined ? '' : ` (in ${scope ?? ''} at time ${time})`;
  return { isError, text: `${where}: ${message || (isError ? 'an assertion or check failed' : 'warning')}${moment}` };
};

/** -N makes `$stop` a failure, where it would wait for a keyboard. */
export function vvpArguments(run: Run, options: readonly string[]): string[] {
  return ['-N', ...options, `inputs/${PROGRAM}`, ...allPlusargs(run)];
}

export const simulate: TaskDriver = {
  plan(context) {
    const { draft, data, sources } = draftVerilogRun(context);
    const run = warnIfTestUnread(
      prepareRun(context, draft, data),
      sources.map((path) => draft.text(path)),
    );
    return { commands: [{ program: 'vvp', args: vvpArguments(run, context.options) }], data: run };
  },

  report: (context) => judgeRun(context, context.data as Run, readIcarusLine),
};
