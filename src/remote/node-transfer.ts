/** Fills a node's folder from the server. Nothing that the server says is written or believed unchecked. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { limitFunction } from 'p-limit';
import { digestIn, digestOf, modeOf, type FileId } from '../cache/digest.ts';
import { statIfPresent } from '../cache/files.ts';
import { staysInside } from '../cache/store.ts';
import { prepareFolder, type Finish, type Work } from '../executor/execute.ts';
import { acceptForeignEntry } from '../executor/foreign-result.ts';
import { RECORD, REPLAY } from '../executor/layout.ts';
import { logOf } from '../executor/plan/action.ts';
import type { Result } from '../executor/record.ts';
import { isResultFile, sealFiles } from '../executor/result-stamps.ts';
import type { Connection } from './connection.ts';
import type { NodeEnd } from './protocol.ts';
import { TRANSFERS_AT_ONCE } from './submit.ts';

const EMPTY = digestOf('');

/** Staged files may be links to what other nodes share, so no part of the way may be one. */
function makeWay(folder: string, name: string): void {
  let at = folder;
  for (const part of name.split('/').slice(0, -1)) {
    const stats = fs.lstatSync((at += `/${part}`), { throwIfNoEntry: false });
    if (!stats) fs.mkdirSync(at);
    else if (!stats.isDirectory()) throw new Error(`the server sent ${name}, which lies under a file`);
  }
}

function failureIn({ outcome, key }: NodeEnd, { folder, action }: Work): Finish {
  const { failure, metrics = {}, provenance, warnings } = outcome;
  const texts = (list: unknown) => (Array.isArray(list) ? list.map(String) : undefined);
  const { starttime, endtime, scversion, toolversion, toolpath, toolexitcode } = provenance ?? {};
  return {
    kind: 'failure',
    failure: {
      message: failure?.message ?? 'it failed on the server',
      details: texts(failure?.details),
      timedOut: failure?.timedOut === true || undefined,
      log: key === undefined ? undefined : `${folder}/${logOf(action)}`,
    },
    metrics: Object.fromEntries(Object.entries(metrics).filter(([, value]) => Number.isFinite(value))),
    provenance:
      starttime && endtime && scversion
        ? { starttime, endtime, scversion, toolversion, toolpath, toolexitcode }
        : undefined,
    warnings: texts(warnings),
  };
}

export class NodeTransfers {
  private readonly connection: Connection;
  private readonly limit = limitFunction((transfer: () => Promise<void>) => transfer(), {
    concurrency: TRANSFERS_AT_ONCE,
  });

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** The inputs are staged from this machine's own files. Gives a Finish only when one of them has changed. */
  async stage(work: Work): Promise<Finish | undefined> {
    const launch = { ...work.launch, threads: Math.max(1, work.task.threads ?? 1) };
    const file = await prepareFolder({ ...work, launch });
    return file === undefined ? undefined : { kind: 'outdated', file };
  }

  /** Adds what a running node's log has gained. */
  async extendLog(route: string, remoteFolder: string, { folder, action }: Work, signal: AbortSignal): Promise<void> {
    const log = `${folder}/${logOf(action)}`;
    const query = new URLSearchParams({
      path: `${remoteFolder}/${logOf(action)}`,
      from: String(statIfPresent(log)?.size ?? 0),
    });
    await this.limit(() =>
      this.connection.request('GET', `${route}/file?${query.toString()}`, { signal }, (response) =>
        pipeline(response, fs.createWriteStream(log, { flags: 'a' })),
      ),
    ).catch(() => undefined);
  }

  async finish(route: string, end: NodeEnd, work: Work, signal: AbortSignal): Promise<Finish> {
    const { folder, action } = work;
    const result = end.result && this.accepted(end.result, work);
    const others = Object.entries(end.files ?? {}).filter(([name]) => !result || !isResultFile(name));
    const files = Object.entries({ ...Object.fromEntries(others), ...result?.files });
    for (const [name] of files) {
      const isStaged = action.files.has(name) || [RECORD, REPLAY, 'inputs'].includes(name.split('/')[0] ?? '');
      if (!staysInside(name) || (isStaged && !Object.hasOwn(result?.files ?? {}, name)))
        throw new Error(`the server sent ${name}, which is no file that this node could have left`);
      makeWay(folder, name);
    }
    const transfers = await Promise.allSettled(
      files.map(([name, id]) =>
        this.limit(() => this.download(route, `${end.folder ?? ''}/${name}`, `${folder}/${name}`, id, signal)),
      ),
    );
    if (signal.aborted) return { kind: 'cancelled' };
    for (const transfer of transfers) if (transfer.status === 'rejected') throw transfer.reason;
    if (!result) return failureIn(end, work);
    for (const name of result.emptyFolders ?? []) makeWay(folder, `${name}/`);
    const stamp = sealFiles(folder, Object.keys(result.files).filter(isResultFile));
    return { kind: 'result', result, stamp, machine: end.outcome.provenance?.track };
  }

  private accepted(result: Result, { action }: Work): Result {
    const entry = acceptForeignEntry({ version: 0, key: '', result, inline: {} }, action);
    if (!entry) throw new Error('the server sent a result that this node could not have made');
    return entry.result;
  }

  private async download(route: string, from: string, to: string, id: FileId, signal: AbortSignal): Promise<void> {
    const create = () => {
      fs.rmSync(to, { force: true });
      return fs.createWriteStream(to, { flags: 'wx', mode: modeOf(id) });
    };
    if (digestIn(id) === EMPTY) return pipeline([], create());
    const query = new URLSearchParams({ path: from }).toString();
    const digest = await this.connection.request(
      'GET',
      `${route}/file?${query}`,
      { signal, isPatient: true },
      async (response) => {
        const hash = createHash('sha256');
        await pipeline(
          response.on('data', (chunk: Buffer) => hash.update(chunk)),
          create(),
        );
        return hash.digest('hex');
      },
    );
    if (digest === digestIn(id)) return;
    fs.rmSync(to);
    throw new Error(`${from} came damaged from the server`);
  }
}
