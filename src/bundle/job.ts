/** Packs what the jobs' latest builds made. */
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { ProjectError } from '../compiler/errors.ts';
import type { CompileRequest } from '../compiler/project.ts';
import { Secrets } from '../dashboard/secrets.ts';
import { MANIFEST, RECORD } from '../executor/layout.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { flawsOf, Results, type LatestNode } from '../report/latest.ts';
import { nodesNamed } from '../report/node-names.ts';
import { withoutSecrets } from '../report/settings.ts';
import { copyFile, entriesUnder, packBundle, putFile, writeNote, type Packed } from './bundle-file.ts';
import { mapTexts } from './redaction.ts';

export interface JobSelection {
  /** Each as `step`, `step/index` or `job/step`. Default: every node. */
  readonly steps?: readonly string[];
  /** Patterns from a node's folder, for files besides its record, logs, outputs and reports. */
  readonly include?: readonly string[];
}

const USUAL = ['*.log', '*.errors', '*.warnings', 'outputs/**', 'reports/**'];

function copyNode(node: LatestNode, to: string, isWanted: (name: string) => boolean, secrets: Secrets): void {
  for (const name of entriesUnder(node.folder).filter(isWanted)) {
    const from = path.join(node.folder, name);
    if (!fs.statSync(from, { throwIfNoEntry: false })?.isFile()) continue;
    // Results keep their bytes, by which the record knows them.
    const bytes = /^(?:in|out)puts\//.test(name) ? undefined : fs.readFileSync(from);
    if (bytes && isUtf8(bytes))
      putFile(path.join(to, name), secrets.fromText(bytes.toString()), fs.statSync(from).mode);
    else copyFile(from, path.join(to, name));
  }
  if (node.record) putFile(path.join(to, RECORD), `${secrets.fromRecord(node.record)}\n`);
}

export async function archiveJobs(
  request: CompileRequest,
  file: string,
  { steps = [], include = [] }: JobSelection = {},
  policy: FetchPolicy = {},
): Promise<Packed> {
  const results = await Results.open(request, policy);
  const builds = await results.latest();
  if (builds.length === 0)
    throw new ProjectError('nothing has been built yet; run sc build first, or pack the sources with --project');
  const all = builds.flatMap(({ nodes }) => nodes);
  const named = new Set(steps.flatMap((step) => nodesNamed(all, step)));
  const secrets = new Secrets(
    results.project.tools,
    all.flatMap(({ record }) => record ?? []),
  );
  const isWanted = picomatch([...USUAL, ...include], { dot: true });
  return packBundle(file, (folder) => {
    const jobs = builds.map((build) => {
      const place = path.join(build.job.design, path.basename(build.folder));
      const nodes = build.nodes.filter((node) => steps.length === 0 || named.has(node));
      const manifest = mapTexts(build.manifest, (text, keypath) =>
        secrets.fromText(String(withoutSecrets(keypath, text))),
      );
      putFile(path.join(folder, place, MANIFEST), `${JSON.stringify(manifest, undefined, 2)}\n`);
      for (const node of nodes) copyNode(node, path.join(folder, place, node.step, node.index), isWanted, secrets);
      return {
        name: build.job.name,
        folder: place,
        flaws: flawsOf(steps.length === 0 ? build : { nodes, doubt: build.doubt }),
        nodes: nodes.map(({ step, index, status, stale }) => ({ step, index, status, stale })),
      };
    });
    const note = { kind: 'job', jobs } as const;
    writeNote(folder, note);
    return Promise.resolve({ warnings: jobs.flatMap(({ name, flaws }) => flaws.map((flaw) => `${name}: ${flaw}`)) });
  });
}
