/** Tells which names have been joined, directly or through others. */
export class JoinedSets {
  private readonly parents = new Map<string, string>();

  /** The name that stands for the whole set. */
  find(name: string): string {
    let root = name;
    for (let parent = this.parents.get(root); parent !== undefined; parent = this.parents.get(root)) root = parent;
    for (let at = name; at !== root;) {
      const parent = this.parents.get(at) ?? root;
      this.parents.set(at, root);
      at = parent;
    }
    return root;
  }

  /** The set goes on under the name that stands for `kept`. False when the two were joined already. */
  join(other: string, kept: string): boolean {
    const [from, to] = [this.find(other), this.find(kept)];
    if (from !== to) this.parents.set(from, to);
    return from !== to;
  }
}
