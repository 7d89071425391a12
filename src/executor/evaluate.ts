/** Decides what becomes of a node whose inputs are settled, and does it. */
import type { Entry } from '../cache/store.ts';
import { messageOf } from '../compiler/errors.ts';
import { Attempt, productOf } from './attempt.ts';
import { prepareFolder, type Execution, type Finish } from './execute.ts';
import { nodeLabel } from './labels.ts';
import { REPLAY } from './layout.ts';
import { isNodeFolder, removeResults } from './node-folder.ts';
import { Observer } from './observer.ts';
import type { Outcome } from './outcome.ts';
import type { Pass } from './pass.ts';
import { logOf } from './plan/action.ts';
import { planNode, type Supplier } from './plan/plan.ts';
import { hasResult, readRecord, writeRecord, type Result } from './record.ts';
import type { Caches } from './stores.ts';
import { displayPath } from './trace-back.ts';

/** An outcome, a twin to wait for before asking again, or nothing when the build was interrupted. */
export type Verdict = Outcome | { readonly after: Promise<unknown> } | undefined;

/** How often a node is planned anew because a file was saved between planning and staging. */
const MOST_REPLANS = 20;
const REPLAN = Symbol('plan again');

function differences(before: Result, after: Result): string[] {
  const names = new Set([...Object.keys(before.files), ...Object.keys(after.files)]);
  return [...names].filter((name) => name.startsWith('outputs/') && before.files[name] !== after.files[name]);
}

export class Evaluator {
  private readonly pass: Pass;
  private readonly caches: Caches;
  /** By key: what this build has started, so that work which several nodes share runs once. */
  private readonly started = new Map<string, { readonly done: Promise<Finish>; finish?: Finish }>();

  constructor(pass: Pass, caches: Caches) {
    this.pass = pass;
    this.caches = caches;
  }

  async evaluate(place: number, threads: number): Promise<Verdict> {
    const { pass } = this;
    let verdict: Verdict | typeof REPLAN = this.blockage(place) ?? pass.recall(place) ?? REPLAN;
    for (let plans = 0; verdict === REPLAN; plans++) {
      const observer = new Observer(pass.workspace.index);
      try {
        if (plans > MOST_REPLANS) throw new Error('its input files keep changing while they are staged');
        verdict = await this.planAndSettle(place, threads, observer);
      } catch (error) {
        verdict = { status: 'failed', failure: { message: messageOf(error) } };
        await this.retire(place);
      }
    }
    if (verdict && 'status' in verdict && verdict.status === 'blocked') await this.retire(place);
    return verdict;
  }

  /** How the node at `from` calls another. */
  private label(place: number, from: number): string {
    const node = this.pass.nameOf(place);
    return nodeLabel(node, node.job !== this.pass.nameOf(from).job);
  }

  private blockage(place: number): Outcome | undefined {
    const { inputs, selects } = this.pass.node(place);
    const lost = inputs.filter((input) => ['failed', 'blocked'].includes(this.pass.outcomes[input]?.status ?? ''));
    const [first] = lost;
    if (first === undefined || (selects && lost.length < inputs.length)) return undefined;
    const { status, reasons } = this.pass.outcomes[first] ?? {};
    if (selects && inputs.length > 1) return { status: 'blocked', reasons: ['none of its inputs succeeded'] };
    return { status: 'blocked', reasons: status === 'failed' ? [`${this.label(first, place)} failed`] : reasons };
  }

  /** Takes away the outputs of a node that could not be brought up to date. The cache still has them. */
  private async retire(place: number): Promise<void> {
    const { folder } = this.pass.nameOf(place);
    if (this.pass.options.dryRun || this.pass.node(place).held || this.pass.options.supersede?.aborted) return;
    await this.pass.workspace.running.get(folder)?.cancel();
    try {
      const record = isNodeFolder(folder) ? readRecord(folder) : undefined;
      if (record)
        writeRecord(folder, {
          step: record.step,
          index: record.index,
          status: 'pending',
          key: record.key,
          parts: record.parts,
        });
      removeResults(folder);
    } catch (error) {
      this.pass.emit({
        type: 'warning',
        message: `the outdated files in ${folder} can't be removed: ${messageOf(error)}`,
      });
    }
  }

  /** In a dry run, an input that would have to run first stands in with what it made last time. */
  private suppliers(place: number): Supplier[] {
    const { pass } = this;
    return pass.node(place).inputs.flatMap((input) => {
      const name = pass.nameOf(input);
      let { product, metrics = {} } = pass.outcomes[input] ?? {};
      const record = !product && pass.outcomes[input]?.status === 'stale' ? readRecord(name.folder) : undefined;
      if (hasResult(record)) [product, metrics] = [productOf(record), record.metrics];
      const selectedIndex = product?.selected === undefined ? undefined : pass.node(product.selected).index;
      return product ? [{ ...name, place: input, product, metrics, task: pass.task(input), selectedIndex }] : [];
    });
  }

