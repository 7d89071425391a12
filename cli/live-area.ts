/** The lines at the bottom of a terminal that show what is running. */
import { lastLinesOf } from '../src/executor/lines.ts';
import { duration } from '../src/report/quantities.ts';
import { printable } from './diagnostics.ts';
import type { Output } from './output.ts';

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MILLISECONDS = 100;
const MOST_LINES = 8;

export class LiveArea {
  progress = '';
  private readonly running = new Map<string, { label: string; start: number; log?: string }>();
  private readonly output: Output;
  private readonly timer: NodeJS.Timeout;
  private height = 0;
  private frame = 0;

  constructor(output: Output) {
    this.output = output;
    this.timer = setInterval(() => this.draw(), FRAME_MILLISECONDS).unref();
  }

  add(id: string, label: string, log?: string): void {
    this.running.set(id, { label, log, start: performance.now() });
  }

  remove(id: string): void {
    this.running.delete(id);
  }

  /** Call it before printing anything else. The area comes back with the next frame. */
  erase(): void {
    if (this.height > 0) this.output.write(`\r\x1b[${this.height}A\x1b[J`);
    this.height = 0;
  }

  close(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private draw(): void {
    const { paint, columns } = this.output;
    const spinner = paint.cyan(FRAMES.charAt(this.frame++ % FRAMES.length));
    const lines = [...this.running.values()].slice(0, MOST_LINES).map(({ label, start, log }) => {
      const head = `${label}  ${duration((performance.now() - start) / 1000)}  `.slice(0, columns - 3);
      // Wide characters would wrap the line, and then it could not be erased.
      const tail = printable(this.lastLine(log))
        .replace(/[^ -~]/g, ' ')
        .trim();
      return `${spinner} ${head}${paint.dim(tail.slice(0, columns - 3 - head.length))}`;
    });
    if (lines.length > 0) lines.push(paint.dim(this.progress.slice(0, columns - 1)));
    this.erase();
    this.output.print(...lines);
    this.height = lines.length;
  }

  private lastLine(log: string | undefined): string {
    try {
      return log === undefined ? '' : (lastLinesOf(log, 1)[0] ?? '');
    } catch {
      // The node's folder is being emptied.
      return '';
    }
  }
}
