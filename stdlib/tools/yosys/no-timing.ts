/** The task `no_timing`, which takes the place of timing analysis where OpenSTA is missing. */
import type { TaskDriver } from '../../../src/driver.ts';
import { listedSdcFiles, upstreamSdcFiles } from '../../shared/asic/sdc-files.ts';
import { projectClocks } from '../../shared/clocks.ts';
import { asStrings } from '../../shared/values.ts';

const WAIVER = 'allow_unchecked_timing';
const NOT_CHECKED = 'Timing was not checked, because OpenSTA (sta) is not installed.';

export const noTiming: TaskDriver = {
  plan(context) {
    const scenarioFiles = context
      .keys('constraint', 'timing')
      .flatMap((name) => asStrings(context.peek('constraint', 'timing', name, 'file')));
    const constraints = [projectClocks(context), listedSdcFiles(context), upstreamSdcFiles(context), scenarioFiles];
    return { commands: [], data: constraints.some((some) => some.length > 0) };
  },

  report({ data: hasConstraints }) {
    if (!hasConstraints) return { warnings: [NOT_CHECKED] };
    const message = `${NOT_CHECKED} The design's clocks may not be met. To accept that, give the step \`with: {${WAIVER}: true}\`.`;
    return { violations: [{ message, waiver: WAIVER }] };
  },
};
