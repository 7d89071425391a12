/** A table that knows what has changed since it was last stored whole, so that only that need be written. */

/** Null stands for an entry that was taken out. */
export type Changes<Item> = Record<string, Item | null | undefined>;
export type Table<Item> = Record<string, Item | undefined>;

export class Layered<Item> {
  changes: Changes<Item>;
  private whole: Table<Item> | undefined;
  private readonly read: () => Table<Item> | undefined;

  /** `read` gives the whole, and is called when that is first needed. */
  constructor(read: () => Table<Item> | undefined = () => ({}), changes: Changes<Item> = {}) {
    this.read = read;
    this.changes = changes;
  }

  get(name: string | number): Item | undefined {
    const changed = this.changes[name];
    return changed === undefined ? (this.whole ??= this.read() ?? {})[name] : (changed ?? undefined);
  }

  set(name: string | number, item: Item | undefined): void {
    this.changes[name] = item ?? null;
  }

  /** Takes the changes in, and gives all entries. `choose` may leave some out for good. */
  fold(choose?: (names: string[]) => string[] | undefined): Table<Item> {
    const whole = this.whole ?? this.read() ?? {};
    for (const [name, item] of Object.entries(this.changes)) whole[name] = item ?? undefined;
    this.changes = {};
    const kept = choose?.(Object.keys(whole));
    return (this.whole = kept ? Object.fromEntries(kept.map((name) => [name, whole[name]])) : whole);
  }
}
