import type { NodeRecord } from '../executor/record.ts';

/** The node paths of a node's pictures, with its outputs before its reports. */
export function picturesOf(record: NodeRecord | undefined): string[] {
  return Object.keys(record?.files ?? {})
    .filter((name) => /^(?:outputs|reports)\/.*\.(?:png|svg)$/is.test(name))
    .sort();
}
