/**
 * Follows how strings can reach `$readmemh` and `$readmemb`: through parameters, variables and macros. It goes by name
 * alone, with no scopes, so it finds too much rather than too little.
 */
import type { Snippet, Token } from './verilog-tokens.ts';

/** The target that stands for the file argument of a `$readmem` call. */
export const MEMORY_FILE = '$readmem';
/** The target that stands for any argument given by position: to a module's parameters, a macro or a task. */
export const POSITIONAL = '#';

export interface Flow {
  /** A string literal, an identifier or a macro. */
  readonly from: Token;
  /** Whether it is only the first part of a concatenation. */
  readonly isPrefix: boolean;
}

export interface MacroCall {
  readonly name: string;
  /** With its parentheses. */
  readonly argumentList: Snippet;
}

export interface FlowFacts {
  /** By target: an identifier, a macro with its backtick, `MEMORY_FILE` or `POSITIONAL`. */
  readonly flows: Map<string, Flow[]>;
  /** String literals on either side of an equality operator. */
  readonly compared: Set<Token>;
  readonly macroCalls: MacroCall[];
}

/** What is known inside one pair of brackets. */
interface Frame {
  target?: string;
  /** The target after each comma. */
  nextTarget?: string;
  lastWord?: string;
  readonly isPrefix?: boolean;
  readonly isParameterList?: boolean;
  /** In a list of ports or a task's arguments, names are signals, and following them all would be wasted. */
  readonly takesOnlyStrings?: boolean;
  readonly macro?: { readonly name: string; readonly start: number };
}

const isEquality = (token?: Token): boolean => token?.kind === 'symbol' && /^[=!]=/.test(token.text);

/** Takes the tokens of a file, or of one macro's body. */
export class FlowTracker {
  readonly #text: string;
  readonly #facts: FlowFacts;
  readonly #outer: Frame[] = [];
  #frame: Frame;
  #previous?: Token;
  #beforePrevious?: Token;

  constructor(text: string, facts: FlowFacts, target?: string) {
    this.#text = text;
    this.#facts = facts;
    this.#frame = { target };
  }

  get isInBrackets(): boolean {
    return this.#outer.length > 0;
  }

  take(token: Token): void {
    if (token.kind === 'symbol') this.#takeSymbol(token);
    else this.#takeOperand(token);
    this.#beforePrevious = this.#previous;
    this.#previous = token;
  }

  #takeOperand(token: Token): void {
    const frame = this.#frame;
    if (token.kind === 'word') frame.lastWord = token.text;
    if (token.text === 'parameter' || token.text === 'localparam') frame.target = frame.nextTarget = undefined;
    if (token.kind === 'string' && isEquality(this.#previous)) this.#facts.compared.add(token);

    const isParameterName = frame.isParameterList && this.#previous?.text === '.';
    const isSignal = frame.takesOnlyStrings && token.kind === 'word';
    if (frame.target === undefined || isParameterName || isSignal || /^\d/.test(token.text)) return;
    const flows = this.#facts.flows.get(frame.target) ?? [];
    flows.push({ from: token, isPrefix: frame.isPrefix ?? false });
    this.#facts.flows.set(frame.target, flows);
  }

  #takeSymbol(token: Token): void {
    const frame = this.#frame;
    if (this.#previous?.kind === 'string' && isEquality(token)) this.#facts.compared.add(this.#previous);
    if (token.text === '=') frame.target = frame.lastWord;
    else if (token.text === ',') frame.target = frame.nextTarget;
    else if (token.text === '(') this.#open(this.#parenthesis(token));
    else if (token.text === '{') this.#open({ target: frame.target, isPrefix: true });
    else if (token.text === "'{") this.#open({ target: frame.target, nextTarget: frame.target });
    else if (token.text === '[') this.#open({});
    else if (')]}'.includes(token.text)) this.#close(token);
    else if (token.text === ';') {
      // Both branches of an `ifdef are read, so brackets need not balance.
      this.#outer.length = 0;
      this.#frame = {};
    }
  }

  #parenthesis(open: Token): Frame {
    const { text: before = '', kind } = this.#previous ?? {};
    const positional = { target: POSITIONAL, nextTarget: POSITIONAL };
    if (before === '$readmemh' || before === '$readmemb') return { target: MEMORY_FILE };
    if (before === '#') return { ...positional, isParameterList: true };
    if (kind === 'directive') return { ...positional, macro: { name: before.slice(1), start: open.start } };
    if (kind !== 'word') return { target: this.#frame.target, isPrefix: this.#frame.isPrefix };
    if (this.#beforePrevious?.text === '.' && this.#frame.isParameterList) return { target: before };
    return before.startsWith('$') ? {} : { ...positional, takesOnlyStrings: true };
  }

  #open(frame: Frame): void {
    this.#outer.push(this.#frame);
    this.#frame = frame;
  }

  #close(token: Token): void {
    const { macro } = this.#frame;
    if (macro) {
      const argumentList = { text: this.#text.slice(macro.start, token.start + 1), start: macro.start };
      this.#facts.macroCalls.push({ name: macro.name, argumentList });
    }
    this.#frame = this.#outer.pop() ?? {};
  }
}
