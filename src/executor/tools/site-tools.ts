/**
 * Finds tools where their nodes will run. One small job asks for all the tools of a queue, and its answers go through the
 * same finder as this machine's do, so the same tool has the same identity everywhere.
 */
import fs from 'node:fs';
import path from 'node:path';
import { digestOf } from '../../cache/digest.ts';
import { statIfPresent } from '../../cache/files.ts';
import { messageOf, ProjectError } from '../../compiler/errors.ts';
import type { Project, Site, ToolRequest } from '../../compiler/project.ts';
import { probesFolderIn } from '../cluster-folders.ts';
import { markFolder } from '../layout.ts';
import { CONTENT, type Observer } from '../observer.ts';
import type { BuildOptions } from '../outcome.ts';
import { imageDigest } from '../runners/cluster/containers.ts';
import { ClusterJob, newJobName } from '../runners/cluster/job.ts';
import { ticketsOf } from '../runners/cluster/left-jobs.ts';
import type { Facts } from '../runners/cluster/receipt.ts';
import { JobScript } from '../runners/cluster/script.ts';
import { secondsOf } from '../runners/cluster/settings.ts';
import { readLines, writeLines } from '../sealed-lines.ts';
import { stateFoldersOf } from '../workspace.ts';
import { passedEnvironment } from './environment.ts';
import { LocalMachine } from './machine.ts';
import { firstQuestions, RemoteMachine, type RemoteTools } from './remote-machine.ts';
import { ToolFinder, type ToolCheck } from './toolchain.ts';

/** A script names programs, which may be scripts in turn. Each level takes a job. */
const MOST_ROUNDS = 12;
const PROBE_MINUTES = 10;
const QUIET_MILLISECONDS = 15_000;
const IMAGE = 'the container image';

type Options = Pick<BuildOptions, 'dryRun' | 'signal' | 'onEvent'>;

interface Answers {
  readonly facts: Facts;
  /** When they were given, and what this machine then saw under the same names. */
  readonly time: number;
  readonly view: string;
}

interface Finding {
  readonly machine: RemoteMachine;
  readonly check: ToolCheck;
}

class SiteTools {
  private readonly project: Project;
  private readonly site: Site;
  private readonly observer: Observer;
  private readonly options: Options;
  private readonly stateFolder: string;
  private readonly finder: ToolFinder;
  private image: string | undefined;

  constructor(project: Project, site: Site, observer: Observer, options: Options) {
    [this.project, this.site, this.observer, this.options] = [project, site, observer, options];
    this.finder = new ToolFinder(project.root, observer, {});
    this.stateFolder = stateFoldersOf(project)[0] ?? '';
  }

  async check(requests: readonly ToolRequest[]): Promise<Map<ToolRequest, ToolCheck>> {
    if (this.site.name === 'docker') this.image = await imageDigest(this.site.queue ?? '');
    // Behind a full queue of the killed build's jobs, an answer would come too late to cancel any. Each checks for itself.
    const isResuming = ticketsOf(this.project).length > 0;
    const checks = new Map<ToolRequest, ToolCheck>();
    const open = new Map<ToolRequest, Iterable<string>>();
    for (const request of requests) {
      const last = this.read(request);
      const finding = await this.find(request, last?.facts ?? new Map());
      const isUsable = finding.machine.isComplete && finding.check.problems.length === 0;
      if (isUsable && (!last || isResuming || this.stillHold(last, finding)))
        checks.set(request, this.completed(request, finding, last?.facts));
      else if (this.options.dryRun) checks.set(request, await this.guessed(request, isUsable ? finding : undefined));
      else open.set(request, last ? finding.machine.questions : []);
    }
    for (let round = 1; open.size > 0; round++) {
      const answers = await this.ask(open);
      for (const request of [...open.keys()]) {
        const facts = answers?.get(request);
        const finding = facts && (await this.find(request, facts));
        if (finding && !finding.machine.isComplete) {
          if (round === MOST_ROUNDS)
            throw new Error(`the programs behind ${request.name} differ from one job to the next`);
          open.set(request, finding.machine.questions);
          continue;
        }
        open.delete(request);
        if (finding) this.write(request, { facts, time: Date.now(), view: this.viewOf(finding) });
        checks.set(request, finding ? this.completed(request, finding, facts) : await this.guessed(request));
      }
    }
    return checks;
  }

