/**
 * Keeps the remembered outcomes as text, apart from their memos. A build looks into few of them, and parsing them all
 * would take a tenth of one that has nothing to do.
 */
import type { Outcome, Product } from './outcome.ts';

/** Where an outcome lies on the shelf, in bytes, and its product's token. */
export type Shelved = readonly [start: number, end: number, token: string];

export function isShelved(kept: Outcome | Shelved): kept is Shelved {
  return Array.isArray(kept);
}

/** An outcome and its product in one, parsed when more than the token is asked for. */
class LateOutcome implements Outcome, Product {
  declare readonly token: string;
  declare private readonly shelf: Buffer;
  declare private readonly place: Shelved;
  declare private parsed: Outcome | undefined;

  constructor(shelf: Buffer, place: Shelved) {
    this.token = place[2];
    this.shelf = shelf;
    this.place = place;
  }

  get status(): 'fresh' {
    return 'fresh';
  }

  get product(): Product {
    return this;
  }

  get outputs(): Product['outputs'] {
    return this.whole().product?.outputs ?? {};
  }

  get metrics(): Outcome['metrics'] {
    return this.whole().metrics;
  }

  get provenance(): Outcome['provenance'] {
    return this.whole().provenance;
  }

  whole(): Outcome {
    return (this.parsed ??= JSON.parse(this.shelf.toString('utf8', this.place[0], this.place[1])) as Outcome);
  }
}

export function takeFromShelf(shelf: Buffer, kept: Outcome | Shelved): Outcome {
  return isShelved(kept) ? new LateOutcome(shelf, kept) : kept;
}

/** An outcome of a build's result as plain data, which can be spread or sent. */
export function plainOutcome(outcome: Outcome): Outcome {
  return outcome instanceof LateOutcome ? outcome.whole() : outcome;
}

/** Fills a new shelf. An outcome with more to it than `LateOutcome` gives stays with its memo. */
export class ShelfWriter {
  private readonly texts: string[] = [];
  private bytes = 0;

  put(earlier: Buffer, kept: Outcome | Shelved): Outcome | Shelved {
    if (isShelved(kept)) return this.add(earlier.toString('utf8', kept[0], kept[1]), kept[2]);
    const { warnings, product } = kept;
    const isPlain = product && !warnings && !product.emptyFolders && product.selected === undefined;
    return isPlain ? this.add(JSON.stringify(kept), product.token) : kept;
  }

  toString(): string {
    return this.texts.join('');
  }

  private add(text: string, token: string): Shelved {
    this.texts.push(text);
    return [this.bytes, (this.bytes += Buffer.byteLength(text)), token];
  }
}
