/** One build of a project: what all its nodes share, and the memos that let them skip planning. */
import path from 'node:path';
import { glanceAt } from '../cache/glance.ts';
import type { GraphNode, Project, Task } from '../compiler/project.ts';
import { nodeFolderIn, RECORD } from './layout.ts';
import { stillHold } from './observer.ts';
import type { BuildEvent, BuildOptions, NodeName, Outcome } from './outcome.ts';
import { stampOfAll } from './result-stamps.ts';
import { plainOutcome, takeFromShelf } from './shelf.ts';
import type { Excerpts } from './compiled-project.ts';
import type { Memo } from './state.ts';
import type { Toolchain } from './tools/toolchain.ts';
import type { Workspace } from './workspace.ts';

function missing(place: number): never {
  throw new RangeError(`nothing at place ${place}`);
}

export function itemAt<Item>(list: readonly Item[], place: number): Item {
  const item = list[place];
  return item === undefined ? missing(place) : item;
}

/** Nodes are known by their place in `project.nodes`. */
export class Pass {
  readonly workspace: Workspace;
  readonly project: Project;
  readonly excerpts: Excerpts;
  readonly options: BuildOptions;
  readonly jobFolders: readonly string[];
  readonly toolchains: readonly Toolchain[];
  readonly outcomes: (Outcome | undefined)[];
  /** A failure has ended the build: nodes may still turn out up to date, but none starts. */
  stopped = false;
  readonly jobNames: readonly string[];
  /** A stat takes time by the folders on its way. From a wrong place it gives another stamp, which is safe. */
  private readonly nearJobFolders: readonly string[];

  constructor(parts: Pick<Pass, 'workspace' | 'project' | 'excerpts' | 'options' | 'jobFolders' | 'toolchains'>) {
    ({
      workspace: this.workspace,
      project: this.project,
      excerpts: this.excerpts,
      options: this.options,
      jobFolders: this.jobFolders,
      toolchains: this.toolchains,
    } = parts);
    this.outcomes = new Array<undefined>(this.project.nodes.length).fill(undefined);
    this.jobNames = this.jobFolders.map((folder) => path.basename(folder));
    const here = `${process.cwd()}/`;
    this.nearJobFolders = this.jobFolders.map((folder) =>
      folder.startsWith(here) ? folder.slice(here.length) : folder,
    );
  }

  emit(event: BuildEvent): void {
    this.options.onEvent?.(event);
  }

  node(place: number): GraphNode {
    return itemAt(this.project.nodes, place);
  }

  task(place: number): Task {
    return this.excerpts.task(place) ?? missing(place);
  }

  nameOf(place: number): NodeName {
    const node = this.node(place);
    return { job: itemAt(this.jobNames, node.job), step: node.step, index: node.index, folder: this.folderOf(node) };
  }

  /** The nodes that have no outcome yet, in order. */
  unsettled(): number[] {
    const places = [];
    for (let at = this.outcomes.indexOf(undefined); at !== -1; at = this.outcomes.indexOf(undefined, at + 1))
      places.push(at);
    return places;
  }

  toolchainOf(place: number): Toolchain {
    return itemAt(this.toolchains, this.node(place).tool);
  }

  isForced({ job, step, held }: GraphNode): boolean {
    const { force } = this.options;
    if (force === undefined || held) return false;
    return !this.project.jobs[job]?.onlyLends && (force === true || force.includes(step));
  }

  /** The node's last outcome, if it still stands. */
  recall(place: number): Outcome | undefined {
    const outcome = this.presume(place);
    return outcome && this.hasItsFiles(place) ? plainOutcome(outcome) : undefined;
  }

  /** The node's last outcome, if nothing that it was planned from has changed since. Its own files may have. */
  presume(place: number): Outcome | undefined {
    const node = this.node(place);
    const memo = this.workspace.state.memos.get(place);
    if (!memo || node.always || this.options.verify || this.isForced(node)) return undefined;
    const holds = memo.toolchain === this.toolchainOf(place).id && memo.upstream === this.upstreamOf(node);
    if (!holds || !stillHold(memo.sources, this.workspace.index)) return undefined;
    this.options.onObserved?.(memo.sources);
    return takeFromShelf(this.workspace.state.shelf, memo.outcome);
  }

  /** Whether or not it still stands. */
  lastOutcome(place: number): Outcome | undefined {
    const { memos, shelf } = this.workspace.state;
    const memo = memos.get(place);
    return memo && takeFromShelf(shelf, memo.outcome);
  }

  hasItsFiles(place: number): boolean {
    const memo = this.workspace.state.memos.get(place);
    const folder = this.folderOf(this.node(place), this.nearJobFolders);
    return stampOfAll(folder, memo?.results ?? []) === memo?.stamp && glanceAt(`${folder}/${RECORD}`) !== undefined;
  }

  remember(
    place: number,
    files: Pick<Memo, 'sources' | 'results' | 'stamp'>,
    { product, metrics, provenance, warnings }: Outcome,
  ): void {
    this.workspace.state.memos.set(place, {
      toolchain: this.toolchainOf(place).id,
      upstream: this.upstreamOf(this.node(place)),
      ...files,
      outcome: { status: 'fresh', product, metrics, provenance, warnings },
    });
    this.workspace.stateChanged = true;
  }

  private folderOf({ job, step, index }: GraphNode, jobFolders = this.jobFolders): string {
    return nodeFolderIn(itemAt(jobFolders, job), step, index);
  }

  private upstreamOf({ inputs }: GraphNode): string {
    let tokens = '';
    for (const input of inputs) {
      const outcome = this.outcomes[input];
      tokens += outcome?.product?.token ?? (outcome && outcome.status !== 'stale' ? '!' : '?');
    }
    return tokens;
  }
}
