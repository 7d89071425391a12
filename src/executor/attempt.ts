/** One planned node, and the ways in which it can come by a result: from its folder, from the cache, or by running. */
import fs from 'node:fs';
import { digestFileSync, digestOf, fileId } from '../cache/digest.ts';
import { statIfPresent } from '../cache/files.ts';
import type { Entry } from '../cache/store.ts';
import { messageOf } from '../compiler/errors.ts';
import { listResults } from './collect.ts';
import { execute, prepareFolder, type Execution, type Finish, type Work } from './execute.ts';
import { hasFatalErrors, judge } from './judge.ts';
import { keyOf, reasonsForChange, type KeyParts } from './key.ts';
import { REPLAY } from './layout.ts';
import type { Observer } from './observer.ts';
import type { NodeName, Outcome, Product, Status } from './outcome.ts';
import type { Pass } from './pass.ts';
import { logOf } from './plan/action.ts';
import type { Planned } from './plan/plan.ts';
import { hasResult, readRecord, writeRecord, type NodeRecord, type Result } from './record.ts';
import { foldersToStamp, isResultFile, sealFiles, stampOfAll } from './result-stamps.ts';
import type { JobCache } from './stores.ts';
import { traceBack } from './trace-back.ts';

function under(folder: string, name: string): string[] {
  return name.startsWith(`${folder}/`) ? [name.slice(folder.length + 1)] : [];
}

function resultFilesOf({ files }: Result): string[] {
  return Object.keys(files).filter(isResultFile);
}

export function productOf({ files, emptyFolders: folders = [], metrics }: Result, selected?: number): Product {
  const outputs = Object.fromEntries(
    Object.entries(files).flatMap(([file, id]) => under('outputs', file).map((name) => [name, id])),
  );
  const emptyFolders = folders.flatMap((folder) => under('outputs', folder));
  const token = digestOf(JSON.stringify([outputs, emptyFolders, metrics, selected])).slice(0, 24);
  return { token, outputs, emptyFolders: emptyFolders.length > 0 ? emptyFolders : undefined, selected };
}

export class Attempt {
  readonly key: string;
  readonly name: NodeName;
  readonly work: Work;
  /** What the folder said when the node was planned. */
  previous: NodeRecord | undefined;
  private readonly parts: KeyParts;
  private readonly pass: Pass;
  private readonly place: number;
  private readonly cache: JobCache;
  private readonly observer: Observer;

  constructor(
    pass: Pass,
    place: number,
    planned: Planned,
    { threads, cache, observer }: { threads: number; cache: JobCache; observer: Observer },
  ) {
    const task = pass.task(place);
    [this.pass, this.place, this.cache, this.observer] = [pass, place, cache, observer];
    ({ key: this.key, parts: this.parts } = keyOf(planned.action));
    this.name = pass.nameOf(place);
    const launch = { toolchain: pass.toolchainOf(place), threads, nice: task.nice };
    this.work = { ...planned, folder: this.name.folder, task, launch, index: pass.workspace.index };
    this.previous = readRecord(this.name.folder);
  }

  /** How its key differs from the one in its folder. */
  changes(): string[] {
    return this.previous && this.previous.key !== this.key
      ? reasonsForChange(this.previous.parts, this.parts, this.work.action)
      : [];
  }

  /** The result in its folder, or why there is none to use. */
  inspect(): { result: Result } | { reasons: string[] } {
    const { previous } = this;
    if (!previous) return { reasons: ['it has not been built here'] };
    if (previous.key !== this.key) return { reasons: this.changes() };
    if (!hasResult(previous) || hasFatalErrors(previous, this.work.task)) {
      return {
        reasons: [previous.status === 'pending' ? 'it did not get to finish last time' : 'it failed last time'],
      };
    }
    const damage = this.damageTo(previous);
    return damage.length > 0 ? { reasons: damage } : { result: previous };
  }

  lookUp(): Entry<Result> | undefined {
    const entry = this.cache.store.lookup<Result>(this.key);
    return entry && !hasFatalErrors(entry.result, this.work.task) && this.cache.store.hasFiles(entry)
      ? entry
      : undefined;
  }

  /** The inputs are staged too, so that `replay.sh` works. Undefined when the entry is damaged. */
  async restore(entry: Entry<Result>, reason: string | undefined): Promise<Finish | undefined> {
    const { folder } = this.name;
    const outdated = await prepareFolder(this.work);
    if (outdated !== undefined) return { kind: 'outdated', file: outdated };
    if (!(await this.cache.store.restore(entry, folder))) return undefined;
    for (const name of entry.result.emptyFolders ?? []) fs.mkdirSync(`${folder}/${name}`, { recursive: true });
    this.cache.hits++;
    const stamp = sealFiles(folder, resultFilesOf(entry.result));
    this.keep(entry.result, stamp, reason);
    return { kind: 'result', result: entry.result, stamp };
  }