  private get place(): string {
    const { name, queue } = this.site;
    return name === 'docker'
      ? `in the image ${queue ?? ''}`
      : `on the compute nodes${queue === undefined ? '' : ` of ${queue}`}`;
  }

  private readonly warn = (message: string): void => this.options.onEvent?.({ type: 'warning', message });

  private async find(request: ToolRequest, facts: Facts): Promise<Finding> {
    const machine = new RemoteMachine(facts);
    return { machine, check: await this.finder.check(request, machine) };
  }

  /** Whether this machine has the very same file, as on a shared file system. A copy could be replaced unseen. */
  private isShared(file: string, stamp: string): boolean {
    const stats = statIfPresent(file) && fs.statSync(file, { bigint: true });
    return (
      stats !== undefined &&
      stamp.includes(` ${stats.ino} ${stats.size} ${stats.mtimeMs / 1000n} ${stats.ctimeMs / 1000n} `)
    );
  }

  private idHere(file: string): string {
    try {
      return this.observer.ask(CONTENT, file);
    } catch {
      // Only the compute nodes need to be able to read it.
      return '';
    }
  }

  /** Of an image's files, only those in the project can change. */
  private viewOf({ machine }: Finding): string {
    const local = new LocalMachine(this.observer, {});
    const matters = (file = '') => this.image === undefined || file.startsWith(`${this.project.root}/`);
    const found = machine.lookups.map(({ name, search, beside }) => local.locate(name, search, beside)).filter(matters);
    const ids = [...machine.stamps.keys()].filter(matters).map((file) => this.idHere(file));
    return digestOf(JSON.stringify([found, ids]));
  }

  private stillHold({ time, view }: Answers, finding: Finding): boolean {
    const { stamps, versionQuestions } = finding.machine;
    if (this.viewOf(finding) !== view) return false;
    if (this.image !== undefined || Date.now() - time < secondsOf('SC_CLUSTER_TRUST') * 1000) return true;
    return (
      versionQuestions.size === 0 &&
      [...stamps].every(
        ([file, stamp]) => this.isShared(file, stamp) && this.idHere(file) === finding.machine.idOf(file),
      )
    );
  }

  private completed(request: ToolRequest, { machine, check }: Finding, facts: Facts = new Map()): ToolCheck {
    const { site, image, place } = this;
    const remote: RemoteTools = {
      site,
      image,
      request,
      root: this.project.root,
      checks: [...machine.checks],
      versionQuestions: [...machine.versionQuestions],
      otherVersionIn: async (later) => {
        const versions = [...later].filter(([fact]) => fact.startsWith('version '));
        const again = versions.length > 0 ? (await this.find(request, new Map([...facts, ...versions]))).check : check;
        return again.toolchain.id === check.toolchain.id ? undefined : request.name;
      },
      forget: () => fs.rmSync(this.fileOf(request), { force: true }),
    };
    const { id, programs } = check.toolchain;
    const inImage = image !== undefined && {
      id: `${id}\n${image}`,
      programs: new Map([
        ...programs,
        [IMAGE, { argv: [], place: site.queue ?? '', identity: image, observations: [] }],
      ]),
    };
    return {
      toolchain: { ...check.toolchain, ...inImage, remote },
      problems: check.problems.map((problem) => problem.replace(/$/m, ` (${place})`)),
      notice: check.notice && `${check.notice} (${place})`,
    };
  }

  /** For a build that will run nothing: the last answers, or else this machine's tools. */
  private async guessed(request: ToolRequest, last?: Finding): Promise<ToolCheck> {
    const { toolchain } = this.completed(
      request,
      last ?? { machine: new RemoteMachine(new Map()), check: await this.finder.check(request) },
    );
    const notice = `a dry run submits nothing, so it takes the tools ${this.place} to be ${last ? 'as they last were' : 'those of this machine'}`;
    return { toolchain, problems: [], notice: this.options.dryRun ? notice : undefined };
  }

