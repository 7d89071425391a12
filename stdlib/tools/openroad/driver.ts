import type { Driver } from '../../../src/driver.ts';
import { macroPlacement, pinPlacement } from './components.ts';
import { initFloorplan, powerGrid, tapcell } from './floorplan.ts';
import { rdlRoute } from './interposer.ts';
import {
  clockTreeSynthesis,
  detailedPlacement,
  fillcell,
  globalPlacement,
  repairDesign,
  repairTiming,
} from './place.ts';
import { rcxBench, rcxExtract } from './rcx.ts';
import { antennaRepair, detailedRoute, globalRoute, metalFill } from './route.ts';
import { layoutTask, type Step } from './step.ts';
import { writeViews } from './views.ts';

const STEPS: Readonly<Record<string, Step>> = {
  init_floorplan: initFloorplan,
  macro_placement: macroPlacement,
  tapcell,
  power_grid: powerGrid,
  pin_placement: pinPlacement,
  global_placement: globalPlacement,
  repair_design: repairDesign,
  detailed_placement: detailedPlacement,
  clock_tree_synthesis: clockTreeSynthesis,
  repair_timing: repairTiming,
  fillcell,
  global_route: globalRoute,
  antenna_repair: antennaRepair,
  detailed_route: detailedRoute,
  metal_fill: metalFill,
};

export default {
  ...Object.fromEntries(Object.entries(STEPS).map(([task, step]) => [task, layoutTask(task, step)])),
  write_views: writeViews,
  rdlroute: rdlRoute,
  rcx_bench: rcxBench,
  rcx_extract: rcxExtract,
} satisfies Driver;
