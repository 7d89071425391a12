/** The task `lint`. */
import type { Driver, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { findingRules, placeOf, reportFindings, type Finding, type Place } from '../../shared/findings.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { withoutTranslatedWarnings } from '../../shared/verilog/translated.ts';
import { adviceFor, topModuleOf, type TopModule } from './advice.ts';
import { unstagedReads } from './dependencies.ts';
import { elaborationCommands, PARAMETERS_FILE } from './front-end.ts';
import { runScript, userScripts } from './script.ts';

const LOCATED = 'reports/located.il';
const MESSAGE = /^(?:([^\s:]+):(\d+)[\d.-]*: )?(ERROR|Warning): (.*)/;
const LATCH = /^(?:Warning: )?Latch inferred for signal `\\?(.+?)\.\\(\S+?)(?: \[.*?\])?' from process/;
const SOURCE = /(inputs\/[\w./+@-]+):(\d+)(?:\.(\d+))?/;
/** How `check` names a wire. A loop's wires are on the lines that follow. */
const WIRES = [
  /(?:Wire|drivers for) (\S+?)\.\\(\S+?):?(?: |$)/,
  /logic loop in module (\S+):[^]*?wire \\(\S+)/,
  /logic loop in module (\S+):\s+cell (\S+)/,
  /cell port (\S+?)\.(\S+)\.\w+ from/,
];

/** Where each wire and cell is declared, by `<module> <name>`. */
function declarations(context: ReportContext): Map<string, Place | undefined> {
  const places = new Map<string, Place | undefined>();
  let module = '';
  let place: Place | undefined;
  for (const text of context.lines(LOCATED)) {
    const [keyword, ...words] = text.trim().split(' ');
    const name = words.at(-1)?.replace(/^\\/, '') ?? '';
    const [, file, line, column] = SOURCE.exec(text) ?? [];
    if (keyword === 'module') module = name;
    if (keyword === 'wire' || keyword === 'cell') places.set(`${module} ${name}`, place);
    if (keyword !== 'attribute') place = undefined;
    else if (words[0] === '\\src') place = placeOf(file, line, column);
  }
  return places;
}

/** Yosys often gives only a line. The column is then that of the name in the message, or of the line's first word. */
function withColumn(context: ReportContext, place: Place, message: string): Place {
  const text = context.read(place.file)?.split(/\r?\n/)[place.line - 1] ?? '';
  const name = /`\\?(\w+)'/.exec(message)?.[1];
  const at = name === undefined ? -1 : text.search(new RegExp(`\\b${name}\\b`));
  return { ...place, column: 1 + Math.max(0, at < 0 ? text.search(/\S/) : at) };
}

function findingsIn(context: ReportContext, design: TopModule): Finding[] {
  const declared = declarations(context);
  const entries = (context.read(context.log) ?? '').split(/\n(?! )/);
  return entries.flatMap((entry): Finding[] => {
    const [, latchModule, latch] = LATCH.exec(entry) ?? [];
    if (latch !== undefined) {
      const place = declared.get(`${latchModule ?? ''} ${latch}`);
      return [{ severity: 'warning', place, message: `Latch inferred for signal ${latch}` }];
    }
    const [, file, line, kind, said = ''] = MESSAGE.exec(entry) ?? [];
    if (kind === undefined || (kind === 'Warning' && file === PARAMETERS_FILE)) return [];
    const [, module = '', wire = ''] = WIRES.map((pattern) => pattern.exec(entry)).find(Boolean) ?? [];
    const [, namedFile, namedLine, namedColumn] = SOURCE.exec(entry) ?? [];
    const given = file?.startsWith('inputs/') ? placeOf(file, line) : undefined;
    const place =
      (given?.line ? withColumn(context, given, said) : undefined) ??
      declared.get(`${module} ${wire}`) ??
      (Number(namedLine) > 0 ? placeOf(namedFile, namedLine, namedColumn) : undefined);
    const advice = kind === 'ERROR' ? adviceFor(entry, design) : undefined;
    const message = [said.replace(/:$/, '.'), advice ?? []].flat().join(' ');
    return [{ severity: kind === 'ERROR' ? 'error' : 'warning', place, message }];
  });
}

const lint: TaskDriver = {
  plan(context) {
    const design = stageVerilog(context);
    const scripts = userScripts(context);
    const command = runScript(context, [
      ...scripts.pre,
      ...elaborationCommands(context, design),
      ...scripts.post,
      'check',
      `write_rtlil ${LOCATED}`,
    ]);
    return { commands: [command], data: { ...findingRules(context, 'lint', 'yosys'), ...topModuleOf(design) } };
  },

  report(context) {
    const unstaged = context.exitCode === 0 ? unstagedReads(context) : [];
    return reportFindings(context, [
      ...withoutTranslatedWarnings(findingsIn(context, context.data as TopModule)),
      ...unstaged.map((message): Finding => ({ severity: 'error', message })),
    ]);
  },
};

export const lintTasks: Driver = { lint };
