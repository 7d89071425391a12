/** The cheapest stat. A build with nothing to do spends most of its time here. */
import type fs from 'node:fs';
import { statIfPresent } from './files.ts';

export type Glance = Pick<fs.Stats, 'mode' | 'ino' | 'size' | 'mtimeMs' | 'ctimeMs'>;

interface Binding {
  stat(
    path: string,
    isBigInt: false,
    request: undefined,
    throwsIfAbsent: false,
  ): Readonly<Record<1 | 7 | 8 | 12 | 13 | 14 | 15, number>> | undefined;
}

/**
 * Node 20 makes four dates for every stat, which doubles its cost; later ones don't. That series is closed, so what
 * lies beneath its `statSync` can't change. Node's own options could forbid it or warn of it.
 */
function bindingOfNode20(): Binding | undefined {
  const { NODE_PENDING_DEPRECATION, NODE_OPTIONS } = process.env;
  const options = [NODE_OPTIONS, ...process.execArgv].join();
  const isObjected = NODE_PENDING_DEPRECATION !== undefined || /deprecation|permission|policy/.test(options);
  if (isObjected || !process.versions.node.startsWith('20.')) return undefined;
  return (process as unknown as { binding(name: string): Binding }).binding('fs');
}

const binding = bindingOfNode20();
const latest = { mode: 0, ino: 0.5, size: 0.5, mtimeMs: 0.5, ctimeMs: 0.5 };

/** As `statIfPresent`, but the answer holds only until the next call. */
export function glanceAt(path: string): Glance | undefined {
  if (!binding || path.includes('\0')) return statIfPresent(path);
  try {
    const fields = binding.stat(path, false, undefined, false);
    if (!fields) return undefined;
    latest.mode = fields[1];
    latest.ino = fields[7];
    latest.size = fields[8];
    latest.mtimeMs = fields[12] * 1000 + fields[13] / 1e6;
    latest.ctimeMs = fields[14] * 1000 + fields[15] / 1e6;
    return latest;
  } catch {
    return statIfPresent(path);
  }
}

export function kindOfMode(mode: number): 'file' | 'folder' | undefined {
  const type = mode & 0o170000;
  return type === 0o100000 ? 'file' : type === 0o040000 ? 'folder' : undefined;
}
