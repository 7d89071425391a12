/** Finds, reads and stages the files that a deck names. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { scopesInOrder } from '../libraries.ts';
import { asString, asStrings, unique } from '../values.ts';
import { faultAt, type Source, type Statement } from './statements.ts';

/** Larger files, such as a PDK's models, are not copied for each node. */
const LARGEST_COPY = 256 * 1024;
const LONGEST_NAME = 1024;

export class Sources {
  readonly warnings = new Set<string>();
  readonly #context: PlanContext;
  readonly #texts = new Map<string, string>();

  constructor(context: PlanContext) {
    this.#context = context;
  }

  project(path: string): Source {
    return { path, nodePath: this.#context.stagedPath(path), isUpstream: false };
  }

  upstream(name: string): Source | undefined {
    const path = posix.join('inputs', name);
    return this.#context.upstream.includes(path) ? { path, nodePath: path, isUpstream: true } : undefined;
  }

  /** Reads a project file without making it part of the key. */
  peek({ path }: Source): string {
    return decodeText(this.#context.read(path));
  }

  wasRead({ nodePath }: Source): boolean {
    return this.#texts.has(nodePath);
  }

  /** Staging the file itself lets a rerun and a message name it. */
  read({ path, nodePath, isUpstream }: Source): string {
    const known = this.#texts.get(nodePath);
    if (known !== undefined) return known;
    const bytes = isUpstream ? this.#context.readUpstream(path) : this.#context.read(path);
    if (!isUpstream) this.#context.stage(path, { shared: bytes.length > LARGEST_COPY });
    const text = decodeText(bytes);
    this.#texts.set(nodePath, text);
    return text;
  }

  /** An upstream output comes first, then the folders of the naming file, the deck and the project, then `option.idir`. */
  find(written: string, statement: Statement, deck: Source): Source {
    const context = this.#context;
    const name = this.#expanded(written, statement);
    const { source } = statement;
    const beside = source.isUpstream ? posix.relative('inputs', posix.dirname(source.path)) : '.';
    const made = posix.isAbsolute(name) ? undefined : (this.upstream(posix.join(beside, name)) ?? this.upstream(name));
    if (made) return made;
    const near = [source, deck].filter(({ isUpstream }) => !isUpstream).map(({ path }) => posix.dirname(path));
    const searched = scopesInOrder(context)
      .toReversed()
      .flatMap((scope) => asStrings(context.peek(...scope, 'option', 'idir')));
    const folders = unique([...near, '.', ...searched]);
    const isFile = (path: string) => name.length <= LONGEST_NAME && context.kindOf(path) === 'file';
    const candidates = folders.map((folder) => context.resolve(folder.replace(/^job:\/(?!\/)/, 'job://'), name));
    const path = candidates.find(isFile);
    if (path === undefined) {
      const where = posix.isAbsolute(name) ? '' : ` in ${folders.join(', ')}; option.idir adds a folder`;
      throw faultAt(statement, `there is no file ${name}${where}`);
    }
    const [, byDeck] = candidates;
    if (unique(near).length > 1 && byDeck !== undefined && byDeck !== path && isFile(byDeck))
      this.warnings.add(
        `${source.nodePath}:${statement.line}: ${name} is beside this file and beside the deck; the first is read`,
      );
    return this.project(path);
  }

  #expanded(written: string, statement: Statement): string {
    if (written.startsWith('~'))
      throw faultAt(statement, `${written} depends on who builds; name its folder under option.idir`);
    return written.replaceAll('\\', '/').replace(/\$\{(\w+)\}|\$(\w+)/g, (_whole, braced?: string, plain?: string) => {
      const name = braced ?? plain ?? '';
      const value = asString(this.#context.peek('option', 'env', name));
      if (value !== undefined) return value;
      throw faultAt(statement, `$${name} is not set for this step; pass it in with option: {env: {${name}: $${name}}}`);
    });
  }
}
