import fs from 'node:fs';
import { errorCode, readIfPossible } from '../../cache/files.ts';
import { messageOf } from '../../compiler/errors.ts';

/** The system says "no such file" also when it is the program's interpreter or loader that is missing. */
export function startProblem(program: string, error: unknown): string {
  if (errorCode(error) !== 'ENOENT' || !fs.existsSync(program)) return messageOf(error);
  const interpreter = /^#!\s*(.*\r?)/.exec(readIfPossible(program) ?? '')?.[1];
  if (interpreter?.endsWith('\r')) return 'its #! line ends in a carriage return; save it with Unix line ends';
  return interpreter
    ? `its interpreter, ${interpreter}, does not exist`
    : 'it was built for another system: its loader does not exist';
}
