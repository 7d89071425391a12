/** Compiles a project, fetches the sources that turn out to be missing, and compiles again. */
import { compile, type Compilation } from '../compiler/compile.ts';
import { ProjectError } from '../compiler/errors.ts';
import type { CompileRequest } from '../compiler/project.ts';
import { PackageFinder, type PackageHost } from './finder.ts';
import { keyText, lockFileOf, projectNameOf, type Pin, type PinKey } from './lock-file.ts';
import type { FetchPolicy } from './policy.ts';

/** Modules in packages may use further packages, and each level takes a round. */
const MOST_ROUNDS = 100;

export interface PackagedCompilation extends Compilation {
  /** The sources that were read from the cache. */
  readonly sources: readonly PinKey[];
}

/** A source that is unused for now, or points at a folder, keeps its pins. */
function isOutdated(pin: Pin, request: CompileRequest, { context, sources }: PackagedCompilation): boolean {
  if (pin.project !== projectNameOf(request.file)) return false;
  const uses = sources.filter(({ name }) => name === pin.name);
  if (uses.length === 0) return !context.packages.declared.has(pin.name);
  return !uses.some((key) => keyText(key) === keyText(pin));
}

/** `newHost` is called before each round, and must not remember the answers of the round before. */
export async function compileWithPackages(
  request: CompileRequest,
  newHost: () => PackageHost,
  policy: FetchPolicy,
): Promise<PackagedCompilation> {
  const settled = new Map<string, string>();
  const isWholeProject = request.jobs.length === 0 && request.overrides.length === 0;
  let mayTidy = policy.tidiesLock === true;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const host = newHost();
    const finder = new PackageFinder(request.file, host, policy, settled);
    let compilation: PackagedCompilation;
    try {
      compilation = { ...compile(request, host, finder.find), sources: [...finder.used.values()] };
    } catch (error) {
      if (finder.failure !== undefined || finder.needs.length === 0) throw finder.failure ?? error;
      const { fetchSources } = await import('./fetch.ts');
      const pinned = await fetchSources(finder.needs, lockFileOf(request.file), settled, policy);
      mayTidy ||= pinned;
      continue;
    }
    if (!mayTidy || !isWholeProject || !policy.writesLock || policy.frozen) return compilation;
    const { dropPins } = await import('./pinning.ts');
    mayTidy = false;
    // The compilation has seen the lock file as it was, so a change calls for another round.
    if (!(await dropPins(lockFileOf(request.file), (pin) => isOutdated(pin, request, compilation)))) return compilation;
  }
  throw new ProjectError(`the project's sources are still not complete after ${MOST_ROUNDS} rounds of fetching`);
}
