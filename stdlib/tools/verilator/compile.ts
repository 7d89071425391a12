/** The task `compile`. */
import type { Command, PlanContext, TaskDriver } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { missingTop, timescaleOf, undrivenTop } from '../../shared/simulation/compile.ts';
import { programPaths } from '../../shared/simulation/programs.ts';
import { handOnUpstream } from '../../shared/simulation/upstream.ts';
import { draftVerilog } from '../../shared/simulation/verilog-bench.ts';
import { asString } from '../../shared/values.ts';
import { designArguments } from './arguments.ts';
import { cppFiles } from '../../shared/c-files.ts';
import { mainProgram } from './main.ts';

type Data = { readonly top: string; readonly likelyTops: readonly string[]; readonly hasMain: boolean };

export const PROGRAM = 'simulation.bin';

const modelOf = (top: string): string => `V${top.replaceAll('$', '_')}`;

/** Builds in the node's folder, so that the compiler's messages hold node paths. */
function makeCommand(context: PlanContext, model: string): Command {
  const level = `-O${asString(context.variables.optimize) ?? ''}`;
  const settings = [
    // Verilator refuses a folder with blanks in its path, though every path that it uses here is relative.
    'CURDIR=.',
    ...['CXX=g++', 'LINK=g++', 'AR=ar', 'OBJCACHE='],
    ...[`OPT_FAST=${level}`, `OPT_GLOBAL=${level}`],
  ];
  return { program: 'make', args: ['-f', `${model}.mk`, '-j', context.threads, ...settings] };
}

/** Make knows an object by its base name alone, so each source is compiled through a file with a name of its own. */
function compilationUnit(context: PlanContext, nodePath: string, place: number): string {
  const unit = `${GENERATED}/sc_unit${place}.cpp`;
  context.write(unit, `#include <${nodePath}>\n`);
  return unit;
}

export const compile: TaskDriver = {
  plan(context) {
    const [test] = programPaths(context, 'python');
    if (test !== undefined)
      throw new Error(
        `${test} would not be run: Python tests run on Icarus and GHDL, and not on Verilator or beside C++`,
      );
    const { design, draft, sources } = draftVerilog(context);
    draft.commit(sources);
    handOnUpstream(context);
    const cpp = cppFiles(draft.context);
    for (const { path, nodePath, text } of cpp) context.stage(path, { at: nodePath, content: text });
    const units = cpp
      .filter(({ isHeader }) => !isHeader)
      .map(({ nodePath }, at) => compilationUnit(context, nodePath, at));
    const model = modelOf(design.top);
    const hasMain = cpp.some(({ text }) => /\bint\s+main\s*\(/.test(text));
    if (!hasMain) {
      units.push(`${GENERATED}/sc_main.cpp`);
      context.write(`${GENERATED}/sc_main.cpp`, mainProgram(model));
    }
    // A bench that never advances to the next event would wait for ever at a delay in the RTL.
    const hasTiming = !hasMain || cpp.some(({ text }) => /\b(nextTimeSlot|eventsPending)\b/.test(text));
    const args = [
      ...['--cc', '--exe', '--Mdir', '.', '--prefix', model, '-o', `outputs/${PROGRAM}`],
      ...['--assert', hasTiming ? '--timing' : '--no-timing', '--timescale', timescaleOf(context)],
      ...['-Wno-fatal', '-Wno-lint', '-Wno-style'],
      ...(context.variables.trace === true ? ['--trace'] : []),
      ...(context.variables.coverage === true ? ['--coverage'] : []),
      ...context.options,
      ...designArguments(context, design),
      ...units,
    ];
    const data: Data = { top: design.top, likelyTops: design.likelyTops, hasMain };
    return { commands: [{ args }, makeCommand(context, model)], data };
  },

  report(context) {
    const { top, likelyTops, hasMain } = context.data as Data;
    if (context.exitCode !== 0) {
      const isMissing = /--top-module .* was not found/.test(context.read(context.log) ?? '');
      return { errors: isMissing ? [missingTop(top, likelyTops)] : [] };
    }
    const hasInputs = /^\s*VL_IN(?!OUT)\w*\(/m.test(context.read(`${modelOf(top)}.h`) ?? '');
    return { errors: hasInputs && !hasMain ? [undrivenTop(top, likelyTops)] : [] };
  },
};
