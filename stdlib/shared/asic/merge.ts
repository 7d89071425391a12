/** Joins Liberty libraries into one, since older releases of Yosys and ABC take no more. */
import { attributeOf, isGroup, nameOf, type Group, type Statement } from '../../../src/formats/liberty.ts';

export interface LoadedLibrary {
  readonly path: string;
  readonly isMacro: boolean;
  readonly library: Group;
}

const isTemplate = ({ kind }: Statement): boolean => kind.endsWith('_template') || kind === 'type';

/** Two files may give one name to different table templates or bus types. */
function withOwnTemplates(library: Group, suffix: string): Group {
  const names = new Set(library.body?.filter(isTemplate).filter(isGroup).map(nameOf));
  const rename = (statement: Statement): Statement => {
    if (!isGroup(statement)) {
      const { kind, value } = statement;
      return kind === 'bus_type' ? { kind, value: `"${value.replaceAll('"', '')}${suffix}"` } : statement;
    }
    if (!statement.body) return statement;
    const isRenamed = names.has(nameOf(statement)) && !['library', 'cell', 'pin', 'bus'].includes(statement.kind);
    const args = isRenamed || statement.kind === 'type' ? [`"${nameOf(statement)}${suffix}"`] : statement.args;
    return { ...statement, args, body: statement.body.map(rename) };
  };
  return { ...library, body: library.body?.map(rename) };
}

export function checkSameUnits([first, ...others]: readonly LoadedLibrary[]): void {
  const spell = (text = ''): string => text.toLowerCase().replace(/[\d.]+/, (number) => String(Number(number)));
  for (const { path, library } of others) {
    for (const unit of ['time_unit', 'capacitive_load_unit']) {
      const [own, wanted] = [library, first?.library].map((each) => each && spell(attributeOf(each, unit)));
      if (!own || !wanted || own === wanted) continue;
      throw new Error(
        `${path}: its ${unit} is ${own}, but ${first?.path ?? ''} has ${wanted}; logic libraries must agree`,
      );
    }
  }
}

/** Of cells with one name, the first holds. */
export function merged(libraries: readonly Group[]): Group {
  const statements = libraries.flatMap((library, place) => {
    if (place === 0) return library.body ?? [];
    const { body = [] } = withOwnTemplates(library, `_sc${place}`);
    return body.filter((statement) => statement.kind === 'cell' || isTemplate(statement));
  });
  const cells = new Map<string, Group>();
  for (const group of statements.filter(isGroup)) {
    if (group.kind === 'cell' && !cells.has(nameOf(group))) cells.set(nameOf(group), group);
  }
  const body = [...statements.filter(({ kind }) => kind !== 'cell'), ...cells.values()];
  return { kind: 'library', args: libraries[0]?.args ?? ['empty'], body };
}
