/** Reads structural Verilog: modules that hold only wires, instances and plain assignments. */
import { Lines } from './lines.ts';
import { verilogTokens, type Token } from './verilog-tokens.ts';

export type Direction = 'input' | 'output' | 'inout';
export type Range = readonly [left: number, right: number];

/** A wire's name, for one bit of a vector followed by a space and `[index]`, or one of the constants. */
export type Bit = string;
export const LOW = "' 0";
export const HIGH = "' 1";
export const UNDRIVEN = "' z";

export interface ModuleInstance {
  readonly name: string;
  readonly cell: string;
  /** The leftmost bit comes first. */
  readonly pins: ReadonlyMap<string, readonly Bit[]>;
}

export interface Module {
  readonly name: string;
  readonly ports: readonly { readonly name: string; readonly direction: Direction; readonly range?: Range }[];
  readonly instances: readonly ModuleInstance[];
  readonly assignments: readonly (readonly [target: Bit, source: Bit])[];
}

const WIRES = ['wire', 'tri', 'supply0', 'supply1'];
const BEHAVIOUR = /^(always\w*|initial|reg|logic|integer|parameter|localparam|defparam|generate|function|task)$/;
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };
const DEEPEST = 100;
/** A few characters can stand for any number of bits. Real netlists stay far below this. */
const SPARE_BITS = 2 ** 21;
const BITS_PER_CHARACTER = 8;

const isDirection = (text: string): text is Direction => text === 'input' || text === 'output' || text === 'inout';

export const widthOf = ([left, right]: Range = [0, 0]): number => Math.abs(left - right) + 1;

export function bitsOf(name: string, range?: Range): Bit[] {
  if (!range) return [name];
  const [left, right] = range;
  const step = left > right ? -1 : 1;
  return Array.from({ length: widthOf(range) }, (_, offset) => `${name} [${left + step * offset}]`);
}

/** The bits of a literal such as 4'hA, from what follows the apostrophe. */
function constantBits(width: number, literal: string): Bit[] | undefined {
  const [, base = '', digits = ''] = /^s?([bodh])([\da-fxz]+)$/.exec(literal.toLowerCase().replaceAll('_', '')) ?? [];
  const size = BITS_PER_DIGIT[base];
  let binary;
  if (size !== undefined) {
    binary = digits.replace(/./g, (digit) =>
      /[xz]/.test(digit) ? 'z'.repeat(size) : parseInt(digit, 16).toString(2).padStart(size, '0'),
    );
  } else if (/^\d+$/.test(digits)) binary = BigInt(digits).toString(2);
  else return undefined;
  const padded = binary.padStart(width, binary.startsWith('z') ? 'z' : '0').slice(-width);
  return Array.from(padded, (digit) => (digit === '0' ? LOW : digit === '1' ? HIGH : UNDRIVEN));
}

