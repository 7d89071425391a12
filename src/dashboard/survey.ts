/**
 * Follows a project's build folder, whichever process builds in it. It looks only when it is asked, and then repeats
 * its dry run only if a source, a record or a result has changed.
 */
import path from 'node:path';
import { metric } from '../../schema/keywords/metric.ts';
import { measuresIn } from '../../schema/measures.ts';
import { digestOf } from '../cache/digest.ts';
import { stampOf } from '../cache/file-index.ts';
import { parseIfPossible, readIfPossible, statIfPresent } from '../cache/files.ts';
import { holderOf } from '../cache/lock.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { valueAt, type CompileRequest, type Project, type Tree } from '../compiler/project.ts';
import { build } from '../executor/build.ts';
import { jobFolderOf, MANIFEST, RECORD } from '../executor/layout.ts';
import { stillHold, type Observations } from '../executor/observer.ts';
import type { Outcome } from '../executor/outcome.ts';
import { itemAt } from '../executor/pass.ts';
import { logOf } from '../executor/plan/action.ts';
import { readRecord, type NodeRecord } from '../executor/record.ts';
import { foldersToStamp, isResultFile, stampOfAll } from '../executor/result-stamps.ts';
import { displayPath } from '../executor/trace-back.ts';
import { stateFoldersOf } from '../executor/workspace.ts';
import { BuiltWorkspace } from './built-workspace.ts';
import type { MetricInfo, Overview } from './model.ts';
import { nodeViews, type NodeFacts } from './node-views.ts';

/** While every look is costly, it rests after each, so that it takes little from the build. */
const REST = { timesTheLook: 4, mostMilliseconds: 5000 };

const METRICS: readonly MetricInfo[] = metric.map((keyword) => ({
  name: keyword.path[1] ?? '',
  description: keyword.description,
}));

export interface Snapshot {
  readonly overview: Overview;
  /** Missing until the project has compiled once. */
  readonly project?: Project;
  /** By id. */
  readonly nodes: ReadonlyMap<string, NodeFacts>;
}

function problemsIn(error: unknown, cwd: string): string[] {
  if (!(error instanceof ProjectError)) return [messageOf(error)];
  return error.diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ message, location }) =>
      location ? `${displayPath(location.file, cwd)}:${location.line}:${location.column}: ${message}` : message,
    );
}

function lastBuildsFailures(project: Project): (place: number) => boolean {
  const manifests = new Map<number, Tree | undefined>();
  return (place) => {
    const { job, step, index } = itemAt(project.nodes, place);
    if (!manifests.has(job)) {
      const folder = jobFolderOf(project.root, itemAt(project.jobs, job), 'last');
      manifests.set(job, parseIfPossible(readIfPossible(`${folder}/${MANIFEST}`)) as Tree | undefined);
    }
    return valueAt(manifests.get(job), 'record', 'status', step, index) === 'error';
  };
}

export class Survey {
  readonly request: CompileRequest;
  private workspace: BuiltWorkspace;
  private readonly records = new Map<string, { stamp: number; record?: NodeRecord; results: readonly string[] }>();
  /** By node folder. */
  private readonly reasonsToRun = new Map<string, string>();
  private readonly startedDuringLook = new Set<string>();
  private last?: { snapshot: Snapshot; stamp: string; resultStamp: number; observed: readonly Observations[] };
  private looking?: Promise<Snapshot>;
  private restsUntil = 0;

  constructor(request: CompileRequest) {
    this.request = request;
    this.workspace = this.openWorkspace();
  }

  /** For a build in this process, which knows the reason better than a look from outside. */
  noteStart(folder: string, reason: string): void {
    this.reasonsToRun.set(folder, reason);
    this.startedDuringLook.add(folder);
  }

  /** The last snapshot, without a new look. */
  async known(): Promise<Snapshot> {
    return this.last?.snapshot ?? this.current();
  }

  async current(): Promise<Snapshot> {
    if (this.last && performance.now() < this.restsUntil) return this.last.snapshot;
    const start = performance.now();
    return (this.looking ??= this.look().finally(() => {
      this.looking = undefined;
      const { isBuilding, problems = [] } = this.last?.snapshot.overview ?? {};
      const rest = Math.min((performance.now() - start) * REST.timesTheLook, REST.mostMilliseconds);
      this.restsUntil = isBuilding || problems.length > 0 ? performance.now() + rest : 0;
    }));
  }

  /** Fetching is a build's business, or the command's before it starts this. */
  private openWorkspace(): BuiltWorkspace {
    return new BuiltWorkspace(this.request, { offline: true });
  }

