/** The names that upstream outputs get under `inputs/`. */

export interface Offer {
  readonly name: string;
  readonly step: string;
  readonly index: string;
}

/** `dir/top.netlist.json.gz` from `syn/1` becomes `dir/top.netlist.syn1.json.gz`. */
export function qualifiedName({ name, step, index }: Offer): string {
  const extension = /(?<=[^/])\.[^./]+(?:\.gz)?$/.exec(name)?.[0] ?? '';
  return `${name.slice(0, name.length - extension.length)}.${step}${index}${extension}`;
}

/** A name that is offered twice, or that is also a source's or a folder's, is qualified by its node. */
export function inputNames(offers: readonly Offer[], sources: Iterable<string>): string[] {
  const seen = new Set<string>();
  const contested = new Set<string>();
  for (const name of [...sources, ...offers.map((offer) => offer.name)]) {
    (seen.has(name) ? contested : seen).add(name);
    for (let end = name.indexOf('/'); end !== -1; end = name.indexOf('/', end + 1)) contested.add(name.slice(0, end));
  }
  return offers.map((offer) => (contested.has(offer.name) ? qualifiedName(offer) : offer.name));
}
