/** The keywords as a tree. Under the name `default` lies the pattern that each new name starts from. */
import { isWildcard } from '../../../schema/keyword.ts';
import { scriptKeywords } from '../../../schema/script-keywords.ts';
import { declaredFields } from '../../exchange/manifest/write.ts';
import { suggestion } from '../../formats/suggest.ts';
import { KeypathError } from '../errors.ts';
import { Cell } from './cell.ts';

export const PATTERN = 'default';
/** Each name under these holds a whole tree. */
const NESTS = ['library', 'history'];

let standard: Group | undefined;

export class Group {
  readonly children = new Map<string, Group | Cell>();
  private readonly holdsTrees: boolean;

  constructor(holdsTrees = false) {
    this.holdsTrees = holdsTrees;
  }

  static standard(): Group {
    return Group.shared().copy();
  }

  private static shared(): Group {
    if (standard) return standard;
    standard = new Group();
    for (const keyword of scriptKeywords) {
      const keypath = keyword.path.map((part) => (isWildcard(part) ? PATTERN : part));
      standard.insert(keypath, new Cell(declaredFields(keyword), keyword.type, false));
    }
    for (const name of NESTS) standard.children.set(name, new Group(true));
    return standard;
  }

  private get pattern(): Group | Cell | undefined {
    return this.holdsTrees ? Group.shared() : this.children.get(PATTERN);
  }

  /** Whether its names are the user's, and so can be removed. */
  get takesAnyName(): boolean {
    return this.pattern !== undefined;
  }

  get names(): string[] {
    return [...this.children.keys()].filter((name) => name !== PATTERN);
  }

  copy(): Group {
    const copy = new Group(this.holdsTrees);
    for (const [name, child] of this.children) copy.children.set(name, child.copy());
    return copy;
  }

  /** What is there, with no help from patterns. */
  find(keypath: readonly string[]): Group | Cell | undefined {
    return keypath.reduce<Group | Cell | undefined>(
      (at, name) => (at instanceof Group ? at.children.get(name) : undefined),
      this,
    );
  }

  /** Where a name is missing this gives a part of a pattern, which must not be changed. */
  lookUp(keypath: readonly string[]): Group | Cell {
    return keypath.reduce<Group | Cell>((at, name, depth) => {
      const child = at instanceof Group && name !== '' ? (at.children.get(name) ?? at.pattern) : undefined;
      if (child) return child;
      const above = keypath.slice(0, depth).join('.');
      throw new KeypathError(
        at instanceof Group
          ? `unknown key "${name}"${above && ` under ${above}`}${suggestion(name, at.names)}`
          : `${above} is a keyword, and has no "${name}" under it`,
      );
    }, this);
  }

  cellAt(keypath: readonly string[]): Cell {
    const found = this.lookUp(keypath);
    if (found instanceof Cell) return found;
    throw new KeypathError(`"${keypath.join('.')}" is a group of keywords, not one keyword`);
  }

  /** Makes the groups on the way, from their patterns where there are any. */
  insert([name = '', ...rest]: readonly string[], entry: Group | Cell): void {
    const child = rest.length === 0 ? entry : (this.children.get(name) ?? this.pattern?.copy() ?? new Group());
    if (rest.length > 0 && child instanceof Cell) throw new KeypathError(`"${name}" is a keyword, not a group`);
    if (rest.length > 0) (child as Group).insert(rest, entry);
    this.children.set(name, child);
  }

  /** Changes a copy and stores that, so that a change that throws leaves no trace. */
  change(keypath: readonly string[], edit: (cell: Cell) => void): void {
    const cell = this.cellAt(keypath).copy();
    edit(cell);
    this.insert(keypath, cell);
  }

  *cells(above: readonly string[] = []): Generator<readonly [keypath: readonly string[], cell: Cell]> {
    for (const [name, child] of this.children) {
      if (child instanceof Cell) yield [[...above, name], child];
      else yield* child.cells([...above, name]);
    }
  }
}

export function cellsUnder(root: Group, keypath: readonly string[]): (readonly [readonly string[], Cell])[] {
  const found = root.find(keypath);
  return found instanceof Cell ? [[keypath, found]] : [...(found?.cells(keypath) ?? [])];
}
