import { StringDecoder } from 'node:string_decoder';
import { setTimeout as sleep } from 'node:timers/promises';
import util from 'node:util';
import { ProjectError } from '../../src/compiler/errors.ts';
import type { Project } from '../../src/compiler/project.ts';
import { nodeLabel } from '../../src/executor/labels.ts';
import type { NodeName } from '../../src/executor/outcome.ts';
import { logOf } from '../../src/executor/plan/action.ts';
import { LogReader } from '../../src/report/log-reader.ts';
import { nodesNamed, nodesOf } from '../../src/report/node-names.ts';
import { spansJobs } from '../../src/report/summary.ts';
import { isInGithubActions, printable, shownPath } from '../diagnostics.ts';
import { stderr, stdout } from '../output.ts';
import { answer } from '../packing.ts';
import { lastOption, openResults } from '../reporting.ts';
import type { Call } from '../usage.ts';

const POLL_MILLISECONDS = 100;

/** As everywhere in sc's output, a step's name alone is its first index. */
function oneNode(project: Project, name: string): NodeName {
  const nodes = nodesNamed(nodesOf(project), name);
  const [first] = nodes;
  if (first && !spansJobs(nodes)) return first;
  const choices = new Set(nodes.map(({ job, step }) => `${job}/${step}`));
  throw new ProjectError(`several jobs have the step "${name}"; name one of ${[...choices].join(', ')}`);
}

/** A pipe or a file gets the log's own bytes. A terminal or a CI runner gets nothing that would control it. */
function printer(): (piece: Buffer) => void {
  if (!stdout.isTerminal && !isInGithubActions) return (piece) => stdout.write(piece);
  const decoder = new StringDecoder();
  let last = '';
  return (piece) => {
    const text = util.stripVTControlCharacters(decoder.write(piece)).replace(/[^\r]+/g, printable);
    // A workflow command's mark may be cut in two.
    stdout.write(isInGithubActions && /^(?:::|#[#[])/.test(last + text) && last !== '' ? ` ${text}` : text);
    last = text.at(-1) ?? last;
  };
}

export async function run(call: Call): Promise<number> {
  const [name] = call.operands;
  if (name === undefined) throw new ProjectError('sc log needs a step, as in sc log syn');
  const tail = lastOption(call, 'tail');
  if (tail !== undefined && !/^\d+$/.test(tail))
    throw new ProjectError(`--tail needs a number of lines, not "${tail}"`);
  if (call.options.has('json') && (tail !== undefined || call.options.has('follow')))
    throw new ProjectError('--json says where the log is, and takes neither --tail nor --follow');
  const node = oneNode((await openResults(call)).project, name);
  const file = `${node.folder}/${logOf(node)}`;
  const [reader, print, follows] = [new LogReader(file), printer(), call.options.has('follow')];
  if (!reader.reopen()) {
    if (!follows) throw new ProjectError(`${nodeLabel(node, false)} has no log; it has run no tool here yet`);
    stderr.print(`Waiting for ${shownPath(file)}`);
  }
  if (call.options.has('json')) {
    answer(call, { ok: true, job: node.job, step: node.step, index: node.index, file: shownPath(file) });
    return 0;
  }
  if (tail !== undefined) reader.skipToLast(Number(tail));
  for (;;) {
    for (const piece of reader.pieces()) {
      print(piece);
      if (stdout.isClosed) return 0;
    }
    if (!follows) return 0;
    if (reader.reopen()) stderr.print(`${nodeLabel(node, false)} has begun a new log`);
    else await sleep(POLL_MILLISECONDS);
  }
}
