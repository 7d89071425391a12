import type { Driver } from '../../../src/driver.ts';
import { drc } from './drc.ts';
import { exportTask } from './export.ts';
import { convertMarkers } from './markers.ts';
import { operations } from './operations.ts';
import { screenshot } from './screenshot.ts';

export default { export: exportTask, drc, screenshot, operations, convert_drc_db: convertMarkers } satisfies Driver;
