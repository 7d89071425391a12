/** Checks that every node is given the files that its task needs. */
import { suggestion } from '../formats/suggest.ts';
import { inputNames } from './input-names.ts';
import { isRefused, type Branch } from './layer.ts';
import type { FlowNode } from './picks.ts';
import type { Task } from './project.ts';
import type { Problems } from './source.ts';
import type { ResolvedNode } from './tasks.ts';

/** The names under each node's `outputs/`. A node is missing when an error leaves that open. */
type Products = ReadonlyMap<FlowNode, readonly string[]>;

function offersTo({ inputs }: FlowNode, products: Products): string[] {
  return inputNames(
    inputs.flatMap((input) => (products.get(input) ?? []).map((name) => ({ ...input, name }))),
    [],
  );
}

function passedOn(node: FlowNode, { task, selection }: Task, products: Products): string[] {
  if (task === 'nop' || task === 'join') return offersTo(node, products);
  const candidates = node.inputs.filter(({ step }) => selection?.kind !== 'same' || step !== selection.as);
  return [...new Set(candidates.flatMap((input) => products.get(input) ?? []))];
}

/** Only of nodes that a need leads back to: a chain of joins passes on ever more names. */
function productsOf(resolved: ReadonlyMap<FlowNode, ResolvedNode>, job: Branch): Products {
  const wanted = new Set<FlowNode>();
  for (const [node, { needs, task }] of [...resolved].reverse()) {
    if (needs.length > 0 || (task.tool === 'builtin' && wanted.has(node)))
      for (const input of node.inputs) wanted.add(input);
  }
  const products = new Map<FlowNode, readonly string[]>();
  for (const [node, { task }] of resolved) {
    if (!wanted.has(node) || isRefused(job, 'tool', task.tool, 'task', task.task, 'output')) continue;
    if (task.tool !== 'builtin') {
      const streams = [task.stdout, task.stderr].flatMap((stream) => stream?.file?.match(/^outputs\/(.*)/)?.[1] ?? []);
      products.set(node, [...(task.outputs ?? []), ...streams]);
    } else if (node.inputs.every((input) => products.has(input))) products.set(node, passedOn(node, task, products));
  }
  return products;
}

/** `resolved` is in running order. */
export function checkNeeds(resolved: ReadonlyMap<FlowNode, ResolvedNode>, job: Branch, problems: Problems): void {
  const products = productsOf(resolved, job);
  for (const [node, { needs, task }] of resolved) {
    if (needs.length === 0 || node.inputs.some((input) => !products.has(input))) continue;
    const given = [...offersTo(node, products), ...(task.sources ?? [])];
    for (const { text, origin } of needs) {
      if (given.some((name) => name === text || text.startsWith(`${name}/`) || name.startsWith(`${text}/`))) continue;
      const offering = node.inputs.filter((input) => products.get(input)?.includes(text));
      const cause =
        offering.length > 1
          ? `${offering.length} of its inputs offer it; choose one with pick, or name one index`
          : `no step in its input produces it${suggestion(text, given).replace(/^; expected(?: one of)?/, '; they give')}`;
      const blamed = origin.file.kind === 'stdlib' ? node.keys.origin : origin;
      problems.error(blamed, `the step "${node.step}" needs "${text}", but ${cause}`);
    }
  }
}