/** Without line ends, attributes and the directives that say nothing of connections. */
function significantTokens(text: string): Token[] {
  const kept: Token[] = [];
  let [isAttribute, isDirective] = [false, false];
  for (const token of verilogTokens(text)) {
    const { kind, start } = token;
    isAttribute ||= text.startsWith('(*', start);
    isDirective = kind !== 'newline' && (isDirective || /^`(?:timescale|default_nettype)$/.test(token.text));
    if (kind !== 'newline' && !isAttribute && !isDirective) kept.push(token);
    isAttribute &&= !text.startsWith('*)', start - 1);
  }
  return kept;
}

class Reader {
  private readonly path: string;
  private readonly text: string;
  private readonly tokens: Token[];
  private at = 0;
  private bitsLeft: number;
  private ranges = new Map<string, Range | undefined>();
  private directions = new Map<string, Direction>();
  private assignments: [Bit, Bit][] = [];

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
    this.tokens = significantTokens(text);
    this.bitsLeft = SPARE_BITS + BITS_PER_CHARACTER * text.length;
  }

  modules(): Module[] {
    const modules = [];
    while (this.at < this.tokens.length) modules.push(this.module());
    return modules;
  }

  private get next(): string {
    return this.tokens[this.at]?.text ?? '';
  }

  private fail(cause: string): never {
    const start = (this.tokens[this.at] ?? this.tokens.at(-1))?.start ?? 0;
    throw new Error(`${this.path}:${new Lines(this.text).numberAt(start)}: ${cause}`);
  }

  private unexpected(wanted: string): never {
    this.fail(`expected ${wanted} in a netlist, but found ${this.next || 'the end of the file'}`);
  }

  private take(text: string): boolean {
    if (this.next !== text) return false;
    this.at++;
    return true;
  }

  private expect(text: string): void {
    if (!this.take(text)) this.unexpected(text);
  }

  private word(pattern: RegExp, wanted: string): string {
    const { next } = this;
    if (!pattern.test(next)) this.unexpected(wanted);
    this.at++;
    return next;
  }

  private name(): string {
    return this.word(/^([A-Za-z_]|\\.)/, 'a name').replace(/^\\/, '');
  }

  private integer(): number {
    return (this.take('-') ? -1 : 1) * Number(this.word(/^\d{1,6}$/, 'a number'));
  }

  private list<T>(close: string, item: () => T): T[] {
    if (this.take(close)) return [];
    const items = [item()];
    while (this.take(',')) items.push(item());
    this.expect(close);
    return items;
  }

  private range(): Range | undefined {
    if (!this.take('[')) return undefined;
    const left = this.integer();
    const right = this.take(':') ? this.integer() : left;
    this.expect(']');
    return [left, right];
  }

  private spend(bits: number): void {
    if ((this.bitsLeft -= bits) < 0) this.fail('the vectors up to here are too wide for a netlist of this size');
  }

  private expression(depth = 0): Bit[] {
    if (depth > DEEPEST) this.fail(`this is nested more than ${DEEPEST} levels deep`);
    if (this.take('{')) {
      const parts = this.list('}', () => this.expression(depth + 1));
      if (depth > 0) for (const { length } of parts) this.spend(length);
      return parts.flat();
    }
    if (!/^\d/.test(this.next)) {
      const name = this.name();
      const range = this.range() ?? this.ranges.get(name);
      this.spend(widthOf(range));
      return bitsOf(name, range);
    }
    const count = this.integer();
    if (this.next === '{') {
      const bits = this.expression(depth);
      this.spend(count * (bits.length || 1));
      return Array<Bit[]>(count).fill(bits).flat();
    }
    this.expect("'");
    this.spend(count);
    const bits = constantBits(count, this.next) ?? this.unexpected('a constant');
    this.at++;
    return bits;
  }

  private assign(targets: readonly Bit[]): void {
    const sources = this.expression();
    targets.forEach((target, index) => this.assignments.push([target, sources.at(index - targets.length) ?? LOW]));
  }

  /** Reads up to the first name of a declaration, and gives the reader of each name. */
  private declaration(): () => string {
    const kind = this.word(/./, 'a declaration');
    if (isDirection(kind)) this.take('wire');
    this.take('signed');
    const range = this.range();
    return () => {
      const name = this.name();
      this.ranges.set(name, range ?? this.ranges.get(name));
      if (isDirection(kind) || this.next === '=') this.spend(widthOf(range));
      if (isDirection(kind)) this.directions.set(name, kind);
      if (this.take('=')) this.assign(bitsOf(name, range));
      return name;
    };
  }

  private instance(): ModuleInstance {
    const [cell, name] = [this.name(), this.name()];
    this.expect('(');
    const pins = this.list(')', (): [string, Bit[]] => {
      if (!this.take('.')) this.fail(`the pins of ${name} must be connected by name`);
      const pin = this.name();
      this.expect('(');
      return [pin, this.list(')', () => this.expression()).flat()];
    });
    this.expect(';');
    return { name, cell, pins: new Map(pins) };
  }

  private module(): Module {
    [this.ranges, this.directions, this.assignments] = [new Map<string, Range>(), new Map<string, Direction>(), []];
    this.expect('module');
    const name = this.name();
    let port = (): string => this.name();
    const names = this.take('(')
      ? this.list(')', () => (port = isDirection(this.next) ? this.declaration() : port)())
      : [];
    this.expect(';');
    const instances = [];
    while (!this.take('endmodule')) {
      if (isDirection(this.next) || WIRES.includes(this.next)) this.list(';', this.declaration());
      else if (BEHAVIOUR.test(this.next))
        this.fail(`${this.next} has no place in a netlist; synthesise the design first`);
      else if (!this.take('assign')) instances.push(this.instance());
      else {
        this.list(';', () => {
          const targets = this.expression();
          this.expect('=');
          this.assign(targets);
        });
      }
    }
    const ports = names.map((each) => ({
      name: each,
      direction: this.directions.get(each) ?? this.fail(`the port ${each} of ${name} has no direction`),
      range: this.ranges.get(each),
    }));
    return { name, ports, instances, assignments: this.assignments };
  }
}

/** An error starts with the path and the line. */
export function parseModules(path: string, text: string): Module[] {
  return new Reader(path, text).modules();
}
