import type { Driver } from '../../../src/driver.ts';
import { compile } from './compile.ts';
import { simulate } from './simulate.ts';

export default { compile, simulate } satisfies Driver;
