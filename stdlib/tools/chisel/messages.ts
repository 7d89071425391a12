/** Reads what Maven, the Scala compiler, Chisel and firtool say. */
import { stripVTControlCharacters } from 'node:util';
import { placeOf, type Finding } from '../../shared/findings.ts';
import { WORK } from './request.ts';

export const MODULE_LIST = `${WORK}/Modules.scala`;

export type Layout = {
  /** Node paths by `<package> <file name>`, which is all that a stack trace tells. */
  readonly files: Readonly<Record<string, string>>;
  /** For each line of the module list. */
  readonly blame: readonly string[];
  readonly firtool: string;
};

const LOCATED = /^([\w./+@-]+):(\d+):(?:(\d+):)? (error|warning): (.*)/;
const FROM_CHISEL = /^\[(error|warn)\] (\S+) (\d+):(\d+): (.*)/;
const THROWN = /^Elaboration failed \((?:(\S+) (.*):(-?\d+))?\): (.*)/;
const CARET = /^\s*\^$/;

function thrown([, className = '', file = '', line, message = '']: RegExpExecArray, { files }: Layout): Finding {
  const home = className.replace(/\.?[^.]*$/, '');
  const [, named, namedLine, column] = /@\[(inputs\/\S+) (\d+):(\d+)\]/.exec(message) ?? [];
  const place = placeOf(files[`${home} ${file}`], line) ?? placeOf(named, namedLine, column);
  return { severity: 'error', place, message };
}

/** The Scala compiler goes on with details, then shows the line, with a caret under the column. */
function located(match: RegExpExecArray, following: readonly string[], { blame }: Layout): Finding {
  const [, file = '', line, column, kind, said = ''] = match;
  const caret = column === undefined ? following.findIndex((text) => CARET.test(text)) : -1;
  const message = [said, ...following.slice(0, Math.max(0, caret - 1))].join(' ').replace(/\s+/g, ' ');
  const severity = kind === 'error' ? 'error' : 'warning';
  if (file === MODULE_LIST) return { severity, message: `${blame[Number(line) - 1] ?? ''}: ${message}` };
  return { severity, place: placeOf(file, line, column ?? String(following[caret]?.length ?? 1)), message };
}

export function findingsIn(log: string, layout: Layout, hasFailed: boolean): Finding[] {
  const lines = stripVTControlCharacters(log).split('\n');
  const findings = lines.flatMap((text, at): Finding[] => {
    const [atPlace, failure] = [LOCATED.exec(text), THROWN.exec(text)];
    if (atPlace) return [located(atPlace, lines.slice(at + 1, at + 20), layout)];
    if (failure) return [thrown(failure, layout)];
    const [, kind, file, line, column, message] = FROM_CHISEL.exec(text) ?? [];
    if (message !== undefined)
      return [{ severity: kind === 'warn' ? 'warning' : 'error', place: placeOf(file, line, column), message }];
    const [, cause] = /^\[ERROR\] (?:Failed to execute goal on project \w+: )?(.*) -> \[Help 1\]/.exec(text) ?? [];
    if (cause !== undefined && hasFailed) return [{ severity: 'error', message: `Maven: ${cause}` }];
    const [, release, firtool] = /^(Chisel \S+) goes with firtool (\S+)$/.exec(text) ?? [];
    if (release === undefined || firtool === layout.firtool) return [];
    const severity = log.includes('ERROR: firtool failed') ? 'error' : 'warning';
    return [{ severity, message: `${text}, not ${layout.firtool}; set with.firtool` }];
  });
  const isSummary = ({ message }: Finding) => message.startsWith('Fatal errors during hardware elaboration');
  const specific = findings.filter((finding) => !isSummary(finding));
  return specific.some(({ severity }) => severity === 'error') ? specific : findings;
}
