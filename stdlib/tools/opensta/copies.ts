/** OpenSTA's messages hold only a file's last name, so each file is read from a copy with a name of its own. */
import type { PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { listedSdcFiles, upstreamSdcFiles } from '../../shared/asic/sdc-files.ts';
import { GENERATED } from '../../shared/generated.ts';

export class Copies {
  readonly #context: PlanContext;
  readonly #names = new Map<string, string>();

  constructor(context: PlanContext) {
    this.#context = context;
  }

  /** For the name of each copy, the node path that it stands for. */
  get originals(): Record<string, string> {
    return Object.fromEntries(Array.from(this.#names, ([original, name]) => [name, original]));
  }

  pathOf(original: string, extension: string): string {
    const name = this.#names.get(original) ?? `file${this.#names.size}.${extension}`;
    this.#names.set(original, name);
    return `${GENERATED}/${name}`;
  }

  /** Copies a project file as UTF-8, and gives the node path. */
  ofFile(path: string, extension: string): string {
    return this.#write(this.#context.stage(path), extension, this.#context.read(path));
  }

  ofUpstream(path: string, extension: string): string {
    return this.#write(path, extension, this.#context.readUpstream(path));
  }

  ofTcl(path: string): string {
    return this.ofFile(path, 'sdc');
  }

  /** The SDC files that apply in every scenario. */
  ofDesignSdc(): string[] {
    const context = this.#context;
    return [
      ...listedSdcFiles(context).map((path) => this.ofTcl(path)),
      ...upstreamSdcFiles(context).map((path) => this.ofUpstream(path, 'sdc')),
    ];
  }

  #write(original: string, extension: string, bytes: Uint8Array): string {
    const path = this.pathOf(original, extension);
    this.#context.write(path, decodeText(bytes));
    return path;
  }
}
