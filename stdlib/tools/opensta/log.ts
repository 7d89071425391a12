/** Picks OpenSTA's messages out of its log, and points them at the files that the node was given. */
import { unique } from '../../shared/values.ts';

export interface Messages {
  readonly errors: string[];
  readonly warnings: string[];
}

const MESSAGE = /^(Error|Warning|ERROR)(?: \d+)?: (.*)/;
/** Releases differ in where they put the commas. */
const PLACE = /^(\S+?),? (?:line )?(\d+),? (.*)/;
/** A constraint on something that isn't there leaves paths unchecked. Inner names may just have been optimised away. */
const MISSING_TARGET = /^(port|clock)( arg)? '.*' (clock )?not found/;
const BLACK_BOX = /module (\S+) not found\.\s+Creating black box/;
/** Older releases look for the default before they have read the conditions. */
const HARMLESS = /default_operating_condition \S+ not found/;

/** `originals` has, for the name of a file that OpenSTA read, the node path that it was made from. */
export function readLog(lines: Iterable<string>, originals: Readonly<Record<string, string>>): Messages {
  const errors: string[] = [];
  const warnings: string[] = [];
  const known = new Map(Object.entries(originals));
  for (const line of lines) {
    const [, kind, said = ''] = MESSAGE.exec(line) ?? [];
    if (kind === undefined || HARMLESS.test(said)) continue;
    const [, name = '', number = '', cause = ''] = PLACE.exec(said) ?? [];
    const file = known.get(name.slice(name.lastIndexOf('/') + 1));
    const message = file === undefined ? said : `${file}:${number}: ${cause}`;
    const [, blackBox] = BLACK_BOX.exec(said) ?? [];
    if (blackBox) errors.push(`No library has the timing of ${blackBox}. Add its library to asic.macrolib.`);
    else if (kind !== 'Warning' || MISSING_TARGET.test(cause)) errors.push(message);
    else warnings.push(message);
  }
  return { errors: unique(errors), warnings: unique(warnings) };
}
