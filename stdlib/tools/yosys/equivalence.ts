/** The task `equivalence`: proves a netlist equal to the elaborated RTL, register by register. */
import type { Command, PlanContext, Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { stageScript } from '../../shared/asic/prepare.ts';
import { INTERFACES, MODELS } from '../../shared/asic/request.ts';
import { GENERATED } from '../../shared/generated.ts';
import { asStrings, unique } from '../../shared/values.ts';
import { safePath } from '../../shared/verilog/files.ts';
import { IDENTIFIER } from '../../shared/verilog/overrides.ts';
import { prepareCells } from './cell-libraries.ts';
import { unstagedReads } from './dependencies.ts';
import { readElaborated } from './elaborated.ts';
import { COMPARISON, MITER, NETLIST, RTL, type Comparison } from './miter/files.ts';
import { runScript } from './script.ts';

const ANSWER = 'reports/solver.txt';
const MOST_NAMES = 12;

const READ_CELLS = [
  `read_liberty -overwrite -ignore_miss_func ${MODELS}`,
  `read_liberty -lib -nooverwrite ${INTERFACES}`,
];

const PARALLEL_CASE = `${GENERATED}/parallel-case.v`;

/** When several branches of a `parallel_case` match, the result is undefined, and synthesis makes use of that. */
const PARALLEL_CASE_MAP = `(* techmap_celltype = "$pmux" *)
module sc_parallel_case #(parameter WIDTH = 1, S_WIDTH = 1) (
  input [WIDTH-1:0] A, input [WIDTH*S_WIDTH-1:0] B, input [S_WIDTH-1:0] S, output [WIDTH-1:0] Y
);
  wire [WIDTH*(S_WIDTH+1)-1:0] chosen;
  wire [S_WIDTH:0] any, several;
  assign chosen[WIDTH-1:0] = A, any[0] = 0, several[0] = 0;
  genvar i;
  for (i = 0; i < S_WIDTH; i = i + 1) begin : branch
    assign chosen[WIDTH*(i+1) +: WIDTH] = S[i] ? B[WIDTH*i +: WIDTH] : chosen[WIDTH*i +: WIDTH];
    assign any[i+1] = any[i] | S[i], several[i+1] = several[i] | any[i] & S[i];
  end
  assign Y = several[S_WIDTH] ? {WIDTH{1'bx}} : chosen[WIDTH*S_WIDTH +: WIDTH];
endmodule
`;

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

function lowerAndWrite(top: string, path: string, simplify: readonly string[]): string[] {
  return [
    `hierarchy -check -top ${top}`,
    'proc',
    'tribuf',
    'setattr -unset keep_hierarchy',
    'setattr -mod -unset keep_hierarchy',
    'flatten',
    'chformal -remove',
    'delete t:$print t:$scopeinfo',
    ...simplify,
    'memory -nordff',
    `techmap -map ${PARALLEL_CASE}`,
    'techmap',
    ...simplify,
    'dffunmap',
    'aigmap',
    'opt_clean',
    'setattr -unset src',
    `rename ${top} sc_top`,
    `json -o ${path} sc_top`,
    'design -reset',
  ];
}

function solveCommand(context: PlanContext): Command {
  const script = `${GENERATED}/solve.ys`;
  const lines = [
    `read_aiger -module_name miter ${MITER}`,
    '# ABC merges the logic that is equal, which leaves the solver little or nothing.',
    'abc -script +strash;&get,-n;&fraig,-x;&put;map',
    'opt_clean',
    'select -set differences o:*',
    `tee -q -o ${ANSWER} sat -prove @differences 0 -show-outputs`,
  ];
  context.write(script, `${lines.join('\n')}\n`);
  return { args: ['-Q', '-T', '-s', script] };
}

function failureAdvice(context: ReportContext): string[] {
  return [...context.lines(context.log)].flatMap((line) => {
    const [, cell] = /ERROR: Module `\\?(.+?)' referenced in module/.exec(line) ?? [];
    return cell ? `No library has the cell ${cell}. Add its library to asic.logiclib or asic.macrolib.` : [];
  });
}

function listed(names: readonly string[]): string {
  return names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ' and others' : '');
}

/** Only an explicit proof passes. */
function verdict(context: ReportContext): string[] {
  const answer = context.read(ANSWER) ?? '';
  if (answer.includes('SAT proof finished - no model found: SUCCESS!')) return [];
  const { points, unpaired } = JSON.parse(context.read(COMPARISON) ?? '') as Comparison;
  const names = Array.from(answer.matchAll(/^\s*\\differs(\d+)\s+1\s/gm), ([, place]) => points[Number(place)] ?? '');
  if (names.length === 0) return [`Equivalence is not proven: the solver gave no answer; see ${ANSWER}.`];
  const difference = `Equivalence is not proven: the netlist can differ from the RTL at ${listed(unique(names).sort())}.`;
  if (unpaired.length === 0) return [difference];
  return [difference, `Registers are paired by name, and the netlist has none named ${listed(unpaired)}.`];
}

export const equivalence: TaskDriver = {
  plan(context) {
    const { top } = context;
    if (!IDENTIFIER.test(top)) throw new Error(`${top} is not a Verilog name; set option.entrypoint to the top module`);
    context.write(PARALLEL_CASE, PARALLEL_CASE_MAP);
    const lower = runScript(context, [
      readElaborated(context, false),
      ...READ_CELLS,
      '# Synthesis drops the registers that are constant or unused, and their names with them.',
      ...lowerAndWrite(top, RTL, ['opt -nodffe -nosdff']),
      ...READ_CELLS,
      ...netlistFiles(context).map((path) => `read_verilog -nooverwrite ${path}`),
      ...lowerAndWrite(top, NETLIST, []),
    ]);
    const program = stageScript(context, 'yosys', 'equivalence', 'miter/program.js', `${GENERATED}/miter.mjs`);
    const buildMiter = { program: 'node', args: [program] };
    return { commands: [prepareCells(context, 'equivalence', 'model'), lower, buildMiter, solveCommand(context)] };
  },

  report(context): Report {
    if (context.exitCode !== 0) return { errors: failureAdvice(context) };
    return { errors: [...unstagedReads(context), ...verdict(context)] };
  },
};
