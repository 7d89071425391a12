/** The names of cores, `vendor:library:name:version`, and the dependencies that ask for them. */

export interface CoreName {
  /** `vendor:library:name`. */
  readonly identity: string;
  readonly name: string;
  readonly version?: string;
  readonly relation: string;
}

export function parseName(text: string): CoreName {
  const [, relation = '', rest = ''] = /^([<>=~^]*)\s*(.*)$/s.exec(text.trim()) ?? [];
  const [, short = '', shortVersion] = /^(.*?)(?:-(\d[\d.]*(?:-r\d+)?))?$/s.exec(rest) ?? [];
  const [vendor = '', library = '', name = '', version] = rest.includes(':')
    ? rest.split(':')
    : ['', '', short, shortVersion];
  return { identity: `${vendor}:${library}:${name}`, name, version: version === '' ? undefined : version, relation };
}

const numbersOf = (version = '0') => version.split(/\D+/).map(Number);

export function compareVersions(one: CoreName, other: CoreName): number {
  const [mine, theirs] = [numbersOf(one.version), numbersOf(other.version)];
  const differences = Array.from(
    { length: Math.max(mine.length, theirs.length) },
    (_, at) => (mine[at] ?? 0) - (theirs[at] ?? 0),
  );
  return differences.find((difference) => difference !== 0) ?? 0;
}

export function suits(core: CoreName, wanted: CoreName): boolean {
  if (wanted.version === undefined) return true;
  const order = compareVersions(core, wanted);
  const [has, asked] = [numbersOf(core.version), numbersOf(wanted.version)];
  const agrees = (parts: number) => asked.slice(0, parts).every((part, at) => part === (has[at] ?? 0));
  if (wanted.relation === '^') return order >= 0 && agrees(asked.findIndex((part) => part > 0) + 1);
  if (wanted.relation === '~') return order >= 0 && agrees(2);
  return (wanted.relation || '=').includes(order === 0 ? '=' : order > 0 ? '>' : '<');
}
