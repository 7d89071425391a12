/** The keywords as one node sees them: its own values, and else the job's. */
import type { Value } from '../../schema/keyword.ts';
import { branchAt, itemsOf, settingAt, type Branch, type Text } from './layer.ts';
import type { FlowNode } from './picks.ts';
import { namesAt, valueAt, wordsOf, type Tree } from './project.ts';

export class NodeSettings {
  readonly node: FlowNode;
  readonly tool: string;
  readonly task: string;
  /** The job's merged edits and its resolved tree. */
  readonly job: Branch;
  readonly tree: Tree;
  /** The node's resolved `set`. */
  readonly own: Tree;
  /** The keypath of the node's task. */
  readonly taskPath: readonly string[];

  constructor(parts: Pick<NodeSettings, 'node' | 'tool' | 'task' | 'job' | 'tree' | 'own'>) {
    ({ node: this.node, tool: this.tool, task: this.task, job: this.job, tree: this.tree, own: this.own } = parts);
    this.taskPath = ['tool', this.tool, 'task', this.task];
  }

  value(...path: readonly string[]): Value | undefined {
    return valueAt(this.own, ...path) ?? valueAt(this.tree, ...path);
  }

  string(...path: readonly string[]): string | undefined {
    return wordsOf(this.value(...path))[0];
  }

  number(...path: readonly string[]): number | undefined {
    const value = this.value(...path);
    return typeof value === 'number' ? value : undefined;
  }

  flag(...path: readonly string[]): true | undefined {
    return this.value(...path) === true || undefined;
  }

  words(...path: readonly string[]): string[] {
    return wordsOf(this.value(...path));
  }

  names(...path: readonly string[]): string[] {
    return [...new Set([...namesAt(this.tree, ...path), ...namesAt(this.own, ...path)])].sort();
  }

  /** Values with their origins, for keywords that are not paths. */
  texts(...path: readonly string[]): Text[] {
    const [general, own] = [settingAt(this.job, ...path), settingAt(branchAt(this.node.keys, 'set'), ...path)];
    const both = general && own ? { ...own, edits: [...general.edits, ...own.edits] } : (own ?? general);
    return itemsOf(both).map(({ value, origin }) => ({ text: String(value), origin }));
  }

  setOwn(path: readonly string[], value: Value): void {
    let parent = this.own;
    for (const name of path.slice(0, -1)) {
      if (!Object.hasOwn(parent, name)) parent[name] = {};
      parent = parent[name] as Tree;
    }
    parent[path.at(-1) ?? ''] = value;
  }
}
