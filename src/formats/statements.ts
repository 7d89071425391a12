/** Splits a constraint file whose statements end in semicolons, as LPF and CST files do. */

export interface Statement {
  /** Where it starts. */
  readonly line: number;
  readonly words: readonly string[];
}

export interface Statements {
  readonly commands: readonly Statement[];
  readonly errors: readonly { readonly line: number; readonly message: string }[];
}

export function parseStatements(text: string): Statements {
  const commands: Statement[] = [];
  let open: { line: number; words: string[] } | undefined;
  for (const [index, content] of text.split('\n').entries()) {
    for (const word of content.replace(/(?:#|\/\/)[^]*/, '').match(/;|[^\s;]+/g) ?? []) {
      if (word !== ';') (open ??= { line: index + 1, words: [] }).words.push(word);
      else if (open) {
        commands.push(open);
        open = undefined;
      }
    }
  }
  return { commands, errors: open ? [{ line: open.line, message: 'this statement does not end in a semicolon' }] : [] };
}
