/** A table that knows what has changed since it was last stored whole, so that only that need be written. */

/** Null stands for an entry that was taken out. */
export type Changes<Item> = Record<string, Item | null | undefined>;
export type Table<Item> = Record<string, Item | undefined>;

export class Layered<Item> {
  changes: Changes<Item>;
  private whole: Table<Item>;

  constructor(whole: Table<Item> = {}, changes: Changes<Item> = {}) {
    this.whole = whole;
    this.changes = changes;
  }

  get(name: string | number): Item | undefined {
    const changed = this.changes[name];
    return changed === undefined ? this.whole[name] : (changed ?? undefined);
  }

  set(name: string | number, item: Item | undefined): void {
    this.changes[name] = item ?? null;
  }

  /** Takes the changes in, and gives all entries. `choose` may leave some out for good. */
  fold(choose?: (names: string[]) => string[] | undefined): Table<Item> {
    for (const [name, item] of Object.entries(this.changes)) this.whole[name] = item ?? undefined;
    this.changes = {};
    const kept = choose?.(Object.keys(this.whole));
    if (kept) this.whole = Object.fromEntries(kept.map((name) => [name, this.whole[name]]));
    return this.whole;
  }
}
