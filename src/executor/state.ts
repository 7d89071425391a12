/**
 * What sc remembers between builds so as not to work it out again. It is only ever a short cut: each part is checked
 * against the files before use, and when it is lost or from another build of sc, the records and the cache decide.
 */
import fs from 'node:fs';
import path from 'node:path';
import { digestOf } from '../cache/digest.ts';
import type { IndexEntries } from '../cache/file-index.ts';
import { parseIfPossible, readIfPossible } from '../cache/files.ts';
import type { Project, ProjectDetails } from '../compiler/project.ts';
import { defaultCacheFolder, stateFolderIn } from './layout.ts';
import type { Observations } from './observer.ts';
import type { Outcome } from './outcome.ts';
import { BUILD_ID } from './version.ts';

const FORMAT = 1;

export interface CompiledProject {
  /** Differs for every compilation that gave another project. */
  readonly id: string;
  /** The request that it answers, as text. */
  readonly request: string;
  readonly observations: Observations;
  readonly project: Project;
  /** `project.details.trees` as JSON, which a stored project gives without parsing them. */
  readonly treeTexts: () => readonly string[];
}

/** A node is up to date, with no need to plan it, while all that it was planned from is as it was. */
export interface Memo {
  readonly toolchain: string;
  readonly upstream: string;
  readonly sources: Observations;
  /** The node paths of what it left, and their stamp. */
  readonly results: readonly string[];
  readonly stamp: number;
  readonly outcome: Outcome;
}

export interface State {
  /** The compiled project and the job folders that `memos` and `manifests` are about. */
  subject: string;
  memos: (Memo | null)[];
  manifests: Observations;
  /** Seconds, by `job/step/index`. */
  durations: Record<string, number | undefined>;
  /** By the identity of the program and of the question. */
  versions: Record<string, string | undefined>;
  files: IndexEntries;
}

export function emptyState(): State {
  return { subject: '', memos: [], manifests: [], durations: {}, versions: {}, files: {} };
}

/** Each file is this line, then lines of JSON that are parsed only when needed. */
function headerOf(body: Buffer): string {
  return JSON.stringify({ version: FORMAT, sc: BUILD_ID, bytes: body.length, checksum: checksumOf(body) });
}

/** Damage may leave valid JSON, such as another command. Loading node:crypto would cost more than this loop. */
function checksumOf(bytes: Buffer): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [sum, at] = [0, 0];
  for (const end = bytes.length - 3; at < end; at += 4)
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words.getInt32(at, true), 0x2545f491);
  return bytes.subarray(at).reduce((rest, byte) => Math.imul(rest ^ byte, 0x2545f491), sum);
}

function readLines(file: string): Buffer[] {
  try {
    const bytes = fs.readFileSync(file);
    const end = bytes.indexOf('\n');
    const body = bytes.subarray(end + 1);
    if (bytes.toString('utf8', 0, end) !== headerOf(body)) return [];
    const lines = [];
    for (let start = 0, next; (next = body.indexOf('\n', start)) !== -1; start = next + 1)
      lines.push(body.subarray(start, next));
    return lines;
  } catch {
    return [];
  }
}

function writeLines(file: string, ...lines: string[]): void {
  const body = Buffer.from(`${lines.join('\n')}\n`);
  // The checksum guards against a half-written file. Writing over the old one would make some systems flush it at once.
  if (fs.existsSync(file)) fs.unlinkSync(file);
  fs.writeFileSync(file, Buffer.concat([Buffer.from(`${headerOf(body)}\n`), body]));
}

function lazy(parse: () => unknown): PropertyDescriptor {
  let value: unknown;
  return { enumerable: true, get: () => (value ??= parse()) };
}

export class StateFiles {
  private readonly projectFile: string;
  private folder: string;

  constructor(projectFile: string) {
    this.projectFile = projectFile;
    this.folder = this.usualFolder();
    if (!fs.existsSync(this.file('project'))) this.folder = readIfPossible(this.pointer()) ?? this.folder;
  }

  readProject(): CompiledProject | undefined {
    const [head, tasks, flows, packages, ...trees] = readLines(this.file('project'));
    const compiled = parseIfPossible(head?.toString()) as Omit<CompiledProject, 'treeTexts'> | undefined;
    if (!compiled) return undefined;
    const treeTexts = () => trees.map(String);
    const details = Object.defineProperties({} as ProjectDetails, {
      tasks: lazy(() => JSON.parse(String(tasks))),
      flows: lazy(() => JSON.parse(String(flows))),
      packages: lazy(() => JSON.parse(String(packages))),
      trees: lazy(() => JSON.parse(`[${treeTexts().join()}]`)),
    });
    return { ...compiled, project: { ...compiled.project, details }, treeTexts };
  }

  readState(): State | undefined {
    return parseIfPossible(readLines(this.file('state'))[0]?.toString()) as State | undefined;
  }

  /** The state lives in the build folder, which only the compiled project names. So an unusual one leaves a pointer. */
  moveTo(folder: string): void {
    if (folder === this.folder) return;
    if (this.folder === this.usualFolder()) fs.rmSync(this.file('project'), { force: true });
    this.folder = folder;
    if (folder === this.usualFolder()) return;
    try {
      fs.mkdirSync(path.dirname(this.pointer()), { recursive: true });
      fs.writeFileSync(this.pointer(), folder);
    } catch {
      // Without it every build compiles the project anew, and that is all.
    }
  }

  remove(): void {
    for (const file of [this.file('project'), this.file('state')]) fs.rmSync(file, { force: true });
  }

  hasProject(): boolean {
    return fs.existsSync(this.file('project'));
  }

  writeProject({ project, treeTexts, ...rest }: CompiledProject): void {
    const head = JSON.stringify({ ...rest, project: { ...project, details: undefined } });
    const { tasks, flows, packages } = project.details;
    writeLines(
      this.file('project'),
      head,
      ...[tasks, flows, packages].map((part) => JSON.stringify(part)),
      ...treeTexts(),
    );
  }

  writeState(state: State): void {
    writeLines(this.file('state'), JSON.stringify(state));
  }

  private file(kind: 'project' | 'state'): string {
    return path.join(this.folder, `${path.basename(this.projectFile)}.${kind}`);
  }

  private usualFolder(): string {
    return stateFolderIn(path.join(path.dirname(this.projectFile), 'build'));
  }

  private pointer(): string {
    return path.join(defaultCacheFolder(), 'projects-v1', digestOf(this.projectFile));
  }
}
