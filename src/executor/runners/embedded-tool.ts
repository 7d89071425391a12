/**
 * Runs a tool from a YoWASP package as if it were a program: `embedded-tool.mjs <module> <command> <argument>…`.
 * The tool sees a copy of the current folder in memory, and what it writes there is written back.
 */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

interface FileTree {
  [name: string]: FileTree | Uint8Array | string;
}

type Output = (bytes: Uint8Array | null) => void;

interface ToolPackage {
  commands: Record<string, ((args: string[], files: FileTree, options: object) => Promise<FileTree>) | undefined>;
}

function readTree(folder: string): FileTree {
  return Object.fromEntries(
    fs.readdirSync(folder, { withFileTypes: true }).map((entry) => {
      const file = path.join(folder, entry.name);
      return [entry.name, entry.isDirectory() ? readTree(file) : fs.readFileSync(file)];
    }),
  );
}

function writeChanges(folder: string, now: FileTree, before: FileTree): void {
  for (const [name, content] of Object.entries(now)) {
    const file = path.join(folder, name);
    const earlier = Object.hasOwn(before, name) ? before[name] : undefined;
    if (content === earlier) continue;
    if (typeof content === 'string' || content instanceof Uint8Array) fs.writeFileSync(file, content);
    else {
      fs.mkdirSync(file, { recursive: true });
      writeChanges(file, content, typeof earlier === 'object' && !(earlier instanceof Uint8Array) ? earlier : {});
    }
  }
}

/** The tool never yields to the event loop, so its output has to be written at once. */
function writerTo(descriptor: number): Output {
  return (bytes) => {
    for (let done = 0; bytes && done < bytes.length;) {
      try {
        done += fs.writeSync(descriptor, bytes, done);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      }
    }
  };
}

async function main([module = '', name = '', ...args]: string[]): Promise<number> {
  const command = ((await import(pathToFileURL(module).href)) as ToolPackage).commands[name];
  if (!command) throw new Error(`the package has no command ${name}`);
  const before = readTree('.');
  const options = { stdout: writerTo(1), stderr: writerTo(2), decodeASCII: false };
  const { files, code } = await command(args, before, options).then(
    (left) => ({ files: left, code: 0 }),
    (error: unknown) => {
      if (error instanceof Error && 'files' in error && 'code' in error)
        return error as { files: FileTree; code: number };
      throw error;
    },
  );
  writeChanges('.', files, before);
  return code;
}

process.exit(
  await main(process.argv.slice(2)).catch((error: unknown) => {
    fs.writeSync(2, `The embedded ${process.argv[3] ?? 'tool'} stopped: ${String(error)}\n`);
    return 1;
  }),
);
