/** Writes the files that are generated from schema/. With `--check`, only lists those that are out of date. */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { generatedFiles } from '../schema/generate/index.ts';

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;

for (const [name, content] of await generatedFiles()) {
  const file = new URL(`../${name}`, import.meta.url);
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === content) continue;
  if (check) {
    console.log(`${name} is out of date: run npm run generate`);
    process.exitCode = 1;
  } else {
    fs.mkdirSync(new URL('.', file), { recursive: true });
    fs.writeFileSync(file, content);
    console.log(`wrote ${name}`);
  }
}
