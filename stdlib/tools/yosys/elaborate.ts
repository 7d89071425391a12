/** The task `elaborate`. */
import type { TaskDriver } from '../../../src/driver.ts';
import { chosenPart } from '../../shared/fpga-part.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { advice, topModuleOf, type TopModule } from './advice.ts';
import { unstagedReads } from './dependencies.ts';
import { familyOf } from './families.ts';
import { elaborationCommands, FORGET_LOCATIONS, KEEP_THREE_STATE } from './front-end.ts';
import { quotePath, runScript, userScripts } from './script.ts';

export const elaborate: TaskDriver = {
  plan(context) {
    const design = stageVerilog(context);
    const part = chosenPart(context);
    const scripts = userScripts(context);
    const command = runScript(context, [
      ...scripts.pre,
      ...elaborationCommands(context, design, part && familyOf(part)),
      ...KEEP_THREE_STATE,
      ...scripts.post,
      `write_rtlil ${quotePath(`reports/${context.design}.located.il`)}`,
      ...FORGET_LOCATIONS,
      `write_rtlil ${quotePath(`outputs/${context.design}.il`)}`,
    ]);
    return { commands: [command], data: topModuleOf(design) };
  },

  report(context) {
    return { errors: context.exitCode === 0 ? unstagedReads(context) : advice(context, context.data as TopModule) };
  },
};
