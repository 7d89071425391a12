/** The little that the server itself needs to know of SiliconCompiler's manifest. */
import { isData } from '../../formats/json.ts';
import { Refused } from '../settings.ts';

export function entryAt(manifest: unknown, ...keypath: string[]): unknown {
  return keypath.reduce((at, name) => (isData(at) && Object.hasOwn(at, name) ? at[name] : undefined), manifest);
}

/** The value for all nodes, or else the default. */
export function settingAt(manifest: unknown, ...keypath: string[]): unknown {
  const node = entryAt(manifest, ...keypath, 'node');
  return entryAt(node, 'global', 'global', 'value') ?? entryAt(node, 'default', 'default', 'value');
}

export function designIn(manifest: unknown): string {
  const design = settingAt(manifest, 'design');
  if (typeof design !== 'string') throw new Refused(400, 'chip_cfg must be a manifest that names a design');
  return design.slice(0, 200);
}

/** Where a node's archive lies in the job's work folder. The client calls a node by its step and index, run together. */
export function resultsName(node: string): string {
  return `results/${Buffer.from(node).toString('base64url')}.tar.gz`;
}
