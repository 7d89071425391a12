/** A node sees only its direct inputs, so the step that compiles hands on what earlier steps generated. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { overriding } from './draft.ts';

export const HANDED_ON = '_compiled_from';

export function handOnUpstream(context: PlanContext): void {
  for (const path of context.upstream) context.alias(path, `outputs/${HANDED_ON}/${posix.relative('inputs', path)}`);
}

/** For the step that runs: a context whose upstream outputs are those that the step that compiled was given. */
export function asCompiled(context: PlanContext): PlanContext {
  const folder = `inputs/${HANDED_ON}/`;
  const handed = context.upstream.filter((path) => path.startsWith(folder));
  const real = (path: string): string => folder + posix.relative('inputs', path);
  return overriding(context, {
    upstream: handed.map((path) => `inputs/${path.slice(folder.length)}`),
    readUpstream: (path) => context.readUpstream(real(path)),
    alias: (path, at) => context.alias(real(path), at),
  });
}

/** The outputs of the running step's other inputs, such as a firmware image, under their own names. */
export function ownUpstream(context: PlanContext): Map<string, string> {
  const own = context.upstream.filter((path) => !path.startsWith(`inputs/${HANDED_ON}/`));
  return new Map(own.map((path) => [posix.relative('inputs', path), path]));
}
