/** The task `convert`. */
import { posix } from 'node:path';
import type { Driver, Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { DataFiles } from '../../shared/spice/data-files.ts';
import { lineMap, netlistText, originOf, readDeck, type LineMap } from '../../shared/spice/deck.ts';
import { isMeasurement } from '../../shared/spice/measurements.ts';
import { commentedOut, textOf } from '../../shared/spice/statements.ts';
import { xyceDataRule } from '../../shared/spice/xyce-reads.ts';
import { firstFew, waivable } from '../../shared/tool-script.ts';
import { asString } from '../../shared/values.ts';

const NETLIST = `${GENERATED}/deck.cir`;
const TRANSLATED = `${GENERATED}/xyce/deck.cir`;
const MESSAGE = /^\t\S+ \S+ [AP]M (WARNING|ERROR|CRITICAL): +(.*)/;
const PLACE = /^(?:In file:"[^"]*" at )?line(?:\(s\))?: ?\[?(\d+)[\d, ]*\]?\. */i;
/** Most options tune a solver or its output. These change the circuit. */
const CIRCUIT_OPTION = /\b(?:scal[em]|temp|tnom|parhier|def[alwnp]\w*)\b/i;

type Conversion = {
  readonly output: string;
  readonly lines: LineMap;
  readonly measurements: readonly string[];
  readonly dataFiles: readonly string[];
  readonly warnings: readonly string[];
};

/** XDM's header holds the time and the folder that it is installed in. */
function finished(translated: string, { measurements, dataFiles }: Conversion): string {
  const body = translated.replace(/^(?:\*\* .*\n){3}/, '').replace(/^\.end[ \t]*$/im, '');
  const local = dataFiles.reduce((text, path) => text.replaceAll(path, posix.basename(path)), body);
  return ['* translated by XDM', local.trim(), ...measurements, '.END', ''].join('\n');
}

function report(context: ReportContext): Report {
  const conversion = context.data as Conversion;
  const [errors, losses, warnings]: [string[], string[], string[]] = [[], [], [...conversion.warnings]];
  for (const line of context.lines(context.log)) {
    const [, level, said] = MESSAGE.exec(line) ?? [];
    // It looks for data files only to copy them, and by another rule than sc.
    if (said === undefined || said.startsWith('Could not find file')) continue;
    const text = said.replace(
      PLACE,
      (_place, number: string) => `${originOf(conversion.lines, Number(number)) ?? NETLIST}: `,
    );
    if (level !== 'WARNING') errors.push(text);
    else if (/\.opt(?:ions?)?\b/i.test(said) && !CIRCUIT_OPTION.test(said)) warnings.push(text);
    else losses.push(text);
  }
  const translated = context.exitCode === 0 ? context.read(TRANSLATED) : undefined;
  if (!translated) return { errors: [...errors, ...losses, 'XDM did not translate the deck'], warnings };
  const copies = conversion.dataFiles.map(
    (path) => [`outputs/${posix.basename(path)}`, context.read(path) ?? ''] as const,
  );
  const loss = `XDM translated only part of the deck: ${firstFew(losses, ' ')}`;
  return {
    errors,
    warnings: [...losses, ...warnings],
    violations: losses.length > 0 ? [waivable(loss, 'allow_untranslated')] : [],
    files: { ...Object.fromEntries(copies), [conversion.output]: finished(translated, conversion) },
  };
}

const convert: TaskDriver = {
  plan(context) {
    const deck = readDeck(context);
    const data = new DataFiles(context, deck);
    const statements = data.redirect(deck.statements, xyceDataRule);
    // XDM drops parts of measurements, such as a trigger's RISE. They go to Xyce as written.
    const circuit = statements.map((statement) => (isMeasurement(statement) ? commentedOut(statement) : statement));
    context.write(NETLIST, netlistText(context.design, circuit, []));
    const conversion: Conversion = {
      output: `outputs/${context.top}.cir`,
      lines: lineMap(circuit),
      measurements: statements.filter(isMeasurement).map(textOf),
      dataFiles: data.staged,
      warnings: [...deck.sources.warnings],
    };
    const format = asString(context.variables.format) ?? '';
    const args = ['--source_file_format', format, '--dir_out', posix.dirname(TRANSLATED), ...context.options, NETLIST];
    return { commands: [{ args }], data: conversion };
  },
  report,
};

export default { convert } satisfies Driver;
