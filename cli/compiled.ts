/** For commands that read a project without building it. */
import { FileIndex } from '../src/cache/file-index.ts';
import { compile, type Compilation } from '../src/compiler/compile.ts';
import { Observer } from '../src/executor/observer.ts';
import { compileRequest } from './arguments.ts';
import type { Call } from './usage.ts';

export function compileCall(call: Call): Compilation {
  return compile(compileRequest(call), new Observer(new FileIndex()));
}