  private async planAndSettle(place: number, threads: number, observer: Observer): Promise<Verdict | typeof REPLAN> {
    const { pass } = this;
    const node = pass.node(place);
    const suppliers = this.suppliers(place);
    const plan = async () => {
      const planned = await planNode(pass, place, suppliers, observer).finally(() =>
        pass.options.onObserved?.(observer.observations()),
      );
      const attempt = new Attempt(pass, place, planned, { threads, observer, cache: this.caches.of(node.job) });
      pass.options.onPlanned?.(place, attempt.key, attempt.work, observer.observations());
      return attempt;
    };
    const stale = node.inputs.filter((input) => pass.outcomes[input]?.status === 'stale');
    if (stale.length === 0) return this.settle(place, await plan());
    const attempt = suppliers.length === node.inputs.length ? await plan().catch(() => undefined) : undefined;
    const unknown = stale.filter((input) => !pass.outcomes[input]?.product);
    if (attempt && unknown.length === 0) return this.settle(place, attempt);
    const waits = (unknown.length > 0 ? unknown : stale).map(
      (input) => `it comes after ${this.label(input, place)}, which is stale`,
    );
    return { status: 'stale', reasons: [...(attempt?.changes() ?? []), ...waits] };
  }

  private forcedBecause(place: number, { work: { task } }: Attempt): string | undefined {
    const node = this.pass.node(place);
    if (node.always) return task.breakpoint ? 'option.breakpoint is set' : 'option.clean is set';
    return this.pass.isForced(node) ? 'it was forced' : undefined;
  }

  private async settle(place: number, attempt: Attempt): Promise<Verdict | typeof REPLAN> {
    const { pass } = this;
    const { dryRun, verify, supersede } = pass.options;
    const fetched = this.caches.shared && (await this.fetchShared(place, attempt));
    if (supersede?.aborted) return undefined;
    const earlier = pass.workspace.running.get(attempt.name.folder);
    if (earlier?.left?.suits(attempt.key, attempt.work)) {
      const reasons = ['an earlier build submitted it'];
      return this.outcomeOf(attempt, await this.run(attempt, reasons, true), 'ran', reasons);
    }
    if (earlier) return this.takeOver(attempt, earlier);

    const forced = this.forcedBecause(place, attempt);
    const inFolder = attempt.inspect();
    const reasons = [...(forced === undefined ? [] : [forced]), ...('reasons' in inFolder ? inFolder.reasons : [])];
    const twin = this.started.get(attempt.key);
    const isChecked = verify === true && !pass.node(place).held && !twin;
    if ('result' in inFolder && forced === undefined && !isChecked) return attempt.conclude(inFolder.result, 'fresh');
    if (twin && !twin.finish) return { after: twin.done };
    if (twin?.finish?.kind === 'failure') return this.shareFailure(place, attempt, twin.finish, reasons);

    const entry = forced === undefined || twin ? (attempt.lookUp() ?? (dryRun ? fetched : undefined)) : undefined;
    if (dryRun)
      return entry
        ? attempt.conclude(entry.result, 'stale', [...reasons, 'the cache has its result'])
        : this.wouldRun(place, reasons);
    const baseline =
      isChecked && forced === undefined ? ('result' in inFolder ? inFolder.result : entry?.result) : undefined;
    const restored = entry && !baseline ? await this.restore(attempt, entry, reasons) : undefined;
    if (restored) return this.outcomeOf(attempt, restored, 'restored', reasons);
    if (pass.node(place).held) return this.wouldRun(place, reasons);
    if (pass.stopped && baseline && 'result' in inFolder) return attempt.conclude(baseline, 'fresh');
    if (pass.stopped)
      return { status: 'blocked', reasons: ['the build stopped at a failure; --keep-going goes on with what it can'] };
    if (attempt.work.task.breakpoint) return this.stopAtBreakpoint(attempt, reasons);
    if (pass.options.signal?.aborted || pass.options.supersede?.aborted) return undefined;
    return baseline
      ? this.verify(attempt, baseline)
      : this.outcomeOf(attempt, await this.run(attempt, reasons, true), 'ran', reasons);
  }

  /** Brings a result that is needed from the shared cache into the local one. A dry run only learns of it. */
  private async fetchShared(place: number, attempt: Attempt): Promise<Entry<Result> | undefined> {
    const { key, name, work } = attempt;
    const isDecided =
      this.forcedBecause(place, attempt) !== undefined ||
      this.started.has(key) ||
      this.pass.workspace.running.has(name.folder);
    if (isDecided || 'result' in attempt.inspect() || attempt.lookUp()) return undefined;
    const { acceptForeignEntry } = await import('./foreign-result.ts');
    const { store } = this.caches.of(this.pass.node(place).job);
    const accept = (entry: Entry) => acceptForeignEntry(entry, work.action);
    return this.caches.shared?.fetch(key, accept, this.pass.options.dryRun ? undefined : store);
  }

  private wouldRun(place: number, reasons: readonly string[]): Outcome {
    if (!this.pass.node(place).held) return { status: 'stale', reasons };
    const message = `it lies before option.from, so it may not run, but it is not up to date: ${reasons[0] ?? ''}`;
    return {
      status: 'failed',
      reasons,
      failure: { message, details: ['Build without --from: only what is stale will run.'] },
    };
  }

