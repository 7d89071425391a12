/** Reads and writes `.f` file lists, the command files that Verilog tools take after `-f`. */

/** `list` is what `-f` names, and `relativeList` what `-F` does. The options are named as under `option`. */
export type EntryKind = 'source' | 'list' | 'relativeList' | 'idir' | 'ydir' | 'vlib' | 'libext' | 'define';

export interface FileListEntry {
  readonly kind: EntryKind;
  /** Without its quotes. Variables are not expanded. */
  readonly value: string;
  readonly offset: number;
}

export interface FileListProblem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly offset: number;
}

export interface FileList {
  readonly entries: FileListEntry[];
  readonly problems: FileListProblem[];
}

interface Word {
  /** As written. */
  readonly text: string;
  readonly offset: number;
  readonly startsLine: boolean;
}

const SEPARATE = new Map<string, EntryKind>([
  ['-f', 'list'],
  ['-F', 'relativeList'],
  ['-y', 'ydir'],
  ['-v', 'vlib'],
  ['-I', 'idir'],
  ['-D', 'define'],
  ['-incdir', 'idir'],
  ['-define', 'define'],
]);
const JOINED = new Map<string, EntryKind>([
  ['-I', 'idir'],
  ['-D', 'define'],
]);
const PLUS = new Map<string, EntryKind>([
  ['incdir', 'idir'],
  ['define', 'define'],
  ['libext', 'libext'],
  ['libdir', 'ydir'],
]);
/** Any other backslash is itself, as in a path from Windows. */
const ESCAPED = '"\'\\ ';
const SOURCE = /\.(?:s?vh?|verilog|vhdl?|vg|c|cc|cpp|f)$/i;

function isEscape(text: string, at: number): boolean {
  return text[at] === '\\' && ESCAPED.includes(text[at + 1] ?? '\n');
}

/** Most apostrophes belong to a number, as in `8'hff`. */
function opensQuote(text: string, at: number, start: number): boolean {
  return text[at] === '"' || (text[at] === "'" && (at === start || text[at + 1] === '"'));
}

function endOfWord(text: string, start: number, problems: FileListProblem[]): number {
  let quote: { mark: string; offset: number } | undefined;
  let at = start;
  for (; at < text.length && text[at] !== '\n'; at++) {
    const character = text.charAt(at);
    if (isEscape(text, at)) at++;
    else if (quote) quote = character === quote.mark ? undefined : quote;
    else if (opensQuote(text, at, start)) quote = { mark: character, offset: at };
    else if (/\s/.test(character) || text.startsWith('\\\n', at)) break;
  }
  if (quote) problems.push({ severity: 'error', message: 'this quote is never closed', offset: quote.offset });
  return at;
}

/** A comment starts only where a word could, so `rtl/*.v` and `a//b.v` are paths. */
function wordsIn(text: string, problems: FileListProblem[]): Word[] {
  const words: Word[] = [];
  let startsLine = true;
  for (let at = 0; at < text.length;) {
    if (text.startsWith('\\\n', at)) at += 2;
    else if (/\s/.test(text.charAt(at))) {
      if (text[at++] === '\n') startsLine = true;
    } else if (text[at] === '#' || text.startsWith('//', at)) {
      const end = text.indexOf('\n', at);
      at = end === -1 ? text.length : end;
    } else if (text.startsWith('/*', at)) {
      const end = text.indexOf('*/', at + 2);
      if (end === -1) problems.push({ severity: 'error', message: 'this comment is never closed', offset: at });
      at = end === -1 ? text.length : end + 2;
    } else {
      const problemsBefore = problems.length;
      const end = endOfWord(text, at, problems);
      if (problems.length === problemsBefore) words.push({ text: text.slice(at, end), offset: at, startsLine });
      [at, startsLine] = [end, false];
    }
  }
  return words;
}

/** Takes the quotes off, and splits at each `+` outside them. After a define's `=`, `"…"` is a string and stays whole. */
function unquote(text: string, { splits = false, isDefine = false } = {}): string[] {
  const parts: string[] = [];
  let [part, quote, isValue, isString] = ['', '', false, false];
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (isEscape(text, at)) part += (isString ? character : '') + text.charAt(++at);
    else if (quote === '' ? opensQuote(text, at, 0) : character === quote) {
      if (quote === '') isString = isValue && character === '"';
      if (isString) part += character;
      quote = quote === '' ? character : '';
      isString &&= quote !== '';
    } else if (splits && quote === '' && character === '+') {
      parts.push(part);
      [part, isValue] = ['', false];
    } else {
      part += character;
      isValue ||= isDefine && character === '=';
    }
  }
  return [...parts, part];
}

