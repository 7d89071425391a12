/** Where the page gets its data: from sc's server, or in a report from the page itself. */
import type { Embedded, Excerpt, NodeDetails, Overview, Topics } from '../model.ts';

interface Source {
  /** Set in a report. */
  readonly writtenAt?: number;
  /** Null while it is still the known revision. */
  overview(known?: string): Promise<Overview | null>;
  topic<Name extends keyof Topics>(name: Name): Promise<Topics[Name]>;
  details(node: string): Promise<NodeDetails | undefined>;
  /** Without `from`, the end of the file. */
  excerpt(node: string, path: string, from?: number): Promise<Excerpt | null>;
  /** Of a whole file. */
  address(node: string, path: string): string | undefined;
}

async function ask<Answer>(name: string, query: Record<string, string> = {}): Promise<Answer> {
  const response = await fetch(`api/${name}?${new URLSearchParams(query).toString()}`);
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Answer;
}

const server: Source = {
  overview: (known = '') => ask('overview', { known }),
  topic: (name) => ask(name),
  details: (node) => ask('details', { node }),
  excerpt: (node, path, from) => ask('excerpt', { node, path, from: String(from ?? '') }),
  address: (node, path) => `files/${`${node}/${path}`.split('/').map(encodeURIComponent).join('/')}`,
};

function report({ time, overview, topics, details, excerpts, pictures }: Embedded): Source {
  return {
    writtenAt: time,
    overview: () => Promise.resolve(overview),
    topic: (name) => Promise.resolve(topics[name]),
    details: (node) => Promise.resolve(details[node]),
    excerpt: (node, path) => Promise.resolve(excerpts[`${node}/${path}`] ?? null),
    address: (node, path) => pictures[`${node}/${path}`],
  };
}

const embedded = document.getElementById('data')?.textContent;
export const source = embedded ? report(JSON.parse(embedded) as Embedded) : server;
export const isLive = source.writtenAt === undefined;