  /** Counts as running, so that a superseding build waits for it before it touches the folder. */
  private async restore(
    attempt: Attempt,
    entry: NonNullable<ReturnType<Attempt['lookUp']>>,
    reasons: readonly string[],
  ): Promise<Finish | undefined> {
    const { running } = this.pass.workspace;
    const restoring = attempt.restore(entry, reasons[0]).finally(() => running.delete(attempt.name.folder));
    const done = restoring.then(
      (): Finish => ({ kind: 'cancelled' }),
      (): Finish => ({ kind: 'cancelled' }),
    );
    running.set(attempt.name.folder, { key: attempt.key, done, cancel: () => done });
    return restoring;
  }

  private async run(attempt: Attempt, reasons: readonly string[], store: boolean): Promise<Finish> {
    const { name, work, key } = attempt;
    const loglevel = work.task.loglevel ?? 'info';
    this.pass.emit({
      type: 'started',
      node: name,
      reason: reasons[0] ?? '',
      log: work.task.quiet ? undefined : `${name.folder}/${logOf(work.action)}`,
      loglevel,
    });
    const execution = attempt.start(reasons[0], { store });
    // A listener may have ended the build just now.
    if (this.pass.options.signal?.aborted) void execution.cancel();
    const twin: { done: Promise<Finish>; finish?: Finish } = { done: execution.done };
    this.started.set(key, twin);
    const finish = await twin.done;
    // Twins need no result from here: they find it in the cache.
    twin.finish = finish.kind === 'failure' ? finish : { kind: 'cancelled' };
    if (finish.kind === 'outdated') this.started.delete(key);
    return finish;
  }

  /** A node that an earlier build left running goes on if its key is still the same. */
  private async takeOver(attempt: Attempt, earlier: Execution): Promise<Verdict | typeof REPLAN> {
    if (earlier.key !== attempt.key) {
      await earlier.cancel();
      this.pass.emit({ type: 'cancelled', node: attempt.name });
      return REPLAN;
    }
    const finish = await earlier.done;
    attempt.previous = readRecord(attempt.name.folder);
    if (finish.kind === 'cancelled') return this.pass.options.signal?.aborted ? undefined : REPLAN;
    return this.outcomeOf(attempt, finish, 'ran', [attempt.previous?.reason ?? 'it was running already']);
  }

  private async shareFailure(
    place: number,
    attempt: Attempt,
    finish: Finish,
    reasons: readonly string[],
  ): Promise<Verdict | typeof REPLAN> {
    await this.retire(place);
    return this.outcomeOf(attempt, finish, 'failed', reasons);
  }

  /** The earlier result is put back when the new one differs, so that the nodes after it can be verified too. */
  private async verify(attempt: Attempt, baseline: Result): Promise<Verdict | typeof REPLAN> {
    const reasons = ['--verify runs it again'];
    const finish = await this.run(attempt, reasons, false);
    const differing = finish.kind === 'result' ? differences(baseline, finish.result) : [];
    const entry = differing.length > 0 ? attempt.lookUp() : undefined;
    const outcome = this.outcomeOf(
      attempt,
      (entry && (await this.restore(attempt, entry, reasons))) ?? finish,
      'ran',
      reasons,
    );
    return differing.length > 0 && typeof outcome === 'object' ? { ...outcome, differences: differing } : outcome;
  }

  private async stopAtBreakpoint({ work }: Attempt, reasons: readonly string[]): Promise<Verdict | typeof REPLAN> {
    const outdated = await prepareFolder(work);
    if (outdated !== undefined) return this.replanWithout(outdated);
    const replay = displayPath(`${work.folder}/${REPLAY}`, this.pass.workspace.request.cwd);
    return {
      status: 'failed',
      reasons,
      failure: {
        message: 'it stopped at its breakpoint, before the tool',
        details: [`Its inputs are staged. To run it by hand: ${replay}`],
      },
    };
  }

  private replanWithout(file: string): typeof REPLAN {
    this.pass.workspace.index.distrust(file);
    return REPLAN;
  }

  private outcomeOf(
    attempt: Attempt,
    finish: Finish,
    status: Outcome['status'],
    reasons: readonly string[],
  ): Outcome | typeof REPLAN | undefined {
    if (finish.kind === 'cancelled' || this.pass.options.supersede?.aborted) return undefined;
    if (finish.kind === 'result') return attempt.conclude(finish.result, status, reasons);
    if (finish.kind === 'failure') {
      const { failure, metrics, provenance } = finish;
      return {
        status: 'failed',
        reasons,
        metrics,
        provenance,
        failure: { ...failure, details: attempt.shown(failure.details ?? []) },
      };
    }
    const isUpstream = [...attempt.work.action.files.values()].some(
      ({ from, upstream }) => from === finish.file && upstream !== undefined,
    );
    this.replanWithout(finish.file);
    if (isUpstream) throw new Error(`${finish.file} was changed during the build; build again to restore it`);
    return REPLAN;
  }
}
