import type { NodeName } from './outcome.ts';

/** How people call a node: its step, with its index unless that is 0. */
export function nodeLabel({ job, step, index }: Omit<NodeName, 'folder'>, withJob = false): string {
  return `${withJob ? `${job}/` : ''}${step}${index === '0' ? '' : `/${index}`}`;
}
