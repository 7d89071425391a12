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

/** Its fields are its own, so it can be spread and written like any outcome. */
class LateOutcome implements Outcome {
  static readonly #late = (name: 'metrics' | 'provenance'): PropertyDescriptor => ({
    enumerable: true,
    get(this: LateOutcome) {
      return this.whole()[name];
    },
  });
  static readonly #metrics = this.#late('metrics');
  static readonly #provenance = this.#late('provenance');

  readonly status = 'fresh';
  readonly product: Product;
  readonly #shelf: Buffer;
  readonly #place: Shelved;
  #whole: Outcome | undefined;

  constructor(shelf: Buffer, place: Shelved) {
    this.#shelf = shelf;
    this.#place = place;
    this.product = new LateProduct(this, place[2]);
    Object.defineProperty(this, 'metrics', LateOutcome.#metrics);
    Object.defineProperty(this, 'provenance', LateOutcome.#provenance);
  }

  whole(): Outcome {
    return (this.#whole ??= JSON.parse(this.#shelf.toString('utf8', this.#place[0], this.#place[1])) as Outcome);
  }
}

class LateProduct implements Product {
  static readonly #outputs: PropertyDescriptor = {
    enumerable: true,
    get(this: LateProduct) {
      return this.#outcome.whole().product?.outputs;
    },
  };

  declare readonly outputs: Product['outputs'];
  readonly token: string;
  readonly #outcome: LateOutcome;

  constructor(outcome: LateOutcome, token: string) {
    this.#outcome = outcome;
    this.token = token;
    Object.defineProperty(this, 'outputs', LateProduct.#outputs);
  }
}

export function takeFromShelf(shelf: Buffer, kept: Outcome | Shelved): Outcome {
  return isShelved(kept) ? new LateOutcome(shelf, kept) : kept;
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
