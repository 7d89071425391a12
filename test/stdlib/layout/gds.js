/** Just enough of GDSII to make test layouts, and to read results without asking KLayout. */
const RECORDS = {
  header: 0x0002,
  library: 0x0102,
  libraryName: 0x0206,
  units: 0x0305,
  endLibrary: 0x0400,
  cell: 0x0502,
  name: 0x0606,
  endCell: 0x0700,
  polygon: 0x0800,
  path: 0x0900,
  instance: 0x0a00,
  text: 0x0c00,
  layer: 0x0d02,
  datatype: 0x0e02,
  points: 0x1003,
  end: 0x1100,
  of: 0x1206,
  texttype: 0x1602,
  string: 0x1906,
  mirror: 0x1a01,
  property: 0x2b02,
  value: 0x2c06,
};

function numbers(size, values) {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, at) => bytes.writeIntBE(value, at * size, size));
  return bytes;
}

const padded = (text) => Buffer.from(text.length % 2 ? `${text}\0` : text);
const record = (kind, body = Buffer.alloc(0)) => Buffer.concat([numbers(2, [body.length + 4, RECORDS[kind]]), body]);

function real(value) {
  const exponent = Math.floor(Math.log2(value) / 4) + 1;
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(BigInt(Math.round((value / 16 ** exponent) * 2 ** 56)));
  bytes[0] = exponent + 64;
  return bytes;
}

function element({ of, at, layer, box, net }) {
  if (of) return [record('instance'), record('of', padded(of)), record('points', numbers(4, at)), record('end')];
  const [number, datatype] = layer.split('/').map(Number);
  const [left, bottom, right, top] = box;
  return [
    record('polygon'),
    record('layer', numbers(2, [number])),
    record('datatype', numbers(2, [datatype])),
    record('points', numbers(4, [left, bottom, left, top, right, top, right, bottom, left, bottom])),
    ...(net ? [record('property', numbers(2, [1])), record('value', padded(net))] : []),
    record('end'),
  ];
}

/** `cells` has by name a list of `{layer, box, net?}` and `{of, at}`. `grid` is in microns. */
export function writeGds(cells, grid = 0.001) {
  const dates = Buffer.alloc(24);
  return Buffer.concat([
    record('header', numbers(2, [600])),
    record('library', dates),
    record('libraryName', padded('LIB')),
    record('units', Buffer.concat([real(grid), real(grid * 1e-6)])),
    ...Object.entries(cells).flatMap(([name, elements]) => [
      record('cell', dates),
      record('name', padded(name)),
      ...elements.flatMap(element),
      record('endCell'),
    ]),
    record('endLibrary'),
  ]);
}

function describe({ kind, layer, datatype, texttype, points, of, string, mirror }) {
  if (kind === 'instance') return `${of} at ${points}${mirror ? ' mirrored' : ''}`;
  if (kind === 'text') return `${layer}/${texttype} "${string}" at ${points}`;
  const [xs, ys] = [0, 1].map((axis) => points.filter((_, at) => at % 2 === axis));
  return `${layer}/${datatype} ${kind} ${[Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]}`;
}

/** By cell, a sorted line for each element. A polygon or a path is given by the box around its points. */
export function readGds(bytes) {
  const cells = {};
  let lines, current;
  for (let at = 0; at < bytes.length && bytes.readUInt16BE(at) > 0; at += bytes.readUInt16BE(at)) {
    const kind = Object.keys(RECORDS).find((name) => RECORDS[name] === bytes.readUInt16BE(at + 2));
    const body = bytes.subarray(at + 4, at + bytes.readUInt16BE(at));
    const text = body.toString().replace(/\0$/, '');
    if (kind === 'name') lines = cells[text] = [];
    else if (['polygon', 'path', 'instance', 'text'].includes(kind)) current = { kind };
    else if (['layer', 'datatype', 'texttype', 'mirror'].includes(kind)) current[kind] = body.readUInt16BE();
    else if (kind === 'of' || kind === 'string') current[kind] = text;
    else if (kind === 'points')
      current.points = Array.from({ length: body.length / 4 }, (_, n) => body.readInt32BE(4 * n));
    else if (kind === 'end') lines.push(describe(current));
    else if (kind === 'endCell') lines.sort();
  }
  return cells;
}