  /** Starts the tool. The execution records and stores its own result, since it may outlive this build. */
  start(reason: string | undefined, { store }: { store: boolean }): Execution {
    const { running } = this.pass.workspace;
    const { folder } = this.name;
    const controller = new AbortController();
    this.cache.misses++;
    const warn = (message: string) => this.pass.emit({ type: 'warning', message });
    const delegated = this.pass.workspace.elsewhere?.execute?.(this.work, controller.signal, {
      key: this.key,
      place: this.place,
    });
    const done = (
      delegated ??
      execute(this.work, controller.signal, { key: this.key, left: running.get(folder)?.left?.ticket, warn })
    )
      .then(async (finish) => {
        const machine = 'machine' in finish ? finish.machine : undefined;
        const track = this.work.task.track && (machine ?? (await import('./track.ts')).machineFacts());
        if (finish.kind === 'result') {
          if (store && !delegated) await this.cache.put(this.key, finish.result, folder);
          this.keep(finish.result, finish.stamp, reason, track);
        } else if (finish.kind === 'failure') {
          const { failure, metrics, provenance } = finish;
          this.record({
            status: failure.timedOut ? 'timeout' : 'error',
            reason,
            failure: failure.message,
            errors: failure.details,
            warnings: finish.warnings,
            metrics,
            ...provenance,
            track,
          });
        } else this.record({ status: 'pending', reason });
        return finish;
      })
      .catch((error: unknown): Finish => ({ kind: 'failure', failure: { message: messageOf(error) } }))
      .finally(() => running.delete(folder));
    const cancel = () => {
      controller.abort();
      return done;
    };
    const execution = { key: this.key, done, cancel };
    running.set(folder, execution);
    return execution;
  }

  /** Judges a result that is in the node's folder, or in a dry run would be. */
  conclude(result: Result, status: Status, reasons?: readonly string[]): Outcome {
    const { pass, work, previous } = this;
    const { misses, allowed } = judge(result, work.task);
    const { metrics, starttime, endtime, scversion, toolversion, toolpath, toolexitcode } = result;
    const provenance = {
      starttime,
      endtime,
      scversion,
      toolversion,
      toolpath,
      toolexitcode,
      track: work.task.track && previous?.track,
    };
    const warnings = this.shown([
      ...allowed,
      ...(result.errors ?? []),
      ...(work.task.quiet ? [] : (result.warnings ?? [])),
    ]);
    const isInFolder = status !== 'stale' && !pass.options.dryRun;
    if (isInFolder && previous && (previous.failure !== misses[0] || previous.track !== provenance.track)) {
      this.record({
        ...previous,
        status: misses.length > 0 ? 'error' : 'success',
        failure: misses[0],
        track: provenance.track,
      });
    }
    const common = { reasons, metrics, provenance, warnings: warnings.length > 0 ? warnings : undefined };
    const [message, ...details] = this.shown(misses);
    if (message !== undefined)
      return {
        ...common,
        status: 'failed',
        failure: { message, details, log: `${work.folder}/${logOf(work.action)}` },
      };
    const outcome = { ...common, status, product: productOf(result, work.selected) };
    if (isInFolder) this.remember(result, outcome);
    return outcome;
  }

  shown(lines: readonly string[]): string[] {
    return traceBack(lines, this.work.action, this.pass.project.root, this.pass.workspace.request.cwd);
  }

  private remember(result: Result, outcome: Outcome): void {
    const files = resultFilesOf(result);
    const folders = foldersToStamp(files, result.emptyFolders);
    const stamp = stampOfAll(this.name.folder, folders, this.previous?.stamp);
    this.pass.remember(
      this.place,
      { sources: this.observer.observations(), results: [...files, ...folders], stamp },
      outcome,
    );
  }

  private keep(result: Result, stamp: number, reason: string | undefined, track?: NodeRecord['track']): void {
    const [failure] = judge(result, this.work.task).misses;
    this.record({ status: failure === undefined ? 'success' : 'error', reason, failure, ...result, stamp, track });
  }

  private record(content: Omit<NodeRecord, 'step' | 'index' | 'key' | 'parts'>): void {
    this.previous = { step: this.name.step, index: this.name.index, ...content, key: this.key, parts: this.parts };
    writeRecord(this.name.folder, this.previous);
  }

  private editedFiles(record: NodeRecord & Result): string[] {
    const { folder } = this.work;
    const { dryRun } = this.pass.options;
    const names = resultFilesOf(record);
    if (stampOfAll(folder, names) === record.stamp) return [];
    const stamp = dryRun ? undefined : sealFiles(folder, names);
    const edited = names.flatMap((name) => {
      const stats = statIfPresent(`${folder}/${name}`);
      if (!stats?.isFile()) return [`${name} was deleted`];
      return fileId(digestFileSync(`${folder}/${name}`), stats.mode) === record.files[name]
        ? []
        : [`${name} was edited`];
    });
    if (edited.length === 0 && !dryRun) this.record({ ...record, stamp });
    return edited;
  }

  private damageTo(record: NodeRecord & Result): string[] {
    const { folder } = this.work;
    const { files, emptyFolders = [] } = record;
    const damage = this.editedFiles(record);
    const logs = Object.keys(files).filter((name) => !isResultFile(name));
    const missing = [REPLAY, 'inputs', ...logs, ...emptyFolders].filter((name) => !fs.existsSync(`${folder}/${name}`));
    const strays = listResults(folder, { replaceLinks: false }).files.filter(
      (name) => name.startsWith('outputs/') && !Object.hasOwn(files, name),
    );
    return [
      ...damage,
      ...missing.map((name) => `${name} was deleted`),
      ...strays.map((name) => `${name} is not its own`),
    ];
  }
}
