/** Stages the Verilog for a tool that rewrites it as one file, which later steps then read in its place. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { FINDINGS_SUFFIX } from '../findings.ts';
import { definesFile } from '../simulation/defines.ts';
import { Draft, overriding } from '../simulation/draft.ts';
import { asString } from '../values.ts';
import { isRtl, stageVerilogText, type VerilogText } from './design.ts';
import { isGenerated } from './translated.ts';

/** The macros that the later tool would have defined, had it seen the sources. */
const MACROS: Readonly<Record<string, readonly string[]>> = {
  synthesis: ['SYNTHESIS', 'YOSYS'],
  proof: ['FORMAL', 'YOSYS'],
};

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\[^]|[^"\\\n])*"?/g;
const PRAGMA = /^\/[/*][ \t]*(?:synopsys|synthesis)[ \t]*translate_(off|on)[ \t]*(?:\*\/)?\r?$/;

/** Yosys obeys these comments, which a converter would drop. */
function withPragmasAsConditions(text: string): string {
  let isOff = false;
  return text.replace(COMMENT_OR_STRING, (piece) => {
    const [, state] = PRAGMA.exec(piece) ?? [];
    if (state === undefined || isOff === (state === 'off')) return piece;
    isOff = !isOff;
    return isOff ? ' `ifdef SC_NEVER_DEFINED ' : ' `endif ';
  });
}

export interface Conversion extends Pick<VerilogText, 'parameters' | 'modules'> {
  /** Node paths, in the order to read them. */
  readonly files: readonly string[];
}

/** What the tool doesn't read is handed on, since a step sees only its direct inputs. */
export function stageForConversion(context: PlanContext, adapt = (text: string) => text): Conversion {
  const purpose = asString(context.variables.purpose) ?? '';
  const isUnread = (path: string) => isGenerated(path) || !(isRtl(path) || path.endsWith(FINDINGS_SUFFIX));
  for (const path of context.upstream.filter(isUnread))
    context.alias(path, `outputs/${posix.relative('inputs', path)}`);
  const draft = new Draft(context);
  const upstream = context.upstream.filter((path) => !isGenerated(path));
  const { files, defines, parameters, modules } = stageVerilogText(overriding(draft.context, { upstream }));
  for (const path of draft.nodePaths)
    draft.edit(path, (text) => adapt(purpose in MACROS ? withPragmasAsConditions(text) : text));
  draft.commit();
  const macros = (MACROS[purpose] ?? [])
    .filter((name) => !defines.some((define) => define.name === name))
    .map((name) => ({ name, value: '1' }));
  const sources = files.map(({ nodePath }) => nodePath);
  return { files: [...definesFile(context, [...macros, ...defines]), ...sources], parameters, modules };
}
