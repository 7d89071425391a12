/** The `regex` keyword: a list of grep commands, each reading what the one before lets through. */

export interface GrepStage {
  readonly pattern: RegExp;
  readonly inverted: boolean;
}

/** Throws a SyntaxError for a pattern that is not a regular expression. */
export function parseGrep(command: string): GrepStage {
  const flags = new Set<string>();
  let source = command;
  while (!flags.has('e') && /^-[viEexow] /.test(source)) {
    flags.add(source.charAt(1));
    source = source.slice(3);
  }
  if (source.startsWith('(?i)')) flags.add('i');
  source = source.replace(/^\(\?i\)/, '');
  if (flags.has('w')) source = `(?<!\\w)(?:${source})(?!\\w)`;
  if (flags.has('x')) source = `^(?:${source})$`;
  return { pattern: new RegExp(source, flags.has('i') ? 'i' : ''), inverted: flags.has('v') };
}

/** Undefined unless the line gets through. `captured` is the first group of the last stage that has one. */
export function grepLine(stages: readonly GrepStage[], line: string): { captured?: string } | undefined {
  let captured: string | undefined;
  for (const { pattern, inverted } of stages) {
    const match = pattern.exec(line);
    if (Boolean(match) === inverted) return undefined;
    captured = match?.[1] ?? captured;
  }
  return { captured };
}

export function captures(stages: readonly GrepStage[]): boolean {
  return stages.some(
    ({ pattern, inverted }) => !inverted && (new RegExp(`${pattern.source}|`).exec('')?.length ?? 0) > 1,
  );
}
