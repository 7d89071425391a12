import type { Driver, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { findingRules, placeOf, type Finding, type FindingRules, type Place } from '../../shared/findings.ts';
import { generatorReport } from '../../shared/generators.ts';
import { stageForConversion } from '../../shared/verilog/conversion.ts';

type Data = FindingRules & { readonly files: readonly string[] };

const PLACE = /([\w./+@-]+):(\d+):(\d+)/;
const WARNING = 'Warning: ';

/** sv2v names a missing package, but not where it is used. */
function firstUse(context: ReportContext, message: string): Place | undefined {
  const [, name] = /could not find package "(\w+)"/.exec(message) ?? [];
  if (name === undefined) return undefined;
  for (const file of (context.data as Data).files) {
    const lines = [...context.lines(file)].map((text) => text.search(new RegExp(`\\b${name} *::`)));
    const at = lines.findIndex((column) => column >= 0);
    if (at >= 0) return { file, line: at + 1, column: (lines[at] ?? 0) + 1 };
  }
  return undefined;
}

/** It stops at its first error, which may take several lines. */
function findingsIn(context: ReportContext): Finding[] {
  const lines = (context.read(context.log) ?? '').replace(/^CallStack [^]*/m, '').split('\n');
  const warnings = lines
    .filter((line) => line.startsWith(WARNING))
    .map((line): Finding => ({ severity: 'warning', message: line.slice(WARNING.length) }));
  const rest = lines
    .filter((line) => !line.startsWith(WARNING))
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
  if (context.exitCode === 0 || rest === '') return warnings;
  const [, file, line, column] = PLACE.exec(rest) ?? [];
  const message = rest.replace(/^(?:sv2v[\w.-]*: )?(?:\S+:\d+:\d+: )?|, near \S+:\d+:\d+$/g, '');
  return [
    ...warnings,
    { severity: 'error', place: placeOf(file, line, column) ?? firstUse(context, message), message },
  ];
}

const convert: TaskDriver = {
  plan(context) {
    const { files } = stageForConversion(context);
    // Converted, $error only prints and $fatal ends with success; assertions are dropped.
    const kept = ['SeverityTask', ...(context.variables.purpose === 'synthesis' ? [] : ['Assert'])];
    // Without --verbose, an error that is found after parsing has no place.
    const args = ['--verbose', '-I.', ...kept.map((name) => `--exclude=${name}`), ...context.options, ...files];
    return { commands: [{ args }], data: { ...findingRules(context, 'convert', 'sv2v'), files } satisfies Data };
  },

  report(context) {
    const findings = findingsIn(context);
    if (context.exitCode !== 0) return generatorReport(context, findings);
    const lines = [...context.lines(context.log.replace(/log$/, 'converted'))];
    if (!lines.some((line) => /\bmodule /.test(line)))
      return generatorReport(context, [...findings, { severity: 'error', message: 'sv2v wrote no module' }]);
    // Its comments hold line numbers, which would rerun later steps after a comment edit.
    const verilog = lines.filter((line) => !/^\s*\/\/ /.test(line)).join('\n');
    return generatorReport(context, findings, { 'outputs/from_sv2v.sv': `${verilog}\n` });
  },
};

export default { convert } satisfies Driver;
