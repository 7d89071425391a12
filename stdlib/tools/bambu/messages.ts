/** Reads Bambu's log, which also holds what its C compiler said. */
import { placeOf, type Finding } from '../../shared/findings.ts';

const FROM_COMPILER = /^(?:\.\/)?([^\s:]+):(\d+):(\d+): (?:fatal )?(error|warning): (.*)/;
const NO_HARDWARE = /^\s*Operation for which does not exist a functional unit in the resource library: (\S+)/;
/** These two only follow the messages above. */
const OWN_ERROR = /^error -> (?!Front-end compiler returns|Vertices not completely allocated)(.*)/;

export function findingIn(line: string): Finding[] {
  const [, file, row, column, kind, message] = FROM_COMPILER.exec(line) ?? [];
  if (message !== undefined)
    return [{ severity: kind === 'error' ? 'error' : 'warning', place: placeOf(file, row, column), message }];
  const [, operation] = NO_HARDWARE.exec(line) ?? [];
  if (operation !== undefined)
    return [{ severity: 'error', message: `Bambu has no hardware for ${operation}; list the file that defines it` }];
  const [, warning] = /^Warning: (.*)/.exec(line) ?? [];
  if (warning !== undefined) return [{ severity: 'warning', message: warning }];
  const [, error] = OWN_ERROR.exec(line) ?? [];
  return error === undefined ? [] : [{ severity: 'error', message: error }];
}
