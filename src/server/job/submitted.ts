/** A job of sc's own client. */
import fs from 'node:fs';
import path from 'node:path';
import { digestFileSync, fileId, type FileId } from '../../cache/digest.ts';
import { removeTree } from '../../cache/files.ts';
import { RECORD, REPLAY } from '../../executor/layout.ts';
import type { NodeName, Outcome } from '../../executor/outcome.ts';
import { hasResult, readRecord, type NodeRecord } from '../../executor/record.ts';
import type { Toolchain } from '../../executor/tools/toolchain.ts';
import { isWithin } from '../../packages/tree-writer.ts';
import type { NodeEnd, ServerToolchain, Submission } from '../../remote/protocol.ts';
import { builddirOf, buildJob } from './build.ts';
import type { JobContext } from './main.ts';
import { Mirror } from './mirror.ts';

const nameOf = ({ job, step, index }: NodeName) => `${job}/${step}/${index}`;

/** Without the server's environment, and with only those observations that the client can check. */
function forClient({ runtime, programs }: Toolchain, mirror: Mirror): ServerToolchain {
  const shown = (text: string) => mirror.forClient(text);
  return {
    runtime,
    programs: Array.from(programs, ([name, { argv, place, version, identity, observations }]) => {
      const own = observations.flatMap((question, at) =>
        at % 2 === 0 && isWithin(mirror.top, question.slice(1)) ? [question, observations[at + 1] ?? ''] : [],
      );
      return [
        shown(name),
        { argv: argv.map(shown), place: shown(place), version, identity, observations: own.map(shown) },
      ];
    }),
  };
}

/** What a tool left beside its result, or in place of one. */
function otherFiles(folder: string, { files = {}, parts }: NodeRecord): Record<string, FileId> {
  const known = new Set([RECORD, REPLAY, 'inputs', ...Object.keys({ ...files, ...parts.inputs, ...parts.generated })]);
  const found: [string, FileId][] = [];
  const walk = (under: string) => {
    for (const entry of fs.readdirSync(`${folder}/${under}`, { withFileTypes: true })) {
      const [name, file] = [under + entry.name, `${folder}/${under}${entry.name}`];
      if (known.has(name)) continue;
      try {
        if (entry.isDirectory()) walk(`${name}/`);
        else if (entry.isFile()) found.push([name, fileId(digestFileSync(file), fs.statSync(file).mode)]);
      } catch {
        // The tool left it unreadable.
      }
    }
  };
  walk('');
  return Object.fromEntries(found);
}

function endOf(node: NodeName, outcome: Outcome, mirror: Mirror, builddir: string): NodeEnd {
  const stored = outcome.status === 'blocked' ? undefined : readRecord(node.folder);
  const record = stored?.status === 'pending' ? undefined : stored;
  const { failure } = outcome;
  // The record's lines still have node paths, which the client traces back to its own files.
  const details = (record?.errors ?? failure?.details)?.map((line) => mirror.forClient(line));
  const toolpath = record?.toolpath && mirror.forClient(record.toolpath);
  return {
    type: 'ended',
    node: nameOf(node),
    outcome: {
      ...{ ...outcome, product: undefined },
      provenance: outcome.provenance && { ...outcome.provenance, toolpath },
      warnings: record?.warnings,
      failure: failure && { message: mirror.forClient(failure.message), details, timedOut: failure.timedOut },
    },
    key: record?.key,
    result: hasResult(record) ? ({ ...record, parts: undefined, toolpath } as NodeEnd['result']) : undefined,
    folder: path.relative(builddir, node.folder),
    files: record && otherFiles(node.folder, record),
  };
}

export async function run(context: JobContext): Promise<boolean> {
  const { order, folder, emit } = context;
  const { project, snapshot, stdlib, options } = JSON.parse(fs.readFileSync(folder.request, 'utf8')) as Submission;
  const [mirror, builddir] = [new Mirror(`${folder.work}/client`, { clientStdlib: stdlib }), builddirOf(context)];
  await mirror.fill(snapshot, order.uploads);
  const { ok } = await buildJob(context, project, mirror, options, {
    tools: (toolchains) => emit({ type: 'tools', toolchains: toolchains.map((each) => forClient(each, mirror)) }),
    started: (node) =>
      emit({ type: 'started', node: nameOf(node), folder: path.relative(builddir, node.folder), time: Date.now() }),
    ended: (node, outcome) => emit(endOf(node, outcome, mirror, builddir)),
  });
  removeTree(mirror.top);
  return ok;
}
