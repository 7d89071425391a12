import { ProjectError } from '../../src/compiler/errors.ts';
import { count } from '../../src/formats/quantities.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { keyText, lockFileOf, readPins, revisionOf, type Pin } from '../../src/packages/lock-file.ts';
import { alignColumns } from '../../src/report/table.ts';
import { compileRequest } from '../arguments.ts';
import { compileCall } from '../compiled.ts';
import { printDiagnostics, shownPath } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { answer } from '../packing.ts';
import type { Call } from '../usage.ts';

const short = (pin: Pin) => revisionOf(pin).slice(0, 12);

function changeOf(pin: Pin, earlier: Pin | undefined): string {
  if (!earlier) return 'new';
  return revisionOf(earlier) === revisionOf(pin) ? '' : `was ${short(earlier)}`;
}

export async function run(call: Call): Promise<number> {
  const named = call.options.get('update');
  if (named && call.options.has('frozen'))
    throw new ProjectError("--update changes sc.lock, and --frozen doesn't let it");
  const file = lockFileOf(compileRequest(call).file);
  const before = new Map(readPins(file).map((pin) => [keyText(pin), pin]));
  const update = named?.includes('') ? true : named;
  const { project, sources } = await compileCall(call, {
    ...fetchPolicy(call, { writesLock: true }),
    update,
    tidiesLock: true,
  });
  printDiagnostics(project.warnings);
  const names = new Set(sources.map(({ name }) => name));
  const unknown = named?.find((name) => name !== '' && !names.has(name));
  if (unknown !== undefined)
    throw new ProjectError(`--update: no job fetches a source "${unknown}"${suggestion(unknown, names)}`);
  const used = new Set(sources.map(keyText));
  const pins = readPins(file).filter((pin) => used.has(keyText(pin)));
  const rows = pins.map((pin) => [
    pin.name,
    pin.ref?.slice(0, 40) ?? '',
    short(pin),
    changeOf(pin, before.get(keyText(pin))),
  ]);
  answer(
    call,
    { ok: true, file: shownPath(file), sources: pins },
    ...alignColumns(rows),
    pins.length === 0 ? 'There is no source to pin.' : `${shownPath(file)} pins ${count(pins.length, 'source')}.`,
  );
  return 0;
}
