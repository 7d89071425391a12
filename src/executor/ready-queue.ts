/** A binary heap of nodes. The highest priority leaves first, and among equals the earliest in the project. */
export class ReadyQueue {
  private readonly heap: number[] = [];
  private readonly priorities: ArrayLike<number>;

  constructor(priorities: ArrayLike<number>) {
    this.priorities = priorities;
  }

  get size(): number {
    return this.heap.length;
  }

  clear(): void {
    this.heap.length = 0;
  }

  peek(): number | undefined {
    return this.heap[0];
  }

  push(place: number): void {
    let at = this.heap.length;
    while (at > 0 && this.precedes(place, this.heap[(at - 1) >> 1])) {
      this.heap[at] = this.heap[(at - 1) >> 1] ?? place;
      at = (at - 1) >> 1;
    }
    this.heap[at] = place;
  }

  dropFirst(): void {
    const { heap } = this;
    const last = heap.pop();
    if (last === undefined || heap.length === 0) return;
    let at = 0;
    for (;;) {
      const child = this.precedes(heap[2 * at + 2], heap[2 * at + 1]) ? 2 * at + 2 : 2 * at + 1;
      if (!this.precedes(heap[child], last)) break;
      heap[at] = heap[child] ?? last;
      at = child;
    }
    heap[at] = last;
  }

  private precedes(a: number | undefined, b: number | undefined): boolean {
    if (a === undefined || b === undefined) return false;
    return ((this.priorities[a] ?? 0) - (this.priorities[b] ?? 0) || b - a) > 0;
  }
}
