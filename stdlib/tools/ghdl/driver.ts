import type { Driver } from '../../../src/driver.ts';
import { compile, simulate } from './simulation.ts';
import { synthTasks } from './synth.ts';

export default { compile, simulate, ...synthTasks } satisfies Driver;
