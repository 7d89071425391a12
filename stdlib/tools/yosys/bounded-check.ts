/** The task `bounded_check`: looks for inputs that break an assertion within a number of cycles. */
import type { TaskDriver } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { advice, topModuleOf, type TopModule } from './advice.ts';
import { explainStop, judgeSearch, REPORTS, type Search } from './bounded-verdict.ts';
import { unstagedReads } from './dependencies.ts';
import { elaborationCommands } from './front-end.ts';
import { runScript, userScripts } from './script.ts';

type Data = Search & { readonly topModule: TopModule };

const PROBES = `${GENERATED}/probes.v`;

/** Gives each assertion two named signals, which tell in the solver's answer what became of it. */
const PROBE_MAP = `(* techmap_celltype = "$assert" *)
module sc_probe (input A, EN);
  (* keep, sc_failed *) wire \\_TECHMAP_REPLACE_.failed = EN & ~A;
  (* keep, sc_reached *) wire \\_TECHMAP_REPLACE_.reached = EN;
endmodule
`;

export const boundedCheck: TaskDriver = {
  plan(context) {
    const depth = Number(context.variables.depth);
    if (!(depth >= 1)) throw new Error(`depth must be 1 or more, not ${depth}`);
    const multiclock = context.variables.multiclock === true;
    const design = stageVerilog(context);
    const scripts = userScripts(context);
    context.write(PROBES, PROBE_MAP);
    // A clocked assertion shows its result one step after the cycle that it checks.
    const steps = depth + 1;
    const search = `-set-assumes -tempinduct-baseonly -maxsteps ${steps}`;
    const command = runScript(context, [
      ...scripts.pre,
      'verilog_defaults -push',
      'verilog_defaults -add -formal',
      ...elaborationCommands(context, design),
      'verilog_defaults -pop',
      ...scripts.post,
      "# Flattening would mix an instance's location into those of its assertions.",
      'setattr -unset src c:* t:$assert t:$check %u %d',
      'setattr -unset keep_hierarchy',
      'setattr -mod -unset keep_hierarchy',
      'flatten',
      'delete t:$print t:$scopeinfo',
      'memory_collect',
      'memory_map',
      'opt_clean',
      `tee -q -o ${REPORTS.clocked} dump t:$*dff* t:$check`,
      multiclock ? 'clk2fflogic' : 'async2sync',
      `tee -q -o ${REPORTS.ignored} select -list t:$cover t:$live t:$fair`,
      'chformal -remove -cover -live -fair',
      '# What is undefined or undriven may take any value.',
      'setundef -undriven -anyseq',
      'dffunmap',
      'opt_clean',
      '# A loop or a second driver would act as a hidden assumption.',
      'check -assert',
      'rename -hide t:$assert',
      'rename -enumerate -pattern sc_assertion_% t:$assert',
      `tee -q -o ${REPORTS.assertions} dump t:$assert`,
      `techmap -map ${PROBES} t:$assert`,
      '# The solver refuses an empty list of signals.',
      'add -wire sc_nothing 1',
      "connect -set sc_nothing 1'b0",
      'setattr -set sc_failed 1 -set sc_reached 1 w:sc_nothing',
      'rename -hide w:sc_assertion_*.A w:sc_assertion_*.EN w:*._TECHMAP_REPLACE_.* w:sc_nothing',
      'select -set failed a:sc_failed',
      'select -set reached a:sc_reached',
      `tee -q -o ${REPORTS.search} sat ${search} -prove @failed 0 -show-public -dump_vcd ${REPORTS.waveform}`,
      `tee -q -o ${REPORTS.assumptions} sat -set-assumes -seq ${steps}`,
      `tee -q -o ${REPORTS.reach} sat ${search} -prove @reached 0`,
    ]);
    return { commands: [command], data: { depth, multiclock, topModule: topModuleOf(design) } satisfies Data };
  },

  report(context) {
    const data = context.data as Data;
    if (context.exitCode !== 0) return { errors: [...advice(context, data.topModule), ...explainStop(context)] };
    const { errors, warnings } = judgeSearch(context, data);
    return { errors: [...unstagedReads(context), ...errors], warnings };
  },
};
