/** What differs when a build's files and its tools are on two machines, as with a build server and its client. */
import type { Project } from '../compiler/project.ts';
import type { Finish, Work } from './execute.ts';
import type { Toolchain } from './tools/toolchain.ts';

export interface Elsewhere {
  /** Answers `project.tools`. `findHere` looks for the tools of the project that it is given. */
  toolchains?(project: Project, findHere: (project: Project) => Promise<Toolchain[]>): Promise<Toolchain[]>;
  /** Where the source that the project knows by this absolute path lies. Its own answers it leaves as they are. */
  readonly placeOf?: (absolute: string) => string;
  /** Fills a node's folder in place of its tool. The result stays out of the cache. */
  execute?(work: Work, cancel: AbortSignal, node: { readonly key: string; readonly place: number }): Promise<Finish>;
}
