import { stemOf, unpackBundle } from '../../src/bundle/bundle-file.ts';
import { packIssue } from '../../src/bundle/issue.ts';
import { replayIssue, type Replayed } from '../../src/bundle/replay.ts';
import { statIfPresent } from '../../src/cache/files.ts';
import { nodeLabel } from '../../src/executor/labels.ts';
import { shellQuote } from '../../src/formats/shell.ts';
import { compileRequest } from '../arguments.ts';
import { INTERRUPTED, interruption } from '../building.ts';
import { shownPath } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { answer, refuseBeside } from '../packing.ts';
import { lastOption, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

function replayLines({ node, status, problems, original, differences, log }: Replayed): string[] {
  const [problem, ...details] = problems;
  const ending = status === 'success' ? 'passed' : status === 'interrupted' ? 'was interrupted' : 'failed';
  const before = original && (original.status === 'success' ? 'passed' : `failed: ${original.failure ?? ''}`);
  const outputs = differences?.length ? `These differ from the original's: ${differences.join(', ')}` : undefined;
  return [
    `${nodeLabel(node, false)} ${ending}${problem === undefined ? '' : `: ${problem}`}`,
    ...details.map((line) => `  ${line}`),
    ...(before === undefined ? [] : [`The original ${before}`]),
    ...(differences ? [outputs ?? "Its outputs are the same as the original's."] : []),
    `Log: ${shownPath(log)}`,
  ];
}

async function replay(call: Call, bundle: string): Promise<number> {
  const isUnpacked = statIfPresent(bundle)?.isDirectory() === true;
  refuseBeside(call, 'replay', ['keep-env', 'job', 'set', ...(isUnpacked ? ['output'] : [])]);
  const folder = isUnpacked ? bundle : (lastOption(call, 'output') ?? stemOf(bundle));
  if (!isUnpacked) await unpackBundle(bundle, folder);
  const replayed = await replayIssue(folder, { signal: interruption(), warn: (message) => warn([message]) });
  const ok = replayed.status === 'success';
  answer(call, { ok, ...replayed }, ...replayLines(replayed));
  return replayed.status === 'interrupted' ? INTERRUPTED : ok ? 0 : 1;
}

export async function run(call: Call): Promise<number> {
  const bundle = lastOption(call, 'replay');
  if (bundle !== undefined) return replay(call, bundle);
  const options = {
    step: call.operands[0],
    file: lastOption(call, 'output'),
    keptVariables: call.options.get('keep-env'),
  };
  const { file, warnings } = await packIssue(compileRequest(call), options, fetchPolicy(call));
  warn(warnings);
  answer(
    call,
    { ok: true, file, warnings },
    `Wrote ${file}`,
    "It holds the node's sources and any process files that it reads; check that you may pass them on.",
    `To run it elsewhere: sc issue --replay ${shellQuote(file)}`,
  );
  return 0;
}
