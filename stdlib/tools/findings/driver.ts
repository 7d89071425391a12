import { posix } from 'node:path';
import type { Driver, TaskDriver } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { FINDINGS_REPORT, FINDINGS_SUFFIX } from '../../shared/findings.ts';
import { GENERATED } from '../../shared/generated.ts';

const GATHERED = `${GENERATED}/findings.txt`;

/** A linter that found an error has failed, so only warnings arrive here. */
const gather: TaskDriver = {
  plan(context) {
    const lists = context.upstream.filter((path) => path.endsWith(FINDINGS_SUFFIX));
    if (lists.length === 0) throw new Error('none of its inputs is a linter, so nothing was checked');
    const lines = lists.flatMap((path) => {
      const linter = posix.basename(path, FINDINGS_SUFFIX);
      const found = decodeText(context.readUpstream(path)).split('\n').filter(Boolean);
      return found.map((line) => `${line} (${linter})\n`);
    });
    context.write(GATHERED, lines.join(''));
    return { commands: [], data: lines.length };
  },

  report(context) {
    return {
      metrics: { errors: 0, warnings: context.data as number },
      sources: { errors: FINDINGS_REPORT, warnings: FINDINGS_REPORT },
      files: { [FINDINGS_REPORT]: context.read(GATHERED) ?? '' },
    };
  },
};

export default { gather } satisfies Driver;
