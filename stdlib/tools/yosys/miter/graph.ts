/** An and-inverter graph. A literal is twice a variable's number, plus 1 when inverted. */
export const [FALSE, TRUE] = [0, 1];

export const not = (literal: number): number => literal ^ 1;

export class Graph {
  readonly #inputs: number[] = [];
  /** By their operands, so that equal logic is shared. */
  readonly #gates = new Map<string, number>();

  input(): number {
    const literal = this.#next();
    this.#inputs.push(literal);
    return literal;
  }

  and(one: number, other: number): number {
    const [low, high] = one < other ? [one, other] : [other, one];
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    const literal = this.#gates.get(`${high} ${low}`) ?? this.#next();
    this.#gates.set(`${high} ${low}`, literal);
    return literal;
  }

  or(one: number, other: number): number {
    return not(this.and(not(one), not(other)));
  }

  /** In the ASCII form of AIGER. */
  format(outputs: readonly number[], prefix: string): string {
    const [inputs, gates] = [this.#inputs.length, this.#gates.size];
    return [
      [`aag ${inputs + gates} ${inputs} 0 ${outputs.length} ${gates}`],
      this.#inputs,
      outputs,
      Array.from(this.#gates, ([operands, literal]) => `${literal} ${operands}`),
      outputs.map((_, place) => `o${place} ${prefix}${place}`),
      [''],
    ]
      .flat()
      .join('\n');
  }

  #next(): number {
    return 2 * (this.#inputs.length + this.#gates.size + 1);
  }
}
