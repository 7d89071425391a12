/** The task `lint`. */
import type { Driver, TaskDriver } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { findingRules, placeOf, reportFindings, type Finding } from '../../shared/findings.ts';
import { asStrings } from '../../shared/values.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { safePath } from '../../shared/verilog/files.ts';
import { withoutTranslatedWarnings } from '../../shared/verilog/translated.ts';
import { designArguments } from './arguments.ts';

const MESSAGE = /^%(Error|Warning)(?:-(\w+))?: (?:([^\s:]+):(\d+):(?:(\d+):)? )?(.*)/;
/** The design's own `$error` and `$fatal` during elaboration, which Verilator calls warnings. */
const DESIGN_ERRORS = ['USERERROR', 'USERFATAL'];

function findingIn(text: string): Finding[] {
  const [, kind, rule = '', file, line, column, message = ''] = MESSAGE.exec(text) ?? [];
  if (kind === undefined || /^(Exiting due to|Command Failed)/.test(message)) return [];
  const severity = kind === 'Error' || DESIGN_ERRORS.includes(rule) ? 'error' : 'warning';
  return [{ severity, place: placeOf(file, line, column), message: rule ? `${message} [${rule}]` : message }];
}

const lint: TaskDriver = {
  plan(context) {
    const configs = asStrings(context.variables.config).map((path) =>
      context.stage(path, { at: safePath(context.stagedPath(path)), content: decodeText(context.read(path)) }),
    );
    const args = [
      ...['--lint-only', '--timing', '-Wno-fatal', '--error-limit', '100000'],
      // Staged files may have other names than the user's.
      ...(context.variables.style === true ? ['-Wall', '-Wno-DECLFILENAME'] : []),
      ...context.options,
      ...configs,
      ...designArguments(context, stageVerilog(context)),
    ];
    return { commands: [{ args }], data: findingRules(context, 'lint', 'verilator') };
  },

  report(context) {
    return reportFindings(context, withoutTranslatedWarnings([...context.lines(context.log)].flatMap(findingIn)));
  },
};

export const lintTasks: Driver = { lint };
