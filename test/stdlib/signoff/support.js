/** A layout small enough to read, with faults to plant in it. */
import fs from 'node:fs';
import { needs } from '../../support/needs.js';

/** Test options for the OSU cells and the given programs. */
export function needsOsu(...programs) {
  const isInstalled = fs.existsSync('/usr/share/qflow/tech/osu018');
  return needs(...programs, ...(isInstalled ? [] : ['qflow-tech-osu018']));
}

export const CHAIN = `module chain (a, y, vdd, gnd);
  input a;
  output y;
  inout vdd, gnd;
  INVX1 first (.A(a), .Y(middle), .vdd(vdd), .gnd(gnd));
  INVX1 second (.A(middle), .Y(y), .vdd(vdd), .gnd(gnd));
endmodule
`;

const pin = (name, layer, x, y) =>
  `- ${name} + NET ${name} + LAYER ${layer} ( -200 -300 ) ( 200 300 ) + PLACED ( ${x} ${y} ) N ;`;

/** Two inverters in a row. `more` is added to the wires of the net `a`. */
export const chainLayout = (more = '') => `VERSION 5.6 ;
DESIGN chain ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( -1000 -1000 ) ( 5000 11000 ) ;
COMPONENTS 2 ;
- first INVX1 + PLACED ( 0 0 ) N ;
- second INVX1 + PLACED ( 1600 0 ) N ;
END COMPONENTS
PINS 4 ;
${pin('a', 'metal2', 400, 8000)}
${pin('y', 'metal2', 2800, 8000)}
${pin('vdd', 'metal1', 400, 10000)}
${pin('gnd', 'metal1', 400, 0)}
END PINS
NETS 3 ;
- a ( PIN a ) ( first A ) + ROUTED metal2 ( 400 8000 ) ( * 2300 ) M2_M1 ${more} ;
- middle ( first Y ) ( second A )
  + ROUTED metal1 ( 1200 4500 ) M2_M1 NEW metal2 ( 1200 4500 ) ( 2000 * ) ( * 2300 ) M2_M1 ;
- y ( PIN y ) ( second Y ) + ROUTED metal2 ( 2800 8000 ) ( * 4500 ) M2_M1 ;
END NETS
END DESIGN
`;

export const SHORT = 'NEW metal2 ( 400 4500 ) ( 1200 * )';
/** It ends 0.2 µm from the wire of `y`. */
export const TOO_CLOSE = 'NEW metal2 ( 400 6500 ) ( 2300 * )';

export const signoffProject = (design, files, more = '') => `design: ${design}
use: [pdks/osu018, libs/osu018, flows/signoffflow]
input: [${files}]
${more}`;
