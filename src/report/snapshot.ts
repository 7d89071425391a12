/** One picture of a build: its layout beside its final figures. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { stringAt, valueAt } from '../compiler/project.ts';
import { nodeLabel } from '../executor/labels.ts';
import { xmlText } from '../formats/markup.ts';
import { drawGraph, svgDocument } from './graph-formats.ts';
import { flawsOf, type LatestBuild, type LatestNode } from './latest.ts';
import { metricText } from './metric-text.ts';
import { picturesOf } from './pictures.ts';
import { waiverLines } from './summary-formats.ts';
import { chiefColumns } from './summary.ts';

const SIDE = 800;
const PANEL = 560;
const MARGIN = 32;
const LINE = 30;
const WIDEST_NOTE = 54;
const MOST_NOTES = 6;
const MOST_PER_METRIC = 3;
const COLOURS = { text: '#1f2328', dim: '#57606a', bad: '#cf222e', waived: '#9a6700' };
const FONTS = ['DejaVuSans', 'DejaVuSans-Bold', 'DejaVuSansMono'];
/** Beside those of the summary. */
const MORE_METRICS = { totalarea: 'die area', utilization: 'utilization', cells: 'cells' };
/** These count for each node apart, so no later node's value replaces an earlier one's. */
const SUMMED = ['errors', 'warnings', 'tasktime'];

const idOf = ({ step, index }: Pick<LatestNode, 'step' | 'index'>) => `${step}/${index}`;
const shortened = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

function flowValue({ manifest }: LatestBuild, id: string, key: string) {
  return valueAt(manifest, 'flowgraph', stringAt(manifest, 'option', 'flow') ?? '', ...id.split('/'), key);
}

/** The flow's own edges: a record has only the input that a pick took. */
function inputsOf(build: LatestBuild, id: string): string[] {
  return ((flowValue(build, id, 'input') ?? []) as string[][]).map((input) => input.join('/'));
}

/** The nodes that have something, and after which no other node has it. */
function lastWith(build: LatestBuild, has: (node: LatestNode) => boolean): LatestNode[] {
  const nodes = build.nodes.filter(has);
  const earlier = new Set(nodes.flatMap((node) => inputsOf(build, idOf(node))));
  for (const id of earlier) for (const input of inputsOf(build, id)) earlier.add(input);
  return nodes.filter((node) => !earlier.has(idOf(node)));
}

/** Each as its name, its value, and the node that measured it. */
function figuresOf(build: LatestBuild): string[][] {
  const chief = chiefColumns(build.nodes).map(([metric, { heading }]) => [metric, heading] as const);
  const headings = [...Object.entries(MORE_METRICS), ...chief];
  // A builtin node repeats the counts of the input that it passes on.
  const working = build.nodes.filter((node) => flowValue(build, idOf(node), 'tool') !== 'builtin');
  return headings.flatMap(([metric, heading]) => {
    const textOf = (nodes: readonly LatestNode[]) =>
      metricText(
        metric,
        nodes.reduce((sum, { metrics }) => sum + (metrics?.[metric] ?? 0), 0),
      );
    if (SUMMED.includes(metric)) return [[heading, textOf(working), 'all nodes']];
    const nodes = lastWith(build, ({ metrics }) => metrics?.[metric] !== undefined);
    if (nodes.length <= MOST_PER_METRIC) return nodes.map((node) => [heading, textOf([node]), nodeLabel(node, false)]);
    const byValue = nodes.toSorted((one, other) => (one.metrics?.[metric] ?? 0) - (other.metrics?.[metric] ?? 0));
    return [
      [heading, textOf(byValue.slice(0, 1)), `least of ${nodes.length}`],
      [heading, textOf(byValue.slice(-1)), `most of ${nodes.length}`],
    ];
  });
}

/** The picture of the last node that left one, and not that of a candidate which a pick passed over. */
export function layoutPictureOf(build: LatestBuild): string | undefined {
  const used = new Set(build.nodes.flatMap(({ inputs }) => inputs.map((input) => input.join('/'))));
  const nodes = lastWith(build, ({ record }) => picturesOf(record).length > 0);
  const node = nodes.findLast((each) => used.has(idOf(each))) ?? nodes.at(-1);
  return node && `${node.folder}/${picturesOf(node.record)[0] ?? ''}`;
}

