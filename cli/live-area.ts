/** The lines at the bottom of a terminal that show what is running. */
import { lastLinesOf } from '../src/executor/lines.ts';
import { duration } from '../src/formats/quantities.ts';
import { printable } from './diagnostics.ts';
import type { Output } from './output.ts';

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MILLISECONDS = 100;
const MOST_LINES = 8;
const TIME_WIDTH = '10.0 s'.length;
const ERASE_FROM_HERE = '\r\x1b[J';
/** A line of wide characters is longer than it counts, and must still take one row. */
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];

function clip(text: string, width: number): string {
  return text.length <= width ? text : width < 1 ? '' : `${text.slice(0, width - 1)}…`;
}

export class LiveArea {
  progress = '';
  private readonly running = new Map<string, { label: string; start: number; log?: string }>();
  private readonly output: Output;
  private readonly timer: NodeJS.Timeout;
  private isShown = false;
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
    if (this.isShown) this.output.write(ERASE_FROM_HERE);
    this.isShown = false;
  }

  close(): void {
    clearInterval(this.timer);
    this.erase();
  }

  /**
   * The cursor rests on an empty line above the area. So typing or resizing the window can't make the next frame erase
   * the wrong lines. A frame is one write, or it would flicker.
   */
  private draw(): void {
    const lines = this.lines();
    if (lines.length === 0) this.erase();
    else this.output.write(`${ERASE_FROM_HERE}${WRAP_OFF}\n${lines.join('\n')}${WRAP_ON}\r\x1b[${lines.length}A`);
    this.isShown = lines.length > 0;
  }

  private lines(): string[] {
    if (this.running.size === 0) return [];
    const { paint, columns } = this.output;
    // The cursor can't go back to a line that has left the screen.
    const room = Math.max(0, Math.min(MOST_LINES, (process.stdout.rows || process.stderr.rows || Infinity) - 3));
    const nodes = [...this.running.values()].slice(0, room);
    const labelWidth = Math.max(...nodes.map(({ label }) => label.length));
    const spinner = paint.cyan(FRAMES.charAt(this.frame++ % FRAMES.length));
    const lines = nodes.map(({ label, start, log }) => {
      const time = duration((performance.now() - start) / 1000).padStart(TIME_WIDTH);
      const head = `${label.padEnd(labelWidth)}  ${time}  `;
      const tail = clip(this.lastLine(log), columns - 3 - head.length);
      return `${spinner} ${clip(head, columns - 3)}${paint.dim(tail)}`;
    });
    const hidden = this.running.size - nodes.length;
    return [...lines, paint.dim(clip(`${this.progress}${hidden > 0 ? `, ${hidden} more running` : ''}`, columns - 1))];
  }

  private lastLine(log: string | undefined): string {
    try {
      const [line = ''] = log === undefined ? [] : lastLinesOf(log, 1);
      // A progress bar redraws itself after each carriage return.
      return printable(line.slice(line.lastIndexOf('\r') + 1))
        .replace(/\s+/g, ' ')
        .trim();
    } catch {
      // The node's folder is being emptied.
      return '';
    }
  }
}
