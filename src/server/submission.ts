/** Checks a submitted job as far as the server's own process has to do with it. The job's process checks the rest. */
import { digestIn } from '../cache/digest.ts';
import { staysInside } from '../cache/store.ts';
import { VERSION } from '../executor/version.ts';
import { isData } from '../formats/json.ts';
import type { Limits, Submission } from '../remote/protocol.ts';
import { tooLarge, type Fields } from './bodies.ts';
import { Refused } from './settings.ts';

export const MOST_FILES = 100_000;

function checkPath(path: unknown): void {
  if (
    typeof path !== 'string' ||
    path.includes('\0') ||
    !path.startsWith('/') ||
    !(path === '/' || staysInside(path.slice(1)))
  )
    throw new Refused(400, `${JSON.stringify(path ?? null).slice(0, 200)} is no plain absolute path`);
}

export function checkSubmission(
  fields: Fields,
  limits: Limits,
  sizeOf: (digest: string) => number | undefined,
): Submission {
  const { version, project, snapshot, stdlib, options } = fields;
  if (version !== VERSION) throw new Refused(400, `this server takes jobs of sc ${VERSION} only`);
  const { files, folders, links } = isData(snapshot) ? snapshot : ({} as Fields);
  const hasJobs = isData(project) && Array.isArray(project.jobs) && project.jobs.every(isData);
  if (!hasJobs || !isData(options) || !isData(files) || !isData(links) || !Array.isArray(folders))
    throw new Refused(400, 'a job needs a project, a snapshot and options');
  const paths = [...Object.keys(files), ...Object.keys(links), ...(folders as unknown[])];
  if (paths.length > MOST_FILES) throw new Refused(413, `a job may have at most ${MOST_FILES} files`);
  for (const path of [project.root, project.file, stdlib, ...paths, ...Object.values(links)]) checkPath(path);
  let bytes = 0;
  for (const [path, id] of Object.entries(files)) {
    const size = typeof id === 'string' && /^[\da-f]{64}x?$/.test(id) ? sizeOf(digestIn(id)) : undefined;
    if (size === undefined) throw new Refused(400, `${path} has not been uploaded`);
    if ((bytes += size) > limits.unpacked) throw tooLarge("a job's files", limits.unpacked);
  }
  return { version, project, snapshot, stdlib, options } as unknown as Submission;
}
