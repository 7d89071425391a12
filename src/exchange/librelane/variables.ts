/** The variables of a config, each taken once so that what is left over can be listed. */
import fs from 'node:fs';
import path from 'node:path';
import { listAt, textsAt, type Data } from '../data.ts';
import { literalPath, type Draft } from '../draft.ts';
import { NOT_FOUND, pathFrom } from '../places.ts';
import { PDK_FOLDER } from './config.ts';

export class Variables {
  readonly left: Map<string, unknown>;
  readonly home: string;
  private readonly folder: string;
  private readonly draft: Draft;

  /** `home` is the config's folder, and `folder` the new project's. */
  constructor(values: Data, home: string, folder: string, draft: Draft) {
    this.left = new Map(Object.entries(values).filter(([, value]) => value !== null));
    this.home = home;
    this.folder = folder;
    this.draft = draft;
  }

  /** The present name comes first, and then older ones. */
  take(...names: readonly string[]): unknown {
    const value = names.map((name) => this.left.get(name)).find((each) => each !== undefined);
    for (const name of names) this.left.delete(name);
    return value;
  }

  /** Older configs write a list as one text. */
  words(...names: readonly string[]): string[] {
    const value = this.take(...names);
    return typeof value === 'string' ? (value.match(/\S+/g) ?? []) : textsAt(value);
  }

  flag(...names: readonly string[]): boolean | undefined {
    const [word] = this.words(...names);
    return word === undefined ? undefined : !/^(?:0|false|no|off)$/i.test(word);
  }

  files(...names: readonly string[]): string[] {
    return this.placed(this.take(...names));
  }

  placed(value: unknown): string[] {
    const isList =
      typeof value === 'string' && !value.startsWith(this.home) && !fs.existsSync(path.resolve(this.home, value));
    return textsAt(isList ? value.match(/\S+/g) : listAt(value).flat()).flatMap((file) => {
      const absolute = path.resolve(this.home, file);
      if (file.startsWith(PDK_FOLDER)) {
        this.draft.omit(file, "sc brings a process's files itself");
        return [];
      }
      if (!/[*?[]/.test(file) && !fs.existsSync(absolute))
        this.draft.omit(path.relative(this.home, absolute), NOT_FOUND);
      return literalPath(pathFrom(this.folder, absolute));
    });
  }
}
