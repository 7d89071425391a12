/** The shapes of ports, obstructions and vias. */
import { each, type LefReader, type Statements } from './reader.ts';
import type { LefGeometry, LefPlacedVia, LefPoint, LefShape, LefStepPattern } from './types.ts';

function stepPattern(reader: LefReader): LefStepPattern {
  reader.expect('DO');
  const [columns, rows] = reader.pair('BY');
  reader.expect('STEP');
  return { num_x: columns, num_y: rows, step_x: reader.number(), step_y: reader.number() };
}

function points(reader: LefReader, least: number): LefPoint[] {
  const found: LefPoint[] = [];
  while (found.length < least || reader.seesPoint()) found.push(reader.point());
  return found;
}

function readLayer(reader: LefReader): LefGeometry {
  const geometry: LefGeometry = { layer: reader.name(), shapes: [] };
  if (reader.accept('EXCEPTPGNET')) geometry.exceptpgnet = true;
  if (reader.accept('SPACING')) geometry.spacing = reader.number();
  else if (reader.accept('DESIGNRULEWIDTH')) geometry.designrulewidth = reader.number();
  return reader.ended(geometry);
}

/** MASK and ITERATE come in either order. */
function readPrefix<Mask>(reader: LefReader, readMask: () => Mask): { mask?: Mask; repeats: boolean } {
  const repeats = reader.accept('ITERATE');
  const mask = reader.accept('MASK') ? readMask() : undefined;
  return { mask, repeats: repeats || reader.accept('ITERATE') };
}

function readShape(reader: LefReader, kind: string, width: number | undefined): LefShape {
  const { mask, repeats } = readPrefix(reader, () => reader.number());
  const shape: LefShape = {};
  if (kind === 'RECT') shape.rect = reader.rect();
  else if (kind === 'POLYGON') shape.polygon = points(reader, 3);
  else shape.path = points(reader, 1);
  if (shape.path && width !== undefined) shape.width = width;
  if (mask !== undefined) shape.mask = mask;
  if (repeats) shape.iterate = stepPattern(reader);
  return reader.ended(shape);
}

function readPlacedVia(reader: LefReader): LefPlacedVia {
  const { mask, repeats } = readPrefix(reader, () => reader.name().padStart(3, '0'));
  const via: LefPlacedVia = { pt: reader.point(), name: reader.name() };
  if (mask !== undefined) via.mask = mask;
  if (repeats) via.iterate = stepPattern(reader);
  return reader.ended(via);
}

/** Statements that add to `geometries`. */
export function geometryStatements(reader: LefReader, geometries: LefGeometry[]): Statements {
  let current: LefGeometry | undefined;
  let width: number | undefined;
  const begin = (geometry: LefGeometry) => {
    geometries.push(geometry);
    width = undefined;
    return (current = geometry);
  };
  return {
    LAYER: () => begin(readLayer(reader)),
    WIDTH: () => (width = reader.ended(reader.number())),
    VIA: () => ((current ?? begin({ shapes: [] })).vias ??= []).push(readPlacedVia(reader)),
    ...each('RECT POLYGON PATH', (kind) =>
      current?.layer === undefined
        ? reader.fail(`this ${kind} has no LAYER before it`)
        : current.shapes.push(readShape(reader, kind, width)),
    ),
  };
}
