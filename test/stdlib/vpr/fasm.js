/** Turns the FASM of the example's part back into a circuit, from nothing but the features and the routing graph. */

const LOGIC_PINS = ['in0', 'in1', 'in2', 'in3', 'out', 'clk'];

/** A Verilog module `fabric` whose ports are the part's pins that are in use. */
export function fabricOf(fasm, graph, pins) {
  const names = new Map();
  for (const [, id, location] of graph.matchAll(/<node [^>]*\bid="(\d+)" type="[IO]PIN"><loc ([^>]*)>/g)) {
    const [x, y, index] = ['xlow', 'ylow', 'ptc'].map((key) => Number(new RegExp(`${key}="(\\d+)"`).exec(location)[1]));
    const pad = Object.keys(pins).find(
      (pin) => pins[pin].x === x && pins[pin].y === y && pins[pin].subtile === index >> 1,
    );
    names.set(id, pad ?? `X${x}Y${y}_${LOGIC_PINS[index]}`);
  }
  const terminals = new Set(Array.from(graph.matchAll(/ id="(\d+)" type="(?:SOURCE|SINK)"/g), ([, id]) => id));
  const wire = (id) => names.get(id) ?? `node${id}`;
  const all = (pattern) => Array.from(fasm.matchAll(pattern), (match) => match.slice(1));
  const ports = all(/^(\w+)\.(INPUT|OUTPUT)$/gm);
  const switches = all(/^N(\d+)\.FROM_N(\d+)$/gm)
    .filter((ends) => ends.every((id) => !terminals.has(id)))
    .map((ends) => ends.map(wire));
  const isPort = (name) => ports.some(([pin]) => pin === name);
  const tiles = all(/^(\w+)\.TABLE\[15:0\]=(\S+)$/gm);
  const wires = [...switches.flat(), ...tiles.flatMap(([tile]) => LOGIC_PINS.map((pin) => `${tile}_${pin}`))];
  return [
    `module fabric (${ports.map(([pin, direction]) => `${direction.toLowerCase()} ${pin}`).join(', ')});`,
    ...[...new Set(wires)].filter((name) => !isPort(name)).map((name) => `tri0 ${name};`),
    ...switches.map(([sink, source]) => `assign ${sink} = ${source};`),
    ...tiles.map(
      ([tile, table]) => `wire ${tile}_value = ${table} >> {${tile}_in3, ${tile}_in2, ${tile}_in1, ${tile}_in0};
        reg ${tile}_held = 0;
        always @(posedge ${tile}_clk) ${tile}_held <= #1 ${tile}_value;
        assign ${tile}_out = ${tile}_${fasm.includes(`${tile}.REGISTERED`) ? 'held' : 'value'};`,
    ),
    'endmodule\n',
  ].join('\n');
}

/** What VPR's netlists are made of. */
export const PRIMITIVES = `
module LUT_K #(parameter K = 1, LUT_MASK = 0) (input [K-1:0] in, output out);
  assign out = LUT_MASK >> in;
endmodule
module DFF #(parameter INITIAL_VALUE = 0) (input clock, D, output reg Q = INITIAL_VALUE);
  always @(posedge clock) Q <= #1 D;
endmodule
module fpga_interconnect (input datain, output dataout);
  assign dataout = datain;
endmodule
`;
