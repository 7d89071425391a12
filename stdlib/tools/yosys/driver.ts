import type { Driver } from '../../../src/driver.ts';
import { elaborate } from './elaborate.ts';
import { synFpga } from './syn-fpga.ts';

export default { elaborate, syn_fpga: synFpga } satisfies Driver;
