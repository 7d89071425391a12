import type { Driver } from '../../../src/driver.ts';
import { synthTasks } from './synth.ts';

export default { ...synthTasks } satisfies Driver;
