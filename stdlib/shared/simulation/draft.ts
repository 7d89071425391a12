/** Holds back what a driver stages, so that it can be edited and shared out between compiling and running. */
import { posix } from 'node:path';
import type { PlanContext, StageOptions } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';

interface Entry {
  readonly projectPath?: string;
  readonly upstream?: string;
  readonly content?: string;
}

/** The same context with some of its members replaced. */
export function overriding(context: PlanContext, members: Partial<PlanContext>): PlanContext {
  return Object.create(context, Object.getOwnPropertyDescriptors(members)) as PlanContext;
}

export class Draft {
  /** What is staged through this goes into the draft. */
  readonly context: PlanContext;
  readonly #real: PlanContext;
  readonly #entries = new Map<string, Entry>();
  readonly #outsideFolders: string[] = [];

  constructor(real: PlanContext) {
    this.#real = real;
    this.context = overriding(real, {
      stagedPath: (projectPath) => this.#stagedPath(projectPath),
      stage: (projectPath: string, { at = this.#stagedPath(projectPath), content }: StageOptions = {}) => {
        this.#entries.set(at, { projectPath, content });
        return at;
      },
      alias: (upstream, at) => void this.#entries.set(at, { upstream }),
      write: (at, content) => void this.#entries.set(at, { content }),
    });
  }

  /** sc numbers outside folders as each node meets them, but a compiled name must mean the same file to the run. */
  #stagedPath(projectPath: string): string {
    const usual = this.#real.stagedPath(projectPath);
    if (!usual.startsWith('inputs/_ext/')) return usual;
    const folders = this.#outsideFolders;
    const folder = folders.find((each) => projectPath.startsWith(`${each}/`)) ?? posix.dirname(projectPath);
    if (!folders.includes(folder)) folders.push(folder);
    return `inputs/_outside/${folders.indexOf(folder)}/${posix.relative(folder, projectPath)}`;
  }

  get nodePaths(): string[] {
    return [...this.#entries.keys()];
  }

  has(nodePath: string): boolean {
    return this.#entries.has(nodePath);
  }

  projectPathOf(nodePath: string): string | undefined {
    return this.#entries.get(nodePath)?.projectPath;
  }

  /** Whether the place is empty, or holds this project file or upstream output already. */
  admits(nodePath: string, origin: string): boolean {
    const entry = this.#entries.get(nodePath);
    return !entry || (entry.projectPath ?? entry.upstream ?? origin) === origin;
  }

  text(nodePath: string): string {
    const { projectPath, upstream = '', content } = this.#entries.get(nodePath) ?? { content: '' };
    return (
      content ??
      decodeText(projectPath === undefined ? this.#real.readUpstream(upstream) : this.#real.read(projectPath))
    );
  }

  edit(nodePath: string, change: (text: string) => string): void {
    const text = this.text(nodePath);
    const content = change(text);
    if (content !== text) this.#entries.set(nodePath, { ...this.#entries.get(nodePath), content });
  }

  commit(nodePaths: Iterable<string> = this.nodePaths): void {
    for (const at of nodePaths) {
      const { projectPath, upstream, content } = this.#entries.get(at) ?? {};
      if (projectPath !== undefined) this.#real.stage(projectPath, { at, content });
      else if (content !== undefined) this.#real.write(at, content);
      else if (upstream !== undefined) this.#real.alias(upstream, at);
    }
  }
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The edits are in order and don't overlap. */
export function withEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map((edit, at) => text.slice(edits[at - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}
