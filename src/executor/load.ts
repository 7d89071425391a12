/** Compiles a project with its packages, and notes all that the result depends on. */
import { digestIn } from '../cache/digest.ts';
import type { FileIndex } from '../cache/file-index.ts';
import type { Host } from '../compiler/host.ts';
import type { CompileRequest } from '../compiler/project.ts';
import { archiveAround, type Archived } from '../packages/archived.ts';
import { compileWithPackages, type PackagedCompilation } from '../packages/compile.ts';
import type { PackageHost } from '../packages/finder.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { defaultCacheFolder } from './layout.ts';
import { CONTENT, Observer, type Observations } from './observer.ts';

export class PackageObserver extends Observer implements PackageHost {
  isInstalled: Host['isInstalled'];
  readonly relocate: Host['relocate'];
  readonly ownShelf: string | undefined;
  private readonly archived: Archived | undefined;

  constructor(index: FileIndex, archived: Archived | undefined) {
    super(index);
    [this.archived, this.relocate, this.ownShelf] = [archived, archived?.relocate, archived?.shelf];
    if (archived) this.ask(CONTENT, archived.noteFile);
  }

  override env(name: string): string | undefined {
    return this.archived?.variables.get(name) ?? super.env(name);
  }

  defaultCacheFolder(): string {
    for (const name of ['SC_CACHE_DIR', 'XDG_CACHE_HOME', 'HOME']) this.env(name);
    return defaultCacheFolder();
  }

  digestOf(file: string): string {
    return digestIn(this.ask(CONTENT, file));
  }
}

/** `onObserved` hears of the last round only, and also when it fails. */
export async function loadProject(
  request: CompileRequest,
  index: FileIndex,
  policy: FetchPolicy,
  onObserved?: (observations: Observations) => void,
  isInstalled?: Host['isInstalled'],
): Promise<PackagedCompilation & { observations: Observations }> {
  let observer: PackageObserver | undefined;
  const newHost = () => {
    if (observer) index.refresh();
    observer = new PackageObserver(index, archiveAround(request.file));
    observer.isInstalled = isInstalled;
    return observer;
  };
  try {
    return { ...(await compileWithPackages(request, newHost, policy)), observations: observer?.observations() ?? [] };
  } finally {
    onObserved?.(observer?.observations() ?? []);
  }
}
