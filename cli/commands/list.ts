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

const KIND_OF_WORD: Readonly<Record<string, string>> = {
  fpgas: 'parts',
  fpga: 'parts',
  libraries: 'libs',
  library: 'libs',
};

export function run({ operands, options }: Call): number {
  const catalogue = readCatalogue(stdlibFolder);
  const [first, second] = operands;
  if (first === undefined) {
    if (options.has('json')) stdout.print(JSON.stringify(catalogue));
    else stdout.print(...overviewLines(catalogue), 'sc list KIND [TEXT] shows steps, tasks, variables and parts.');
    return 0;
  }
  const kinds = Object.entries<readonly Entry[]>({ ...catalogue });
  const named = kinds.filter(([kind]) => [first, `${first}s`, KIND_OF_WORD[first]].includes(kind));
  // A word that is no kind is looked for in all of them.
  const [searched, text] = named.length > 0 || second !== undefined ? [named, second] : [kinds, first];
  const found = searched
    .map(([kind, all]) => [kind, text === undefined ? all : matching(all, text.toLowerCase())] as const)
    .filter(([, entries]) => entries.length > 0);
  if (found.length === 0) {
    const [kind] = named[0] ?? [];
    throw new ProjectError(
      kind === undefined
        ? `sc list: unknown kind "${first}"${suggestion(first, Object.keys(catalogue))}`
        : `none of the ${kind} has "${text ?? ''}" in its name; sc list ${kind} shows them all`,
    );
  }
  if (options.has('json')) stdout.print(JSON.stringify(Object.fromEntries(found)));
  else stdout.print(found.flatMap(([, entries]) => entries.map((entry) => detailLines(entry).join('\n'))).join('\n\n'));
  return 0;
}
