import type { Driver } from '../../../src/driver.ts';

export const synthTasks: Driver = {};
