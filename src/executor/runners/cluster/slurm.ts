import { flag, type BatchSystem, type JobStatus, type Phase } from './batch-system.ts';
import { environmentWith, idIn, rowsOf, runCommand } from './command.ts';

/** Any other state, such as COMPLETING, SUSPENDED or one that a later Slurm adds, is that of a live job. */
const PHASES: Readonly<Record<string, Phase | undefined>> = {
  COMPLETED: 'done',
  CANCELLED: 'failed',
  FAILED: 'failed',
  OUT_OF_MEMORY: 'failed',
  DEADLINE: 'timeout',
  TIMEOUT: 'timeout',
  BOOT_FAIL: 'lost',
  NODE_FAIL: 'lost',
  PREEMPTED: 'lost',
  REVOKED: 'lost',
  REQUEUE_HOLD: 'held',
  RESV_DEL_HOLD: 'held',
  SPECIAL_EXIT: 'held',
};
/** Why a pending job would wait for ever. */
const HOLDING_REASON = /held|^Partition(?:Config|Down|Inactive|\w+Limit)|^BadConstraints|^Invalid|PerJob/i;

const environment = () => environmentWith(/^(?:SLURM_(?:CONF\w*|CLUSTERS|JWT)|SBATCH_(?!CLUSTERS|ARRAY|WAIT$)\w+)$/);

function statusOf([id = '', words = '', reason = '', ...name]: readonly string[]): JobStatus {
  const state = words.replace(/\W.*/, '');
  const pending = reason === 'DependencyNeverSatisfied' ? 'broken' : HOLDING_REASON.test(reason) ? 'held' : 'live';
  return {
    id,
    name: name.join('|'),
    phase: state === 'PENDING' ? pending : (PHASES[state] ?? 'live'),
    state: reason === '' || reason === 'None' ? words : `${words} (${reason})`,
  };
}

export const slurm: BatchSystem = {
  title: 'Slurm',
  lister: 'squeue',
  passingTrouble:
    /Unable to contact|Socket timed out|Zero Bytes|temporarily|in standby mode|Connection (?:refused|reset)|Communication \w+ failure|MaxSubmit|SubmitJobsLimit/i,

  async submit({ name, script, site, cores, memory, defer, minutes, variables }) {
    const argv = [
      ...['sbatch', '--parsable', '--no-requeue', '--export=ALL', '--chdir=/', '--output=/dev/null'],
      ...['--nodes=1', '--ntasks=1', `--cpus-per-task=${cores}`],
      ...flag('--mem', memory, 'M'),
      ...flag('--partition', site.queue),
      ...flag('--begin', defer),
      ...flag('--time', minutes),
      ...site.options,
      `--job-name=${name}`,
    ];
    return idIn(await runCommand(argv, { ...environment(), ...variables }, script), /^(\d+)(?:;.*)?$/m);
  },

  async list() {
    const user = `--user=${process.getuid?.() ?? ''}`;
    const argv = ['squeue', '--noheader', '--all', '--states=all', user, '--format=%i|%T|%r|%j'];
    return rowsOf(await runCommand(argv, environment())).map(statusOf);
  },

  async recall(ids) {
    const argv = ['sacct', '--noheader', '--parsable2', '--allocations', '--format=JobIDRaw,State,JobName'];
    const rows = rowsOf(await runCommand([...argv, `--jobs=${ids.join()}`], environment()));
    return rows.map(([id = '', state = '', name = '']) => statusOf([id, state, '', name]));
  },

  cancel: (ids) => runCommand(['scancel', ...ids], environment()),
};
