/** Hands nodes to the evaluator as their inputs settle, within one budget of cores, the longest remaining path first. */
import { Audit } from './audit.ts';
import type { Evaluator, Verdict } from './evaluate.ts';
import type { Outcome } from './outcome.ts';
import type { Pass } from './pass.ts';
import { logOf } from './plan/action.ts';
import { ReadyQueue } from './ready-queue.ts';

/** Seconds, for a node that has never run. */
const UNKNOWN_DURATION = 1;
/** Few enough that a command which ends meanwhile is hardly kept waiting. */
const AUDITED_AT_ONCE = 16;

export class Scheduler {
  /** A node that was presumed to be up to date was not. */
  hasFoundDamage = false;
  private readonly pass: Pass;
  private readonly evaluator: Evaluator;
  private readonly audit: Audit;
  private nextAudit: NodeJS.Immediate | undefined;
  /** The nodes that have left a queue. */
  private readonly taken = new Set<number>();
  private readonly priorities: Float64Array;
  /** Only of the nodes that are still to be settled. */
  private readonly consumers: (number[] | undefined)[];
  private readonly unsettledInputs: Int32Array;
  /** Only selecting nodes depend on it, so its failure doesn't stop the build. */
  private readonly dispensable: boolean[];
  private readonly queue: ReadyQueue;
  /** Nodes for a cluster take no cores here, so they don't wait behind those that do. */
  private readonly clusterQueue: ReadyQueue;
  private readonly budget: number;
  private readonly mostNodes: number;
  private freeCores: number;
  private busy = 0;
  private waiting = 0;
  private finish: () => void = () => undefined;
  private crash: (error: unknown) => void = () => undefined;

  constructor(pass: Pass, evaluator: Evaluator) {
    const { nodes, jobs } = pass.project;
    [this.pass, this.evaluator, this.audit] = [pass, evaluator, new Audit(pass)];
    this.consumers = new Array<undefined>(nodes.length);
    this.unsettledInputs = new Int32Array(nodes.length);
    this.dispensable = new Array<boolean>(nodes.length).fill(false);
    this.priorities = new Float64Array(nodes.length);
    this.queue = new ReadyQueue(this.priorities);
    this.clusterQueue = new ReadyQueue(this.priorities);
    this.freeCores = this.budget = pass.options.cores ?? process.getBuiltinModule('node:os').availableParallelism();
    this.mostNodes = Math.min(...jobs.map(({ maxnodes = Infinity }) => maxnodes));
  }

  async run(): Promise<void> {
    const { pass } = this;
    const { signal, supersede } = pass.options;
    const interrupt = () => void pass.workspace.cancelRunning();
    const leave = () => this.finish();
    signal?.addEventListener('abort', interrupt);
    supersede?.addEventListener('abort', leave);
    try {
      await new Promise<void>((resolve, reject) => {
        [this.finish, this.crash] = [resolve, reject];
        this.survey();
        this.dispatch();
        this.auditWhenIdle();
      });
    } finally {
      clearImmediate(this.nextAudit);
      signal?.removeEventListener('abort', interrupt);
      supersede?.removeEventListener('abort', leave);
    }
    if (!supersede?.aborted) this.markTolerated();
  }

  /** Works out the order of the nodes that have no outcome, and queues those that are ready. */
  private survey(): void {
    const { pass, priorities } = this;
    const open = pass.unsettled();
    for (const place of open) {
      const inputs = pass.node(place).inputs.filter((input) => !pass.outcomes[input]);
      for (const input of inputs) this.consumers[input]?.push(place);
      this.consumers[place] = [];
      this.unsettledInputs[place] = inputs.length;
    }
    for (const place of open.toReversed()) {
      const consumers = this.consumers[place] ?? [];
      this.dispensable[place] =
        consumers.length > 0 && consumers.every((each) => pass.node(each).selects ?? this.dispensable[each]);
      const rest = consumers.reduce((longest, each) => Math.max(longest, priorities[each] ?? 0), 0);
      priorities[place] = rest + this.lastDuration(place);
      // What an earlier build left running is looked at first, so that it ends at once if it has become stale.
      if (pass.workspace.running.has(pass.nameOf(place).folder)) priorities[place] = Number.MAX_SAFE_INTEGER;
    }
    for (const queue of [this.queue, this.clusterQueue]) queue.clear();
    pass.emit({ type: 'scheduled', pending: open.length });
    for (const place of open) if (this.unsettledInputs[place] === 0 && !this.taken.has(place)) this.enqueue(place);
  }

  /** Takes the audit's answer. No node that has begun comes after a damaged one, so only the rest is ordered anew. */
  private heed(isIntact: boolean): boolean {
    this.hasFoundDamage ||= !isIntact;
    if (!isIntact) this.survey();
    return isIntact;
  }

