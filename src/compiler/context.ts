import type { Host } from './host.ts';
import type { PackageLedger } from './packages.ts';
import type { PathResolver } from './paths.ts';
import type { Origin, Problems } from './source.ts';

/** What every stage of one compilation shares. */
export interface Context {
  readonly host: Host;
  readonly root: string;
  readonly problems: Problems;
  readonly paths: PathResolver;
  readonly packages: PackageLedger;
  /** Each `job://` path that was met, with the first place that has it. */
  readonly jobPaths: Map<string, Origin>;
}
