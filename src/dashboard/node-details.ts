/** What the page shows of one node, beside its place in the overview. */
import { displayPath } from '../executor/trace-back.ts';
import type { NodeDetails } from './model.ts';
import { listNodeFiles } from './node-files.ts';
import type { NodeFacts } from './node-views.ts';

export function nodeDetails(node: NodeFacts, root: string): NodeDetails {
  const { record } = node;
  return {
    folder: displayPath(node.folder, root),
    errors: record?.errors ?? [],
    warnings: [
      ...(record?.warnings ?? []),
      ...(record?.violations ?? []).map(({ message, waiver }) => `${message} (waiver: ${waiver})`),
    ],
    ...listNodeFiles(node),
    record: record && JSON.stringify(record, undefined, 2),
  };
}
