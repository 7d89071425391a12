/** A project in the making: its document in sc's language, and what could not be carried into it. */
import { Document, isCollection, isScalar, isSeq, visit, type YAMLMap, type YAMLSeq } from 'yaml';
import { dataAt, isData, listAt, membersAt, setAt, type Data } from './data.ts';

export interface Omission {
  /** The settings, by their names in the old project. */
  readonly what: readonly string[];
  readonly why: string;
}

export interface Conversion {
  readonly document: Data;
  readonly omissions: readonly Omission[];
}

export class Draft implements Conversion {
  readonly document: Data;
  private readonly byReason = new Map<string, Set<string>>();

  constructor(document: Data = {}) {
    this.document = document;
  }

  get omissions(): Omission[] {
    return Array.from(this.byReason, ([why, what]) => ({ what: [...what], why }));
  }

  get(...path: readonly string[]): unknown {
    return dataAt(this.document, ...path);
  }

  set(path: readonly string[], value: unknown): void {
    if (value !== undefined) setAt(this.document, path, value);
  }

  /** Appends what the list lacks. */
  add(path: readonly string[], ...items: readonly unknown[]): void {
    if (items.length > 0) this.set(path, [...new Set([...listAt(this.document, ...path), ...items])]);
  }

  omit(what: string, why: string): void {
    this.byReason.set(why, (this.byReason.get(why) ?? new Set<string>()).add(what));
  }
}

/** A path as the language wants it, where `$` and a leading `!` or `~` mean something. */
export function literalPath(file: string): string {
  return file.replaceAll('$', '$$$$').replace(/^[!~]/, './$&');
}

export function omissionText({ what, why }: Omission): string {
  return `${what.join(', ')}: ${why}`;
}

const FIRST_ROOTS = ['design', 'use', 'input', 'clock', 'fpga', 'option', 'asic', 'constraint', 'flowgraph'];
const LONGEST_INLINE = 76;

function ordered(document: Data): Data {
  const rank = (name: string) => (name === 'jobs' ? 99 : (FIRST_ROOTS.indexOf(name) + 1 || 98) - 1);
  return Object.fromEntries(Object.entries(document).sort(([one], [other]) => rank(one) - rank(other)));
}

/** sc converts values from their text, so text that looks like a number needs no quotes. */
function unquoted(value: unknown): unknown {
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'string' && /^-?\d/.test(value) && String(Number(value)) === value ? Number(value) : value;
}

function fitsOneLine(node: YAMLMap | YAMLSeq): boolean {
  const isFlat = isSeq(node) || node.items.every(({ value }) => isScalar(value) || isSeq(value));
  return isFlat && JSON.stringify(node).length <= LONGEST_INLINE;
}

function comment(line: string): string {
  const words = line.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  return (words.match(/\S.{0,110}(?= |$)|\S+/g) ?? []).map((part, at) => `# ${at > 0 ? '  ' : ''}${part}\n`).join('');
}

/** The text of a project file. What was left out follows as a comment. */
export function projectYaml({ document, omissions = [] }: { document: Data; omissions?: readonly Omission[] }): string {
  const jobs = membersAt(document, 'jobs').map(([name, job]) => [name, isData(job) ? ordered(job) : job] as const);
  const whole = jobs.length > 0 ? { ...document, jobs: new Map(jobs) } : document;
  const yaml = new Document(ordered(whole), { aliasDuplicateObjects: false });
  visit(yaml, (key, node) => {
    if (isScalar(node) && key !== 'key') node.value = unquoted(node.value);
    if (isCollection(node) && node !== yaml.contents) node.flow = fitsOneLine(node);
  });
  const text = yaml.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
  const notes = omissions.map((each) => comment(`- ${omissionText(each)}`)).join('');
  return notes ? `${text}\n# Not carried over:\n${notes}` : text;
}
