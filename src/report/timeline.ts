/** A build's timeline in the Trace Event format, which Perfetto and Chromium open. */
import { nodeLabel } from '../executor/labels.ts';
import type { BuildEvent } from '../executor/outcome.ts';

const microseconds = () => Math.round(performance.now() * 1000);

export class Timeline {
  private readonly events: object[] = [{ ph: 'M', name: 'process_name', pid: 1, tid: 0, args: { name: 'sc' } }];
  private readonly running = new Map<string, { start: number; lane: number; reason: string }>();
  /** Lane 0 is sc's own. A node takes the first that is free. */
  private readonly busyLanes = new Set([0]);
  private phaseStart = 0;

  add(event: BuildEvent): void {
    if (event.type === 'loaded') this.endPhase('compile and find tools');
    if (event.type === 'scheduled') this.endPhase('check what is up to date');
    if (event.type === 'started') {
      let lane = 1;
      while (this.busyLanes.has(lane)) lane++;
      this.busyLanes.add(lane);
      this.running.set(event.node.folder, { start: microseconds(), lane, reason: event.reason });
    }
    const run = event.type === 'ended' ? this.running.get(event.node.folder) : undefined;
    if (event.type !== 'ended' || !run) return;
    const args = { status: event.outcome.status, reason: run.reason };
    this.events.push({
      ph: 'X',
      cat: 'node',
      name: nodeLabel(event.node, true),
      pid: 1,
      tid: run.lane,
      ts: run.start,
      dur: microseconds() - run.start,
      args,
    });
    this.busyLanes.delete(run.lane);
    this.running.delete(event.node.folder);
  }

  finish(): string {
    this.endPhase('build');
    return `${JSON.stringify({ traceEvents: this.events, displayTimeUnit: 'ms' })}\n`;
  }

  private endPhase(name: string): void {
    const now = microseconds();
    this.events.push({ ph: 'X', cat: 'sc', name, pid: 1, tid: 0, ts: this.phaseStart, dur: now - this.phaseStart });
    this.phaseStart = now;
  }
}
