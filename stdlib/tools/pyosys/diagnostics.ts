/** Reads what slang says from inside Yosys. */
import type { ReportContext } from '../../../src/driver.ts';

export const DIAGNOSTICS = 'reports/diagnostics.json';

interface Diagnostic {
  readonly message: string;
  readonly location?: string;
}

const MESSAGE = /^(?:(?:\.\/)?([^\s:]+:\d+): )?(ERROR|Warning): (.*)/;

function diagnosticsIn(context: ReportContext): Diagnostic[] {
  try {
    return JSON.parse(context.read(DIAGNOSTICS) ?? '[]') as Diagnostic[];
  } catch {
    // Yosys stopped before slang had finished the file.
    return [];
  }
}

/** The log's messages as slang itself would print them. Yosys leaves the columns out. */
export function inSlangForm(context: ReportContext): string[] {
  const diagnostics = diagnosticsIn(context);
  const lines = [...context.lines(context.log)].flatMap((text) => {
    const [, line, kind, message = ''] = MESSAGE.exec(text) ?? [];
    if (kind === undefined) return [];
    if (line === undefined) return `${kind.toLowerCase()}: ${message}`;
    const same = diagnostics.find((each) => each.location?.startsWith(`${line}:`) && message.startsWith(each.message));
    return `${same?.location ?? `${line}:1`}: ${kind.toLowerCase()}: ${message}`;
  });
  const specific = lines.filter((line) => !line.startsWith('error: Design elaboration failed'));
  return specific.some((line) => line.includes('error: ')) ? specific : lines;
}
