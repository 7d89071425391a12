/** What differs between two builds. */
import type { Value } from '../../schema/keyword.ts';
import type { Project } from '../compiler/project.ts';
import { nodeLabel } from '../executor/labels.ts';
import type { RecordedNode } from './manifests.ts';
import { measuredBy } from './metric-text.ts';
import { portable, withoutSecrets, type Settings } from './settings.ts';

export type ComparedNode = Omit<RecordedNode, 'inputs'>;

/** One side of a comparison. */
export interface Compared {
  readonly job: string;
  readonly name: string;
  /** Only a job's latest build can be checked against the project as it is now. */
  readonly kind: 'latest' | 'past' | 'baseline';
  readonly settings: Settings;
  readonly nodes: readonly ComparedNode[];
  /** What failed, is stale or was not built. */
  readonly flaws: readonly string[];
  /** Where it stands in a job's history. */
  readonly place?: { readonly folder: string; readonly number: number };
}

export interface Change<Item> {
  readonly old?: Item;
  readonly new?: Item;
}

export interface NodePair extends Change<ComparedNode> {
  readonly step: string;
  readonly index: string;
  readonly label: string;
}

export type MetricChange = Change<number> & { readonly node: string; readonly metric: string };

export function pairNodes(old: Compared, now: Compared): NodePair[] {
  const pairs = new Map<string, NodePair>();
  for (const [side, { nodes }] of [['new', now] as const, ['old', old] as const]) {
    for (const node of nodes) {
      const label = nodeLabel(node, false);
      pairs.set(label, { step: node.step, index: node.index, label, ...pairs.get(label), [side]: node });
    }
  }
  return [...pairs.values()];
}

export function changedSettings(
  old: Compared,
  now: Compared,
  project: Project,
): (Change<Value> & { keypath: string })[] {
  const hasBaseline = old.kind === 'baseline' || now.kind === 'baseline';
  const valuesOf = ({ kind, settings }: Compared) =>
    new Map(Object.entries(hasBaseline && kind !== 'baseline' ? portable(settings, project) : settings));
  const [before, after] = [valuesOf(old), valuesOf(now)];
  const shown = (keypath: string, value?: Value) => (value === undefined ? value : withoutSecrets(keypath, value));
  // What the user sets comes before the flows and tools that follow from it.
  const isDerived = (keypath: string) => Number(/^(?:flowgraph|tool)\./.test(keypath));
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((keypath) => JSON.stringify(before.get(keypath)) !== JSON.stringify(after.get(keypath)))
    .sort((one, other) => isDerived(one) - isDerived(other) || (one < other ? -1 : 1))
    .map((keypath) => ({ keypath, old: shown(keypath, before.get(keypath)), new: shown(keypath, after.get(keypath)) }));
}

export function changedMetrics(pairs: readonly NodePair[]): MetricChange[] {
  return pairs.flatMap(({ label, old = {} as Partial<ComparedNode>, new: now = {} as Partial<ComparedNode> }) =>
    measuredBy([old, now])
      .map((metric) => ({ node: label, metric, old: old.metrics?.[metric], new: now.metrics?.[metric] }))
      .filter((change) => change.old !== change.new),
  );
}

export function changedStatuses(pairs: readonly NodePair[]): (Change<string> & { node: string })[] {
  return pairs
    .map((pair) => ({ node: pair.label, old: pair.old?.status, new: pair.new?.status }))
    .filter((change) => change.old !== change.new);
}
