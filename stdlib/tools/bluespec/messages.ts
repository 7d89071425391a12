/** Reads bsc's log. */
import { placeOf, type Finding } from '../../shared/findings.ts';

const HEADING = /^(Error|Warning): (?:"([^"]+)"(?:, line (\d+)(?:, column (\d+))?)?|[^:]*): \((\w+)\)$/;

/** A message is a heading and the indented lines below it, which are joined into one. */
export function findingsIn(lines: readonly string[]): Finding[] {
  return lines.flatMap((heading, at): Finding[] => {
    const [, kind, file, line = '1', column = '1', tag] = HEADING.exec(heading) ?? [];
    if (tag === undefined) return [];
    let end = at + 1;
    while (lines[end]?.startsWith(' ')) end++;
    const text = lines.slice(at + 1, end).map((each) => each.trim());
    return [
      {
        severity: kind === 'Error' ? 'error' : 'warning',
        place: placeOf(file, line, column === '0' ? '1' : column),
        message: `${text.join(' ')} [${tag}]`,
      },
    ];
  });
}

/** bsc names a module's Verilog file after it alone, so one package's would silently replace another's. */
export function clashingModules(lines: readonly string[]): Finding[] {
  const homes = new Map<string, string>();
  let file = '';
  return lines.flatMap((line): Finding[] => {
    file = /^compiling (\S+)$/.exec(line)?.[1]?.replace(/^\.\//, '') ?? file;
    const [, name] = /^code generation for (\S+) starts$/.exec(line) ?? [];
    if (name === undefined) return [];
    const other = homes.get(name) ?? file;
    homes.set(name, file);
    if (other === file) return [];
    return [{ severity: 'error', message: `${other} and ${file} both make the Verilog module ${name}; rename one` }];
  });
}
