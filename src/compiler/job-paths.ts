/** `job://<job>/<step>/<file>` paths, which stay as written in the tree until a node is planned. */

export const JOB_SCHEME = 'job://';

/** Also after a driver's `path.join` has dropped a slash. */
export function isJobPath(path: string): boolean {
  return path.startsWith('job:/');
}

/** The job, the step, and then the parts of the file's path. */
export function partsOfJobPath(path: string): string[] {
  return path
    .split('/')
    .slice(1)
    .filter((part) => part !== '');
}

export function jobPathProblem(path: string): string | undefined {
  const parts = partsOfJobPath(path);
  if (parts.length < 3 || parts.some((part) => part === '.' || part === '..'))
    return 'write this as job://<job>/<step>/<file>, where the file lies in the outputs of that step';
  return /[*?]/.test(path) ? "a job:// path takes no pattern, since its files don't exist yet" : undefined;
}
