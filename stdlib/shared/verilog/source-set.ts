/** All the Verilog that a node reads. It grows as headers and library modules are found. */
import { posix } from 'node:path';
import { decodeText } from '../../../src/formats/text.ts';
import type { Macro } from '../../../src/formats/verilog.ts';
import type { Files, InputFile } from './files.ts';
import { Source, stagedContent } from './source.ts';

export interface Definition {
  readonly macro: Macro;
  readonly source: Source;
}

export class SourceSet {
  readonly all: Source[] = [];
  readonly #files: Files;
  readonly #loaded = new Map<InputFile, { source: Source; bytes: Uint8Array; places: Set<string> }>();
  readonly #definitions = new Map<string, Definition[]>();

  constructor(files: Files) {
    this.#files = files;
  }

  get definitions(): Definition[] {
    return [...this.#definitions.values()].flat();
  }

  macrosNamed(name: string): Macro[] {
    return (this.#definitions.get(name) ?? []).map(({ macro }) => macro);
  }

  /** Adds Verilog that comes from a keyword's value. */
  add(source: Source): Source {
    this.all.push(source);
    for (const macro of source.facts.macros) {
      const definitions = this.#definitions.get(macro.name) ?? [];
      definitions.push({ macro, source });
      this.#definitions.set(macro.name, definitions);
    }
    return source;
  }

  load(file: InputFile, includeFolders: readonly string[]): Source {
    const known = this.#loaded.get(file);
    if (known) return known.source;
    const bytes = this.#files.read(file);
    const source = new Source(decodeText(bytes), {
      label: file.path,
      folder: this.#files.folderOf(file),
      stagedFolder: posix.dirname(file.nodePath),
      includeFolders,
    });
    this.#loaded.set(file, { source, bytes, places: new Set([file.nodePath]) });
    return this.add(source);
  }

  stageAlsoAt(file: InputFile, nodePath: string): void {
    this.#loaded.get(file)?.places.add(nodePath);
  }

  /** Called last, when every edit is known. */
  stage(): void {
    for (const [file, { source, bytes, places }] of this.#loaded) {
      const content = stagedContent(bytes, source.render());
      for (const place of places) {
        if (!this.#files.stage(file, place, content))
          throw new Error(`${file.path} and another file both need to be ${place}`);
      }
    }
  }
}
