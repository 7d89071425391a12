/** A LibreLane config's variables, with its sections, references and expressions worked out. */
import picomatch from 'picomatch';
import { messageOf, ProjectError } from '../../compiler/errors.ts';
import { isData, listAt, setAt, textOf, type Data } from '../data.ts';
import type { Draft } from '../draft.ts';
import { evaluate } from './expressions.ts';

export interface Process {
  readonly pdk: string;
  readonly cells: string;
}

/** Stands for the installed PDK's folder, which sc doesn't use. */
export const PDK_FOLDER = '<PDK>';

const LONGEST_PATTERN = 200;

/** Paths from `dir::` are absolute, and keep their wildcards. */
export function resolveConfig(config: Data, file: string, home: string, { pdk, cells }: Process, draft: Draft): Data {
  const symbols = new Map<string, unknown>(
    Object.entries({ PDK: pdk, STD_CELL_LIBRARY: cells, DESIGN_DIR: home, PDKPATH: PDK_FOLDER, PDK_ROOT: PDK_FOLDER }),
  );
  const known = (name: string) => {
    if (!symbols.has(name)) throw new Error(`$${name} is not set before it`);
    return symbols.get(name);
  };
  const text = (written: string): unknown => {
    const [, prefix, rest = ''] = /^(expr|refg?|dir|pdk_dir)::(.*)$/s.exec(written) ?? [];
    if (prefix === undefined) return written;
    if (prefix === 'expr') return evaluate(rest, known);
    if (prefix.endsWith('dir')) return `${prefix === 'dir' ? home : PDK_FOLDER}/${rest}`;
    const [, name, tail = ''] = /^\$([A-Za-z_][\w.[\]]*)(.*)$/s.exec(rest) ?? [];
    if (name === undefined) throw new Error('a reference starts with $NAME');
    const target = known(name);
    return tail === '' || target === null ? target : `${textOf(target) ?? ''}${tail}`;
  };
  const resolve = (value: unknown, at: string): unknown => {
    let result = value;
    if (Array.isArray(value)) result = listAt(value).map((item, place) => resolve(item, `${at}[${place}]`));
    else if (isData(value)) result = section(value, {}, `${at}.`);
    else if (typeof value === 'string') {
      try {
        result = text(value);
      } catch (error) {
        throw new ProjectError(`${file}: ${at}: can't work out "${value}": ${messageOf(error)}`);
      }
    }
    symbols.set(at, result);
    return result;
  };
  const section = (from: Data, into: Data, prefix: string): Data => {
    for (const [key, value] of Object.entries(from)) {
      const [, kind, pattern = ''] = /^(pdk|scl)::(.+)$/.exec(key) ?? [];
      if (pattern.length > LONGEST_PATTERN)
        throw new ProjectError(`${file}: a pattern after ${kind ?? ''}:: is too long`);
      if (kind === undefined) setAt(into, [key], resolve(value, prefix + key));
      else if (isData(value) && picomatch.isMatch(kind === 'pdk' ? pdk : cells, pattern)) section(value, into, prefix);
      else draft.omit(key, `the project is for ${pdk} with ${cells}`);
    }
    return into;
  };
  return section(config, {}, '');
}
