/** Copies a log to the screen while a tool writes it. */
import fs from 'node:fs';
import util from 'node:util';
import { readIfPossible } from '../src/cache/files.ts';
import { printable } from './diagnostics.ts';
import type { Output } from './output.ts';

const INTERVAL_MILLISECONDS = 100;

/** Call it before the tool starts. The function that it returns shows the rest, and stops. */
export function followLog(log: string, output: Output): () => void {
  fs.rmSync(log, { force: true });
  let shown = 0;
  const show = (isLast: boolean) => {
    const text = readIfPossible(log) ?? '';
    // Progress bars redraw after a carriage return, so that ends a piece too.
    const end = isLast ? text.length : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    output.write(util.stripVTControlCharacters(text.slice(shown, end)).replace(/[^\r]+/g, printable));
    shown = Math.max(shown, end);
    if (isLast && /[^\n]$/.test(text)) output.write('\n');
  };
  const timer = setInterval(show, INTERVAL_MILLISECONDS, false);
  return () => {
    clearInterval(timer);
    show(true);
  };
}
