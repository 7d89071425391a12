import { messageOf } from '../../../compiler/errors.ts';
import { flag, type BatchSystem, type JobStatus, type Phase } from './batch-system.ts';
import { environmentWith, idIn, rowsOf, runCommand } from './command.ts';

/** UNKWN and ZOMBI are live too: the host is out of reach, and the job may well be running there. */
const PHASES: Readonly<Record<string, Phase | undefined>> = {
  DONE: 'done',
  EXIT: 'failed',
  PSUSP: 'held',
  USUSP: 'held',
};

const environment = () => environmentWith(/^(?:LS[BF]|EGO)_\w+$/);

function statusOf([id = '', state = '', name = '', reason = '-']: readonly string[]): JobStatus {
  const ending = /RUNLIMIT|DEADLINE|run ?time limit/i.test(reason)
    ? 'timeout'
    : /PREEMPT/i.test(reason)
      ? 'lost'
      : 'failed';
  const phase = PHASES[state] ?? 'live';
  return {
    id,
    name,
    phase: phase === 'failed' ? ending : phase,
    state: reason === '-' ? state : `${state} (${reason})`,
  };
}

export const lsf: BatchSystem = {
  title: 'LSF',
  lister: 'bjobs',
  passingTrouble: /not responding|LSF is down|cannot connect|try (?:again )?later|threshold reached/i,

  async submit({ name, script, site, cores, memory, defer, minutes, variables }) {
    const argv = [
      ...['bsub', '-rn', '-cwd', '/', '-o', '/dev/null', '-n', String(cores)],
      ...['-R', `span[hosts=1]${memory === undefined ? '' : ` rusage[mem=${memory}MB]`}`],
      ...flag('-q', site.queue),
      ...flag('-b', defer),
      ...flag('-W', minutes),
      ...site.options,
      ...['-J', name],
    ];
    return idIn(await runCommand(argv, { ...environment(), ...variables }, script), /Job <(\d+)> is submitted/);
  },

  async list() {
    const argv = ['bjobs', '-a', '-noheader', '-o', "jobid stat job_name exit_reason delimiter='|'"];
    const output = await runCommand(argv, environment()).catch((error: unknown) => {
      if (/^No (?:unfinished )?job found$/.test(messageOf(error))) return '';
      throw error;
    });
    return rowsOf(output).map(statusOf);
  },

  cancel: (ids) => runCommand(['bkill', ...ids], environment()),
};
