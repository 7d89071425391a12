/** Checks on a job's keywords that reach beyond one value. */
import { effectOf } from '../../schema/effects.ts';
import { suggestion } from '../formats/suggest.ts';
import { branchAt, branchesIn, textAt, textsAt, type Branch, type Entry } from './layer.ts';
import type { Problems } from './source.ts';

/** A library's own libraries are looked up first, then those of whatever holds it. */
export function checkLibraries(job: Branch, problems: Problems): void {
  const checked = new Set<Branch>();
  const visit = (user: Branch, scopes: readonly Branch[], chain: readonly (readonly [string, Branch])[]) => {
    for (const { text, origin } of textsAt(user, 'option', 'library')) {
      const depth = scopes.findIndex((scope) => branchAt(scope, 'library', text));
      const library = branchAt(scopes[depth], 'library', text);
      const repeat = chain.findIndex(([, each]) => each === library);
      if (!library) {
        const known = scopes.flatMap((scope) => branchesIn(branchAt(scope, 'library')).map(([name]) => name));
        problems.error(
          origin,
          `unknown library "${text}"${suggestion(text, known) || `; declare it under library.${text}`}`,
        );
      } else if (repeat !== -1) {
        problems.error(
          origin,
          `these libraries use each other in a cycle: ${[...chain.slice(repeat).map(([name]) => name), text].join(' → ')}`,
        );
      } else if (!checked.has(library)) {
        checked.add(library);
        visit(library, [library, ...scopes.slice(depth)], [...chain, [text, library]]);
      }
    }
  };
  visit(job, [job], []);
}

export function checkPart(job: Branch, problems: Problems): void {
  const part = textAt(job, 'fpga', 'partname');
  const parts = branchesIn(branchAt(job, 'fpga')).map(([name]) => name);
  if (!part || parts.length === 0 || parts.includes(part.text)) return;
  const device = part.text.toLowerCase().split('-')[0] ?? '';
  const packages = parts.filter((name) => name.startsWith(`${device}-`));
  problems.error(
    part.origin,
    `unknown FPGA part "${part.text}"${suggestion(part.text, packages.length > 0 ? packages : parts)}`,
  );
}

export function warnOfNoEffect(
  entry: Entry,
  path: readonly string[],
  keypathsRead: ReadonlySet<string>,
  problems: Problems,
): void {
  if (entry.kind === 'branch') {
    for (const [name, child] of entry.children) warnOfNoEffect(child, [...path, name], keypathsRead, problems);
    return;
  }
  const origin = entry.edits.at(-1)?.origin;
  const keypath = path.includes('set') && path[0] === 'flowgraph' ? path.slice(path.indexOf('set') + 1) : path;
  if (
    origin &&
    origin.file.kind !== 'stdlib' &&
    effectOf(entry.keyword.path) === 'pending' &&
    !keypathsRead.has(keypath.join('.'))
  ) {
    problems.warn(origin, `${keypath.join('.')} is accepted, but has no effect yet`);
  }
}
