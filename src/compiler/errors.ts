import type { Diagnostic } from './source.ts';

/** The project, the call or the machine's set-up is wrong, and nothing was run. */
export class ProjectError extends Error {
  override readonly name = 'ProjectError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(problems: string | readonly Diagnostic[]) {
    const diagnostics = typeof problems === 'string' ? [{ severity: 'error' as const, message: problems }] : problems;
    super(diagnostics.map(({ message }) => message).join('\n'));
    this.diagnostics = diagnostics;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
