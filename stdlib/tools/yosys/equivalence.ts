/** The task `equivalence`: proves a netlist equal to the elaborated RTL, register by register. */
import type { PlanContext, Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { INTERFACES, MODELS } from '../../shared/asic/request.ts';
import { GENERATED } from '../../shared/generated.ts';
import { asStrings, unique } from '../../shared/values.ts';
import { safePath } from '../../shared/verilog/files.ts';
import { IDENTIFIER } from '../../shared/verilog/overrides.ts';
import { prepareCells } from './cell-libraries.ts';
import { unstagedReads } from './dependencies.ts';
import { readElaborated } from './elaborated.ts';
import { runScript } from './script.ts';

const STATUS = 'reports/equivalence.txt';
const THREE_STATE = 'reports/three-state.txt';
const MOST_NAMES = 12;

const FLATTEN = [
  'setattr -unset keep_hierarchy',
  'setattr -mod -unset keep_hierarchy',
  'flatten',
  'chformal -remove',
  'delete t:$print t:$scopeinfo',
  'memory -nordff',
];

/** Clocks become ordinary signals, so that a wrong clock, edge or reset is a difference like any other. */
const EXPOSE_CLOCKS = ['clk2fflogic', 'opt_clean'];

function netlistFiles(context: PlanContext): string[] {
  const given = asStrings(context.get('input', 'netlist', 'verilog')).map((path) =>
    context.stage(path, { at: safePath(context.stagedPath(path)), content: decodeText(context.read(path)) }),
  );
  if (given.length > 0) return given;
  const made = context.upstream.filter((path) => path.endsWith('.vg'));
  if (made.length === 0) throw new Error('there is no netlist to compare; list one under input.netlist.verilog');
  return made.map((path, place) => {
    const alias = `${GENERATED}/netlist${place}.v`;
    context.alias(path, alias);
    return alias;
  });
}

function readRtl(context: PlanContext, readCells: readonly string[]): string[] {
  return [
    readElaborated(context, false),
    ...readCells,
    `hierarchy -check -top ${context.top}`,
    'tribuf',
    ...FLATTEN,
    `tee -q -o ${THREE_STATE} select -list t:$tribuf i:* o:* %i`,
    '# Synthesis drops the registers that are constant or unused, and their names with them.',
    'opt -nodffe -nosdff',
    'techmap',
    'opt -nodffe -nosdff',
    'splitnets',
    'opt_clean',
    '# Only ports and registers are compared: synthesis is free to change the logic between them.',
    'rename -hide w:* t:$_*FF* t:$_DLATCH* %u t:$_SR_* %u %co1:+[Q] %a %d',
    ...EXPOSE_CLOCKS,
    `rename ${context.top} sc_rtl`,
    'design -stash rtl',
  ];
}

function readNetlist(context: PlanContext, readCells: readonly string[]): string[] {
  return [
    ...readCells,
    ...netlistFiles(context).map((path) => `read_verilog -nooverwrite ${path}`),
    `hierarchy -check -top ${context.top}`,
    'proc',
    ...FLATTEN,
    'splitnets',
    'opt_clean',
    '# Nothing can be proven of a net with two drivers, or of a loop.',
    'check -assert',
    'setundef -anyseq',
    ...EXPOSE_CLOCKS,
    `rename ${context.top} sc_netlist`,
  ];
}

function failureAdvice(context: ReportContext): string[] {
  return [...context.lines(context.log)].flatMap((line) => {
    const [, port] = /ERROR: Can't match (?:gold|gate) port `(.+)_(?:gold|gate)'/.exec(line) ?? [];
    if (port) return `The RTL and the netlist disagree on the port ${port}.`;
    const [, cell] = /ERROR: Module `\\?(.+?)' referenced in module/.exec(line) ?? [];
    if (cell) return `No library has the cell ${cell}. Add its library to asic.logiclib or asic.macrolib.`;
    return line.includes("problems in 'check -assert'") ? 'The netlist has a loop, or a net without exactly one driver.' : [];
  });
}

function verdict(context: ReportContext): string[] {
  if (context.read(THREE_STATE)?.trim()) {
    return ["Equivalence is not proven: the design has inout ports or three-state drivers, which can't be compared."];
  }
  const status = context.read(STATUS) ?? '';
  const [, proven, unproven] = /(\d+) are proven and (\d+) are unproven/.exec(status) ?? [];
  if (proven === undefined) return ['Equivalence is not proven: the design has no outputs to compare.'];
  if (unproven === '0') return [];
  const names = unique(
    Array.from(status.matchAll(/^\s*Unproven \$equiv \S+ \\(\S+)_gold(?: (\[\d+\]))?/gm), ([, name = '', bit = '']) => name + bit),
  ).sort();
  const listed = names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ', …' : '');
  return [
    `Equivalence is not proven at ${unproven} of ${Number(proven) + Number(unproven)} points${listed && `: ${listed}`}. ` +
      `The netlist differs from the RTL there, or its registers have other names. See ${STATUS}.`,
  ];
}

export const equivalence: TaskDriver = {
  plan(context) {
    if (!IDENTIFIER.test(context.top)) throw new Error(`${context.top} is not a Verilog name`);
    const readCells = [
      `read_liberty -lib -overwrite ${INTERFACES}`,
      `read_liberty -overwrite -ignore_miss_func ${MODELS}`,
    ];
    const command = runScript(context, [
      ...readRtl(context, readCells),
      ...readNetlist(context, readCells),
      'design -copy-from rtl sc_rtl',
      'equiv_make sc_rtl sc_netlist sc_both',
      'hierarchy -top sc_both',
      'opt_clean',
      'equiv_simple -undef -seq 1',
      '# What remains may rest on registers that are constant, or that were merged.',
      'equiv_induct -undef -seq 2',
      `tee -o ${STATUS} equiv_status`,
    ]);
    return { commands: [prepareCells(context, 'equivalence', 'model'), command] };
  },

  report(context): Report {
    if (context.exitCode !== 0) return { errors: failureAdvice(context) };
    return { errors: [...unstagedReads(context), ...verdict(context)] };
  },
};
