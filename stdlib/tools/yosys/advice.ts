/** Adds, to Yosys's own errors, what to change in the project. */
import type { ReportContext } from '../../../src/driver.ts';
import { HOW_TO_DECLARE } from '../../shared/verilog/declared.ts';
import type { VerilogDesign } from '../../shared/verilog/design.ts';
import { PARAMETERS_FILE, WRAPPER } from './front-end.ts';

export type TopModule = {
  readonly top: string;
  readonly parameters: readonly string[];
  readonly likelyTops: readonly string[];
};

const MAX_SUGGESTIONS = 8;
const BEYOND_YOSYS =
  'Yosys reads only part of SystemVerilog. If this code is valid, run pip install pyslang pyosys: lint then uses slang, and so does synthesis with option.var.frontend: slang.';

export function wrongTop({ top, likelyTops }: TopModule): string {
  const suggestions = likelyTops.length > 0 ? `, such as ${likelyTops.join(' or ')}` : '';
  return `The sources have no module ${top}. Set option.entrypoint to the top module${suggestions}.`;
}

export function adviceFor(error: string, design: TopModule): string | undefined {
  const [, module, parent] = /Module `\\?(.+?)' referenced in module `\\?(.+?)'.* is not part of/.exec(error) ?? [];
  if (parent === WRAPPER || error.includes(`Module \`${design.top}' not found`)) return wrongTop(design);
  const [, entity] = /^(\w+)_is_given_generics_/.exec(module ?? '') ?? [];
  if (entity)
    return `The entity ${entity} is given generics that sc did not foresee. List them in with.instances of the step vhdl.`;
  if (module) return `No source declares the module ${module}. Add its file to input, or its folder to option.ydir.`;

  const [, header] = /Can't open include file `(.*)'/.exec(error) ?? [];
  if (header !== undefined) {
    return `The header ${header} is not beside the file that includes it, in the project's folder or in a folder of option.idir. ${HOW_TO_DECLARE}`;
  }
  const [, memory] = /Can not open file `(.*)` for \\?\$readmem/.exec(error) ?? [];
  if (memory !== undefined) {
    return `The memory file ${memory} was not found from the project's folder, beside the source or among the upstream outputs. ${HOW_TO_DECLARE}`;
  }
  const [, parameter] =
    /Can't find object for defparam `(.+)`/.exec(error) ??
    new RegExp(`\\b${WRAPPER}'.* does not have a parameter named '(.+)'`).exec(error) ??
    [];
  if (parameter && design.parameters.includes(parameter)) {
    return `option.param.${parameter}: the module ${design.top} has no parameter of that name.`;
  }
  // Newer releases blame the module's own file for a localparam.
  const isOfParameters = error.startsWith(PARAMETERS_FILE) || error.includes('Module name in defparam');
  if (design.parameters.length > 0 && isOfParameters && error.includes('defparam')) {
    return `option.param: one of ${design.parameters.join(', ')} is not a parameter of ${design.top}. A localparam can't be set.`;
  }
  if (/^inputs\/\S+\.svh?:\d+\S*: ERROR:/.test(error)) return BEYOND_YOSYS;
  return undefined;
}

export function advice(context: ReportContext, design: TopModule): string[] {
  const found: string[] = [];
  for (const line of context.lines(context.log)) {
    const text = line.includes('ERROR:') ? adviceFor(line, design) : undefined;
    if (text) found.push(text);
  }
  return found;
}

export function topModuleOf({ top, parameters, likelyTops }: VerilogDesign): TopModule {
  return { top, parameters: parameters.map(({ name }) => name), likelyTops: likelyTops.slice(0, MAX_SUGGESTIONS) };
}
