/** Reads and writes the subcircuits of a SPICE or CDL netlist. */

export interface Element {
  /** Its first letter tells its kind. */
  readonly name: string;
  readonly nets: readonly string[];
  /** The model, subcircuit or value, and then the parameters. */
  readonly rest: readonly string[];
}

export interface Subcircuit {
  readonly name: string;
  readonly pins: readonly string[];
  readonly parameters: readonly string[];
  readonly elements: readonly Element[];
}

export interface Spice {
  readonly subcircuits: readonly Subcircuit[];
  /** The `.param` and `.global` lines. */
  readonly settings: readonly string[];
}

const TERMINALS: Readonly<Record<string, number>> = { m: 4, q: 3, j: 3, e: 4, g: 4 };

const SCALES: Readonly<Record<string, number>> = { f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, m: 1e-3, k: 1e3, meg: 1e6 };

/** Such as `0.5u`. NaN for anything else, such as an expression. */
export function spiceNumber(text: string): number {
  const [, digits, scale = ''] = /^([\d.]+(?:e[-+]?\d+)?)(meg|[fpnumk])?m?$/.exec(text.toLowerCase()) ?? [];
  return Number(digits) * (SCALES[scale] ?? 1);
}

function statements(text: string): { line: number; words: string[] }[] {
  const found: { line: number; text: string }[] = [];
  text.split('\n').forEach((raw, index) => {
    const line = raw.replace(/\s[$;]\s.*|\s\*\*.*/, '').trim();
    const last = found.at(-1);
    if (line.startsWith('+') && last) last.text += ` ${line.slice(1)}`;
    else if (line !== '' && !line.startsWith('*')) found.push({ line: index + 1, text: line });
  });
  return found.map(({ line, text: each }) => ({
    line,
    words: each.replace(/(?<!\s)\s*=\s*|=\s*/g, '=').match(/(?:'[^']*'|\{[^}]*\}?|[^\s'{]+|')+/g) ?? [],
  }));
}

function parameterStart(words: readonly string[]): number {
  const index = words.findIndex((word) => word.includes('=') || word.toLowerCase() === 'params:');
  return index < 0 ? words.length : index;
}

/** The subcircuit that an element calls, if it does. */
export function calledBy({ name, rest }: Element): string | undefined {
  return /^x/i.test(name) ? rest[0] : undefined;
}

/** An error starts with the path and the line. */
export function parseSpice(path: string, text: string): Spice {
  const subcircuits: Subcircuit[] = [];
  const settings = [];
  let open: { line: number; elements: Element[] } | undefined;
  for (const { line, words } of statements(text)) {
    const [first = '', ...others] = words.filter((word) => word !== '/');
    const keyword = first.toLowerCase();
    if (keyword === '.subckt') {
      if (open) break;
      const [name = '', ...pins] = others.slice(0, parameterStart(others));
      open = { line, elements: [] };
      subcircuits.push({ name, pins, parameters: others.slice(pins.length + 1), elements: open.elements });
    } else if (keyword === '.ends') open = undefined;
    else if (/^\.(inc|include|lib)$/.test(keyword)) {
      throw new Error(`${path}:${line}: ${first} is not followed; list that file beside this one, and drop the line`);
    } else if (/^\.(connect|if)\b/.test(keyword)) {
      throw new Error(
        `${path}:${line}: ${first} changes the circuit, but is not followed; write the circuit without it`,
      );
    } else if (!open && /^\.(param|global)$/.test(keyword)) settings.push(words.join(' '));
    else if (open && keyword === '.param') open.elements.push({ name: first, nets: [], rest: others });
    else if (open && !keyword.startsWith('.')) {
      const count = keyword.startsWith('x') ? parameterStart(others) - 1 : (TERMINALS[keyword.charAt(0)] ?? 2);
      open.elements.push({ name: first, nets: others.slice(0, count), rest: others.slice(count) });
    }
  }
  if (open) throw new Error(`${path}:${open.line}: this .subckt has no .ends`);
  return { subcircuits, settings };
}

export function formatSpice(title: string, { subcircuits, settings }: Spice): string {
  const blocks = subcircuits.flatMap(({ name, pins, parameters, elements }) => [
    ['.subckt', name, ...pins, ...parameters].join(' '),
    ...elements.map((element) => [element.name, ...element.nets, ...element.rest].join(' ')),
    '.ends',
  ]);
  return [`* ${title}`, ...settings, ...blocks, ''].join('\n');
}
