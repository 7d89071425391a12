/** A Chip as the compiler sees it: a project file that exists only in memory, with its modules beneath it. */
import path from 'node:path';
import type { Value } from '../../../schema/keyword.ts';
import { ProjectError } from '../../compiler/errors.ts';
import { branchAt, branchesIn, itemsOf, type Branch, type Item } from '../../compiler/layer.ts';
import { treeAt, type CompileRequest, type Tree } from '../../compiler/project.ts';
import { dataAt, membersAt, setAt, type Data } from '../../exchange/data.ts';
import { holdsPaths } from '../../exchange/document.ts';
import { literalPath, omissionText, projectYaml, type Draft } from '../../exchange/draft.ts';
import { innerPath, keywordOf, type Entry } from '../../exchange/entries.ts';
import { treeEntries } from '../../exchange/tree-entries.ts';
import { Cell } from '../schema/cell.ts';
import { Group } from '../schema/group.ts';
import { loadEntries } from '../schema/manifests.ts';
import type { Beneath, Keys, Store } from '../schema/store.ts';
import { draftOf } from './document.ts';
import { Outline } from './outline.ts';

/** A path that counts from `from`, as it has to be written in `to`. */
export function movedPath(written: string, from: string, to: string | undefined): string {
  const [, negation = '', file = ''] = /^(!?)(.*)$/s.exec(written) ?? [];
  if (/^[$~/]|:\/\//.test(file)) return written;
  return negation + path.join(literalPath(to === undefined ? from : path.relative(to, from)), file);
}

function entriesIn(parent: Branch, folder: string, above: Keys = []): Entry[] {
  const placed = ({ value, origin: { file }, resolved }: Item) =>
    resolved ? literalPath(String(value)) : movedPath(String(value), file.folder, file.movable ? folder : undefined);
  return [...parent.children].flatMap(([name, child]): Entry[] => {
    const keypath = [...above, name];
    if (innerPath(keypath)[0] === 'flowgraph') return [];
    if (child.kind === 'branch') return entriesIn(child, folder, keypath);
    const items = itemsOf(child).map((item): Value => (holdsPaths(child.keyword) ? placed(item) : item.value));
    const value = child.keyword.type.kind === 'list' ? items : (items[0] ?? null);
    return keywordOf(keypath) ? [{ keypath, values: [{ value }] }] : [];
  });
}

export class Setup implements Beneath {
  readonly store: Store;
  readonly folder: string;
  use: readonly string[] = [];
  private modules: { values: Group; steps: Map<string, string[]>; isWhole: boolean } | undefined;
  private compiled: { revision: number; flows: Group; nodeValues: Group } | undefined;

  constructor(store: Store, folder: string) {
    [this.store, this.folder] = [store, folder];
    store.beneath = this;
  }

  /** Throws when a module is wrong or missing, and then nothing has changed. */
  useModules(...names: readonly string[]): void {
    const use = [...this.use.filter((name) => !names.includes(name)), ...names];
    const { package: sources, option } = this.draft().document;
    const outline = this.outline({ use, package: sources, option: { cachedir: dataAt(option, 'cachedir') } });
    if (!outline.lacksSources) outline.throwErrors();
    const flows = branchesIn(branchAt(outline.merged, 'flowgraph'));
    const isScripts = ({ keypath }: Entry) => {
      const own = this.store.root.find(keypath);
      return (keypath[0] === 'package' || keypath[1] === 'cachedir') && own instanceof Cell && own.slots.length > 0;
    };
    this.modules = {
      values: loadEntries(
        Group.standard(),
        entriesIn(outline.merged, this.folder).filter((entry) => !isScripts(entry)),
      ),
      steps: new Map(flows.map(([name, flow]) => [name, [...flow.children.keys()]])),
      isWhole: !outline.lacksSources,
    };
    this.use = use;
    this.store.revision++;
  }

  /** Reads the modules again, since they may have been edited or fetched. */
  refresh(): void {
    if (this.use.length > 0) this.useModules();
  }

  get lacksModules(): boolean {
    return this.modules?.isWhole === false;
  }

  /** Undefined unless a module declares the flow. Steps that are skipped are among them. */
  moduleSteps(flow: string): readonly string[] | undefined {
    return this.modules?.steps.get(flow);
  }

  /** By flow, the script's and the modules'. */
  steps(): Map<string, readonly string[]> {
    const steps = new Map<string, readonly string[]>(this.modules?.steps);
    const namesAt = (...keypath: Keys) => (this.store.root.find(keypath) as Group).names;
    for (const flow of namesAt('flowgraph'))
      steps.set(flow, [...(steps.get(flow) ?? []), ...namesAt('flowgraph', flow)]);
    return steps;
  }

  /** `option.flow`, or else the only one. */
  flow(): string | undefined {
    const [only, other] = this.steps().keys();
    return this.text('option', 'flow') ?? (other === undefined ? only : undefined);
  }

  /** A global value that is text, read without a note in the journal. */
  text(...keypath: Keys): string | undefined {
    const value = this.store.slotFor(keypath, {})?.items[0]?.value ?? this.store.root.cellAt(keypath).fields.default;
    return typeof value === 'string' ? value : undefined;
  }

  values([root = 'flowgraph', flow]: Keys): Group[] {
    if (!this.modules) return [];
    const hasFlows = root === 'flowgraph' && (flow === undefined || this.modules.steps.has(flow));
    return hasFlows ? [this.compiledFlows().flows, this.modules.values] : [this.modules.values];
  }

  nodeValues(): Group | undefined {
    return this.moduleSteps(this.flow() ?? '') && this.compiledFlows().nodeValues;
  }

  draft(flow = this.flow()): Draft {
    return draftOf(this.store.root, { use: this.use, inherited: this.modules?.values, flow, steps: this.steps() });
  }

  /** Throws when a value would not reach the build. */
  yaml(): string {
    const { document, omissions } = this.draft();
    if (omissions.length > 0)
      throw new ProjectError(omissions.map((each) => ({ severity: 'error', message: omissionText(each) })));
    return projectYaml({ document });
  }

  yamlSoFar(): string {
    return projectYaml({ document: this.draft().document });
  }

  request(text = this.yaml()): CompileRequest {
    const file = path.join(this.folder, `${encodeURIComponent(this.text('design') ?? '')}.chip.sc.yaml`);
    return { file, text, cwd: this.folder, jobs: [], overrides: [] };
  }

  outline(document?: Data): Outline {
    return new Outline(this.request(document ? projectYaml({ document }) : this.yamlSoFar()));
  }

  /** As if the job ran that flow. */
  outlineOfFlow(flow: string, option: Data = {}): Outline {
    const { document } = this.draft(flow);
    for (const [name, value] of Object.entries({ ...option, flow })) setAt(document, ['option', name], value);
    return this.outline(document);
  }

  /** The nodes of a module's flow in plain keywords, and the values that they set for themselves. */
  plainFlow(flow: string): Entry[] {
    const plain = this.outlineOfFlow(flow).compiled().flow?.plain ?? {};
    // The script's own commands stay as it gave them.
    const isCommand = (step: string) =>
      membersAt(plain, step).some(
        ([index]) => this.store.root.cellAt(['flowgraph', flow, step, index, 'run']).slots.length > 0,
      );
    const steps = Object.keys(plain).filter((step) => !isCommand(step));
    const tree: Tree = {
      flowgraph: { [flow]: Object.fromEntries(steps.map((step) => [step, treeAt(plain, [step])])) },
    };
    return treeEntries(tree, literalPath);
  }

  /** Conditions decide a module's steps, so any change may change them. */
  private compiledFlows(): { flows: Group; nodeValues: Group } {
    const { revision } = this.store;
    if (this.compiled?.revision === revision) return this.compiled;
    const [flows, nodeValues] = [Group.standard(), Group.standard()];
    for (const flow of this.modules?.steps.keys() ?? []) {
      const entries = this.plainFlow(flow);
      const isGraph = ({ keypath }: Entry) => keypath[0] === 'flowgraph';
      loadEntries(flows, entries.filter(isGraph));
      if (flow === this.flow())
        loadEntries(
          nodeValues,
          entries.filter((entry) => !isGraph(entry)),
        );
    }
    this.compiled = { revision, flows, nodeValues };
    return this.compiled;
  }
}
