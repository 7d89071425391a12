/** The task `syn_asic`. */
import type { TaskDriver } from '../../../src/driver.ts';
import { BOUNDARY, INTERFACES, MAPPING, SPECIAL_CELLS, TIE_SCRIPT } from '../../shared/asic/request.ts';
import { GENERATED } from '../../shared/generated.ts';
import { asStrings } from '../../shared/values.ts';
import { prepareCells } from './cell-libraries.ts';
import { unstagedReads } from './dependencies.ts';
import { readElaborated } from './elaborated.ts';
import { FORGET_LOCATIONS } from './front-end.ts';
import { INITIALISED, judgeNetlist, refusedLatches, STATISTICS } from './netlist-metrics.ts';
import { optionWords, quotePath, runScript, userScripts } from './script.ts';

export const synAsic: TaskDriver = {
  plan(context) {
    const { variables } = context;
    const scripts = userScripts(context);
    const options = (name: string): string[] => optionWords(asStrings(variables[name]), name);
    const flatten = variables.flatten === false ? [] : ['-flatten'];
    const buffering = variables.buffering === false ? [] : ['-constr', BOUNDARY];
    const command = runScript(context, [
      ...scripts.pre,
      readElaborated(context, scripts.pre.length + scripts.post.length > 0),
      `read_liberty -lib -overwrite ${INTERFACES}`,
      '# A chip has no cells for assertions and messages.',
      'chformal -remove',
      'delete t:$print',
      '# Otherwise z would be taken for a value that does not matter.',
      'tribuf',
      '# Registers keep their names and their meaning, so that the netlist can be proven equal to the RTL.',
      ['synth', ...flatten, '-nofsm', '-nordff', ...options('synth_options')].join(' '),
      `tee -q -o ${INITIALISED} select -list a:init`,
      'dfflegalize -cell $_DLATCH_?_ 01 t:$_DLATCH* t:$_SR_*',
      `techmap -map ${SPECIAL_CELLS}`,
      'techmap',
      `dfflibmap -liberty ${MAPPING}`,
      ['abc', '-liberty', MAPPING, ...buffering, ...options('abc_options')].join(' '),
      'splitnets',
      'opt_clean',
      'setundef -zero',
      `script ${TIE_SCRIPT}`,
      'opt_clean',
      ...scripts.post,
      'delete t:$scopeinfo',
      ...FORGET_LOCATIONS,
      `tee -q -o ${STATISTICS} stat -json`,
      `tee -q -o reports/cells.txt stat -liberty ${INTERFACES}`,
      `write_verilog -noattr -noexpr -nohex -nodec -simple-lhs ${quotePath(`outputs/${context.design}.vg`)}`,
    ]);
    // Newer releases keep a converted library there, and take it for current by its path and the second it was written in.
    const env = { TMPDIR: GENERATED };
    return { commands: [prepareCells(context, 'syn_asic', 'map'), command], env };
  },

  report(context) {
    if (context.exitCode !== 0) return { errors: refusedLatches(context) };
    const report = judgeNetlist(context);
    return { ...report, errors: [...unstagedReads(context), ...(report.errors ?? [])] };
  },
};
