/** The arithmetic of `expr::`. */

const BINARY: Readonly<
  Record<string, readonly [precedence: number, (left: number, right: number) => number] | undefined>
> = {
  '+': [0, (left, right) => left + right],
  '-': [0, (left, right) => left - right],
  '*': [1, (left, right) => left * right],
  '/': [1, (left, right) => left / right],
  '**': [2, (left, right) => left ** right],
};

const MOST_TOKENS = 1000;

/** Throws an Error that says what is wrong. */
export function evaluate(expression: string, valueOf: (name: string) => unknown): number {
  const tokens: string[] = expression.match(/\$[A-Za-z_][\w.[\]]*|\d+\.?\d*|\*\*|\S/g) ?? [];
  if (tokens.length > MOST_TOKENS) throw new Error('it is too long');
  const operand = (): number => {
    const token = tokens.shift() ?? '';
    if (token === '-') return -operand();
    if (token === '(') {
      const inner = operation(0);
      if (tokens.shift() !== ')') throw new Error('a parenthesis is not closed');
      return inner;
    }
    const value = token.startsWith('$') ? valueOf(token.slice(1)) : token;
    if (!['string', 'number'].includes(typeof value) || value === '' || Number.isNaN(Number(value)))
      throw new Error(token ? `${token} is not a number` : 'it ends too early');
    return Number(value);
  };
  const operation = (least: number): number => {
    let left = operand();
    for (let next = BINARY[tokens[0] ?? '']; next && next[0] >= least; next = BINARY[tokens[0] ?? '']) {
      const [precedence, apply] = next;
      left = apply(left, operation(tokens.shift() === '**' ? precedence : precedence + 1));
    }
    return left;
  };
  const result = operation(0);
  if (tokens.length > 0) throw new Error(`"${tokens.join(' ')}" is left over`);
  if (!Number.isFinite(result)) throw new Error('it has no finite value');
  // LibreLane counts in decimals, where 0.1 * 3 is 0.3.
  return Number(result.toPrecision(14));
}
