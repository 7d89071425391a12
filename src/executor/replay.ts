/** `replay.sh`, which runs a node again by hand, in the environment that sc gives it. */
import type { Stream } from '../compiler/project.ts';
import { shellQuote, shellWords } from '../formats/shell.ts';
import { argvOf, ownEnvironment, type Launch } from './invocation.ts';
import type { Action } from './plan/action.ts';
import { PASSED_VARIABLES } from './tools/environment.ts';

function redirection(descriptor: string, stream: Stream | undefined): string {
  return stream?.file?.startsWith('outputs/') ? ` ${descriptor}>> ${shellQuote(stream.file)}` : '';
}

export function replayScript(action: Action, launch: Launch): string {
  const own = ownEnvironment(action, launch);
  const passed = [...new Set([...PASSED_VARIABLES, ...Object.keys(launch.toolchain.env)])].filter(
    (name) => !Object.hasOwn(own, name),
  );
  const environment = [
    ...passed.map((name) => `\${${name}+"${name}=$${name}"}`),
    ...Object.entries(own).map(([name, value]) => `${name}=${shellQuote(value)}`),
  ];
  const copies = Object.entries(action.copies ?? {});
  const folders = [
    'outputs',
    'reports',
    ...action.folders,
    ...copies.map(([output]) => output.replace(/\/[^/]*$/, '')),
  ];
  return [
    '#!/bin/sh',
    '# Runs this node again on its staged inputs. The next `sc build` puts its own outputs back.',
    'set -e',
    'case $0 in */*) cd "${0%/*}" ;; esac',
    'command -p rm -rf outputs reports',
    `command -p mkdir -p ${shellWords([...new Set(folders)])}`,
    ...(action.commands.length > 0 ? [`run() { command -p env -i ${environment.join(' ')} "$@"; }`] : []),
    ...action.commands.map(
      (command) =>
        `run ${shellWords(argvOf(command, launch))}${redirection('', command.stdout)}${redirection('2', command.stderr)}`,
    ),
    ...copies.map(([output, { from, asLines }]) =>
      from.length === 1
        ? `command -p cp ${shellWords([...from, output])}`
        : `command -p ${asLines ? 'awk 1' : 'cat'} ${shellWords(from)} > ${shellQuote(output)}`,
    ),
    '',
  ].join('\n');
}
