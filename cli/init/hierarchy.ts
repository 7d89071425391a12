/** Which files a module needs, and in which order. */
import path from 'node:path';
import { closeness, ranked, type Source, type Survey } from './survey.ts';
import type { Unit } from './units.ts';

export interface Placed {
  readonly unit: Unit;
  readonly source: Source;
}

export interface Design {
  readonly top: Placed;
  readonly units: readonly Placed[];
  /** In reading order, without those that another includes. */
  readonly sources: readonly Source[];
  readonly includeFolders: readonly string[];
  /** Modules that are instantiated, but declared nowhere. */
  readonly missingModules: readonly string[];
  /** Memory images that are not where a build would look. */
  readonly missingFiles: readonly string[];
}

const BENCH_NAME = /(?:^|[\W_])(?:tbs?|tests?|testbench(?:es)?|bench|sim|dv|formal)(?:[\W\d_]|$)/i;

export function isInBench({ path: file }: Pick<Source, 'path'>): boolean {
  return BENCH_NAME.test(file);
}

function indexed<Item>(items: readonly Item[], keysOf: (item: Item) => Iterable<string>): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) for (const key of keysOf(item)) index.set(key, [...(index.get(key) ?? []), item]);
  return index;
}

export class Hierarchy {
  readonly modules: readonly Placed[];
  private readonly survey: Survey;
  private readonly byName: Map<string, Placed[]>;
  private readonly byMacro: Map<string, Source[]>;
  private readonly byFileName: Map<string, string[]>;
  private readonly byPath: Map<string, Source>;

  constructor(survey: Survey) {
    const all = survey.sources.flatMap((source) => source.units.map((unit) => ({ unit, source })));
    this.survey = survey;
    this.modules = all.filter(({ unit }) => unit.kind === 'module');
    this.byName = indexed(all, ({ unit }) => [unit.name.toLowerCase()]);
    this.byMacro = indexed(survey.sources, ({ definedMacros }) => definedMacros);
    this.byFileName = indexed([...survey.files], (file) => [path.basename(file)]);
    this.byPath = new Map(survey.sources.map((source) => [source.path, source]));
  }

  /** Of several units of one name, the one nearest to its user. A VHDL unit comes with its body. */
  named(name: string, user: Source, chosen: ReadonlySet<Source> = new Set()): Placed[] {
    const all = (this.byName.get(name.toLowerCase()) ?? []).filter(
      ({ unit, source }) => unit.name === name || source.isVhdl || user.isVhdl,
    );
    const nearest = (among: readonly Placed[]) =>
      ranked(among, ({ source }) => [
        source === user,
        chosen.has(source),
        isInBench(user) || !isInBench(source),
        closeness(source.path, user.path),
        path.parse(source.path).name === name,
      ]).slice(0, 1);
    const declared = nearest(all.filter(({ unit }) => unit.kind !== 'body'));
    return [
      ...declared,
      ...(declared[0]?.source.isVhdl ? nearest(all.filter(({ unit }) => unit.kind === 'body')) : []),
    ];
  }

  /** The other units that this one uses directly. */
  usedBy({ unit, source }: Placed, chosen?: ReadonlySet<Source>): Placed[] {
    return [...new Set([...(source.isVhdl ? [unit.name] : []), ...unit.needs, ...unit.mentions])]
      .flatMap((name) => this.named(name, source, chosen))
      .filter((other) => other.unit !== unit);
  }

  designOf(top: Placed): Design {
    const units = new Map([[top.unit, top]]);
    const files = new Set([top.source]);
    for (const placed of units.values()) {
      for (const used of this.usedBy(placed, files)) {
        units.set(used.unit, used);
        files.add(used.source);
      }
    }
    // A file is read whole, so its other units' packages must be there too.
    for (const source of files) for (const used of this.readBefore(source, files)) files.add(used);
    const { headers, includeFolders } = this.headersOf(files);
    const all = [...units.values()];
    const missingModules = all.flatMap(({ unit, source }) =>
      [...unit.needs].filter((name) => this.named(name, source).length === 0),
    );
    return {
      top,
      units: all,
      sources: this.inReadingOrder(files, headers),
      includeFolders,
      missingModules: [...new Set(missingModules)],
      missingFiles: [
        ...new Set(
          [...files].flatMap((source) => source.dataFiles.filter((name) => !this.besideOrAtTop(name, source))),
        ),
      ],
    };
  }

  private besideOrAtTop(name: string, user: Source): string | undefined {
    return [path.join(path.dirname(user.path), name), path.normalize(name)].find((file) => this.survey.files.has(file));
  }

  private headersOf(files: ReadonlySet<Source>): { headers: Set<Source>; includeFolders: string[] } {
    const [headers, folders, pending] = [new Set<Source>(), new Set<string>(), new Set(files)];
    for (const source of pending) {
      for (const name of source.includes) {
        const near = this.besideOrAtTop(name, source);
        const elsewhere = (this.byFileName.get(path.basename(name)) ?? []).filter((file) => file.endsWith(`/${name}`));
        const file = near ?? ranked(elsewhere, (each) => [closeness(each, source.path)])[0];
        if (file !== undefined && near === undefined) folders.add(file.slice(0, -name.length - 1));
        const header = this.byPath.get(file ?? '');
        if (header) for (const set of [headers, pending]) set.add(header);
      }
    }
    return { headers, includeFolders: [...folders] };
  }

  /** The files with its packages and interfaces, and with the macros that it uses but neither defines nor includes. */
  private readBefore(source: Source, chosen: ReadonlySet<Source>): Source[] {
    const units = source.units.flatMap((unit) => this.usedBy({ unit, source }, chosen));
    const own = [source, ...this.headersOf(new Set([source])).headers];
    const definers = [...source.usedMacros]
      .filter((macro) => !own.some(({ definedMacros }) => definedMacros.has(macro)))
      .flatMap((macro) => {
        const fitting = (this.byMacro.get(macro) ?? []).filter((each) => chosen.has(each) || each.units.length === 0);
        return ranked(fitting, (each) => [chosen.has(each), closeness(each.path, source.path)]).slice(0, 1);
      });
    const isEarlier = ({ unit, source: other }: Placed) =>
      other.isVhdl ? source.isVhdl && unit.kind !== 'body' : unit.kind !== 'module';
    return [...definers, ...units.filter(isEarlier).map((each) => each.source)].filter((other) => other !== source);
  }

  /** Otherwise from the top down, since a design often sets macros for what it instantiates. */
  private inReadingOrder(files: ReadonlySet<Source>, headers: ReadonlySet<Source>): Source[] {
    const [entered, ordered] = [new Set<Source>(), [] as Source[]];
    const enter = (source: Source) => {
      if (entered.has(source) || !files.has(source)) return;
      entered.add(source);
      this.readBefore(source, files).forEach(enter);
      if (!headers.has(source) || source.units.length === 0) ordered.push(source);
    };
    files.forEach(enter);
    return ordered;
  }
}
