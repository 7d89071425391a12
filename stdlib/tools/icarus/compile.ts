/** The task `compile`. */
import type { PlanContext, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { checkSimulatorName, missingTop, timescaleOf, undrivenTop } from '../../shared/simulation/compile.ts';
import { definesFile } from '../../shared/simulation/defines.ts';
import { programPaths } from '../../shared/simulation/programs.ts';
import { handOnUpstream } from '../../shared/simulation/upstream.ts';
import { draftVerilog } from '../../shared/simulation/verilog-bench.ts';
import { asString, unique } from '../../shared/values.ts';
import type { VerilogDesign } from '../../shared/verilog/design.ts';
import { editForIcarus } from './edits.ts';

type Data = { readonly top: string; readonly likelyTops: readonly string[]; readonly isDriven: boolean };

export const PROGRAM = 'simulation.vvp';
const RAW_PROGRAM = `${GENERATED}/raw.vvp`;
const CONTROL = 'sc_control';

/** Icarus makes its labels from memory addresses, which differ on each run. E_0x0 is the event that starts an always_comb. */
const RENUMBER_LABELS = `BEGIN { FS = OFS = "\\""; numbers["0x0"] = 0 }
{
  for (field = 1; field <= NF; field += 2) {
    done = ""
    rest = $field
    while (match(rest, /[_vo]0x[0-9a-f]+/)) {
      address = substr(rest, RSTART + 1, RLENGTH - 1)
      if (!(address in numbers)) numbers[address] = ++count
      done = done substr(rest, 1, RSTART) "0x" numbers[address]
      rest = substr(rest, RSTART + RLENGTH)
    }
    $field = done rest
  }
  print > "outputs/${PROGRAM}"
}
`;

/** A second top module, through which one program serves every seed. -P takes few forms of numbers, so it sets parameters too. */
function controlModule({ top, parameters }: VerilogDesign, standard: string): string {
  // An initialiser runs before any initial block, but only SystemVerilog lets it call a function.
  const first = Number(standard) >= 2009 ? ' = seed_all(0)' : ';\n  initial first = seed_all(0)';
  return `module ${CONTROL};
${parameters.map(({ name, value }) => `  defparam ${top}.${name} = ${value};\n`).join('')}  integer seed;
  reg [8 * 1024 - 1:0] waves;
  function integer seed_all;
    input unused;
    if ($value$plusargs("seed=%d", seed)) seed_all = $urandom(seed);
  endfunction
  integer first${first};
  initial
    if ($value$plusargs("sc_waves=%s", waves)) begin
      $dumpfile(waves);
      $dumpvars(0, ${top});
    end
endmodule
`;
}

function generated(context: PlanContext, name: string, content: string): string {
  context.write(`${GENERATED}/${name}`, content);
  return `${GENERATED}/${name}`;
}

function hasInputs(context: ReportContext, top: string): boolean {
  let isInTop = false;
  for (const line of context.lines(`outputs/${PROGRAM}`)) {
    if (line.includes(' .scope ')) {
      if (isInTop) break;
      isInTop = line.includes(` .scope module, "${top}" "${top}" `) && !line.includes(', S_');
    } else if (isInTop && /^\s*\.port_info \d+ \/INPUT /.test(line)) return true;
  }
  return false;
}

function errorIn(line: string, { top, likelyTops }: Data, hasFailed: boolean): string | undefined {
  if (line.includes(`Unable to find the root module "${top}"`)) return missingTop(top, likelyTops);
  const [, parameter] =
    /^generated\/control\.v:\d+: (?:warning|error): parameter `?([^\s`]+)`? not found/.exec(line) ?? [];
  if (parameter) return `option.param.${parameter}: ${top} has no parameter of that name that can be set`;
  if (line.startsWith(`${GENERATED}/control.v`) && line.includes('Scope of')) return missingTop(top, likelyTops);
  if (line.includes('Unknown module type')) return `${line}. Add its file to input, or its folder to option.ydir.`;
  if (/Include file .* not found/.test(line)) return `${line}. Add its folder to option.idir.`;
  // Icarus may go on without what it is sorry about, and a dropped assertion can't fail.
  if (/\bsorry:/.test(line)) return hasFailed || /sorry:.*(assert|property)/i.test(line) ? line : undefined;
  return /(^|: )(syntax error|error:|internal error)/i.test(line) ? line : undefined;
}

export const compile: TaskDriver = {
  plan(context) {
    checkSimulatorName(context);
    const bench = draftVerilog(context);
    const { design } = bench;
    editForIcarus(bench);
    bench.draft.commit(bench.sources);
    handOnUpstream(context);
    const standard = asString(context.variables.standard) ?? '';
    const args = [
      `-g${standard}`,
      '-grelative-include',
      ...['-c', generated(context, 'settings.f', `+timescale+${timescaleOf(context)}\n`)],
      ...['-s', CONTROL, '-s', design.top, '-o', RAW_PROGRAM],
      ...context.options,
      generated(context, 'control.v', controlModule(design, standard)),
      ...definesFile(context, design.defines),
      ...design.files.map(({ nodePath }) => nodePath),
    ];
    const renumber = { program: 'awk', args: ['-f', generated(context, 'renumber.awk', RENUMBER_LABELS), RAW_PROGRAM] };
    const isDriven = programPaths(context, 'python').length > 0;
    return {
      commands: [{ args }, renumber],
      data: { top: design.top, likelyTops: design.likelyTops, isDriven } satisfies Data,
    };
  },

  report(context) {
    const data = context.data as Data;
    const lines = unique(context.lines(context.log));
    const errors = unique(lines.flatMap((line) => errorIn(line, data, context.exitCode !== 0) ?? []));
    if (context.exitCode === 0 && !data.isDriven && hasInputs(context, data.top))
      errors.push(undrivenTop(data.top, data.likelyTops));
    return {
      errors,
      warnings: lines.filter((line) => /\b(warning|sorry):/.test(line) && !errorIn(line, data, context.exitCode !== 0)),
    };
  },
};
