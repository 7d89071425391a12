import { withPrefix } from '../../formats/quantities.ts';
import type { NodeStatus, NodeView } from '../model.ts';

/** Each has a sign too, so that colour alone never tells them apart. */
export const STATUSES: Readonly<Record<NodeStatus, { readonly sign: string; readonly text: string }>> = {
  failed: { sign: '✕', text: 'failed' },
  running: { sign: '▸', text: 'running' },
  blocked: { sign: '⊘', text: 'blocked' },
  stale: { sign: '↻', text: 'stale' },
  unchecked: { sign: '?', text: 'unchecked' },
  pending: { sign: '○', text: 'not built' },
  current: { sign: '✓', text: 'up to date' },
};

/** The most pressing first. */
export const STATUS_ORDER = Object.keys(STATUSES) as NodeStatus[];

export const worstStatus = (nodes: readonly NodeView[]) =>
  STATUS_ORDER.find((status) => nodes.some((node) => node.status === status)) ?? 'pending';

export const sizeText = (bytes: number) => withPrefix(bytes, 'B');

export const timeText = (time: number) =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export const variablesText = (variables: Readonly<Record<string, string>> = {}) =>
  Object.entries(variables)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}
