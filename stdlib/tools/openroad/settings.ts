/** What suits OpenROAD to a process. The step's variable holds, then the project's, the main library's and the PDK's. */
import type { PlanContext } from '../../../src/driver.ts';
import { processOf, type Process } from '../../shared/asic/pdk.ts';
import { asStrings } from '../../shared/values.ts';

/** One line of a table, written as `met4 width=1.6 pitch=27.2`. */
export interface Row {
  readonly layer: string;
  readonly values: Readonly<Record<string, number>>;
}

interface Found {
  readonly keypath: string;
  readonly words: readonly string[];
}

function numberOf(text: string, keypath: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value < Infinity) return value;
  throw new Error(`${keypath}: ${JSON.stringify(text)} must be a number, 0 or more`);
}

export class Settings {
  readonly process: Process;
  readonly #context: PlanContext;
  readonly #library: string | undefined;

  constructor(context: PlanContext, library?: string) {
    this.process = processOf(context);
    this.#context = context;
    this.#library = library;
  }

  words(key: string): readonly string[] {
    return this.#find(key)?.words ?? [];
  }

  word(key: string): string | undefined {
    const found = this.#find(key);
    if (found && found.words.length > 1) throw new Error(`${found.keypath} takes one value`);
    return found?.words[0];
  }

  number(key: string): number | undefined {
    const text = this.word(key);
    return text === undefined ? undefined : numberOf(text, this.#find(key)?.keypath ?? key);
  }

  rows(key: string, required: readonly string[], optional: readonly string[] = []): Row[] {
    const { keypath = key, words = [] } = this.#find(key) ?? {};
    const form = ['<layer>', ...required.map((name) => `${name}=…`), ...optional.map((name) => `[${name}=…]`)];
    return words.map((line) => {
      const [layer = '', ...fields] = line.trim().split(/\s+/);
      const pairs = fields.map((field) => field.split('='));
      const names = pairs.map(([name = '']) => name);
      const isKnown = (name: string): boolean => required.includes(name) || optional.includes(name);
      if (
        !names.every(isKnown) ||
        !required.every((name) => names.includes(name)) ||
        pairs.some(({ length }) => length !== 2)
      ) {
        throw new Error(`${keypath}: ${JSON.stringify(line)} must have the form ${form.join(' ')}`);
      }
      return {
        layer,
        values: Object.fromEntries(pairs.map(([name = '', text = '']) => [name, numberOf(text, keypath)])),
      };
    });
  }

  /** Project paths of the user's own Tcl. */
  scripts(key: string): readonly string[] {
    return this.#first(this.#keypaths('file', key))?.words ?? [];
  }

  missing(key: string): never {
    const places = this.#keypaths('var', key).map((keypath) => keypath.join('.'));
    throw new Error(`OpenROAD needs the setting ${key}; set ${places.at(-1) ?? ''}, or ${places[0] ?? ''}`);
  }

  #find(key: string): Found | undefined {
    const own = this.#context.variables[key];
    return own === undefined ? this.#first(this.#keypaths('var', key)) : { keypath: key, words: asStrings(own) };
  }

  #keypaths(kind: 'var' | 'file', key: string): string[][] {
    const { pdk, stackup } = this.process;
    const option = ['option', kind, `openroad_${key}`];
    const ofProcess = key === 'minlayer' || key === 'maxlayer' ? [key] : [kind, 'openroad', key];
    const ofLibrary = this.#library === undefined ? [] : [['library', this.#library, ...option]];
    return [option, ...ofLibrary, ['pdk', pdk, ...ofProcess, stackup]];
  }

  #first(keypaths: readonly (readonly string[])[]): Found | undefined {
    for (const keypath of keypaths) {
      const value = this.#context.get(...keypath);
      if (value !== undefined) return { keypath: keypath.join('.'), words: asStrings(value) };
    }
    return undefined;
  }
}
