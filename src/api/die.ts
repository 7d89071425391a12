/** A die's area, its yield, and how many fit on a wafer. */
import { stringAt, valueAt, type Tree } from '../compiler/project.ts';
import { Chip } from './chip/chip.ts';
import { ValueError } from './errors.ts';

/** A Chip, a parsed manifest.json, or one job of `sc compile --json`. */
export type Manifest = object;

/** A step whose own `set` is to count, in place of the job's outline. */
export interface DieOptions {
  readonly step?: string;
  readonly index?: string | number;
}

export interface YieldOptions extends DieOptions {
  readonly model?: 'poisson' | 'murphy';
}

type Point = readonly [x: number, y: number];

const SQUARE_MICRONS_IN_A_SQUARE_CENTIMETRE = 1e8;
const MICRONS_IN_A_MILLIMETRE = 1000;
const MOST_DIES_IN_A_ROW = 10_000_000;

function isPoint(value: unknown): value is Point {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
}

/** A Chip gives an empty list where nothing is set. */
function settingOf(manifest: Manifest, keypath: readonly string[], node: DieOptions = {}): unknown {
  const value =
    manifest instanceof Chip ? manifest.parameter(...keypath).get(node) : valueAt(manifest as Tree, ...keypath);
  return manifest instanceof Chip && Array.isArray(value) && value.length === 0 ? undefined : value;
}

function ownOutline(manifest: Manifest, { step, index = 0 }: DieOptions): unknown {
  if (step === undefined) return undefined;
  if (manifest instanceof Chip) return settingOf(manifest, ['constraint', 'outline'], { step, index });
  const tree = manifest as Tree;
  const node = ['flowgraph', stringAt(tree, 'option', 'flow') ?? '', step, String(index)];
  if (valueAt(tree, ...node, 'tool') === undefined) throw new ValueError(`the flow has no node ${step}/${index}`);
  return valueAt(tree, ...node, 'set', 'constraint', 'outline');
}

function outlineOf(manifest: Manifest, options: DieOptions): Point[] {
  const outline = ownOutline(manifest, options) ?? settingOf(manifest, ['constraint', 'outline']);
  if (outline === undefined) throw new ValueError('constraint.outline is not set');
  if (!Array.isArray(outline) || outline.length < 2 || !outline.every(isPoint))
    throw new ValueError('constraint.outline must be two or more x, y points');
  return outline;
}

/** The width and height of the rectangle around the points. */
function extentOf(points: readonly Point[]): Point {
  const span = (values: number[]) => Math.max(...values) - Math.min(...values);
  return [span(points.map(([x]) => x)), span(points.map(([, y]) => y))];
}

function processValue(manifest: Manifest, keyword: string): { keypath: string; value: unknown } {
  const pdk = settingOf(manifest, ['option', 'pdk']);
  if (typeof pdk !== 'string') throw new ValueError('option.pdk is not set');
  const [keypath, value] = [`pdk.${pdk}.${keyword}`, settingOf(manifest, ['pdk', pdk, keyword])];
  if (value === undefined) throw new ValueError(`${keypath} is not set`);
  return { keypath, value };
}

function processNumber(manifest: Manifest, keyword: string): number {
  const { keypath, value } = processValue(manifest, keyword);
  if (typeof value !== 'number' || !(value >= 0)) throw new ValueError(`${keypath} must be a number, 0 or more`);
  return value;
}

/** In square microns. Two points are opposite corners, and more are a polygon. */
export function calcArea(manifest: Manifest, options: DieOptions = {}): number {
  const points = outlineOf(manifest, options);
  if (points.length === 2) return extentOf(points).reduce((width, height) => width * height);
  const doubled = points.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = points[(at + 1) % points.length] ?? [x, y];
    return sum + x * nextY - nextX * y;
  }, 0);
  return Math.abs(doubled) / 2;
}

/** The share of dies that have no defect, from 0 to 1. */
export function calcYield(manifest: Manifest, options: YieldOptions = {}): number {
  const model: string = options.model ?? 'poisson';
  const area = calcArea(manifest, options) / SQUARE_MICRONS_IN_A_SQUARE_CENTIMETRE;
  // SiliconCompiler divides d0 by 100, and PDK data is written for that.
  const defects = (area * processNumber(manifest, 'd0')) / 100;
  if (model === 'poisson') return Math.exp(-defects);
  if (model === 'murphy') return defects === 0 ? 1 : (Math.expm1(-defects) / defects) ** 2;
  throw new ValueError(`unknown yield model "${model}"; use poisson or murphy`);
}

/** The far edges of the dies in a line from the wafer's centre. */
function edgesWithin(radius: number, pitch: number): number[] {
  if (radius / pitch > MOST_DIES_IN_A_ROW)
    throw new ValueError('constraint.outline is too small for a die; it is in microns');
  const edges: number[] = [];
  for (let edge = pitch; edge < radius; edge += pitch) edges.push(edge);
  return edges;
}

/** Whole dies on a wafer, good and bad, on a grid that has a corner at the wafer's centre. */
export function calcDpw(manifest: Manifest, options: DieOptions = {}): number {
  const [width, height] = extentOf(outlineOf(manifest, options));
  const radius = processNumber(manifest, 'wafersize') / 2 - processNumber(manifest, 'edgemargin');
  const { keypath, value: scribe } = processValue(manifest, 'scribe');
  if (!isPoint(scribe) || Math.min(...scribe) < 0) throw new ValueError(`${keypath} must be two numbers, 0 or more`);
  if (width === 0 || height === 0) throw new ValueError('constraint.outline encloses no area');
  const columns = edgesWithin(radius, width / MICRONS_IN_A_MILLIMETRE + scribe[0]);
  let inQuadrant = 0;
  // Each row is no longer than the one before it.
  for (const y of edgesWithin(radius, height / MICRONS_IN_A_MILLIMETRE + scribe[1])) {
    while (Math.hypot(columns.at(-1) ?? 0, y) >= radius) columns.pop();
    inQuadrant += columns.length;
  }
  return 4 * inQuadrant;
}
