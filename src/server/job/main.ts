/** The process that builds one job. Its exit status is that of `sc build`. */
import fs from 'node:fs';
import readline from 'node:readline';
import { errorCode } from '../../cache/files.ts';
import { messageOf, ProjectError } from '../../compiler/errors.ts';
import type { JobEvent } from '../../remote/protocol.ts';
import { JobFolder } from '../job-folder.ts';
import { EVENT_DESCRIPTOR, type Order } from './order.ts';

export interface JobContext {
  readonly order: Order;
  readonly folder: JobFolder;
  readonly signal: AbortSignal;
  readonly emit: (event: JobEvent) => void;
}

function emit(event: JobEvent): void {
  const bytes = Buffer.from(`${JSON.stringify(event)}\n`);
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(EVENT_DESCRIPTOR, bytes, done);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
    }
  }
}

export async function runJob(): Promise<number> {
  const cancelled = new AbortController();
  const order = await new Promise<Order>((resolve) => {
    const lines = readline.createInterface({ input: process.stdin });
    lines.on('line', (line) => (line.startsWith('{') ? resolve(JSON.parse(line) as Order) : cancelled.abort()));
    // The server is gone. The watchdog ends the tools, and a cluster's jobs are left for the next server to take up.
    lines.on('close', () => process.kill(process.pid, 'SIGKILL'));
  });
  const context = { order, folder: new JobFolder(order.folder), signal: cancelled.signal, emit };
  try {
    const { run } = await (order.kind === 'sc' ? import('./submitted.ts') : import('../siliconcompiler/job.ts'));
    return (await run(context)) ? 0 : 1;
  } catch (error) {
    const isRejected = error instanceof ProjectError;
    emit({
      type: 'error',
      diagnostics: isRejected ? error.diagnostics : [{ severity: 'error', message: messageOf(error) }],
    });
    return isRejected ? 2 : 1;
  }
}
