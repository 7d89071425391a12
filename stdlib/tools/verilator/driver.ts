import type { Driver } from '../../../src/driver.ts';
import { lintTasks } from './lint.ts';

export default { ...lintTasks } satisfies Driver;
