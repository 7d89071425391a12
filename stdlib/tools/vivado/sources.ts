/** Stages the RTL and the constraints that Vivado's synthesis reads. */
import type { PlanContext, Value } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { isStringLiteral, parameterLiteral } from '../../../src/formats/verilog-literals.ts';
import { projectClocks } from '../../shared/clocks.ts';
import { GENERATED } from '../../shared/generated.ts';
import { scopesInOrder } from '../../shared/libraries.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { HOW_TO_DECLARE } from '../../shared/verilog/declared.ts';
import { readVerilog, stageVerilog } from '../../shared/verilog/design.ts';
import { safePath } from '../../shared/verilog/files.ts';
import type { NamedValue } from '../../shared/verilog/overrides.ts';
import { TRANSLATED_VHDL } from '../../shared/verilog/translated.ts';
import { stageVhdl } from '../../shared/vhdl/design.ts';

const VHDL_SWITCHES: Readonly<Record<string, string>> = { '08': 'vhdl2008', '19': 'vhdl2019' };
const DEFAULT_LIBRARY = 'xil_defaultlib';
const CONSTRAINT_KEYS = [
  ['constraint', 'sdc'],
  ['constraint', 'xdc'],
  ['fpga', 'xdc'],
];

const assignment = ({ name, value }: NamedValue): string => `${name}=${value}`;

function hasVhdl(context: PlanContext): boolean {
  if (context.upstream.includes(`inputs/${TRANSLATED_VHDL}`)) return false;
  return (
    context.upstream.some((path) => /\.vhdl?$/i.test(path)) ||
    scopesInOrder(context).some((scope) => asStrings(context.peek(...scope, 'input', 'rtl', 'vhdl')).length > 0)
  );
}

/** Vivado takes a generic's value in Verilog's notation, with a bit for a boolean or a std_logic. */
function vhdlGeneric(context: PlanContext, { name, value }: NamedValue): NamedValue {
  const written = asString(context.peek('option', 'param', name)) ?? '';
  const isBit = /^(?:true|false|'[01]')$/.test(value) && !isStringLiteral(written);
  return { name, value: isBit ? `1'b${/true|1/.test(value) ? 1 : 0}` : (parameterLiteral(written) ?? written) };
}

/** The settings `top`, `sources`, `defines` and `generics` of syn_fpga.tcl. */
export function stageSources(context: PlanContext): Record<string, Value> {
  const vhdl = hasVhdl(context) ? stageVhdl(context) : undefined;
  const hasVerilog = !vhdl || readVerilog(context).sources.some(({ facts }) => facts.hasCode);
  const verilog = hasVerilog ? stageVerilog(context, { readsVhdl: true }) : undefined;
  // Vivado doesn't list the memory files that it has read.
  const [escape] = verilog?.escapes ?? [];
  if (escape !== undefined)
    throw new Error(`${escape}: this leads to a memory file whose changes would go unnoticed. ${HOW_TO_DECLARE}`);

  // Of two modules with one name Vivado takes the later, so library files come first.
  const verilogFiles = (verilog?.files ?? []).toSorted((one, other) => Number(other.isLibrary) - Number(one.isLibrary));
  const generics = vhdl?.entities.includes(vhdl.top)
    ? vhdl.generics.map((generic) => vhdlGeneric(context, generic))
    : (verilog?.parameters ?? []);
  return {
    top: context.top,
    sources: [
      ...(vhdl?.files ?? []).map(({ nodePath, library }) => [
        VHDL_SWITCHES[vhdl?.standard ?? ''] ?? 'vhdl',
        library === 'work' ? DEFAULT_LIBRARY : library,
        nodePath,
      ]),
      ...verilogFiles.map(({ language, nodePath }) => [language, DEFAULT_LIBRARY, nodePath]),
    ],
    defines: (verilog?.defines ?? []).map(assignment),
    generics: generics.map(assignment),
  };
}

/** The node paths to read, with the project's clocks first, so that the other files can refer to them. */
export function stageConstraints(context: PlanContext): string[] {
  const clocks = projectClocks(context).map(({ port, seconds }) => {
    if (!/^[\w$]+(?:\[\d+\])?$/.test(port)) throw new Error(`clock.${port}: this is not the name of a port`);
    return `create_clock -name {${port}} -period ${(seconds * 1e9).toFixed(3)} [get_ports {${port}}]\n`;
  });
  const own = `${GENERATED}/clocks.xdc`;
  if (clocks.length > 0) context.write(own, clocks.join(''));
  const listed = CONSTRAINT_KEYS.flatMap((key) => asStrings(context.get('input', ...key))).map((path) =>
    context.stage(path, { at: safePath(context.stagedPath(path)), content: decodeText(context.read(path)) }),
  );
  const generated = context.upstream
    .filter((path) => /\.[sx]dc$/.test(path))
    .map((path) => {
      if (safePath(path) !== path) context.alias(path, safePath(path));
      return safePath(path);
    });
  return [...(clocks.length > 0 ? [own] : []), ...listed, ...generated];
}
