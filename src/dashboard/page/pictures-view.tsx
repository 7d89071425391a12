/** The layouts and placements that tools have drawn. As an img, an SVG runs no script and loads nothing. */
import type { NodeView } from '../model.ts';
import { Empty, NodeName, useFirst } from './parts.tsx';
import { nodeLink } from './route.ts';
import type { Scene } from './scene.ts';
import { isLive, source } from './source.ts';

export function Picture({ node, path, link }: { node: NodeView; path: string; link?: string }) {
  const address = source.address(node.id, path);
  if (address === undefined) return <Empty>This report doesn't hold {path}.</Empty>;
  // A new run needs a new address, or the old picture would stay.
  const image = <img src={isLive ? `${address}?${node.end ?? ''}` : address} alt={`${path} of ${node.label}`} />;
  return (
    <a class={`picture ${node.status}`} href={link ?? (isLive ? address : undefined)}>
      {image}
    </a>
  );
}

export function PicturesView({ scene }: { scene: Scene }) {
  const [shown, more] = useFirst(
    scene.nodes.toReversed().flatMap((node) => node.pictures.map((path) => ({ node, path }))),
    24,
  );
  if (shown.length === 0) return <Empty>No node has left a .png or .svg file in its outputs or reports.</Empty>;
  return (
    <div class="scroll">
      <div class="gallery">
        {shown.map(({ node, path }) => (
          <figure key={`${node.id}/${path}`}>
            <Picture node={node} path={path} link={nodeLink(node.id, 'files', path)} />
            <figcaption>
              <NodeName scene={scene} node={node} /> <span class="faint">{path}</span>
            </figcaption>
          </figure>
        ))}
      </div>
      {more}
    </div>
  );
}
