import type { Driver } from '../../../src/driver.ts';

export const lintTasks: Driver = {};
