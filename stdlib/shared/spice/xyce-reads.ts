/** Where a deck in Xyce's dialect names a data file. */
import type { DataRule } from './data-files.ts';

const PWL = String.raw`\bpwl[\s+(]+file[\s+=]+`;
const TABLE = String.raw`\b(?:(?:fast)?table|spline|akima|cubic|wodicka|bli)(?:file)?[ \t]*\([ \t]*(?=")`;
const SETTING = String.raw`\b(?:file|tstonefile|isc_td_file|meshfile|doping_file|[np]dope_file|fx[pm]data)[\s+]*=[\s+]*`;
const READ = new RegExp([PWL, TABLE, SETTING].join('|'), 'i');
/** The files that these name are written. */
const WRITER = /^\.(?:print|save|lin)$/;

export const xyceDataRule: DataRule = ({ word }) => (WRITER.test(word) ? undefined : { lead: READ });
