import type { Driver, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { octalEscape } from '../../../src/formats/verilog-literals.ts';
import { endOf, verilogTokens } from '../../../src/formats/verilog-tokens.ts';
import { findingRules, placeOf, type Finding, type FindingRules } from '../../shared/findings.ts';
import { GENERATED } from '../../shared/generated.ts';
import { generatorReport } from '../../shared/generators.ts';
import { withEdits } from '../../shared/simulation/draft.ts';
import { stageForConversion } from '../../shared/verilog/conversion.ts';

type Data = FindingRules & { readonly files: readonly string[] };

const WORK = `${GENERATED}/slpp_all`;
const MESSAGE = /^\[(FTL|SNT|ERR|WRN):(\w+)\] (?:([\w./+@-]+):(\d+)(?::(\d+))?: )?(.*)/;
/** Primitives, library cells and generated modules are unknown here. The next tool reports a module that is missing. */
const ABOUT_UNKNOWN_MODULES = ['EL0500', 'EL0512', 'EL0513'];
const NO_TIME_SCALE = 'PA0205';
/** It takes these for mistakes, though the standard has them. */
const OCTAL_ESCAPE = /^Unknown escaped sequence '\\[0-7]'/;

/** Surelog expands macros inside strings, which the standard forbids. */
function withoutBackticksInStrings(text: string): string {
  const edits = [...verilogTokens(text)]
    .filter((token) => token.kind === 'string' && token.text.includes('`'))
    .map((token) => ({ start: token.start, end: endOf(token), text: token.text.replaceAll('`', octalEscape(0x60)) }));
  return withEdits(text, edits);
}

function findingIn(text: string): Finding[] {
  const [, kind, rule = '', file, line, column, said = ''] = MESSAGE.exec(text) ?? [];
  if (kind === undefined || rule === NO_TIME_SCALE || ABOUT_UNKNOWN_MODULES.includes(rule)) return [];
  if (OCTAL_ESCAPE.test(said)) return [];
  const message = said.replace(/ expecting \{.*|[,.]$/, '').replaceAll('work@', '');
  return [
    {
      severity: kind === 'WRN' ? 'warning' : 'error',
      place: placeOf(file, line, column),
      message: `${message} [${rule}]`,
    },
  ];
}

/** Surelog makes every path absolute, in messages and in `__FILE__`. */
function withNodePaths(context: ReportContext, text: string): string {
  const [, folder] = new RegExp(`^(.*/)${WORK}/`).exec(context.read(`${WORK}/file.lst`) ?? '') ?? [];
  return folder === undefined ? text : text.replaceAll(folder, '');
}

const parse: TaskDriver = {
  plan(context) {
    const { files, parameters, modules } = stageForConversion(context, withoutBackticksInStrings);
    const { top } = context;
    const args = [
      ...['-parse', '-sverilog', '-writepp', '-nouhdm', '-nocache', '-noinfo', '-nonote', '-I.', '-odir', GENERATED],
      // Below a top in another language, the modules' parameters are not known.
      ...(modules.includes(top)
        ? ['-top', top, ...parameters.map(({ name, value }) => `-P${name}=${value}`)]
        : ['-noelab']),
      ...context.options,
      ...files,
    ];
    return { commands: [{ args }], data: { ...findingRules(context, 'parse', 'surelog'), files } satisfies Data };
  },

  report(context) {
    const log = withNodePaths(context, context.read(context.log) ?? '');
    const findings = log.split('\n').flatMap(findingIn);
    if (context.exitCode !== 0) return generatorReport(context, findings);
    const texts = (context.data as Data).files.map((file) => {
      const text = context.read(`${WORK}/lib/work/${file}`);
      if (text === undefined) throw new Error(`Surelog left no preprocessed copy of ${file}`);
      return text;
    });
    return generatorReport(context, findings, { 'outputs/from_surelog.sv': withNodePaths(context, texts.join('\n')) });
  },
};

export default { parse } satisfies Driver;
