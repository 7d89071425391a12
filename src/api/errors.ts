/** What the library throws, beside the compiler's ProjectError. */
import { ProjectError } from '../compiler/errors.ts';
import type { BuildResult, NodeResult } from './types.ts';

/** A keypath, field, step or index that does not exist, or does not fit the keyword. */
export class KeypathError extends ProjectError {
  override readonly name: string = 'KeypathError';
}

/** A value that does not fit its keyword. */
export class ValueError extends ProjectError {
  override readonly name: string = 'ValueError';
}

/** A build failed. `node` is the first that did. Both are missing when nothing could be run. */
export class TaskError extends Error {
  override readonly name: string = 'TaskError';
  readonly node?: NodeResult;
  readonly result?: BuildResult;

  constructor(
    message: string,
    { node, result, ...rest }: { node?: NodeResult; result?: BuildResult; cause?: unknown } = {},
  ) {
    super(message, rest);
    this.node = node;
    this.result = result;
  }
}

export class TaskTimeout extends TaskError {
  override readonly name: string = 'TaskTimeout';
}

/** A tool or program is missing, or has the wrong version. Nothing was run. */
export class TaskExecutableNotFound extends TaskError {
  override readonly name: string = 'TaskExecutableNotFound';
}
