/** What a LEF file holds. Keys are LEF's keywords in lower case, lengths are in microns, and what is not given is absent. */

export type LefPoint = [x: number, y: number];
export type LefRect = [x1: number, y1: number, x2: number, y2: number];
export type LefProperties = Record<string, string | number>;

export interface LefSize {
  width: number;
  height: number;
}

export interface LefUnits {
  /** Database units in a micron. */
  database?: number;
  time?: number;
  capacitance?: number;
  resistance?: number;
  power?: number;
  current?: number;
  voltage?: number;
  frequency?: number;
}

export interface LefLayer {
  type?: string;
  direction?: string;
  /** One distance, or one for x and one for y. */
  pitch?: number | LefPoint;
  offset?: number | LefPoint;
  width?: number;
  minwidth?: number;
  maxwidth?: number;
  area?: number;
  thickness?: number;
  height?: number;
  mask?: number;
  /** Every other statement as text, such as `SPACING 0.14`. */
  rules?: string[];
  properties?: LefProperties;
}

export interface LefStepPattern {
  num_x: number;
  num_y: number;
  step_x: number;
  step_y: number;
}

/** It has exactly one of `rect`, `polygon` and `path`. */
export interface LefShape {
  rect?: LefRect;
  polygon?: LefPoint[];
  path?: LefPoint[];
  /** Of a path: the last WIDTH before it. */
  width?: number;
  mask?: number;
  iterate?: LefStepPattern;
}

export interface LefPlacedVia {
  name: string;
  pt: LefPoint;
  /** The masks of the top, cut and bottom layers, as three hexadecimal digits. */
  mask?: string;
  iterate?: LefStepPattern;
}

export interface LefGeometry {
  /** Absent for vias that come before any LAYER. */
  layer?: string;
  exceptpgnet?: true;
  spacing?: number;
  designrulewidth?: number;
  shapes: LefShape[];
  vias?: LefPlacedVia[];
}

/** The values from which a via rule makes a via. */
export interface LefViaParameters {
  viarule?: string;
  cutsize?: LefPoint;
  layers?: [bottom: string, cut: string, top: string];
  cutspacing?: LefPoint;
  enclosure?: [bottomX: number, bottomY: number, topX: number, topY: number];
  rowcol?: [rows: number, columns: number];
  origin?: LefPoint;
  offset?: [bottomX: number, bottomY: number, topX: number, topY: number];
  pattern?: string;
}

export interface LefVia {
  default?: true;
  resistance?: number;
  layer_geometries: LefGeometry[];
  generated?: LefViaParameters;
  properties?: LefProperties;
}

export interface LefViaRuleLayer {
  name: string;
  direction?: string;
  enclosure?: { overhang1: number; overhang2: number };
  width?: { min: number; max: number };
  overhang?: number;
  metaloverhang?: number;
  rect?: LefRect;
  spacing?: { x: number; y: number };
  resistance?: number;
}

export interface LefViaRule {
  generate?: true;
  default?: true;
  layers: LefViaRuleLayer[];
  vias?: string[];
  properties?: LefProperties;
}

export interface LefSite {
  class?: string;
  symmetry?: string[];
  rowpattern?: { name: string; orient: string }[];
  size?: LefSize;
}

export interface LefPort {
  class?: string;
  layer_geometries: LefGeometry[];
}

export interface LefPin {
  /** `INPUT`, `OUTPUT`, `OUTPUT TRISTATE`, `INOUT` or `FEEDTHRU`. */
  direction?: string;
  use?: string;
  shape?: string;
  ports: LefPort[];
  /** Every other statement as text, such as `ANTENNAGATEAREA 0.126`. */
  rules?: string[];
  properties?: LefProperties;
}

export interface LefMacro {
  /** With its subclass, as in `CORE SPACER`. */
  class?: string;
  fixedmask?: true;
  foreign?: { name: string; pt?: LefPoint; orient?: string }[];
  origin?: LefPoint;
  eeq?: string;
  size?: LefSize;
  symmetry?: string[];
  sites?: string[];
  pins: Record<string, LefPin>;
  obs: LefGeometry[];
  properties?: LefProperties;
}

export interface Lef {
  version?: number;
  busbitchars?: string;
  dividerchar?: string;
  units?: LefUnits;
  manufacturinggrid?: number;
  useminspacing?: Record<string, string>;
  clearancemeasure?: string;
  fixedmask?: true;
  maxviastack?: { value: number; range?: { bottom: string; top: string } };
  layers: Record<string, LefLayer>;
  vias: Record<string, LefVia>;
  viarules: Record<string, LefViaRule>;
  sites: Record<string, LefSite>;
  macros: Record<string, LefMacro>;
}
