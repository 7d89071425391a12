/** The task `elaborate_asic`: `elaborate`, for a design that may instantiate library cells and macros. */
import type { TaskDriver } from '../../../src/driver.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { advice, topModuleOf, type TopModule } from './advice.ts';
import { DECLARE_CELLS, prepareCells } from './cell-libraries.ts';
import { unstagedReads } from './dependencies.ts';
import { elaborationCommands, FORGET_LOCATIONS, KEEP_THREE_STATE } from './front-end.ts';
import { quotePath, runScript, userScripts } from './script.ts';

export const elaborateAsic: TaskDriver = {
  plan(context) {
    const design = stageVerilog(context);
    const scripts = userScripts(context);
    const command = runScript(context, [
      ...scripts.pre,
      DECLARE_CELLS,
      ...elaborationCommands(context, design),
      ...KEEP_THREE_STATE,
      ...scripts.post,
      `write_rtlil ${quotePath(`reports/${context.design}.located.il`)}`,
      ...FORGET_LOCATIONS,
      `write_rtlil ${quotePath(`outputs/${context.design}.il`)}`,
    ]);
    return { commands: [prepareCells(context, 'elaborate_asic', 'declare'), command], data: topModuleOf(design) };
  },

  report(context) {
    return { errors: context.exitCode === 0 ? unstagedReads(context) : advice(context, context.data as TopModule) };
  },
};
