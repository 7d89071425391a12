import type { Command, Driver, PlanContext, TaskDriver } from '../../../src/driver.ts';
import { findingRules, reportFindings } from '../../shared/findings.ts';
import { chosenPart } from '../../shared/fpga-part.ts';
import { GENERATED } from '../../shared/generated.ts';
import { HOW_TO_DECLARE } from '../../shared/verilog/declared.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { designArguments, GIVE_WAY, parameterCheck } from '../slang/arguments.ts';
import { slangFindings } from '../slang/diagnostics.ts';
import { topModuleOf, type TopModule } from '../yosys/advice.ts';
import { DECLARE_CELLS, prepareCells } from '../yosys/cell-libraries.ts';
import { familyOf } from '../yosys/families.ts';
import { FORGET_LOCATIONS, readPrimitives, RENUMBER } from '../yosys/front-end.ts';
import { quotePath, userScripts } from '../yosys/script.ts';
import { DIAGNOSTICS, inSlangForm } from './diagnostics.ts';

const SCRIPT = `${GENERATED}/script.ys`;
const STUBS = `${GENERATED}/cells.sv`;
const OPTIONS = [
  ...['--ignore-timing', '--ignore-assertions', '-DYOSYS', '--diag-json', DIAGNOSTICS],
  // Most ports of a primitive are left open.
  ...['input', 'output', 'inout'].map((direction) => `-Wno-unconnected-${direction}-port`),
];

const FOR_OLDER_RELEASES = [
  '# Yosys 0.23 knows none of these cells.',
  'delete t:$print t:$scopeinfo t:$check',
  'bwmuxmap',
  'opt_clean',
];

/** A Yosys script can't quote everything, but slang's command files can. */
function commandFile(context: PlanContext, words: readonly string[]): string {
  const path = `${GENERATED}/design.f`;
  context.write(path, words.map((word) => `${word.replace(/[^\w./=+-]/gu, '\\$&')}\n`).join(''));
  return `-f ${path}`;
}

/** The commands that come before Yosys, and the lines of its script that declare what the RTL may instantiate. */
type Cells = (context: PlanContext) => { commands: Command[]; lines: string[] };

const fpgaPrimitives: Cells = (context) => {
  const part = chosenPart(context);
  return { commands: [], lines: readPrimitives(part && familyOf(part)) };
};

const libraryCells: Cells = (context) => ({
  commands: [prepareCells(context, 'elaborate_asic', 'declare')],
  lines: [DECLARE_CELLS],
});

const elaboration = (task: string, cellsOf: Cells): TaskDriver => ({
  plan(context) {
    const design = stageVerilog(context);
    // slang doesn't list the memory files that it has read.
    const [escape] = design.escapes ?? [];
    if (escape !== undefined) {
      throw new Error(`${escape}: this leads to a memory file whose changes would go unnoticed. ${HOW_TO_DECLARE}`);
    }
    const cells = cellsOf(context);
    const scripts = userScripts(context);
    const reading = designArguments(context, design);
    const words = [
      ...OPTIONS,
      ...context.options,
      ...reading,
      ...(reading.includes(GIVE_WAY) ? [] : [GIVE_WAY]),
      '-v',
      STUBS,
    ];
    const read = `read_slang ${commandFile(context, words)}`;
    const check = parameterCheck(context, design);
    const lines = [
      ...cells.lines,
      `sc_write_stubs ${STUBS}`,
      ...scripts.pre,
      ...(check.length > 0 ? [`${read} --ast-compilation-only ${check.join(' ')}`] : []),
      read,
      'sc_drop_unset',
      `hierarchy -check -top ${design.top}`,
      'delete =A:sc_primitive',
      'sc_order_ports',
      'proc',
      ...FOR_OLDER_RELEASES,
      ...RENUMBER,
      ...scripts.post,
      `write_rtlil ${quotePath(`reports/${context.design}.located.il`)}`,
      ...FORGET_LOCATIONS,
      `write_rtlil ${quotePath(`outputs/${context.design}.il`)}`,
    ];
    context.write(SCRIPT, `${lines.join('\n')}\n`);
    return {
      commands: [...cells.commands, { args: [SCRIPT] }],
      data: { ...findingRules(context, task, 'pyosys'), ...topModuleOf(design) },
    };
  },

  report(context) {
    const findings = slangFindings(inSlangForm(context), context.data as TopModule);
    // The next step gets the design alone, so that a warning that moves reruns nothing.
    return { ...reportFindings(context, findings), files: {}, sources: {} };
  },
});

export default {
  elaborate: elaboration('elaborate', fpgaPrimitives),
  elaborate_asic: elaboration('elaborate_asic', libraryCells),
} satisfies Driver;
