/** Finds a file among those that SiliconCompiler's `collect()` copied into `sc_collected_files`. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

function collectedName(file: string, source: string | undefined): string {
  const [, stem = '', extensions = ''] = /^(\.*[^.]*)(.*)$/s.exec(path.posix.basename(file)) ?? [];
  const hash = createHash('sha1').update(`${source ? `${source}:` : ''}${path.posix.dirname(file)}`);
  return `${stem}_${hash.digest('hex')}${extensions}`;
}

/** A file may also lie inside a folder that was collected whole. The result is always inside `folder`. */
export function collectedFile(folder: string, file: string, source?: string): string | undefined {
  const parts = file.split('/').filter((part, at) => part !== '.' && (part !== '' || at === 0));
  for (let length = 1; length <= parts.length; length++) {
    const rest = parts.slice(length);
    const found = path.join(folder, collectedName(parts.slice(0, length).join('/'), source), ...rest);
    if (!rest.includes('..') && fs.existsSync(found)) return found;
  }
  return undefined;
}
