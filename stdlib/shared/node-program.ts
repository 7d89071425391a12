/** The inside of a program that runs in a node's folder: `node program.js <request.json>`. */
import fs from 'node:fs';
import { decodeText } from '../../src/formats/text.ts';

export function readText(path: string): string {
  return decodeText(fs.readFileSync(path));
}

/** What `serve` throws becomes an ERROR line in the log, with no stack trace. */
export function serveRequest(serve: (request: never) => void): void {
  try {
    serve(JSON.parse(readText(process.argv[2] ?? '')) as never);
  } catch (error) {
    process.stderr.write(`ERROR: ${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = 1;
  }
}
