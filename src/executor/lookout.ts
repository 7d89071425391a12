/** Keeps the answers that a build got from the file system, and tells when one of them has changed. */
import path from 'node:path';
import { statIfPresent } from '../cache/files.ts';
import { messageOf } from '../compiler/errors.ts';
import { FolderWatch } from './folder-watch.ts';
import { CONTENT, KIND, LISTING, stillHold, VARIABLE, type Observations } from './observer.ts';
import type { Workspace } from './workspace.ts';

/** A save takes several steps. */
const SETTLE_MILLISECONDS = 8;
/** Many editors move the old file away, or empty it, before they write the new one. */
const HALF_SAVED_MILLISECONDS = 60;
/** Network file systems send no events for what other machines write, and a system may run out of watches. */
const POLL_MILLISECONDS = 2000;

export interface LookoutOptions {
  /** Whether sc itself writes this file, as when its output is sent to a file among the sources. */
  readonly isOwnFile: (file: string) => boolean;
  readonly warn: (message: string) => void;
}

/** What is known about one build. */
class Round {
  /** The first answer to each question. */
  readonly answers = new Map<string, string>();
  /** What the compiler asked to find its files. Other answers matter only if they give another project. */
  searches = new Map<string, string>();
  /** Questions that are not watched yet, with their answers. */
  readonly unwatched: (readonly [question: string, answer: string])[] = [];
  projectId: string | undefined;
  halfSavedAt: number | undefined;
  isOver = false;
  private readonly resolve: (file: string) => void;

  constructor(resolve: (file: string) => void) {
    this.resolve = resolve;
  }

  announce(question: string): void {
    this.isOver = true;
    this.resolve(question.slice(1));
  }
}

function searchesIn(observations: Observations): Map<string, string> {
  const searches = new Map<string, string>();
  for (let at = 0; at < observations.length; at += 2) {
    const question = observations[at] ?? '';
    if (!question.startsWith(CONTENT) && !question.startsWith(VARIABLE))
      searches.set(question, observations[at + 1] ?? '');
  }
  return searches;
}

function isMissingOrEmpty(file: string): boolean {
  try {
    return !statIfPresent(file)?.size;
  } catch {
    return false;
  }
}

export class Lookout {
  private round = new Round(() => undefined);
  private readonly folders: FolderWatch;
  private readonly workspace: Workspace;
  private readonly isOwnFile: LookoutOptions['isOwnFile'];
  private checkTimer: NodeJS.Timeout | undefined;
  private readonly pollTimer = setInterval(() => this.checkSoon(), POLL_MILLISECONDS);

  constructor(workspace: Workspace, { isOwnFile, warn }: LookoutOptions) {
    [this.workspace, this.isOwnFile] = [workspace, isOwnFile];
    let hasWarned = false;
    this.folders = new FolderWatch({
      root: path.dirname(workspace.request.file),
      onEvent: () => this.checkSoon(),
      onExhausted: (error) => {
        if (!hasWarned)
          warn(`some changes will only be noticed every ${POLL_MILLISECONDS / 1000} s: ${messageOf(error)}`);
        hasWarned = true;
      },
    });
  }

  /** Forgets the answers so far, and resolves to the first path whose newly noted answer changes. */
  nextChange(): Promise<string> {
    this.folders.reset();
    return new Promise((resolve) => (this.round = new Round(resolve)));
  }

  /** Sets the compiler's searches apart from all else that has been noted. Call it when the project has been loaded. */
  noteCompiled(): void {
    const { round } = this;
    const { id, observations = [] } = this.workspace.compiled ?? {};
    round.projectId = id;
    round.searches = searchesIn(observations);
    for (const question of round.searches.keys()) round.answers.delete(question);
  }

  note(observations: Observations): void {
    const { round } = this;
    for (let at = 0; at < observations.length; at += 2) {
      const [question = '', answer = ''] = [observations[at], observations[at + 1]];
      if (question.startsWith(VARIABLE)) continue;
      const first = round.answers.get(question);
      if (first === undefined) {
        round.answers.set(question, answer);
        this.watchSoon(question, answer);
      } else if (first !== answer && !this.isOwn(question)) {
        // The build has seen two states of one file, so it is wrong even if the first comes back.
        round.announce(question);
      }
    }
  }

  /** Resolves when all that was noted is being watched. */
  async ready(): Promise<void> {
    this.watchNoted();
    await this.folders.ready();
  }

  async close(): Promise<void> {
    this.round.isOver = true;
    clearInterval(this.pollTimer);
    await this.folders.close();
  }

  /** Setting up watches can wait until the first nodes have started. */
  private watchSoon(question: string, answer: string): void {
    if (this.round.unwatched.push([question, answer]) === 1) setTimeout(() => this.watchNoted(), SETTLE_MILLISECONDS);
  }

  private watchNoted(): void {
    const { index } = this.workspace;
    if (this.round.isOver) return;
    for (const observation of this.round.unwatched.splice(0)) {
      const [question] = observation;
      this.folders.add(question.slice(1), { listed: question.startsWith(LISTING) });
      // The answer may be as old as the build.
      index.refresh(question.slice(1));
      if (!stillHold(observation, index)) this.checkSoon();
    }
  }

  private isOwn(question: string): boolean {
    return question.startsWith(CONTENT) && this.isOwnFile(question.slice(1));
  }

  private firstChanged(answers: ReadonlyMap<string, string>): string | undefined {
    for (const observation of answers) {
      if (!stillHold(observation, this.workspace.index) && !this.isOwn(observation[0])) return observation[0];
    }
    return undefined;
  }

  private checkSoon(): void {
    this.checkTimer ??= setTimeout(() => {
      this.checkTimer = undefined;
      void this.check(this.round);
    }, SETTLE_MILLISECONDS);
  }

  /** Events only say when to look. So a touch, a swap file or sc's own writing never starts a build. */
  private async check(round: Round): Promise<void> {
    if (round.isOver) return;
    this.workspace.index.refresh();
    const changed = this.firstChanged(round.answers);
    if (changed === undefined) {
      round.halfSavedAt = undefined;
      this.folders.renew();
      const searched = this.firstChanged(round.searches);
      if (searched !== undefined) await this.searchAgain(round, searched);
      return;
    }
    const waited = performance.now() - (round.halfSavedAt ??= performance.now());
    if (waited < HALF_SAVED_MILLISECONDS && isMissingOrEmpty(changed.slice(1))) this.checkSoon();
    else round.announce(changed);
  }

  /** A new name in a folder may match a glob, or be a folder in which a later one will. Only the compiler knows. */
  private async searchAgain(round: Round, changed: string): Promise<void> {
    const compiled = await this.workspace.load().catch(() => undefined);
    if (round.isOver) return;
    const [before, now] = [round.searches, searchesIn(compiled?.observations ?? [])];
    if (compiled?.id !== round.projectId) {
      const added = [...now].find(
        ([question, answer]) => question.startsWith(KIND) && answer === 'file' && before.get(question) !== answer,
      );
      round.announce(added?.[0] ?? changed);
      return;
    }
    round.searches = now;
    for (const [question, answer] of now) if (!before.has(question)) this.watchSoon(question, answer);
  }
}
