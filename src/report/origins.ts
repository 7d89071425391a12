/** Finds, for a keypath of a resolved tree, the entry that knows which layers set it. */
import type { CompiledJob } from '../compiler/job.ts';
import { entryAt, type Entry } from '../compiler/layer.ts';

/** The short form of a step stands for its index 0, and the other way round. */
export function spellings(path: readonly string[]): (readonly string[])[] {
  if (path[0] !== 'flowgraph' || path.length < 4) return [path];
  const [step, rest] = [path.slice(0, 3), path.slice(3)];
  return [path, /^\d+$/.test(rest[0] ?? '') ? [...step, ...rest.slice(1)] : [...step, '0', ...rest]];
}

/** The node that a keypath lies in, and the rest of the keypath. */
export function nodeAt({ job, flow }: CompiledJob, [root, name, step, ...rest]: readonly string[]) {
  if (root !== 'flowgraph' || name !== job.flow) return undefined;
  const index = /^\d+$/.test(rest[0] ?? '') ? rest.shift() : undefined;
  const [node, ...others] =
    flow?.nodes.filter((each) => each.step === step && each.index === (index ?? each.index)) ?? [];
  return node && rest.length > 0 && others.length === 0 ? { node, rest } : undefined;
}

export function entryOf(job: CompiledJob, path: readonly string[]): Entry | undefined {
  const { node, rest = [] } = nodeAt(job, path) ?? {};
  return (
    entryAt(node?.keys, ...rest) ??
    spellings(path)
      .map((each) => entryAt(job.merged, ...each))
      .find(Boolean)
  );
}
