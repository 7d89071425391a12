import type { Driver } from '../../../src/driver.ts';

export const asicTasks: Driver = {};
