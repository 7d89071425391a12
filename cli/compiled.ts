/** For commands that read a project without building it. */
import { FileIndex } from '../src/cache/file-index.ts';
import { loadProject } from '../src/executor/load.ts';
import type { PackagedCompilation } from '../src/packages/compile.ts';
import { compileRequest } from './arguments.ts';
import { fetchPolicy } from './fetching.ts';
import type { Call } from './usage.ts';

export function compileCall(call: Call, policy = fetchPolicy(call)): Promise<PackagedCompilation> {
  return loadProject(compileRequest(call), new FileIndex(), policy);
}
