/** Notes every question that is put to the file system and the environment, to tell later whether an answer changed. */
import fs from 'node:fs';
import { stampOf, type FileIndex } from '../cache/file-index.ts';
import { statIfPresent } from '../cache/files.ts';
import { MADE_BY_SC, type FolderEntry, type Host, type PathKind } from '../compiler/host.ts';

/** Question, answer, question, answer. A question is one of the letters below, then a path or a variable's name. */
export type Observations = readonly string[];

export const CONTENT = 'c';
export const KIND = 'k';
export const LISTING = 'l';
export const STAMP = 's';
export const REAL_PATH = 'r';
export const EXECUTABLE = 'x';
export const VARIABLE = 'e';

function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

function answerTo(question: string, index: FileIndex): string {
  const subject = question.slice(1);
  switch (question.charAt(0)) {
    case CONTENT:
      return index.idOf(subject) ?? '';
    case KIND:
      return index.kindOf(subject) ?? '';
    case LISTING:
      return index.listingIdOf(subject) ?? '';
    case STAMP:
      return String(stampOf(statIfPresent(subject)));
    case REAL_PATH:
      return realPathOf(subject);
    case EXECUTABLE:
      return index.isExecutable(subject) ? 'yes' : '';
    default:
      return Object.hasOwn(process.env, subject) ? `=${process.env[subject] ?? ''}` : '';
  }
}

export function stillHold(observations: Observations, index: FileIndex): boolean {
  try {
    for (let at = 0; at < observations.length; at += 2) {
      if (answerTo(observations[at] ?? '', index) !== observations[at + 1]) return false;
    }
    return true;
  } catch {
    // Whoever asks again will meet the same error, and can say what it was for.
    return false;
  }
}

export class Observer implements Host {
  private readonly answers = new Map<string, string>();
  readonly index: FileIndex;

  constructor(index: FileIndex) {
    this.index = index;
  }

  ask(kind: string, subject: string): string {
    const question = kind + subject;
    return (
      this.answers.get(question) ??
      this.note(
        question,
        this.attempt(subject, () => answerTo(question, this.index)),
      )
    );
  }

  kindOf(path: string): PathKind | undefined {
    return (this.ask(KIND, path) || undefined) as PathKind | undefined;
  }

  list(folder: string): readonly FolderEntry[] {
    const entries = this.attempt(folder, () => this.index.list(folder));
    // What else a folder of sc's holds changes with every build, and is no source.
    const mark = entries.find(({ name }) => name === MADE_BY_SC);
    if (mark) this.ask(KIND, `${folder}/${MADE_BY_SC}`);
    else this.ask(LISTING, folder);
    return mark ? [mark] : entries;
  }

  read(path: string, mostBytes = Infinity): Uint8Array | undefined {
    if (this.index.sizeOf(path) > mostBytes) {
      this.ask(STAMP, path);
      return undefined;
    }
    this.kindOf(path);
    const { bytes, id } = this.attempt(path, () => this.index.read(path));
    this.note(CONTENT + path, id);
    return bytes;
  }

  realPath(path: string): string {
    return this.ask(REAL_PATH, path);
  }

  isExecutable(path: string): boolean {
    return this.kindOf(path) === 'file' && this.ask(EXECUTABLE, path) !== '';
  }

  env(name: string): string | undefined {
    const answer = this.ask(VARIABLE, name);
    return answer === '' ? undefined : answer.slice(1);
  }

  observations(): string[] {
    const observations: string[] = [];
    for (const [question, answer] of this.answers) {
      const isImplied = question.startsWith(KIND) && this.answers.get(CONTENT + question.slice(1));
      if (!isImplied) observations.push(question, answer);
    }
    return observations;
  }

  /** What can't be read gives no answer to compare, but its stamp changes with its permissions. */
  private attempt<Found>(path: string, look: () => Found): Found {
    try {
      return look();
    } catch (error) {
      this.note(STAMP + path, answerTo(STAMP + path, this.index));
      throw error;
    }
  }

  /** When a question gets two answers, the first stands, so that the change is noticed next time. */
  private note(question: string, answer: string): string {
    if (!this.answers.has(question)) this.answers.set(question, answer);
    return answer;
  }
}