/** The entries of a switch that holds its values, or undefined when the word is no such switch. */
function joinedEntries({ text, offset }: Word): FileListEntry[] | undefined {
  const [plain = ''] = unquote(text);
  const plusKind = PLUS.get(/^\+(\w+)\+/.exec(plain)?.[1] ?? '');
  const kind = plusKind ?? JOINED.get(plain.slice(0, 2));
  if (!kind) return undefined;
  const isDefine = kind === 'define';
  let values = unquote(text, { splits: plusKind !== undefined, isDefine });
  if (!plusKind) values = values.map((value) => value.slice(2));
  // Quotes around the whole switch hide its first two plus signs too.
  else values = values.length > 1 ? values.slice(2) : values.join().split('+').slice(2);
  return values.filter(Boolean).map((value) => ({ kind, value, offset }));
}

/** `text` has `\n` for every line end. */
export function parseFileList(text: string): FileList {
  const entries: FileListEntry[] = [];
  const problems: FileListProblem[] = [];
  const words = wordsIn(text, problems);
  for (let at = 0, word = words[0]; word; word = words[++at]) {
    const [plain = ''] = unquote(word.text);
    const { offset } = word;
    const next = words[at + 1];
    const [nextPlain = ''] = unquote(next?.text ?? '');
    const isValueNext = next !== undefined && /^[^+-]/.test(nextPlain);
    const kind = SEPARATE.get(plain);
    const joined = kind ? undefined : joinedEntries(word);
    if (kind && isValueNext) {
      entries.push({ kind, value: unquote(next.text, { isDefine: kind === 'define' }).join(), offset: next.offset });
      at++;
    } else if (kind || joined?.length === 0) {
      problems.push({ severity: 'error', message: `${plain} needs a value`, offset });
    } else if (joined) for (const entry of joined) entries.push(entry);
    else if (/^[+-]/.test(plain)) {
      const takesNext = plain.startsWith('-') && isValueNext && !next.startsLine && !SOURCE.test(nextPlain);
      const ignored = takesNext ? `${plain} ${nextPlain}` : plain;
      problems.push({
        severity: 'warning',
        message: `"${ignored}" is not a switch that sc knows, and is ignored`,
        offset,
      });
      if (takesNext) at++;
    } else if (plain !== '')
      entries.push({ kind: /\.f$/i.test(plain) ? 'relativeList' : 'source', value: plain, offset });
  }
  return { entries, problems };
}

export interface WrittenEntry {
  readonly kind: Exclude<EntryKind, 'list' | 'relativeList'>;
  readonly value: string;
}

const quoted = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;

function lineOf({ kind, value }: WrittenEntry, quotes: boolean): string {
  const text = kind === 'source' ? value.replace(/^[-+#]/, './$&') : value;
  const isPlain = !quotes || !/[\s"\\]|^'/.test(text);
  if (kind === 'source') return isPlain ? text : quoted(text);
  if (kind === 'ydir' || kind === 'vlib') return `${kind === 'ydir' ? '-y' : '-v'} ${isPlain ? text : quoted(text)}`;
  // A plus sign would end the value.
  if (kind !== 'libext' && text.includes('+')) {
    const whole = `${kind === 'idir' ? '-I' : '-D'}${text}`;
    return isPlain ? whole : quoted(whole);
  }
  const whole = `+${kind === 'idir' ? 'incdir' : kind}+${text}`;
  return isPlain ? whole : quoted(whole);
}

/** Without quotes, white space ends a define or an include folder, and so does a plus sign. */
export function needsQuotes({ kind, value }: WrittenEntry): boolean {
  return (kind === 'idir' || kind === 'define') && /[\s+]/.test(value);
}

/** One entry a line. Icarus reads no quotes, and takes a file's name to be all of its line. */
export function formatFileList(entries: readonly WrittenEntry[], { quotes = true } = {}): string {
  return entries.map((entry) => `${lineOf(entry, quotes)}\n`).join('');
}
