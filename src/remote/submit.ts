/** Sends a job, and those of its files that the server lacks. */
import fs from 'node:fs';
import { limitFunction } from 'p-limit';
import { digestIn } from '../cache/digest.ts';
import { ProjectError } from '../compiler/errors.ts';
import { withPrefix } from '../formats/quantities.ts';
import type { Connection } from './connection.ts';
import type { JobInfo, Limits, Submission } from './protocol.ts';

export const TRANSFERS_AT_ONCE = 6;

export interface Submitted {
  readonly job: JobInfo;
  /** What had to be uploaded. */
  readonly files: number;
  readonly bytes: number;
}

const sizeOf = (files: readonly string[]) => files.reduce((sum, file) => sum + fs.statSync(file).size, 0);

function checkSizes(files: readonly string[], limits: Limits): void {
  const tooLarge = (what: string, bytes: number, most: number) =>
    new ProjectError(`${what} ${withPrefix(bytes, 'B')}, and the server takes at most ${withPrefix(most, 'B')}`);
  const large = files.find((file) => sizeOf([file]) > limits.upload);
  if (large !== undefined) throw tooLarge(`${large} has`, sizeOf([large]), limits.upload);
  if (sizeOf(files) > limits.unpacked) throw tooLarge("the job's files have", sizeOf(files), limits.unpacked);
}

export async function submit(
  connection: Connection,
  submission: Submission,
  limits: Limits,
  signal: AbortSignal,
): Promise<Submitted> {
  const { files } = submission.snapshot;
  checkSizes(Object.keys(files), limits);
  const byDigest = new Map(Object.entries(files).map(([file, id]) => [digestIn(id), file]));
  const json = { digests: [...byDigest.keys()] };
  const reply = await connection.json<{ missing: string[] }>('POST', '/files/missing', { json, signal });
  const missing = new Set(reply.missing);
  const uploads = [...byDigest].filter(([digest]) => missing.has(digest));
  const upload = limitFunction(
    (digest: string, file: string) => connection.json('PUT', `/files/${digest}`, { file, signal }),
    { concurrency: TRANSFERS_AT_ONCE },
  );
  await Promise.all(uploads.map(([digest, file]) => upload(digest, file)));
  signal.throwIfAborted();
  // Not to be interrupted: a job that was accepted must be known, so that it can be cancelled.
  const job = await connection.json<JobInfo>('POST', '/jobs', { json: submission });
  return { job, files: uploads.length, bytes: sizeOf(uploads.map(([, file]) => file)) };
}
