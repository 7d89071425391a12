/** Finds the files that `include directives name, and points each directive at the staged copy. */
import { posix } from 'node:path';
import type { Include } from '../../../src/formats/verilog.ts';
import { isStringLiteral } from '../../../src/formats/verilog-literals.ts';
import { expansions, splitArguments, substitute } from '../../../src/formats/verilog-macros.ts';
import type { Snippet } from '../../../src/formats/verilog-tokens.ts';
import type { DeclaredFiles } from './declared.ts';
import { isPlainName, type Files, type InputFile } from './files.ts';
import type { Source } from './source.ts';
import type { SourceSet } from './source-set.ts';

/** A place where a header is included. */
interface Site {
  readonly source: Source;
  /** The string literals that the name can come to. */
  readonly literals: readonly string[];
  /** The directive's operand, unless it is in a macro that other sites share. */
  readonly operand?: Snippet;
  /** The arguments of that macro. */
  readonly given?: readonly Snippet[];
}

export class Headers {
  readonly included = new Set<InputFile>();
  readonly #files: Files;
  readonly #sources: SourceSet;
  readonly #declared: DeclaredFiles;

  constructor(files: Files, sources: SourceSet, declared: DeclaredFiles) {
    this.#files = files;
    this.#sources = sources;
    this.#declared = declared;
  }

  /** Loads the headers that can be named so far. One that is missing may be in a branch that the tool skips. */
  load(): void {
    for (const { source, literals } of this.#sites()) {
      for (const header of literals.map((literal) => this.#find(source, literal))) {
        if (!header) continue;
        this.included.add(header);
        this.#sources.load(header, source.surroundings.includeFolders);
      }
    }
  }

  /** Called once every macro is known. */
  redirect(): void {
    for (const site of this.#sites()) {
      for (const literal of site.literals) {
        const header = this.#find(site.source, literal);
        if (header) this.#redirect(site, literal, header);
      }
    }
  }

  #redirect({ source, literals, operand, given = [] }: Site, literal: string, header: InputFile): void {
    const written = operand && literals.length === 1 ? operand : given.find(({ text }) => text === literal);
    const name = literal.slice(1, -1);
    if (written) source.redirect(written, header.nodePath);
    else if (isPlainName(name)) {
      // Only the tool knows which of the macro's definitions holds, so each name must work as it is.
      this.#sources.stageAlsoAt(header, posix.join(source.surroundings.stagedFolder, name));
    } else {
      for (const { macro, source: definer } of this.#sources.definitions) {
        if (macro.body.text === literal) definer.redirect(macro.body, header.nodePath);
      }
    }
  }

  #find({ surroundings }: Source, literal: string): InputFile | undefined {
    const name = literal.slice(1, -1);
    const folders = [surroundings.folder, '.', ...surroundings.includeFolders];
    return this.#files.findFirst(folders, name) ?? this.#declared.find(name);
  }

  #literalsOf(text: string): string[] {
    return expansions(text, (name) => this.#sources.macrosNamed(name)).filter(isStringLiteral);
  }

  /** Also reaches the sources that are loaded meanwhile. */
  *#sites(): Generator<Site> {
    for (const source of this.#sources.all) {
      for (const include of source.facts.includes) {
        const { operand, within } = include;
        if (within?.formalList && !isStringLiteral(operand.text)) yield* this.#sitesOfMacro(include);
        else yield { source, operand, literals: this.#literalsOf(operand.text) };
      }
    }
  }

  *#sitesOfMacro({ operand, within }: Include): Generator<Site> {
    for (const source of this.#sources.all) {
      for (const { name, argumentList } of source.facts.macroCalls) {
        if (name !== within?.name) continue;
        const given = splitArguments(argumentList).items;
        yield { source, given, literals: this.#literalsOf(substitute(operand.text, within, given)) };
      }
    }
  }
}
