import fs from 'node:fs';
import { messageOf, ProjectError } from '../../src/compiler/errors.ts';
import { LefError, parseLef, type Lef } from '../../src/formats/lef.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { lefText, macroText } from '../../src/report/lef-text.ts';
import { printable } from '../diagnostics.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

function read(file: string): Lef {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory()) throw new ProjectError(`${file} ${stats ? 'is a folder' : 'does not exist'}`);
  try {
    return parseLef(fs.readFileSync(file), file);
  } catch (error) {
    if (!(error instanceof LefError)) throw new ProjectError(messageOf(error));
    const { reason, line, column, text } = error;
    throw new ProjectError([{ severity: 'error', message: reason, location: { file, line, column, text } }]);
  }
}

export function run({ operands: [file, name], options }: Call): number {
  if (file === undefined) throw new ProjectError('sc lef needs a file, as in sc lef cells.lef');
  const lef = read(file);
  const macro = name !== undefined && Object.hasOwn(lef.macros, name) ? lef.macros[name] : undefined;
  if (name !== undefined && !macro)
    throw new ProjectError(`${file} has no macro "${name}"${suggestion(name, Object.keys(lef.macros))}`);
  if (options.has('json')) stdout.print(JSON.stringify(macro ?? lef));
  else stdout.print(printable((macro ? macroText(name ?? '', macro) : lefText(lef)).join('\n')));
  return 0;
}
