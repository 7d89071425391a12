import type { Driver } from '../../../src/driver.ts';
import { pythonGenerator } from '../../shared/python/generator.ts';

export default { convert: pythonGenerator('migen', 'v') } satisfies Driver;
