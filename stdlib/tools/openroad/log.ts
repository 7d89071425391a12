/** Picks OpenROAD's messages out of its log. */
import { readLog, type Messages } from '../opensta/log.ts';

const MESSAGE = /^\[(ERROR|CRITICAL|WARNING) (([A-Z]+)-\d+)\] (.*)/;
/** After an error of its own, OpenROAD raises one in Tcl that holds only the code. */
const ECHO = /^Error: (?:\S+, \d+ )?[A-Z]{3}-\d{4}$/;

/** Warnings that follow from how the scripts work, and that say nothing about the design. */
const HARMLESS = new Set([
  // The same Liberty file serves two corners.
  'STA-1140',
  // Asking whether there are global routes.
  'GRT-0097',
  // The rough placement that comes before the pins have places.
  'GPL-0001',
  // The router takes enclosures from the LEF's vias, and not from these rules.
  'DRT-0349',
  // A pin that lies between tracks, as those of supplies and macros may. One that can't be reached is an error.
  'DRT-0419',
  'DRT-0422',
  // The core starts on a whole site.
  'IFP-0028',
  // Rows are cut around one macro at a time.
  'TAP-0032',
  // The fill rules name only some layers.
  'FIN-0010',
  // A Liberty file has arcs between two outputs, as adders do.
  'STA-1212',
]);

export interface Log extends Messages {
  /** One of OpenROAD's engines failed, and not a file or a setting. */
  readonly gaveUp: boolean;
}

export function readOpenroadLog(lines: Iterable<string>, originals: Readonly<Record<string, string>>): Log {
  const said: string[] = [];
  let gaveUp = false;
  for (const line of lines) {
    const [, level, code = '', engine = '', text = ''] = MESSAGE.exec(line) ?? [];
    if (level === undefined) {
      if (/^(Error|Warning)/.test(line) && !ECHO.test(line)) said.push(line);
    } else if (!HARMLESS.has(code)) {
      said.push(`${level === 'WARNING' ? 'Warning' : 'Error'}: ${text} (${code})`);
      gaveUp ||= level !== 'WARNING' && !['STA', 'ORD', 'ODB'].includes(engine);
    }
  }
  return { ...readLog(said, originals), gaveUp };
}
