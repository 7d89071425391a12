/** Reads the clocks of an SDC file without running it as Tcl. What needs Tcl is reported, never guessed. */

interface Remark {
  readonly line: number;
  readonly message: string;
}

export interface Sdc {
  readonly clocks: readonly { readonly line: number; readonly net: string; readonly hertz: number }[];
  /** Commands that have nothing to do with defining clocks. */
  readonly ignored: readonly { readonly line: number; readonly command: string }[];
  /** Clocks that could not be understood. */
  readonly errors: readonly Remark[];
}

interface Command {
  readonly line: number;
  /** As written, with their braces, brackets or quotes. */
  readonly words: string[];
}

class NotUnderstood extends Error {}

const NUMBER = /^(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const TIME_UNITS: Readonly<Record<string, number>> = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12, fs: 1e-15 };
const MAY_DEFINE_CLOCKS = /\bcreate_(generated_)?clock\b|\bset_units\b|^(source|read_sdc)\s/;

function wordEnd(text: string, start: number): number {
  let depth = 0;
  let isQuoted = false;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    const isOutside = depth === 0 && !isQuoted;
    if (isOutside && (/[\s;]/.test(character) || text.startsWith('\\\n', at))) return at;
    if (character === '\\') at++;
    else if (character === '"' && depth === 0) isQuoted = !isQuoted;
    else if ('[{'.includes(character)) depth++;
    else if (']}'.includes(character) && depth > 0) depth--;
  }
  return text.length;
}

function splitCommands(text: string): Command[] {
  const commands: Command[] = [];
  let current: Command | undefined;
  let line = 1;
  for (let at = 0; at < text.length;) {
    const character = text.charAt(at);
    let end = at + 1;
    if (character === '\n' || character === ';') current = undefined;
    else if (text.startsWith('\\\n', at)) end++;
    else if (character === '#' && !current) {
      while (end < text.length && text[end] !== '\n') end += text[end] === '\\' ? 2 : 1;
    } else if (/\S/.test(character)) {
      end = wordEnd(text, at);
      if (!current) commands.push((current = { line, words: [] }));
      current.words.push(text.slice(at, end));
    }
    for (; at < end; at++) if (text[at] === '\n') line++;
  }
  return commands;
}

function constant(word = ''): string {
  if (word.startsWith('{') && word.endsWith('}')) return word.slice(1, -1).trim();
  const text = word.replace(/^"([^]*)"$/, '$1');
  if (/[$[]/.test(text.replace(/\\.|\[\d+\]/g, ''))) throw new NotUnderstood(`${word} needs Tcl; write its value`);
  return text.replace(/\\(.)/g, '$1');
}

function netsOf(word: string): string[] {
  const [query, ...patterns] = /^\[[^]*\]$/.test(word) ? (splitCommands(word.slice(1, -1))[0]?.words ?? []) : [];
  if (query !== undefined && !/^get_(port|net)s?$/.test(query)) {
    throw new NotUnderstood(`only get_ports and get_nets can name a clock, not ${query}`);
  }
  const nets = (query === undefined ? [word] : patterns).flatMap((each) => constant(each).match(/\S+/g) ?? []);
  const unclear = nets.find((net) => /^-|[*?]/.test(net));
  if (unclear) throw new NotUnderstood(`${unclear} is not the plain name of a port or net`);
  return nets.map((net) => net.replace(/\\(.)/g, '$1'));
}

function checkWaveform(waveform: string, period: number): void {
  const [rise = NaN, fall = NaN, ...more] = waveform.split(/\s+/).map(Number);
  // Half a period is often written rounded.
  if (more.length === 0 && Math.abs(Math.abs(fall - rise) / period - 0.5) < 0.005) return;
  throw new NotUnderstood('only a -waveform with a duty cycle of 50% can be checked');
}

function readClock(words: readonly string[]): { period: number; nets: string[] } {
  const options = new Map<string, string | undefined>();
  const nets: string[] = [];
  for (let at = 1; at < words.length; at++) {
    const word = words[at] ?? '';
    if (['-period', '-name', '-waveform', '-comment'].includes(word)) options.set(word, words[++at]);
    else if (word.startsWith('-') && word !== '-add') throw new NotUnderstood(`${word} is not supported`);
    else if (word !== '-add') for (const net of netsOf(word)) nets.push(net);
  }
  const period = constant(options.get('-period'));
  if (!NUMBER.test(period) || [0, Infinity].includes(Number(period)))
    throw new NotUnderstood('it needs a -period above zero');
  if (options.has('-waveform')) checkWaveform(constant(options.get('-waveform')), Number(period));
  if (nets.length === 0) throw new NotUnderstood('it names no port or net');
  return { period: Number(period), nets };
}

function readTimeUnit(word?: string): number {
  const [, scale, name = ''] = /^(\d+(?:\.\d+)?)?([munpf]?s)$/.exec(constant(word).toLowerCase()) ?? [];
  const unit = TIME_UNITS[name];
  if (unit === undefined || Number(scale) === 0) throw new NotUnderstood(`${word ?? 'nothing'} is not a unit of time`);
  return unit * Number(scale ?? 1);
}

export function parseSdc(text: string): Sdc {
  const clocks: Sdc['clocks'][number][] = [];
  const ignored: Sdc['ignored'][number][] = [];
  const errors: Remark[] = [];
  let timeUnit = 1e-9;
  for (const { line, words } of splitCommands(text)) {
    const [command = ''] = words;
    try {
      if (command === 'create_clock') {
        const { period, nets } = readClock(words);
        for (const net of nets) clocks.push({ line, net, hertz: 1 / (period * timeUnit) });
      } else if (command === 'set_units') {
        if (words.includes('-time')) timeUnit = readTimeUnit(words[words.indexOf('-time') + 1]);
      } else if (MAY_DEFINE_CLOCKS.test(words.join(' '))) {
        throw new NotUnderstood('clocks can only be read from plain create_clock commands');
      } else ignored.push({ line, command });
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      errors.push({ line, message: `cannot use this ${command}: ${error.message}` });
    }
  }
  return { clocks, ignored, errors };
}
