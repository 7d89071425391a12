import type { Driver } from '../../../src/driver.ts';
import { boundedCheck } from './bounded-check.ts';
import { elaborateAsic } from './elaborate-asic.ts';
import { equivalence } from './equivalence.ts';
import { noTiming } from './no-timing.ts';
import { synAsic } from './syn-asic.ts';

export const asicTasks: Driver = {
  elaborate_asic: elaborateAsic,
  syn_asic: synAsic,
  no_timing: noTiming,
  equivalence,
  bounded_check: boundedCheck,
};
