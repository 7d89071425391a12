/**
 * What sc remembers between builds so as not to work it out again. It is only ever a short cut: each part is checked
 * against the files before use, and when it is lost or from another build of sc, the records and the cache decide.
 */
import fs from 'node:fs';
import path from 'node:path';
import { digestOf } from '../cache/digest.ts';
import type { FileIndex, IndexEntry } from '../cache/file-index.ts';
import { parseIfPossible, readIfPossible } from '../cache/files.ts';
import { Layered, type Changes, type Table } from '../cache/layered.ts';
import { projectFrom, projectLines, type CompiledProject } from './compiled-project.ts';
import { defaultCacheFolder, stateFolderIn } from './layout.ts';
import type { Observations } from './observer.ts';
import type { Outcome } from './outcome.ts';
import { readLines, writeLines } from './sealed-lines.ts';
import { ShelfWriter, type Shelved } from './shelf.ts';

/** Beyond this many changed entries, reading them on top of the whole costs more than writing it anew saves. */
const MOST_CHANGES = 200;

/** A node is up to date, with no need to plan it, while all that it was planned from is as it was. */
export interface Memo {
  readonly toolchain: string;
  readonly upstream: string;
  readonly sources: Observations;
  /** The node paths of what it left, and their stamp. */
  readonly results: readonly string[];
  readonly stamp: number;
  outcome: Outcome | Shelved;
}

export interface State {
  /** The compiled project and the job folders that `memos` and `manifests` are about. */
  subject: string;
  /** By the node's place. */
  memos: Layered<Memo>;
  shelf: Buffer;
  manifests: Observations;
  /** Seconds, by `job/step/index`. */
  readonly durations: Layered<number>;
  /** By the identity of the program and of the question. */
  readonly versions: Record<string, string | undefined>;
  readonly files: Layered<IndexEntry>;
}

/** The whole state, or what has changed since the whole of the same `edition` was written. */
interface StoredState extends Pick<State, 'subject' | 'manifests' | 'versions'> {
  readonly edition: number;
  readonly memos: Changes<Memo>;
  /** The whole has these on a line of their own, which most builds need not parse. */
  readonly durations?: Changes<number>;
  readonly files: Changes<IndexEntry>;
}

export class StateFiles {
  private readonly projectFile: string;
  private folder: string;
  /** Of the whole state on disk. */
  private stored: Pick<StoredState, 'edition' | 'subject'> | undefined;

  constructor(projectFile: string) {
    this.projectFile = projectFile;
    this.folder = this.usualFolder();
    if (!fs.existsSync(this.file('project'))) this.folder = readIfPossible(this.pointer()) ?? this.folder;
  }

  readProject(): CompiledProject | undefined {
    return projectFrom(readLines(this.file('project')));
  }

  readState(): State {
    const parse = (line?: Buffer) => parseIfPossible(line?.toString()) as StoredState | undefined;
    const [first, shelf = Buffer.alloc(0), durations] = readLines(this.file('state'));
    const whole = parse(first);
    const latest = whole && parse(readLines(this.file('changes'))[0]);
    const changes = latest?.edition === whole?.edition ? latest : undefined;
    const { subject = '', manifests = [], versions = {} } = changes ?? whole ?? {};
    this.stored = whole && { edition: whole.edition, subject };
    return {
      subject,
      manifests,
      versions,
      shelf,
      memos: new Layered(() => whole?.memos as Table<Memo> | undefined, changes?.memos),
      durations: new Layered(
        () => parseIfPossible(durations?.toString()) as Table<number> | undefined,
        changes?.durations,
      ),
      files: new Layered(() => whole?.files as Table<IndexEntry> | undefined, changes?.files),
    };
  }

  /** The state lives in the build folder, which only the compiled project names. So an unusual one leaves a pointer. */
  moveTo(folder: string): void {
    if (folder === this.folder) return;
    if (this.folder === this.usualFolder()) fs.rmSync(this.file('project'), { force: true });
    [this.folder, this.stored] = [folder, undefined];
    if (folder === this.usualFolder()) return;
    try {
      fs.mkdirSync(path.dirname(this.pointer()), { recursive: true });
      fs.writeFileSync(this.pointer(), folder);
    } catch {
      // Without it every build compiles the project anew, and that is all.
    }
  }

  remove(): void {
    for (const kind of ['project', 'state', 'changes'] as const) fs.rmSync(this.file(kind), { force: true });
    this.stored = undefined;
  }

  hasProject(): boolean {
    return fs.existsSync(this.file('project'));
  }

  writeProject(compiled: CompiledProject): void {
    writeLines(this.file('project'), ...projectLines(compiled));
  }

  /** Changes to a whole that another process has since replaced are ignored when read, which only costs time. */
  writeState(state: State, index: FileIndex): void {
    const { memos, shelf, durations, files, ...rest } = state;
    const count = [memos, durations, files].reduce((sum, { changes }) => sum + Object.keys(changes).length, 0);
    if (this.stored?.subject === rest.subject && count <= MOST_CHANGES) {
      const changes = { memos: memos.changes, durations: durations.changes, files: files.changes };
      writeLines(this.file('changes'), JSON.stringify({ ...this.stored, ...rest, ...changes } satisfies StoredState));
      return;
    }
    this.stored = undefined;
    const stored = { edition: Math.random(), subject: rest.subject };
    const whole = {
      memos: memos.fold(),
      files: files.fold((paths) => index.worthKeeping(paths)),
    };
    const newShelf = new ShelfWriter();
    for (const memo of Object.values(whole.memos)) if (memo) memo.outcome = newShelf.put(shelf, memo.outcome);
    const outcomes = newShelf.toString();
    state.shelf = Buffer.from(outcomes);
    const head = JSON.stringify({ ...stored, ...rest, ...whole } satisfies StoredState);
    writeLines(this.file('state'), head, outcomes, JSON.stringify(durations.fold()));
    fs.rmSync(this.file('changes'), { force: true });
    this.stored = stored;
  }

  private file(kind: 'project' | 'state' | 'changes'): string {
    return path.join(this.folder, `${path.basename(this.projectFile)}.${kind}`);
  }

  private usualFolder(): string {
    return stateFolderIn(path.join(path.dirname(this.projectFile), 'build'));
  }

  private pointer(): string {
    return path.join(defaultCacheFolder(), 'projects-v1', digestOf(this.projectFile));
  }
}
