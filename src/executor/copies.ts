/** Carries out a builtin task. */
import fs from 'node:fs';
import path from 'node:path';
import type { Copy } from './plan/action.ts';

export async function makeCopies(folder: string, copies: Readonly<Record<string, Copy>>): Promise<void> {
  for (const [output, { from, asLines }] of Object.entries(copies)) {
    const target = `${folder}/${output}`;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    const [only] = from.length === 1 ? from : [];
    if (only !== undefined) {
      await fs.promises.copyFile(`${folder}/${only}`, target, fs.constants.COPYFILE_FICLONE);
      continue;
    }
    fs.writeFileSync(target, '');
    for (const input of from) {
      let lastByte = 0x0a;
      for await (const chunk of fs.createReadStream(`${folder}/${input}`) as AsyncIterable<Buffer>) {
        fs.appendFileSync(target, chunk);
        lastByte = chunk.at(-1) ?? lastByte;
      }
      if (asLines && lastByte !== 0x0a) fs.appendFileSync(target, '\n');
    }
  }
}
