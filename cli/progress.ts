/** Tells what a build is doing: a line for each node that ends, and on a terminal a live area below. */
import type { LogLevel } from '../src/compiler/project.ts';
import { nodeLabel } from '../src/executor/labels.ts';
import { linesOf } from '../src/executor/lines.ts';
import type { BuildEvent, NodeName, Outcome } from '../src/executor/outcome.ts';
import { duration } from '../src/formats/quantities.ts';
import { printable, printDiagnostics, shownPath } from './diagnostics.ts';
import { failureHint } from './failure-hints.ts';
import { LiveArea } from './live-area.ts';
import { stderr, type Output } from './output.ts';

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'warning', 'error', 'critical', 'quiet'];

export function shows(level: LogLevel, wanted: LogLevel): boolean {
  return LEVELS.indexOf(level) <= LEVELS.indexOf(wanted);
}

export class Progress {
  withJob = false;
  private readonly output: Output;
  private live: LiveArea | undefined;
  private root = '.';
  private pending = 0;
  private ended = 0;

  constructor(output: Output) {
    this.output = output;
  }

  readonly onEvent = (event: BuildEvent): void => {
    const { paint } = this.output;
    if (event.type !== 'started') this.live?.erase();
    switch (event.type) {
      case 'loaded':
        this.withJob = event.project.jobs.length > 1;
        this.root = event.project.root;
        if (event.project.jobs.some(({ loglevel }) => shows(loglevel, 'warning')))
          printDiagnostics(event.project.warnings);
        break;
      case 'waiting':
        stderr.print(
          `Waiting for another sc (process ${event.holder.pid} on ${event.holder.host}), which holds the lock on the build folder`,
        );
        break;
      case 'warning':
        printDiagnostics([{ severity: 'warning', message: event.message }]);
        break;
      case 'scheduled':
        [this.pending, this.ended] = [event.pending, 0];
        break;
      case 'started':
        if (!shows(event.loglevel, 'info')) break;
        if (this.output.isTerminal)
          (this.live ??= new LiveArea(this.output)).add(event.node.folder, this.label(event.node), event.log);
        else this.output.print(`running   ${this.label(event.node)}: ${printable(event.reason)}`);
        break;
      case 'cancelled':
        this.live?.remove(event.node.folder);
        this.output.print(`${paint.yellow('cancelled')} ${this.label(event.node)}: it became stale`);
        break;
      case 'ended':
        this.ended++;
        this.live?.remove(event.node.folder);
        if (event.loglevel === 'debug' && event.log !== undefined && ['ran', 'failed'].includes(event.outcome.status))
          this.printLog(event.node, event.log);
        this.printEnd(event.node, event.outcome, event.loglevel);
    }
    if (this.live) this.live.progress = `${this.ended} of ${this.pending} done`;
  };

  label(node: NodeName): string {
    return printable(nodeLabel(node, this.withJob));
  }

  /** Clears the live area for lines of the caller's own. */
  pause(): void {
    this.live?.erase();
  }

  close(): void {
    this.live?.close();
    this.live = undefined;
  }

  private printLog(node: NodeName, log: string): void {
    for (const line of linesOf(log))
      this.output.print(`${this.output.paint.dim(`${this.label(node)} |`)} ${printable(line)}`);
  }

  private printEnd(
    node: NodeName,
    { status, reasons, metrics, failure, tolerated, differences }: Outcome,
    loglevel: LogLevel,
  ): void {
    const { paint, isTerminal } = this.output;
    const label = this.label(node);
    const reason = printable(reasons?.[0] ?? '');
    if (failure) {
      const colour = tolerated ? stderr.paint.yellow : stderr.paint.red;
      stderr.print(
        `${colour('failed')}    ${stderr.paint.bold(label)}: ${printable(failure.message).replaceAll('\n', '\n    ')}`,
        ...[...(failure.details ?? []), ...failureHint(failure, node.folder, this.root)].map(
          (line) => `    ${printable(line).replaceAll('\n', '\n    ')}`,
        ),
        ...(failure.log === undefined ? [] : [`    ${stderr.paint.dim('log:')} ${shownPath(failure.log)}`]),
      );
    } else if (differences) {
      stderr.print(
        `${stderr.paint.red('differs')}   ${label}: the same inputs gave another ${printable(differences.join(', '))}`,
      );
    } else if (shows(loglevel, 'info') && status === 'ran') {
      this.output.print(
        `${paint.green('ran')}       ${label} in ${duration(metrics?.tasktime ?? 0)}${isTerminal ? paint.dim(`: ${reason}`) : ''}`,
      );
    } else if (shows(loglevel, 'info') && status !== 'fresh') {
      this.output.print(
        `${(status === 'restored' ? paint.green : paint.yellow)(status.padEnd(9))} ${label}${paint.dim(`: ${reason}`)}`,
      );
    }
  }
}
