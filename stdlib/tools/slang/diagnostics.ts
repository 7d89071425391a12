/** Reads what slang prints. */
import { placeOf, type Finding } from '../../shared/findings.ts';
import { withoutTranslatedWarnings } from '../../shared/verilog/translated.ts';
import { wrongTop, type TopModule } from '../yosys/advice.ts';
import { PARAMETER_CHECK } from './arguments.ts';

const MESSAGE = /^(?:(?:\.\/)?([^\s:]+):(\d+):(\d+): )?(?:fatal )?(error|warning): (.*)/;

export function slangFindings(lines: Iterable<string>, design: TopModule): Finding[] {
  const findings = [...lines].flatMap((text): Finding[] => {
    const [, file, line, column, kind, message = ''] = MESSAGE.exec(text) ?? [];
    if (kind !== 'error' && kind !== 'warning') return [];
    if (message.includes('is not a valid top-level module'))
      return [{ severity: 'error', message: `${message}. ${wrongTop(design)}` }];
    if (file !== PARAMETER_CHECK) return [{ severity: kind, place: placeOf(file, line, column), message }];
    if (kind === 'warning') return [];
    const name = design.parameters[Number(line) - 2] ?? '';
    return [
      { severity: kind, message: `option.param.${name}: the module ${design.top} has no parameter of that name.` },
    ];
  });
  return withoutTranslatedWarnings(findings);
}
