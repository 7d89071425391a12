/** Checks on a job's keywords that reach beyond one value. */
import { warnsUnlessRead } from '../../schema/effects.ts';
import { mistypedName, suggestion } from '../formats/suggest.ts';
import { matchesPattern } from './conditions.ts';
import { branchAt, branchesIn, isRefused, textAt, textsAt, type Branch, type Entry } from './layer.ts';
import { LIMITS } from './limits.ts';
import type { Problems } from './source.ts';
import { stdlibTools } from './stdlib.ts';

/** A library's own libraries are looked up first, then those of whatever holds it. */
export function checkLibraries(job: Branch, problems: Problems): void {
  const checked = new Set<Branch>();
  const visit = (user: Branch, scopes: readonly Branch[], chain: readonly (readonly [string, Branch])[]) => {
    for (const { text, origin } of textsAt(user, 'option', 'library')) {
      const depth = scopes.findIndex((scope) => branchAt(scope, 'library', text));
      const library = branchAt(scopes[depth], 'library', text);
      const repeat = chain.findIndex(([, each]) => each === library);
      if (!library) {
        const known = (problems.wantsHints ? scopes : []).flatMap((scope) =>
          branchesIn(branchAt(scope, 'library')).map(([name]) => name),
        );
        if (!scopes.some((scope) => isRefused(scope, 'library')))
          problems.error(
            origin,
            `unknown library "${text}"${suggestion(text, known) || `; declare it under library.${text}`}`,
          );
      } else if (repeat !== -1) {
        problems.error(
          origin,
          `these libraries use each other in a cycle: ${[...chain.slice(repeat).map(([name]) => name), text].join(' → ')}`,
        );
      } else if (chain.length >= LIMITS.nesting) {
        problems.error(
          origin,
          `libraries use each other more than ${LIMITS.nesting} levels deep here, which is the limit`,
        );
      } else if (!checked.has(library)) {
        checked.add(library);
        visit(library, [library, ...scopes.slice(depth)], [...chain, [text, library]]);
      }
    }
  };
  visit(job, [job], []);
}

/** A name with `*` stands for parts that only their tool knows. */
export function checkPart(job: Branch, problems: Problems): void {
  const part = textAt(job, 'fpga', 'partname');
  const parts = branchesIn(branchAt(job, 'fpga')).map(([name]) => name);
  if (!part || parts.length === 0 || parts.some((name) => matchesPattern(part.text, name))) return;
  const device = part.text.toLowerCase().split('-')[0] ?? '';
  const packages = parts.filter((name) => name.startsWith(`${device}-`));
  const hint = suggestion(part.text, packages.length > 0 ? packages : parts.filter((name) => !name.includes('*')));
  problems.error(part.origin, `unknown FPGA part "${part.text}"${hint || '; sc list parts TEXT searches them'}`);
}

/** A slip in the name of a standard tool or task declares a new one, which nothing runs. */
export function warnOfMistypedTools(job: Branch, problems: Problems): void {
  for (const [name, tool] of branchesIn(branchAt(job, 'tool'))) {
    const isOwn = tool.origin.file.kind !== 'stdlib';
    const meant =
      isOwn && !tool.children.has('exe') && !tool.children.has('embedded')
        ? mistypedName(name, stdlibTools())
        : undefined;
    if (meant !== undefined)
      problems.warn(tool.origin, `there is no tool "${name}" to change; did you mean "${meant}"?`);
    const tasks = branchesIn(branchAt(tool, 'task'));
    const standard = tasks.flatMap(([task, { origin }]) => (origin.file.kind === 'stdlib' ? [task] : []));
    for (const [task, { origin, children }] of tasks) {
      const isDeclared = standard.includes(task) || ['option', 'script', 'output'].some((key) => children.has(key));
      if (!isOwn && !isDeclared)
        problems.warn(origin, `the tool ${name} has no task "${task}" to change${suggestion(task, standard)}`);
    }
  }
}

/** `isRead` tells the keypaths that some task asks for by name. */
export function warnOfNoEffect(
  entry: Entry,
  path: readonly string[],
  isRead: (keypath: string) => boolean,
  problems: Problems,
): void {
  if (entry.kind === 'branch') {
    if (path[0] === 'library' && path.length % 2 === 1 && path.at(-1) === 'flowgraph')
      problems.warn(entry.origin, "a library's flows are not run; put them in a module, and use that");
    for (const [name, child] of entry.children) warnOfNoEffect(child, [...path, name], isRead, problems);
    return;
  }
  const origin = entry.edits.at(-1)?.origin;
  if (!origin || origin.file.kind === 'stdlib' || !warnsUnlessRead(entry.keyword.path)) return;
  const keypath = path.slice(path[0] === 'flowgraph' ? path.indexOf('set', 3) + 1 : 0).join('.');
  if (!isRead(keypath)) problems.warn(origin, `${keypath} is accepted, but has no effect yet`);
}
