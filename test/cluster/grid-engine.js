/**
 * A real Grid Engine of one host, from Debian's packages. Its daemons listen on every address that they see, so they get
 * a network of their own with nothing but loopback, where the system allows one. Its commands are run in there too.
 */
import fs from 'node:fs';
import os from 'node:os';
import { Daemons, freePorts } from './daemons.js';

export const GRID_ENGINE_PROGRAMS = ['qsub', 'qstat', 'qdel', 'qacct', 'qconf', 'qmod'];
const [BINARIES, SHARE] = ['/usr/lib/gridengine', '/usr/share/gridengine'];

/** Replaces the values of some `name value` lines. */
function amended(text, values) {
  return text.replace(/^(\w+)[ \t]+.*$/gm, (line, name) => (name in values ? `${name} ${values[name]}` : line));
}

export class GridEngine extends Daemons {
  /** The folder of its commands. */
  bin = `${this.folder}/commands`;
  #enter = [];

  static async start() {
    const cluster = new GridEngine();
    await cluster.#configure().catch(async (error) => {
      await cluster.stop();
      throw error;
    });
    return cluster;
  }

  command(name, ...args) {
    return this.run(`${this.bin}/${name}`, ...args);
  }

  async #isolate() {
    if (this.try('unshare', '--net', '--uts', 'ip', 'link', 'set', 'lo', 'up').status !== 0) return os.hostname();
    const ready = `${this.folder}/network`;
    const script = 'hostname localhost && ip link set lo up && : >"$1" && exec sleep infinity';
    const { pid } = this.start('network', ['unshare', '--net', '--uts', 'sh', '-c', script, 'sh', ready]);
    await this.until(() => fs.existsSync(ready));
    this.#enter = ['/usr/bin/nsenter', `--target=${pid}`, '--net', '--uts'];
    return 'localhost';
  }

  #amend(show, change, values) {
    this.command('qconf', change, this.write('settings', `${amended(this.command('qconf', ...show), values)}\n`));
  }

  async #configure() {
    const { folder } = this;
    const host = await this.#isolate();
    const [master, node] = await freePorts(2);
    this.env = { SGE_ROOT: folder, SGE_CELL: 'default', SGE_QMASTER_PORT: `${master}`, SGE_EXECD_PORT: `${node}` };
    for (const name of GRID_ENGINE_PROGRAMS)
      this.write(`commands/${name}`, `#!/bin/sh\nexec ${this.#enter.join(' ')} ${BINARIES}/${name} "$@"\n`, 0o755);
    for (const name of ['spool', 'qmaster', 'execd']) fs.mkdirSync(`${folder}/${name}`);
    const defaults = (name, values) => amended(fs.readFileSync(`${SHARE}/default-${name}`, 'utf8'), values);
    const places = {
      spooling_params: `${folder}/spool`,
      qmaster_spool_dir: `${folder}/qmaster`,
      binary_path: BINARIES,
    };
    this.write(
      'default/common/bootstrap',
      defaults('bootstrap', { admin_user: 'none', ...places }).replace(/^Version.*\n/, ''),
    );
    this.write('default/common/act_qmaster', `${host}\n`);
    const global = defaults('configuration', {
      execd_spool_dir: `${folder}/execd`,
      mailer: '/bin/true',
      administrator_mail: 'none',
      login_shells: 'none',
      min_uid: 0,
      min_gid: 0,
      load_report_time: '00:00:02',
      reporting_params: 'accounting=true accounting_flush_time=00:00:00',
    });
    const spool = (program, ...args) =>
      this.run(...this.#enter, 'env', `LD_LIBRARY_PATH=${BINARIES}`, `${BINARIES}/${program}`, ...args);
    spool('spoolinit', 'berkeleydb', 'libspoolb', `${folder}/spool`, 'init');
    spool('spooldefaults', 'configuration', this.write('global', global));
    spool('spooldefaults', 'complexes', `${SHARE}/util/resources/centry`);
    spool('spooldefaults', 'usersets', `${SHARE}/util/resources/usersets`);
    spool('spooldefaults', 'managers', os.userInfo().username);

    const foreground = { SGE_ND: '1', LD_LIBRARY_PATH: BINARIES };
    this.start('qmaster', [...this.#enter, `${BINARIES}/sge_qmaster`], foreground);
    await this.until(() => this.try(`${this.bin}/qconf`, '-sh').status === 0);
    this.command('qconf', '-as', host);
    this.#amend(['-ssconf'], '-Msconf', { schedule_interval: '0:0:2', flush_submit_sec: 1, flush_finish_sec: 1 });
    const parallel = `pe_name smp\nslots 16\nuser_lists NONE\nxuser_lists NONE\nstart_proc_args NONE\nstop_proc_args NONE
allocation_rule $pe_slots\ncontrol_slaves FALSE\njob_is_first_task TRUE\nurgency_slots min\naccounting_summary FALSE\nqsort_args NONE\n`;
    this.command('qconf', '-Ap', this.write('settings', parallel));
    this.#amend(['-sq'], '-Aq', { qname: 'main', hostlist: host, slots: 16, load_thresholds: 'NONE', pe_list: 'smp' });
    this.start('execd', [...this.#enter, `${BINARIES}/sge_execd`], foreground);
    await this.until(() => /^main@\S+ +\S+ +\S+ +[\d.]+ +\S+ *$/m.test(this.command('qstat', '-f')));
  }
}
