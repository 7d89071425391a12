/** Puts values into shell scripts so that they stay text. */
import type { TemplatePart } from './template.ts';

export function shellQuote(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

type Context =
  'words' | 'backticks' | 'single' | 'ansi' | 'double' | 'arithmetic' | 'comment' | 'document' | 'literal-document';

interface HereDocument {
  readonly delimiter: string;
  readonly literal: boolean;
}

const HERE_DOCUMENT = /<<-?[ \t]*((?:'[^'\n]*'|"[^"\n]*"|\\.|[^\s;&|<>()'"\\])+)/y;

/** Follows a script's quoting, piece by piece, to tell what kind of place the text so far ends in. */
class QuotingScanner {
  private readonly stack: Context[] = [];
  private readonly documents: HereDocument[] = [];
  private line = '';
  /** Whether the text so far ends in a backslash that would swallow the next character. */
  escaping = false;

  get context(): Context {
    return this.stack.at(-1) ?? 'words';
  }

  get inArithmetic(): boolean {
    return this.stack.includes('arithmetic');
  }

  get delimiter(): string | undefined {
    return this.documents[0]?.delimiter;
  }

  feed(text: string): void {
    for (let at = 0; at < text.length;) {
      const length = this.step(text, at);
      const taken = text.slice(at, at + length);
      this.line = taken.endsWith('\n') ? '' : this.line + taken;
      at += length;
    }
  }

  /** A value stands at this place. */
  skipValue(): void {
    this.line += '\0';
    this.escaping = false;
  }

  private enter(context: Context, length: number): number {
    this.stack.push(context);
    return length;
  }

  private leave(length: number): number {
    this.stack.pop();
    return length;
  }

  private startDocument(): number {
    const next = this.documents[0];
    return next ? this.enter(next.literal ? 'literal-document' : 'document', 1) : 1;
  }

  private step(text: string, at: number): number {
    const character = text.charAt(at);
    const context = this.context;
    if (context === 'single') return character === "'" ? this.leave(1) : 1;
    if (context === 'comment') {
      if (character !== '\n') return 1;
      this.stack.pop();
      return this.startDocument();
    }
    if (context.endsWith('document') && character === '\n' && this.line.replace(/^\t+/, '') === this.delimiter) {
      this.stack.pop();
      this.documents.shift();
      return this.startDocument();
    }
    if (context === 'literal-document') return 1;
    if (character === '\\') {
      this.escaping = at === text.length - 1;
      return 2;
    }
    if (context === 'ansi') return character === "'" ? this.leave(1) : 1;
    if (text.startsWith('$((', at)) return this.enter('arithmetic', this.enter('arithmetic', 3));
    if (text.startsWith('$(', at)) return this.enter('words', 2);
    if (character === '`') return context === 'backticks' ? this.leave(1) : this.enter('backticks', 1);
    if (context === 'double') return character === '"' ? this.leave(1) : 1;
    if (context === 'document') return 1;
    if (character === ')') return this.leave(1);
    if (context === 'arithmetic') return character === '(' ? this.enter('arithmetic', 1) : 1;
    return this.stepAmongWords(text, at);
  }

  private stepAmongWords(text: string, at: number): number {
    const character = text.charAt(at);
    if (text.startsWith('((', at)) return this.enter('arithmetic', this.enter('arithmetic', 2));
    if (character === '(') return this.enter('words', 1);
    if (text.startsWith("$'", at)) return this.enter('ansi', 2);
    if (character === "'") return this.enter('single', 1);
    if (character === '"') return this.enter('double', 1);
    if (character === '#' && (at === 0 ? this.line === '' : /[\s;&|(]/.test(text.charAt(at - 1))))
      return this.enter('comment', 1);
    if (character === '\n') return this.startDocument();
    if (text.startsWith('<<<', at)) return 3;
    HERE_DOCUMENT.lastIndex = at;
    const [whole, word] = (character === '<' ? HERE_DOCUMENT.exec(text) : null) ?? [];
    if (whole === undefined || word === undefined) return 1;
    this.documents.push({ delimiter: word.replace(/['"\\]/g, ''), literal: /['"\\]/.test(word) });
    return whole.length;
  }
}

/**
 * Fills in a shell command. Each value is assigned to a variable first and only that is named in the command, so even
 * a misjudged quote can't turn a value into code. `wordsOf` may name a variable that the environment sets instead.
 */
export function fillShellCommand(
  parts: readonly TemplatePart[],
  wordsOf: (reference: string) => readonly string[] | { readonly variable: string },
): string {
  const scanner = new QuotingScanner();
  const assignments: string[] = [];
  let script = '';
  for (const part of parts) {
    if (typeof part === 'string') {
      scanner.feed(part);
      script += part;
      continue;
    }
    const words = wordsOf(part.reference);
    const { context } = scanner;
    if (scanner.escaping) script += '\\';
    scanner.skipValue();
    if (context === 'comment') continue;
    if (context === 'literal-document') {
      script += literalText(part.reference, words, scanner.delimiter);
      continue;
    }
    // The shell evaluates a variable's text as an expression there, command substitutions included.
    if (scanner.inArithmetic && !('variable' in words) && !/^-?(?:\d+|0x[\da-f]+)$/i.test(words.join(' '))) {
      throw new Error(`\${{ ${part.reference} }} stands in shell arithmetic, but its value is not a whole number`);
    }
    const expansions =
      'variable' in words
        ? [`\${${words.variable}}`]
        : words.map(
            (word) => `\${sc_value_${assignments.push(`sc_value_${assignments.length + 1}=${shellQuote(word)}; `)}}`,
          );
    const joined = expansions.join(' ');
    if (context === 'single') script += `'"${joined}"'`;
    else if (context === 'ansi') script += `'"${joined}"$'`;
    else if (context === 'words' || context === 'backticks') script += expansions.map((each) => `"${each}"`).join(' ');
    else script += joined;
  }
  return assignments.join('') + script;
}

/** Nothing expands in a quoted here-document, so the value itself goes in, unless it could end the document. */
function literalText(
  reference: string,
  words: readonly string[] | { readonly variable: string },
  delimiter = '',
): string {
  if ('variable' in words) throw new Error(`\${{ ${reference} }} can't stand in a quoted here-document`);
  const text = words.join(' ');
  if (text.split('\n').some((line) => line.replace(/^\t+/, '') === delimiter)) {
    throw new Error(
      `the value of \${{ ${reference} }} would end the here-document; use another word than ${delimiter}`,
    );
  }
  return text;
}
