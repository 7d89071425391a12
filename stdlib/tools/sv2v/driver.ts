import type { Driver, TaskDriver } from '../../../src/driver.ts';
import { findingRules, placeOf, type Finding } from '../../shared/findings.ts';
import { generatorReport } from '../../shared/generators.ts';
import { stageForConversion } from '../../shared/verilog/conversion.ts';

const PLACE = /([\w./+@-]+):(\d+):(\d+)/;

function findingIn(text: string, hasFailed: boolean): Finding[] {
  if (text.startsWith('Warning: ')) return [{ severity: 'warning', message: text.slice('Warning: '.length) }];
  if (!hasFailed || /^(?:CallStack |\s|$)/.test(text)) return [];
  const [, file, line, column] = PLACE.exec(text) ?? [];
  const message = text.replace(/^(?:sv2v[\w.-]*: )?(?:\S+:\d+:\d+: )?|, (?:near|at) \S+:\d+:\d+$/g, '');
  return [{ severity: 'error', place: placeOf(file, line, column), message }];
}

const convert: TaskDriver = {
  plan(context) {
    const { files } = stageForConversion(context);
    // Converted, $error only prints and $fatal ends with success; assertions are dropped.
    const kept = ['SeverityTask', ...(context.variables.purpose === 'synthesis' ? [] : ['Assert'])];
    // Without --verbose, an error that is found after parsing has no place.
    const args = ['--verbose', '-I.', ...kept.map((name) => `--exclude=${name}`), ...context.options, ...files];
    return { commands: [{ args }], data: findingRules(context, 'convert', 'sv2v') };
  },

  report(context) {
    const hasFailed = context.exitCode !== 0;
    const findings = [...context.lines(context.log)].flatMap((line) => findingIn(line, hasFailed));
    if (hasFailed) return generatorReport(context, findings);
    const lines = [...context.lines(context.log.replace(/log$/, 'converted'))];
    if (!lines.some((line) => /\bmodule /.test(line)))
      return generatorReport(context, [...findings, { severity: 'error', message: 'sv2v wrote no module' }]);
    // Its comments hold line numbers, which would rerun later steps after a comment edit.
    const verilog = lines.filter((line) => !/^\s*\/\/ /.test(line)).join('\n');
    return generatorReport(context, findings, { 'outputs/from_sv2v.sv': `${verilog}\n` });
  },
};

export default { convert } satisfies Driver;
