/** Shows one of a node's files. Of a text it holds a small stretch at a time, so a file of any size is as quick. */
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { EXCERPT_BYTES, pictureType, type Excerpt, type NodeView } from '../model.ts';
import { sizeText } from './format.ts';
import { useLoaded } from './hooks.ts';
import { Empty, Waiting } from './parts.tsx';
import { Picture } from './pictures-view.tsx';
import { isLive, source } from './source.ts';

const FOLLOW_MILLISECONDS = 400;
// eslint-disable-next-line no-control-regex
const TERMINAL_CODES = /\x1b\[[0-?]*[ -/]*[@-~]|[\x00-\x08\x0b\x0c\x0e-\x1f]/g;

function toneOf(line: string): string {
  const [, word = ''] = /(?:^|[\s%[*])(error|fatal|warn(?:ing)?)(?:[:\]]|[- ][A-Z]{2})/i.exec(line) ?? [];
  return word === '' ? '' : /^w/i.test(word) ? 'warning' : 'error';
}

/** Neighbouring lines of one tone share an element. */
function stretchesOf(text: string): { tone: string; text: string }[] {
  const stretches: { tone: string; text: string }[] = [];
  for (const line of text.replace(TERMINAL_CODES, '').split(/^/m)) {
    const [tone, last] = [toneOf(line), stretches.at(-1)];
    if (last?.tone === tone) last.text += line;
    else stretches.push({ tone, text: line });
  }
  return stretches;
}

/** Where the stretch begins, and whether to show its foot. Without `from` it follows the file's end. */
interface Position {
  readonly from?: number;
  readonly atFoot?: boolean;
}

function Controls({ excerpt, position, move }: { excerpt: Excerpt; position: Position; move: (to: Position) => void }) {
  const { start, end, size } = excerpt;
  const isFollowing = position.from === undefined;
  return (
    <>
      {size > EXCERPT_BYTES && (
        <>
          <button onClick={() => move({ from: 0 })}>Start</button>
          <button
            disabled={start === 0}
            onClick={() => move({ from: Math.max(0, start - EXCERPT_BYTES), atFoot: true })}
          >
            Earlier
          </button>
          <input
            type="range"
            aria-label="Place in the file"
            max={size}
            step={Math.ceil(size / 1000)}
            value={start}
            onChange={(event) => move({ from: event.currentTarget.valueAsNumber })}
          />
          <button disabled={end === size} onClick={() => move({ from: end })}>
            Later
          </button>
        </>
      )}
      <button aria-pressed={isFollowing} onClick={() => move(isFollowing ? { from: start, atFoot: true } : {})}>
        Follow
      </button>
    </>
  );
}

function TextViewer({ node, path }: { node: NodeView; path: string }) {
  const [position, setPosition] = useState<Position>(path.endsWith('.log') ? {} : { from: 0 });
  const isFollowing = position.from === undefined;
  const loaded = useLoaded<{ excerpt: Excerpt | null; position: Position }>(
    async (last) => {
      const excerpt = await source.excerpt(node.id, path, position.from);
      return last && last.excerpt?.size === excerpt?.size && last.excerpt?.text === excerpt?.text
        ? last
        : { excerpt, position };
    },
    [position, node.status, node.end],
    isFollowing && node.status === 'running' ? FOLLOW_MILLISECONDS : undefined,
  );
  const { excerpt, position: shownAt } = loaded.value ?? {};
  const stretches = useMemo(() => stretchesOf(excerpt?.text ?? ''), [excerpt?.text]);
  const pane = useRef<HTMLPreElement>(null);
  /** The position that a scroll up led to. Arriving there must not scroll again. */
  const paused = useRef<Position>(undefined);
  useLayoutEffect(() => {
    if (shownAt && shownAt !== paused.current && pane.current)
      pane.current.scrollTop = shownAt.from === undefined || shownAt.atFoot ? pane.current.scrollHeight : 0;
  }, [shownAt, shownAt?.from === undefined && excerpt]);

  if (excerpt === undefined) return <Waiting loaded={loaded} />;
  if (excerpt === null) return <Empty>{isLive ? `There is no ${path}.` : `This report doesn't hold ${path}.`}</Empty>;
  const { start, end, size, isBinary } = excerpt;
  const pauseAboveFoot = () => {
    const { scrollTop = 0, clientHeight = 0, scrollHeight = 0 } = pane.current ?? {};
    if (isLive && isFollowing && shownAt === position && scrollHeight - scrollTop - clientHeight > 40)
      setPosition((paused.current = { from: start }));
  };
  return (
    <>
      <div class="toolbar">
        <span class="name">{path}</span>
        <span class="faint grow">
          {end - start < size && `${sizeText(end - start)} at ${Math.floor((start / size) * 100)}% of `}
          {sizeText(size)}
        </span>
        {isLive && !isBinary && <Controls excerpt={excerpt} position={position} move={setPosition} />}
        {isLive && (
          <a href={source.address(node.id, path)} download={path.split('/').at(-1)}>
            Download
          </a>
        )}
      </div>
      {isBinary || size === 0 ? (
        <Empty>{isBinary ? 'This is not a text file.' : 'It is empty.'}</Empty>
      ) : (
        <pre class="text" ref={pane} tabindex={0} aria-label={path} onScroll={pauseAboveFoot}>
          {stretches.map(({ tone, text }) => (
            <span class={tone}>{text}</span>
          ))}
        </pre>
      )}
    </>
  );
}

export function FileViewer({ node, path }: { node: NodeView; path: string }) {
  return pictureType(path) ? <Picture node={node} path={path} /> : <TextViewer key={path} node={node} path={path} />;
}
