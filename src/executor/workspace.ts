/** One project as sc knows it across builds: compiled, with what was remembered, its locks and its running nodes. */
import path from 'node:path';
import { digestOf } from '../cache/digest.ts';
import { FileIndex } from '../cache/file-index.ts';
import { removeTree } from '../cache/files.ts';
import { acquireLock, type LockOptions } from '../cache/lock.ts';
import type { CompileRequest, Project } from '../compiler/project.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import type { Elsewhere } from './elsewhere.ts';
import { growHeapSlowly } from './engine-tuning.ts';
import type { Execution } from './execute.ts';
import { markFolder, sharedFolderIn, stateFolderIn } from './layout.ts';
import { stillHold, type Observations } from './observer.ts';
import { excerptsOf, type CompiledProject } from './compiled-project.ts';
import { StateFiles, type State } from './state.ts';

const LARGE_PROJECT_BYTES = 20_000;

export class Workspace {
  readonly request: CompileRequest;
  readonly state: State;
  readonly index: FileIndex;
  /** By node folder. A node may outlive the build that started it, when that one is superseded. */
  readonly running = new Map<string, Execution>();
  stateChanged = false;
  elsewhere: Elsewhere | undefined;
  /** The last project that compiled. */
  compiled: CompiledProject | undefined;
  private readonly fetching: FetchPolicy;
  private readonly files: StateFiles;
  private projectChanged = false;
  private readonly locks = new Map<string, () => void>();

  constructor(request: CompileRequest, fetching: FetchPolicy = {}) {
    this.fetching = fetching;
    this.request = request;
    this.files = new StateFiles(request.file);
    this.compiled = this.files.readProject();
    this.state = this.files.readState();
    this.index = new FileIndex(this.state.files);
  }

  /** The project as the files now have it. Throws a ProjectError. */
  async load(onObserved?: (observations: Observations) => void, signal?: AbortSignal): Promise<CompiledProject> {
    this.index.refresh();
    const request = JSON.stringify([this.request, import.meta.dirname]);
    if (this.compiled?.request === request && stillHold(this.compiled.observations, this.index)) {
      onObserved?.(this.compiled.observations);
      return this.compiled;
    }
    const { loadProject } = await import('./load.ts');
    if (this.index.sizeOf(this.request.file) > LARGE_PROJECT_BYTES) growHeapSlowly();
    const { project, observations } = await loadProject(
      this.request,
      this.index,
      { ...this.fetching, signal },
      onObserved,
    );
    const id = digestOf(request + JSON.stringify(project));
    this.compiled = { id, request, observations, project, excerpts: excerptsOf(project) };
    this.projectChanged = true;
    return this.compiled;
  }

  /** Locks the project's build folders. False when the signal ended the wait. */
  async lock(project: Project, options: Omit<LockOptions, 'prepare'>): Promise<boolean> {
    for (const folder of [...new Set(stateFoldersOf(project))].sort()) {
      if (this.locks.has(folder)) continue;
      const release = await acquireLock(folder, { ...options, prepare: () => markFolder(folder) });
      if (!release) return false;
      this.locks.set(folder, release);
    }
    return true;
  }

  /** Keeps the locks while a node is still running. */
  unlock(): void {
    if (this.running.size > 0) return;
    for (const release of this.locks.values()) release();
    this.locks.clear();
  }

  async cancelRunning(keep: (folder: string) => boolean = () => false): Promise<void> {
    await Promise.all([...this.running].filter(([folder]) => !keep(folder)).map(([, execution]) => execution.cancel()));
  }

  /** Removes what was remembered, and the files that nodes share. Call it with the lock held. */
  forget(): void {
    this.files.remove();
    for (const folder of this.locks.keys()) removeTree(sharedFolderIn(folder));
  }

  /** Call it with the lock held. */
  save(): void {
    const [folder] = this.compiled ? stateFoldersOf(this.compiled.project) : [];
    if (!this.compiled || folder === undefined) return;
    this.files.moveTo(folder);
    if (this.projectChanged || !this.files.hasProject()) this.files.writeProject(this.compiled);
    if (this.stateChanged || this.projectChanged || this.index.changed) this.files.writeState(this.state, this.index);
    this.projectChanged = this.stateChanged = this.index.changed = false;
  }
}

export function stateFoldersOf({ root, jobs }: Project): string[] {
  return jobs.map(({ builddir }) => stateFolderIn(path.resolve(root, builddir)));
}
