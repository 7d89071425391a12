/** Reads the manifests that builds have left. */
import fs from 'node:fs';
import validate from '../../schema/generated/validate-manifest.js';
import { parseIfPossible, readIfPossible } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import { namesAt, valueAt, type Job, type Tree } from '../compiler/project.ts';
import { jobFolderOf, MANIFEST } from '../executor/layout.ts';
import { MANIFEST_FORMAT } from '../executor/manifest.ts';
import type { SummaryRow } from './summary.ts';

export function readManifestFile(file: string, remedy = ''): Tree {
  const manifest = parseIfPossible(readIfPossible(file)) as Tree | null | undefined;
  const version = manifest?.manifestversion;
  if (typeof version === 'number' && version > MANIFEST_FORMAT)
    throw new ProjectError(`${file} was written by a newer sc`);
  if (!manifest || !validate(manifest)) throw new ProjectError(`${file} is damaged${remedy}`);
  return manifest;
}

/** Undefined when the job has not been built. */
export function manifestIn(jobFolder: string): Tree | undefined {
  const file = `${jobFolder}/${MANIFEST}`;
  return fs.existsSync(file) ? readManifestFile(file, '; sc build writes it anew') : undefined;
}

export function readManifest(root: string, job: Job): Tree | undefined {
  return manifestIn(jobFolderOf(root, job, 'last'));
}

export interface RecordedNode extends SummaryRow {
  readonly status: string;
  /** As `[step, index]`. */
  readonly inputs: readonly (readonly string[])[];
}

export function recordedNodes(manifest: Tree): RecordedNode[] {
  const job = String(valueAt(manifest, 'option', 'jobname'));
  return namesAt(manifest, 'record', 'status').flatMap((step) =>
    namesAt(manifest, 'record', 'status', step).map((index) => {
      const measured = namesAt(manifest, 'metric').map(
        (metric) => [metric, valueAt(manifest, 'metric', metric, step, index)] as const,
      );
      return {
        job,
        step,
        index,
        status: String(valueAt(manifest, 'record', 'status', step, index)),
        inputs: (valueAt(manifest, 'record', 'inputnode', step, index) ?? []) as string[][],
        metrics: Object.fromEntries(measured.filter((pair): pair is [string, number] => typeof pair[1] === 'number')),
      };
    }),
  );
}
