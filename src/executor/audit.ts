/**
 * Checks the files of the nodes that a build presumes to be up to date. That can go on while commands run, since a node
 * needs only those before it checked, so they are taken in the order in which they are needed.
 */
import type { Pass } from './pass.ts';

export class Audit {
  private readonly pass: Pass;
  private readonly order: number[] = [];
  /** For a node that is still to be settled: how much of `order` covers all that lies before it. */
  private readonly needs = new Map<number, number>();
  private checked = 0;

  constructor(pass: Pass) {
    const { outcomes, project } = (this.pass = pass);
    const isListed = new Uint8Array(outcomes.length);
    const list = (place: number) => {
      if (outcomes[place] && !isListed[place]) this.order.push(place);
      isListed[place] = 1;
    };
    for (const place of pass.unsettled()) {
      let at = this.order.length;
      for (let next: number | undefined = place; next !== undefined; next = this.order[at++])
        project.nodes[next]?.inputs.forEach(list);
      this.needs.set(place, this.order.length);
    }
    if (this.order.length + this.needs.size < outcomes.length) outcomes.forEach((_outcome, place) => list(place));
  }

  get isDone(): boolean {
    return this.checked === this.order.length;
  }

  /** Like the next two, false when nodes have lost their outcomes. All has then been checked. */
  checkBefore(place: number): boolean {
    return this.checkMore((this.needs.get(place) ?? 0) - this.checked);
  }

  checkAll(): boolean {
    return this.checkMore(Infinity);
  }

  checkMore(count: number): boolean {
    const { pass, order } = this;
    const end = Math.min(this.checked + count, order.length);
    while (this.checked < end && pass.hasItsFiles(order[this.checked] ?? 0)) this.checked++;
    if (this.checked >= end) return true;
    const unchecked = new Set(order.slice(this.checked));
    this.checked = order.length;
    for (const place of order.toSorted((a, b) => a - b)) {
      const hasInputs = pass.node(place).inputs.every((input) => pass.outcomes[input]);
      if (!hasInputs || (unchecked.has(place) && !pass.hasItsFiles(place))) pass.outcomes[place] = undefined;
    }
    return false;
  }
}
