import { flag, type BatchSystem, type JobStatus, type Phase } from './batch-system.ts';
import { CommandError, environmentWith, idIn, runCommand } from './command.ts';

const environment = () => environmentWith(/^SGE_\w+$/);

function phaseOf(letters: string): Phase {
  return letters.includes('E') ? 'broken' : letters.includes('h') ? 'held' : 'live';
}

/** The last entry counts, since ids come round again. */
async function accounted(id: string): Promise<JobStatus[]> {
  const entry = (await runCommand(['qacct', '-j', id], environment()).catch(() => '')).split(/^=+$/m).at(-1) ?? '';
  const field = (name: string) => new RegExp(`^${name} +(.*?) *$`, 'm').exec(entry)?.[1];
  const [name, failed = '', status = ''] = ['jobname', 'failed', 'exit_status'].map(field);
  if (name === undefined) return [];
  const isClean = parseInt(failed) === 0;
  const phase = isClean && parseInt(status) === 0 ? 'done' : failed.includes('h_rt') ? 'timeout' : 'failed';
  return [
    { id, name, phase, state: `exit status ${status}${isClean ? '' : `, failure ${failed}`}`.replace(/ +/g, ' ') },
  ];
}

export const gridEngine: BatchSystem = {
  title: 'Grid Engine',
  lister: 'qstat',
  passingTrouble:
    /commlib error|unable to (?:contact|send message to) qmaster|failed receiving gdi|jobs are allowed per/i,

  async submit({ name, script, site, cores, memory, defer, minutes, variables }) {
    const env = { ...environment(), ...variables };
    const given = Object.keys(env).filter((each) => env[each] !== undefined && !each.startsWith('SGE_'));
    const argv = [
      ...['qsub', '-terse', '-b', 'n', '-r', 'n', '-S', '/bin/sh', '-wd', '/', '-o', '/dev/null', '-j', 'y'],
      ...['-v', given.join()],
      ...(cores > 1 && !site.options.includes('-pe') ? ['-pe', process.env.SC_SGE_PE ?? 'smp', String(cores)] : []),
      // A request counts once for each slot.
      ...flag('-l', memory && `mem_free=${Math.ceil(memory / cores)}M`),
      ...flag('-l', minutes && `h_rt=${minutes * 60}`),
      ...flag('-q', site.queue),
      ...flag('-a', defer),
      ...site.options,
      ...['-N', name],
    ];
    return idIn(await runCommand(argv, env, script), /^(\d+)$/m);
  },

  async list() {
    const { username } = process.getBuiltinModule('node:os').userInfo();
    const xml = await runCommand(['qstat', '-xml', '-s', 'prs', '-u', username], environment());
    if (!xml.includes('</job_info>')) throw new CommandError(xml.replace(/<[^>]*>|\s+/g, ' ').trim());
    return Array.from(xml.matchAll(/<job_list\b.*?<\/job_list>/gs), ([job]) => {
      const field = (name: string) => new RegExp(`<${name}>([^<]*)`).exec(job)?.[1] ?? '';
      return {
        id: field('JB_job_number'),
        name: field('JB_name'),
        phase: phaseOf(field('state')),
        state: field('state'),
      };
    });
  },

  async recall(ids) {
    const found = [];
    for (const id of ids) found.push(...(await accounted(id)));
    return found;
  },

  cancel: (ids) => runCommand(['qdel', ids.join()], environment()),
};
