import type { Driver } from '../../../src/driver.ts';
import { place } from './place.ts';
import { route } from './route.ts';

export default { place, route } satisfies Driver;
