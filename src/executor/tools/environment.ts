/** The environment that tools run in. */
import path from 'node:path';
import type { ToolRequest } from '../../compiler/project.ts';

/** These say where things are, not what to make, so they reach every node and stay out of keys. */
export const PASSED_VARIABLES = [
  'PATH',
  'HOME',
  'TMPDIR',
  'USER',
  'LOGNAME',
  'LD_LIBRARY_PATH',
  'DISPLAY',
  'XAUTHORITY',
];
const LICENCE_VARIABLE = /^\w+_LICENSE(?:_FILE|_SERVER)?$/;

export function passedEnvironment(): Record<string, string> {
  const names = Object.keys(process.env).filter(
    (name) => PASSED_VARIABLES.includes(name) || LICENCE_VARIABLE.test(name),
  );
  return Object.fromEntries(names.map((name) => [name, process.env[name] ?? '']));
}

/** What the project sets on top of the passed variables. */
export function projectEnvironment(request: ToolRequest, root: string): Record<string, string> {
  const env = { ...request.licenses, ...request.env };
  if (request.path !== undefined)
    env.PATH = [path.resolve(root, request.path), env.PATH ?? process.env.PATH ?? []].flat().join(path.delimiter);
  return env;
}