  private async look(): Promise<Snapshot> {
    const problems: string[] = [];
    const note = (error: unknown) => void problems.push(...problemsIn(error, this.request.cwd));
    await this.workspace.load().catch(note);
    const { compiled } = this.workspace;
    if (!compiled) return this.emptySnapshot(problems);
    const { project } = compiled;
    this.startedDuringLook.clear();
    const { facts, isBuilding, resultStamp } = this.readFolders(project);
    const stamp = JSON.stringify([compiled.id, isBuilding, resultStamp, problems]);
    const { last } = this;
    if (last?.stamp === stamp && last.observed.every((each) => stillHold(each, this.workspace.index)))
      return last.snapshot;

    // A build that has ended has left its memos, which spare planning every node.
    const hasBuilt = last && (last.snapshot.overview.isBuilding || last.resultStamp !== resultStamp);
    if (hasBuilt && !isBuilding && problems.length === 0) this.workspace = this.openWorkspace();
    const observed: Observations[] = [];
    let outcomes: (Outcome | undefined)[] | undefined;
    if (problems.length === 0) {
      const result = await build(this.workspace, { dryRun: true, onObserved: (each) => observed.push(each) }).catch(
        note,
      );
      if (result && this.workspace.compiled?.id !== compiled.id) return this.look();
      const { builtJobs } = this.workspace;
      outcomes = result?.nodes.map(({ outcome }, place) =>
        builtJobs[itemAt(project.nodes, place).job] ? outcome : undefined,
      );
    }
    const nodes = nodeViews({
      project,
      facts,
      outcomes,
      reasonToRun: ({ folder }) => this.reasonsToRun.get(folder),
      failedInLastBuild: isBuilding ? () => false : lastBuildsFailures(project),
    });
    for (const [place, { status, staleBecause: [reason] = [] }] of nodes.entries()) {
      const { folder } = itemAt(facts, place);
      if (status === 'running' || this.startedDuringLook.has(folder)) continue;
      if (reason !== undefined) this.reasonsToRun.set(folder, reason);
      else if (status === 'pending') this.reasonsToRun.set(folder, 'it has not been built here');
      else this.reasonsToRun.delete(folder);
    }
    const content = {
      project: digestOf(compiled.id + JSON.stringify(compiled.observations)),
      design: [...new Set(project.jobs.map(({ design }) => design))].join(', '),
      jobs: project.jobs.map(({ name }) => name),
      isBuilding,
      problems,
      metrics: [
        ...measuresIn(nodes).map((name) => ({
          name,
          description: 'A measurement that the project names, in base units.',
        })),
        ...METRICS.filter(({ name }) => nodes.some(({ metrics }) => name in metrics)),
      ],
      nodes,
    };
    const overview = { revision: digestOf(stamp + JSON.stringify(content)), ...content };
    const snapshot = { overview, project, nodes: new Map(facts.map((node) => [node.id, node])) };
    this.last = { snapshot, stamp, resultStamp, observed };
    return snapshot;
  }

  private emptySnapshot(problems: readonly string[]): Snapshot {
    const revision = digestOf(problems.join());
    const design = path.basename(this.request.file);
    return {
      overview: { revision, project: '', design, jobs: [], isBuilding: false, problems, metrics: [], nodes: [] },
      nodes: new Map(),
    };
  }

  private readFolders(project: Project): { facts: NodeFacts[]; isBuilding: boolean; resultStamp: number } {
    const holders = new Map([...new Set(stateFoldersOf(project))].map((folder) => [folder, holderOf(folder)]));
    const jobs = stateFoldersOf(project).map((stateFolder, place) => ({
      builddir: path.dirname(stateFolder),
      folder: jobFolderOf(project.root, itemAt(project.jobs, place), 'last'),
      lockedSince: holders.get(stateFolder)?.since,
    }));
    let resultStamp = jobs.reduce((stamp, { folder }) => stampOfAll(folder, [MANIFEST], stamp), 0);
    const facts = project.nodes.map(({ job, step, index }): NodeFacts => {
      const { builddir, folder: jobFolder, lockedSince } = itemAt(jobs, job);
      const folder = `${jobFolder}/${step}/${index}`;
      const { record, results } = this.recordIn(folder);
      // A folder without a record may also be left from a build that was killed.
      const stats = record || lockedSince === undefined ? undefined : statIfPresent(folder);
      const isRunning = stats && stats.ctimeMs >= (lockedSince ?? 0);
      const started = isRunning ? (statIfPresent(`${folder}/${logOf({ step })}`)?.birthtimeMs ?? 0) : undefined;
      const runningSince = started === 0 ? stats?.ctimeMs : started;
      resultStamp = stampOfAll(folder, ['.', RECORD, ...results], resultStamp);
      return { id: `${itemAt(project.jobs, job).name}/${step}/${index}`, builddir, folder, record, runningSince };
    });
    return { facts, isBuilding: [...holders.values()].some(Boolean), resultStamp };
  }

  private recordIn(folder: string): { record?: NodeRecord; results: readonly string[] } {
    const stamp = stampOf(statIfPresent(`${folder}/${RECORD}`));
    const known = this.records.get(folder);
    if (known?.record && known.stamp === stamp) return known;
    const record = readRecord(folder);
    const files = Object.keys(record?.files ?? {}).filter(isResultFile);
    const read = { stamp, record, results: record ? [...files, ...foldersToStamp(files, record.emptyFolders)] : [] };
    this.records.set(folder, read);
    return read;
  }
}
