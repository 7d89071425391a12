import type { Driver } from '../../../src/driver.ts';
import { plan } from './plan.ts';
import { report } from './report.ts';

export default { simulate: { plan, report } } satisfies Driver;