function pictureElement(file: string): string {
  let bytes;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    throw new ProjectError(`can't read the picture ${file}: ${messageOf(error)}`);
  }
  const isPng = bytes.toString('latin1', 1, 4) === 'PNG';
  if (!isPng && !bytes.includes('<svg')) throw new ProjectError(`${file} is neither a PNG nor an SVG picture`);
  const address = `data:image/${isPng ? 'png' : 'svg+xml'};base64,${bytes.toString('base64')}`;
  return `<image x="${MARGIN}" y="${MARGIN}" width="${SIDE}" height="${SIDE}" href="${address}"/>`;
}

function flowElement(build: LatestBuild): string {
  const { width, height, elements } = drawGraph({
    nodes: build.nodes.map((node) => ({ id: idOf(node), label: nodeLabel(node, false), detail: node.status })),
    edges: build.nodes.flatMap((node) => inputsOf(build, idOf(node)).map((from) => ({ from, to: idOf(node) }))),
  });
  const scale = Math.min(2, SIDE / width, SIDE / height);
  const [x, y] = [width, height].map((length) => MARGIN + (SIDE - length * scale) / 2);
  return `<g transform="translate(${x ?? 0} ${y ?? 0}) scale(${scale})">${elements}</g>`;
}

/** Without a picture it shows the flowgraph. */
export function snapshotSvg(build: LatestBuild, picture: string | undefined): string {
  const left = SIDE + 2 * MARGIN;
  let y = MARGIN;
  const text = (content: string, x: number, size: number, colour: string, more = '') =>
    `<text x="${x}" y="${y}" font-size="${size}" fill="${colour}"${more}>${xmlText(content)}</text>`;
  const panel: string[] = [];
  const { job, manifest, nodes } = build;
  const target = stringAt(manifest, 'fpga', 'partname') ?? stringAt(manifest, 'option', 'pdk');
  y += 34;
  panel.push(text(shortened(job.design, 24), left, 32, COLOURS.text, ' font-weight="bold"'));
  y += LINE;
  panel.push(
    text(shortened([nodes[0]?.job, job.flow, target].filter(Boolean).join(' · '), WIDEST_NOTE), left, 17, COLOURS.dim),
  );
  y += LINE / 2;
  for (const [heading = '', value = '', source = ''] of figuresOf(build)) {
    y += LINE;
    panel.push(
      text(heading, left, 19, COLOURS.text),
      text(value, left + 340, 19, COLOURS.text, ' font-weight="bold" text-anchor="end"'),
      text(shortened(source, 22), left + 360, 14, COLOURS.dim),
    );
  }
  y += LINE / 2;
  const waivers = waiverLines(nodes);
  const more = waivers.length > MOST_NOTES ? [`and ${waivers.length - MOST_NOTES} more waived`] : [];
  const notes = [
    ...flawsOf(build).map((note) => [note, COLOURS.bad] as const),
    ...[...waivers.slice(0, MOST_NOTES), ...more].map((note) => [note, COLOURS.waived] as const),
  ];
  for (const [note, colour] of notes) {
    y += LINE * 0.8;
    panel.push(text(shortened(note, WIDEST_NOTE + 8), left, 15, colour));
  }
  const elements = [
    picture === undefined ? flowElement(build) : pictureElement(picture),
    `<g font-family="DejaVu Sans, Verdana, sans-serif">`,
    ...panel,
    '</g>',
  ];
  return svgDocument(left + PANEL, Math.ceil(Math.max(SIDE + MARGIN, y) + MARGIN), elements.join('\n'));
}

/** The renderer can be started only once in a process. */
let rendererReady: Promise<void> | undefined;

/** With fonts of its own, so that the picture is the same on every machine. */
export async function pngOf(svg: string): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  const read = (name: string) => fs.readFileSync(createRequire(import.meta.filename).resolve(name));
  await (rendererReady ??= initWasm(read('@resvg/resvg-wasm/index_bg.wasm')));
  const fontBuffers = FONTS.map((font) => read(`dejavu-fonts-ttf/ttf/${font}.ttf`));
  return new Resvg(svg, { font: { fontBuffers } }).render().asPng();
}
