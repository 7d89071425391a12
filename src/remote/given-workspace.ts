import { digestOf } from '../cache/digest.ts';
import type { CompileRequest, Project } from '../compiler/project.ts';
import { excerptsOf, type CompiledProject } from '../executor/compiled-project.ts';
import { Workspace } from '../executor/workspace.ts';

/** A workspace for a project that is compiled already. */
export class GivenWorkspace extends Workspace {
  private readonly given: CompiledProject;

  constructor(request: CompileRequest, project: Project) {
    super(request);
    // No request reads as the empty text, so no later command takes this for its own compilation.
    this.given = {
      id: digestOf(JSON.stringify(project)),
      request: '',
      observations: [],
      project,
      excerpts: excerptsOf(project),
    };
  }

  override load(): Promise<CompiledProject> {
    this.index.refresh();
    return Promise.resolve((this.compiled = this.given));
  }
}
