/**
 * Finds what a Verilog file may depend on, in one pass. Every branch of an `ifdef counts, because each tool brings
 * defines of its own.
 */
import { FlowTracker, type FlowFacts } from './verilog-flows.ts';
import { endOf, verilogTokens, type Snippet, type Token } from './verilog-tokens.ts';

export interface Macro {
  readonly name: string;
  /** With its parentheses. Undefined for a macro without arguments. */
  readonly formalList?: Snippet;
  readonly body: Snippet;
}

export interface Include {
  /** A string literal, or the macro text that stands for one. */
  readonly operand: Snippet;
  /** The macro whose body holds the directive. */
  readonly within?: Macro;
}

export interface VerilogFacts extends FlowFacts {
  readonly includes: Include[];
  readonly macros: Macro[];
  /** Modules, interfaces and primitives, with whether an `ifdef surrounds them. */
  readonly declared: { readonly name: string; readonly isConditional: boolean }[];
  /** Names in a place where a module could be instantiated. */
  readonly instantiated: Set<string>;
  /** False for a file of nothing but directives. */
  hasCode: boolean;
}

const DECLARATIONS = new Set(['module', 'macromodule', 'interface', 'primitive']);
const WITH_ONE_WORD = new Set(['`ifdef', '`ifndef', '`elsif', '`undef', '`default_nettype']);
const WITH_WHOLE_LINE = new Set(['`timescale', '`line', '`pragma']);
const ALONE = new Set(['`else', '`endif', '`resetall', '`celldefine', '`endcelldefine', '`undefineall']);

const plainName = (word: Token): string => word.text.replace(/^\\/, '');

class Scanner {
  readonly facts: VerilogFacts = {
    includes: [],
    macros: [],
    declared: [],
    instantiated: new Set(),
    hasCode: false,
    flows: new Map(),
    compared: new Set(),
    macroCalls: [],
  };
  readonly #text: string;
  readonly #tokens: Iterator<Token, undefined>;
  #next?: Token;
  #consumedTo = 0;
  #conditionDepth = 0;

  constructor(text: string) {
    this.#text = text;
    this.#tokens = verilogTokens(text);
    this.#advance();
  }

  scan(): void {
    const tracker = new FlowTracker(this.#text, this.facts);
    let previous: Token | undefined;
    for (let token = this.#advance(); token; token = this.#advance()) {
      if (token.text === '`define') this.#define();
      else if (token.text === '`include') this.facts.includes.push({ operand: this.#includeOperand() });
      else if (token.kind !== 'newline' && !this.#skipDirective(token)) {
        this.facts.hasCode = true;
        if (token.text === 'automatic' || token.text === 'static') continue;
        if (previous?.kind === 'word' && !tracker.isInBrackets) this.#noteModule(previous, token);
        tracker.take(token);
        previous = token;
      }
    }
  }

  #advance(): Token | undefined {
    const token = this.#next;
    this.#next = this.#tokens.next().value;
    if (token) this.#consumedTo = endOf(token);
    return token;
  }

  #advanceInLine(): Token | undefined {
    return this.#next?.kind === 'newline' ? undefined : this.#advance();
  }

  #consumedFrom(start: number): Snippet {
    return { text: this.#text.slice(start, this.#consumedTo), start };
  }

  #noteModule(word: Token, following: Token): void {
    if (following.kind === 'word' && DECLARATIONS.has(word.text)) {
      this.facts.declared.push({ name: plainName(following), isConditional: this.#conditionDepth > 0 });
    } else if (following.kind !== 'symbol' || following.text === '#') this.facts.instantiated.add(plainName(word));
  }

  #skipDirective({ kind, text }: Token): boolean {
    if (kind !== 'directive') return false;
    if (text === '`ifdef' || text === '`ifndef') this.#conditionDepth++;
    if (text === '`endif') this.#conditionDepth--;
    if (WITH_ONE_WORD.has(text)) this.#advanceInLine();
    else if (WITH_WHOLE_LINE.has(text)) while (this.#advanceInLine());
    else return ALONE.has(text);
    return true;
  }

  #parenthesised(): Snippet {
    const start = this.#next?.start ?? this.#consumedTo;
    let depth = 0;
    for (let token = this.#advanceInLine(); token; token = this.#advanceInLine()) {
      if (token.text === '(') depth++;
      if (token.text === ')' && --depth === 0) break;
    }
    return this.#consumedFrom(start);
  }

  #includeOperand(): Snippet {
    const first = this.#advanceInLine();
    if (first?.kind === 'directive' && this.#next?.text === '(') this.#parenthesised();
    if (first?.text === '`"') while ((this.#advanceInLine() ?? first).text !== '`"');
    return this.#consumedFrom(first?.start ?? this.#consumedTo);
  }

  #define(): void {
    const name = this.#advanceInLine();
    if (!name) return;
    const hasFormals = this.#next?.text === '(' && this.#next.start === endOf(name);
    const formalList = hasFormals ? this.#parenthesised() : undefined;
    const start = this.#next?.start ?? this.#consumedTo;
    const tracker = new FlowTracker(this.#text, this.facts, `\`${name.text}`);
    const operands: Snippet[] = [];
    for (let token = this.#advanceInLine(); token; token = this.#advanceInLine()) {
      if (token.kind === 'word' && !tracker.isInBrackets) this.facts.instantiated.add(plainName(token));
      if (token.text === '`include') operands.push(this.#includeOperand());
      else tracker.take(token);
    }
    const macro = { name: name.text, formalList, body: this.#consumedFrom(start) };
    this.facts.macros.push(macro);
    for (const operand of operands) this.facts.includes.push({ operand, within: macro });
  }
}

export function scanVerilog(text: string): VerilogFacts {
  const scanner = new Scanner(text);
  scanner.scan();
  return scanner.facts;
}
