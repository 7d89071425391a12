import { ProjectError } from '../../src/compiler/errors.ts';
import { SCRIPTS } from '../completion/scripts.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

export function run({ operands: [shell = ''] }: Call): number {
  const script = SCRIPTS.get(shell);
  if (script === undefined)
    throw new ProjectError(
      `sc completion takes one of ${[...SCRIPTS.keys()].join(', ')}${shell && `, not "${shell}"`}`,
    );
  stdout.write(script);
  return 0;
}
