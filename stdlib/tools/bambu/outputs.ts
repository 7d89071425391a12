/** What later steps get of the files that Bambu wrote. */
import type { ReportContext } from '../../../src/driver.ts';
import { unique } from '../../shared/values.ts';

/**
 * In SystemVerilog, a value in a declaration wakes no `always @(*)`. A controller's next state would stay unknown
 * through the reset, and it would miss an early start.
 */
const FIRST_STATE = /^( *)(reg \[\d+:0\] _present_state)=(\w+)(, _next_state;)$/gm;

/** The Verilog, less the date and the command line, and the files that its memories start from. */
export function outputsOf(context: ReportContext, functions: readonly string[]): Record<string, string> {
  const [only, second] = functions;
  const written = context.read(second === undefined ? `${only ?? ''}.v` : 'top.v') ?? '';
  const missing = functions.find((name) => !written.includes(`\nmodule ${name}(`));
  if (missing !== undefined) {
    const isMangled = written.includes(`\nmodule _Z${missing.length}${missing}`);
    throw new Error(`Bambu wrote no module ${missing}${isMangled ? '; declare that function extern "C"' : ''}`);
  }
  const files: Record<string, string> = {
    'outputs/from_c.v': written
      .replace(/ - Date \S+$/m, '')
      .replace(/^\/\/ Bambu executed with: .*\n/m, '')
      .replace(FIRST_STATE, '$1$2$4\n$1initial _present_state = $3;'),
  };
  for (const memory of unique(written.match(/(?<=")\w+\.mem(?=")/g) ?? [])) {
    const content = context.read(memory);
    if (content !== undefined) files[`outputs/${memory}`] = content;
  }
  return files;
}