  private auditWhenIdle(): void {
    if (this.audit.isDone) return;
    this.nextAudit = setImmediate(() => {
      try {
        if (this.heed(this.audit.checkMore(AUDITED_AT_ONCE))) this.auditWhenIdle();
        else this.dispatch();
      } catch (error) {
        this.crash(error);
      }
    });
  }

  /** Memos are dropped when the project changes, and the table of durations is not. */
  private lastDuration(place: number): number {
    const remembered = this.pass.lastOutcome(place)?.metrics?.tasktime;
    return remembered ?? this.pass.workspace.state.durations.get(this.durationKey(place)) ?? UNKNOWN_DURATION;
  }

  private durationKey(place: number): string {
    const { job, step, index } = this.pass.node(place);
    return `${this.pass.project.jobs[job]?.name ?? ''}/${step}/${index}`;
  }

  /** Zero threads asks for a fair share of what is free. */
  private coresFor(place: number): number {
    const { threads = 1 } = this.pass.task(place);
    return threads === 0 ? Math.max(1, Math.floor(this.freeCores / this.queue.size)) : Math.min(threads, this.budget);
  }

  private enqueue(place: number): void {
    const site = this.pass.toolchainOf(place).remote?.site.name;
    (site === undefined || site === 'docker' ? this.queue : this.clusterQueue).push(place);
  }

  private dispatch(): void {
    const { signal, supersede } = this.pass.options;
    const isEnding = signal?.aborted === true || supersede?.aborted === true;
    while (!isEnding && this.busy < this.mostNodes) {
      const [here, away] = [this.queue.peek(), this.clusterQueue.peek()];
      const cores = here === undefined ? Infinity : this.coresFor(here);
      if (here !== undefined && cores <= this.freeCores) {
        if (!this.heed(this.audit.checkBefore(here))) continue;
        this.queue.dropFirst();
        this.begin(here, cores, cores);
      } else if (away !== undefined) {
        if (!this.heed(this.audit.checkBefore(away))) continue;
        this.clusterQueue.dropFirst();
        this.begin(away, Math.max(1, this.pass.task(away).threads ?? 1), 0);
      } else break;
    }
    if (this.busy + this.waiting > 0) return;
    if (supersede?.aborted === true || this.heed(this.audit.checkAll())) this.finish();
    else this.dispatch();
  }

  private begin(place: number, threads: number, cores: number): void {
    this.taken.add(place);
    this.freeCores -= cores;
    this.busy++;
    this.evaluator
      .evaluate(place, threads)
      .then((verdict) => {
        this.freeCores += cores;
        this.busy--;
        this.accept(place, verdict);
        this.dispatch();
      })
      .catch(this.crash);
  }

  private accept(place: number, verdict: Verdict): void {
    if (!verdict || this.pass.options.supersede?.aborted) return;
    if ('status' in verdict) {
      this.settle(place, verdict);
      return;
    }
    this.waiting++;
    void verdict.after.then(() => {
      this.waiting--;
      this.taken.delete(place);
      this.enqueue(place);
      this.dispatch();
    });
  }

  private settle(place: number, settled: Outcome): void {
    const { pass } = this;
    const outcome = settled.status === 'failed' && this.dispensable[place] ? { ...settled, tolerated: true } : settled;
    pass.outcomes[place] = outcome;
    if (outcome.status !== 'fresh' && outcome.metrics?.tasktime !== undefined)
      pass.workspace.state.durations.set(this.durationKey(place), outcome.metrics.tasktime);
    const { selects } = pass.node(place);
    const isLost = outcome.status === 'failed' || (outcome.status === 'blocked' && selects);
    if (isLost && !this.dispensable[place] && !pass.options.keepGoing && !pass.options.dryRun) pass.stopped = true;
    const node = pass.nameOf(place);
    const { loglevel = 'info' } = pass.task(place);
    pass.emit({ type: 'ended', node, outcome, log: `${node.folder}/${logOf(node)}`, loglevel });
    for (const consumer of this.consumers[place] ?? []) {
      this.unsettledInputs[consumer] = (this.unsettledInputs[consumer] ?? 0) - 1;
      if (this.unsettledInputs[consumer] === 0 && !pass.outcomes[consumer]) this.enqueue(consumer);
    }
  }

  /** A failure is tolerated only if every selecting node after it did find something else to pass on. */
  private markTolerated(): void {
    const { outcomes } = this.pass;
    for (let place = outcomes.length - 1; place >= 0; place--) {
      const outcome = outcomes[place];
      if (!outcome || outcome.product || outcome.status === 'stale') continue;
      const isPassedOver = (each: number) =>
        outcomes[each]?.product !== undefined ||
        outcomes[each]?.status === 'stale' ||
        outcomes[each]?.tolerated === true;
      outcomes[place] = {
        ...outcome,
        tolerated: this.dispensable[place] === true && (this.consumers[place] ?? []).every(isPassedOver),
      };
    }
  }
}
