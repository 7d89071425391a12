/** Works out the constant expressions that parameters are usually given. Values are Verilog literals. */
import { parseInteger } from '../simulation/integers.ts';

type Operator = (left: bigint, right: bigint) => bigint | boolean;

const TOKEN =
  /"(?:\\.|[^"\\])*"?|\d[\d_]*(?:\.[\d_]+)?e[-+]?\d+|[\d_]*'s?[bodh]\w+|\d[\d_]*(?:\.[\d_]+)?|[\w$]+|\*\*|<<<?|>>>?|[<>=!]=|&&|\|\||\S/gi;
const MOST_TOKENS = 1000;
const LARGEST_EXPONENT = 4096n;
const LONGEST_OPERAND = 2000;

function bounded(exponent: bigint): bigint {
  if (exponent > LARGEST_EXPONENT) throw new RangeError('too large');
  return exponent;
}

function power(base: bigint, exponent: bigint): bigint {
  bounded(exponent * BigInt(base.toString(2).length - 1));
  return base ** bounded(exponent);
}

/** From the loosest binding to the tightest. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { '||': (a, b) => a !== 0n || b !== 0n },
  { '&&': (a, b) => a !== 0n && b !== 0n },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a << bounded(b), '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
  { '**': power },
];

function integer(literal: string): bigint {
  const parsed = literal.length > LONGEST_OPERAND ? undefined : parseInteger(literal);
  if (!parsed) throw new RangeError('not an integer');
  return parsed.value;
}

/** Undefined for what it can't work out. It ignores overflow, so the result has to be checked when it matters. */
export function evaluate(expression: string, names: ReadonlyMap<string, string | undefined>): string | undefined {
  const tokens: string[] = expression.match(TOKEN) ?? [];
  if (tokens.length > MOST_TOKENS) return undefined;
  const take = (wanted: string): boolean => tokens[0] === wanted && tokens.shift() !== undefined;
  const closed = (value: string, closer: string): string => {
    if (!take(closer)) throw new SyntaxError(`no ${closer}`);
    return value;
  };
  const operand = (): string => {
    if (take('(')) return closed(conditional(), ')');
    if (take('+')) return operand();
    if (take('-')) return String(-integer(operand()));
    if (take('!')) return integer(operand()) === 0n ? '1' : '0';
    if (take('$clog2')) {
      const value = integer(operand());
      return String(value <= 1n ? 0 : (value - 1n).toString(2).length);
    }
    const token = tokens.shift() ?? '';
    const value = /^["'\d]/.test(token) ? token : names.get(token);
    if (value === undefined) throw new RangeError('unknown');
    return value;
  };
  const binary = (level: number): string => {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let value = binary(level + 1);
    for (let apply; (apply = Object.entries(operators).find(([symbol]) => take(symbol))?.[1]);)
      value = String(BigInt(apply(integer(value), integer(binary(level + 1)))));
    return value;
  };
  const conditional = (): string => {
    const condition = binary(0);
    if (!take('?')) return condition;
    const [whenTrue, whenFalse] = [closed(conditional(), ':'), conditional()];
    return integer(condition) === 0n ? whenFalse : whenTrue;
  };
  try {
    const value = conditional();
    return tokens.length === 0 ? value : undefined;
  } catch {
    return undefined;
  }
}
