/** A real Slurm of one node, without accounting. It listens on the host name's address, which on Debian is loopback. */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import { Daemons, freePorts } from './daemons.js';

export const SLURM_PROGRAMS = ['sbatch', 'squeue', 'scancel', 'scontrol', 'sinfo', 'munge'];

export class Slurm extends Daemons {
  /** The node claims `cores`, whatever the machine has. */
  static async start({ cores = 16 } = {}) {
    const slurm = new Slurm();
    await slurm.#configure(cores).catch(async (error) => {
      await slurm.stop();
      throw error;
    });
    return slurm;
  }

  startController() {
    this.start('slurmctld', ['slurmctld', '-D', '-i']);
  }

  /** Every job that the controller remembers, oldest first. */
  jobs() {
    const lines = this.run('squeue', '--noheader', '--states=all', '--sort=i', '--format=%i|%T|%j').split('\n');
    return lines
      .filter(Boolean)
      .map((line) => line.split('|'))
      .map(([id, state, name]) => ({ id, state, name }));
  }

  async stop() {
    if (this.env.SLURM_CONF && this.try('scancel', '--signal=KILL', '--full', '--me').status === 0) {
      this.try('scancel', '--me');
      await this.until(() => !this.try('squeue', '--noheader').stdout).catch(() => undefined);
    }
    await super.stop();
  }

  async #configure(cores) {
    const { folder } = this;
    const [controllerPort, nodePort] = await freePorts(2);
    const [host] = os.hostname().split('.');
    const { username } = os.userInfo();
    const key = this.write('munge.key', randomBytes(128), 0o600);
    const files = ['socket', 'pid-file', 'seed-file'].map((name) => `--${name}=${folder}/munge.${name}`);
    this.start('munged', ['munged', '--foreground', '--force', `--key-file=${key}`, ...files]);
    // As a site's prolog would, it puts tools on the jobs' PATH that the client has not.
    const prolog = this.write('prolog', '#!/bin/sh\necho "export PATH=$HOME/node-tools:$PATH"\n', 0o755);
    for (const name of ['state', 'spool']) fs.mkdirSync(`${folder}/${name}`);
    const configuration = `
      ClusterName=test
      SlurmctldHost=${host}
      SlurmctldPort=${controllerPort}
      SlurmdPort=${nodePort}
      CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
      SlurmUser=${username}
      SlurmdUser=${username}
      AuthInfo=socket=${folder}/munge.socket
      StateSaveLocation=${folder}/state
      SlurmdSpoolDir=${folder}/spool
      SlurmctldPidFile=${folder}/slurmctld.pid
      SlurmdPidFile=${folder}/slurmd.pid
      MailProg=/bin/true
      TaskProlog=${prolog}
      ProctrackType=proctrack/linuxproc
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU
      SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
      SlurmdParameters=config_overrides
      MessageTimeout=3
      KillWait=2
      MinJobAge=3600
      ReturnToService=2
      NodeName=node NodeHostname=${host} CPUs=${cores} RealMemory=4000
      PartitionName=main Nodes=node Default=YES
      PartitionName=other Nodes=node
    `;
    this.env = { SLURM_CONF: this.write('slurm.conf', configuration.replace(/^ +/gm, '')) };
    await this.until(() => fs.existsSync(`${folder}/munge.socket`));
    this.startController();
    await this.until(() => this.try('scontrol', 'ping').stdout.includes('UP'));
    this.start('slurmd', ['slurmd', '-D', '-N', 'node']);
    await this.until(() => this.try('sinfo', '--noheader', '--format=%T').stdout.trim() === 'idle');
  }
}