  /** Undefined when the build was interrupted. */
  private async ask(open: ReadonlyMap<ToolRequest, Iterable<string>>): Promise<Map<ToolRequest, Facts> | undefined> {
    const { site, image, project } = this;
    const { signal = new AbortController().signal } = this.options;
    markFolder(this.stateFolder);
    const folder = path.join(probesFolderIn(fs.realpathSync(this.stateFolder)), newJobName('tools'));
    fs.mkdirSync(folder, { recursive: true });
    const script = new JobScript(folder, site);
    for (const [at, [request, questions]] of [...open].entries()) {
      script.useEnvironment(request, project.root);
      script.add(`say part ${at}/`, ...new Set([...firstQuestions(request, project.root), ...questions]));
    }
    const job = new ClusterJob(folder, site.name, this.warn);
    const slow = setTimeout(
      () => this.warn(`${job.title}, which looks for the tools ${this.place}, is still waiting`),
      QUIET_MILLISECONDS,
    );
    try {
      const mounts = [{ folder: project.root, isWritable: false }];
      await job.submit(
        script.text(),
        { site, image, cores: 1, minutes: PROBE_MINUTES, variables: script.variables, mounts },
        signal,
      );
      const ending = await job.follow(signal);
      if (ending.kind === 'cancelled') return undefined;
      if (ending.kind !== 'receipt') throw new Error(ending.message);
      const partOf = (prefix: string) =>
        new Map(
          [...ending.facts].flatMap(([fact, answer]) =>
            fact.startsWith(prefix) ? [[fact.slice(prefix.length), answer]] : [],
          ),
        );
      return new Map(Array.from(open.keys(), (request, at) => [request, partOf(`${at}/`)]));
    } catch (error) {
      throw new Error(`the tools ${this.place} can't be looked for: ${messageOf(error)}`, { cause: error });
    } finally {
      clearTimeout(slow);
      job.remove();
    }
  }

  private fileOf(request: ToolRequest): string {
    const { PATH, LD_LIBRARY_PATH } = this.image === undefined ? passedEnvironment() : {};
    const { SLURM_CONF, SLURM_CLUSTERS, SGE_ROOT, SGE_CELL, LSF_ENVDIR } = process.env;
    const cluster = [SLURM_CONF, SLURM_CLUSTERS, SGE_ROOT, SGE_CELL, LSF_ENVDIR];
    const question = [request, this.project.root, this.image, PATH, LD_LIBRARY_PATH, cluster];
    return path.join(probesFolderIn(this.stateFolder), digestOf(JSON.stringify(question)));
  }

  private read(request: ToolRequest): Answers | undefined {
    const [line] = readLines(this.fileOf(request));
    const stored = line && (JSON.parse(line.toString()) as Omit<Answers, 'facts'> & { facts: [string, string][] });
    return stored && { ...stored, facts: new Map(stored.facts) };
  }

  private write(request: ToolRequest, answers: Answers): void {
    fs.mkdirSync(probesFolderIn(this.stateFolder), { recursive: true });
    writeLines(this.fileOf(request), JSON.stringify({ ...answers, facts: [...answers.facts] }));
  }
}

/** Checks those of the project's tools that name a scheduler. Throws a ProjectError. */
export async function checkSiteTools(
  project: Project,
  observer: Observer,
  options: Options,
): Promise<Map<ToolRequest, ToolCheck>> {
  secondsOf('SC_CLUSTER_LATENCY');
  secondsOf('SC_CLUSTER_RETRY');
  const sites = new Map(project.tools.flatMap(({ site }) => (site ? [[JSON.stringify(site), site] as const] : [])));
  const results = await Promise.allSettled(
    Array.from(sites, ([text, site]) =>
      new SiteTools(project, site, observer, options).check(
        project.tools.filter((each) => JSON.stringify(each.site) === text),
      ),
    ),
  );
  const problems = results.flatMap((result) => (result.status === 'rejected' ? [messageOf(result.reason)] : []));
  if (problems.length > 0)
    throw new ProjectError([...new Set(problems)].map((message) => ({ severity: 'error', message })));
  return new Map(results.flatMap((result) => (result.status === 'fulfilled' ? [...result.value] : [])));
}
