/** Keys that people bring from other build systems, and where sc has the same thing. */
import type { Group } from '../../schema/language.ts';

const IN_A_FILE: readonly (readonly [RegExp, string])[] = [
  [/^(?:name|project)$/, 'design'],
  [/^(?:sources?|srcs?|files|rtl)$/, 'input'],
  [/^top(?:level|_module)?$/, 'option.entrypoint'],
  [/^(?:targets?|include|extends|imports?)$/, 'use'],
  [/^(?:steps|tasks|stages)$/, 'flowgraph.<flow>'],
  [/^(?:params?|parameters)$/, 'option.param'],
  [/^defines$/, 'option.define'],
  [/^(?:includes|incdirs?|include_dirs)$/, 'option.idir'],
  [/^env$/, 'option.env'],
  [/^(?:part|device|board)$/, 'fpga.partname'],
];

const IN_A_STEP: readonly (readonly [RegExp, string])[] = [
  [/^(?:needs|deps|depends(?:_on)?|dependencies|after)$/, 'input'],
  [/^(?:command|cmd|script)$/, 'run'],
  [/^(?:files|srcs?)$/, 'sources'],
  [/^env$/, 'set.option.env'],
  [/^if$/, 'when'],
];

export function keyMeantBy(name: string, group: Group, path: readonly string[]): string | undefined {
  if (path.at(-1) === 'fpga' && group.fields.has('partname'))
    return /^(?:part|device|board)$/.test(name) ? 'partname' : undefined;
  const words = { file: IN_A_FILE, job: IN_A_FILE, step: IN_A_STEP, node: IN_A_STEP }[String(group.role)];
  return words?.find(([pattern]) => pattern.test(name))?.[1];
}
