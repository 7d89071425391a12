/** `sc __complete`, which the shells' scripts call with `--words WORD…`, or with `--line TEXT PIECE`. */
import { stdout } from '../output.ts';
import { offersAt } from './position.ts';

const WORD = /(?:\\[^]?|'[^']*'?|"(?:\\[^]?|[^"\\])*"?|[^\s\\'"])+/g;
const QUOTED = /\\([^]?)|'([^']*)'?|"((?:\\[^]?|[^"\\])*)"?/g;

function unquoted(word: string): string {
  return word.replace(
    QUOTED,
    (_whole, escaped?: string, single?: string, double?: string) =>
      escaped ?? single ?? double?.replace(/\\([\\"$`])/g, '$1') ?? '',
  );
}

/** The words after `sc`. The last is the one at the cursor, and may be empty. */
function wordsOf(line: string): string[] {
  const found = [...line.matchAll(WORD)];
  const last = found.at(-1);
  const isInWord = last !== undefined && last.index + last[0].length === line.length;
  return [...found.slice(1).map(([word]) => unquoted(word)), ...(isInWord ? [] : [''])];
}

export async function answer([form, ...rest]: readonly string[]): Promise<number> {
  const words = form === '--line' ? wordsOf(rest[0] ?? '') : rest;
  const current = words.at(-1) ?? '';
  // Bash replaces only the piece after the word's last `=` or `:`.
  const kept = form === '--line' ? Math.max(0, current.length - unquoted(rest[1] ?? '').length) : 0;
  const { paths = 'none', candidates = [] } = await offersAt(words.slice(0, -1), current);
  const fitting = candidates.filter(({ word }) => word.startsWith(current) && !/\p{Cc}/u.test(word));
  const lines = new Map(
    fitting.map(({ word, description = '' }) => [
      word,
      `${word.slice(kept)}\t${description.replace(/\p{Cc}+/gu, ' ')}`,
    ]),
  );
  stdout.print(paths, ...lines.values());
  return 0;
}
