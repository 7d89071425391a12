import type { Diagnostic } from './source.ts';

/** The project, the call or the machine's set-up is wrong, and nothing was run. */
export class ProjectError extends Error {
  override readonly name: string = 'ProjectError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(problems: string | readonly Diagnostic[]) {
    const diagnostics = typeof problems === 'string' ? [{ severity: 'error' as const, message: problems }] : problems;
    super(diagnostics.map(({ message }) => message).join('\n'));
    this.diagnostics = diagnostics;
  }

  /** Each of the command's two bundles has a copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === ProjectError ? value instanceof Error && 'diagnostics' in value : super[Symbol.hasInstance](value);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
