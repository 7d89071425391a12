import { ProjectError } from '../../src/compiler/errors.ts';
import { stdlibFolder } from '../../src/compiler/stdlib.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { detailLines, overviewLines, type Entry } from '../../src/report/catalogue-text.ts';
import { readCatalogue } from '../../src/report/catalogue.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

/** The modules whose names hold the text. Of a list of parts, those parts that do. */
function matching(entries: readonly Entry[], text: string): Entry[] {
  return entries.flatMap((entry) => {
    if (entry.name.includes(text)) return entry;
    const parts = 'parts' in entry ? entry.parts.filter((part) => part.includes(text)) : [];
    return parts.length > 0 ? { ...entry, parts } : [];
  });
}

export function run({ operands: [kind, text], options }: Call): number {
  const catalogue = readCatalogue(stdlibFolder);
  if (kind === undefined) {
    if (options.has('json')) stdout.print(JSON.stringify(catalogue));
    else stdout.print(...overviewLines(catalogue), 'sc list KIND [TEXT] shows steps, tasks, variables and parts.');
    return 0;
  }
  const kinds = new Map(Object.entries<readonly Entry[]>({ ...catalogue }));
  const all = kinds.get(kind);
  if (!all) throw new ProjectError(`sc list: unknown kind "${kind}"${suggestion(kind, kinds.keys())}`);
  const entries = text === undefined ? all : matching(all, text.toLowerCase());
  if (text !== undefined && entries.length === 0)
    throw new ProjectError(`none of the ${kind} has "${text}" in its name; sc list ${kind} shows them all`);
  if (options.has('json')) stdout.print(JSON.stringify({ [kind]: entries }));
  else stdout.print(entries.map((entry) => detailLines(entry).join('\n')).join('\n\n'));
  return 0;
}
