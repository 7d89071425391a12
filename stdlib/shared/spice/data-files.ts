/** Stages the tables, stimuli and compiled models that a deck names, and points it at the staged copies. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { GENERATED } from '../generated.ts';
import type { Deck } from './deck.ts';
import { textOf, type Source, type Statement } from './statements.ts';

const DATA_FOLDER = `${GENERATED}/data`;

/** What a statement has just before the name of a file that the simulator reads. Undefined when it can name none. */
export type DataRule = (statement: Statement) => { readonly lead: RegExp; readonly isBinary?: boolean } | undefined;

const NAME = String.raw`(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"'()]+))`;

export class DataFiles {
  /** The staged name of each file, which is safe in any simulator: ngspice turns a deck into lower case. */
  readonly #names = new Map<string, string>();
  readonly #context: PlanContext;
  readonly #deck: Deck;

  constructor(context: PlanContext, deck: Deck) {
    this.#context = context;
    this.#deck = deck;
  }

  get staged(): string[] {
    return [...this.#names.values()];
  }

  redirect(statements: readonly Statement[], rule: DataRule): Statement[] {
    return statements.map((statement) => {
      const { lead, isBinary = false } = rule(statement) ?? {};
      if (!lead?.test(statement.raw)) return statement;
      const text = textOf(statement);
      const mention = new RegExp(`(${lead.source})${NAME}`, 'gi');
      const live = Array.from(text.matchAll(mention), ([, , double, single, bare]) => double ?? single ?? bare);
      const raw = statement.raw.replace(
        mention,
        (whole, before: string, double?: string, single?: string, bare?: string) => {
          const name = double ?? single ?? bare ?? '';
          if (!live.includes(name) || name.startsWith('outputs/')) return whole;
          const staged = this.#stage(this.#deck.sources.find(name, statement, this.#deck.source), isBinary);
          return before + (statement.isCommand || bare !== undefined ? staged : `"${staged}"`);
        },
      );
      return { ...statement, raw };
    });
  }

  #stage({ path, nodePath, isUpstream }: Source, isBinary: boolean): string {
    const known = this.#names.get(nodePath);
    if (known !== undefined) return known;
    const at = `${DATA_FOLDER}/${this.#names.size}_${posix
      .basename(path)
      .toLowerCase()
      .replace(/[^\w.]/g, '_')}`;
    this.#names.set(nodePath, at);
    const context = this.#context;
    if (isUpstream) context.alias(path, at);
    else context.stage(path, isBinary ? { at } : { at, content: decodeText(context.read(path)) });
    return at;
  }
}
