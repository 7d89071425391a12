/** The outputs of other jobs that a node may take through `job://` paths. */
import type { FileId } from '../../cache/digest.ts';
import { partsOfJobPath } from '../../compiler/job-paths.ts';
import type { Upstream } from './stage.ts';

export interface Lender extends Upstream {
  /** The start of the paths that lead to it, after `job://`. */
  readonly prefix: string;
}

export interface BorrowedFile {
  readonly id: FileId;
  readonly from: string;
  readonly upstream: string;
}

/** It is handed in, since loading it would slow every build that has no loans. */
type Suggestion = (name: string, valid: readonly string[]) => string;

export class Borrowed {
  private readonly lenders: readonly Lender[];
  private readonly suggestion: Suggestion | undefined;

  constructor(lenders: readonly Lender[] = [], suggestion?: Suggestion) {
    this.suggestion = suggestion;
    // `job/step/1` comes before `job/step`.
    this.lenders = lenders.toSorted((a, b) => b.prefix.length - a.prefix.length);
  }

  /** Its path under the lender's `outputs/`. */
  nameOf(jobPath: string): string {
    return this.locate(jobPath)?.name ?? '';
  }

  /** Whether two lenders have different files or folders of this name. */
  isAmbiguous(name: string): boolean {
    const holders = this.lenders.flatMap(({ product: { outputs } }) => {
      const held = Object.entries(outputs).filter(([each]) => `${each}/`.startsWith(`${name}/`));
      return held.length > 0 ? [JSON.stringify(held)] : [];
    });
    return new Set(holders).size > 1;
  }

  kindOf(jobPath: string): 'file' | 'folder' | undefined {
    const { lender, name = '' } = this.locate(jobPath) ?? {};
    if (lender && Object.hasOwn(lender.product.outputs, name)) return 'file';
    return this.filesUnder(jobPath).length > 0 || lender?.product.emptyFolders?.includes(name) ? 'folder' : undefined;
  }

  /** Paths from the folder. */
  filesUnder(jobPath: string): string[] {
    const { lender, name = '' } = this.locate(jobPath) ?? {};
    const start = name === '' ? '' : `${name}/`;
    return Object.keys(lender?.product.outputs ?? {}).flatMap((each) =>
      each.startsWith(start) ? [each.slice(start.length)] : [],
    );
  }

  file(jobPath: string): BorrowedFile {
    const found = this.locate(jobPath);
    if (!found) throw new Error(`${jobPath} is not among the job:// paths of this step`);
    const { lender, name } = found;
    const { outputs } = lender.product;
    const id = Object.hasOwn(outputs, name) ? outputs[name] : undefined;
    if (id !== undefined)
      return { id, from: `${lender.folder}/outputs/${name}`, upstream: `${lender.job}/${lender.step}/${lender.index}` };
    const names = Object.keys(outputs);
    const hint = (this.suggestion?.(name, names) ?? '') || `; it left ${names.slice(0, 10).join(', ') || 'nothing'}`;
    throw new Error(`${jobPath}: the step ${lender.step} of the job ${lender.job} left no file ${name}${hint}`);
  }

  private locate(jobPath: string): { lender: Lender; name: string } | undefined {
    const text = partsOfJobPath(jobPath).join('/');
    const lender = this.lenders.find(({ prefix }) => `${text}/`.startsWith(`${prefix}/`));
    return lender && { lender, name: text.slice(lender.prefix.length + 1) };
  }
}
