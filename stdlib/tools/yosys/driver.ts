import type { Driver } from '../../../src/driver.ts';
import { asicTasks } from './asic.ts';
import { elaborate } from './elaborate.ts';
import { lintTasks } from './lint.ts';
import { synFpga } from './syn-fpga.ts';

export default { elaborate, syn_fpga: synFpga, ...lintTasks, ...asicTasks } satisfies Driver;
