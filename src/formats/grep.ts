/** The `regex` keyword: a list of grep commands, each reading what the one before lets through. */

export interface GrepStage {
  readonly pattern: RegExp;
  readonly inverted: boolean;
}

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: 'a-zA-Z0-9',
    alpha: 'a-zA-Z',
    blank: ' \\t',
    cntrl: '\\x00-\\x1f\\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-/:-@\\[-`{-~',
    space: '\\s',
    upper: 'A-Z',
    xdigit: '0-9a-fA-F',
  }),
);

/** JavaScript accepts these spellings of grep's too, but takes them for other characters and so would match nothing. */
function fromGrepSyntax(source: string): string {
  return source.replace(/\\.|\[:(\w+):\]/g, (whole, name?: string) =>
    whole === '\\<' || whole === '\\>' ? '\\b' : (POSIX_CLASSES.get(name ?? '') ?? whole),
  );
}

/** Throws a SyntaxError for a pattern that is not a regular expression. */
export function parseGrep(command: string): GrepStage {
  const flags = new Set<string>();
  let source = command;
  while (!flags.has('e')) {
    const [whole, letters = ''] = /^-([viEFxow]*e|[viEFxow]+) /.exec(source) ?? [];
    if (whole === undefined) break;
    for (const letter of letters) flags.add(letter);
    source = source.slice(whole.length);
  }
  source = flags.has('F') ? source.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') : fromGrepSyntax(source);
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
