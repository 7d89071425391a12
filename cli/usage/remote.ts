/** The build server and its client. */
import type { CommandSpec } from '../usage.ts';
import { json, project, range } from './options.ts';

export const remoteOptions = {
  remote: { help: 'Run the tools on the build server that sc remote configure named' },
  detach: { help: 'With --remote: submit the job and return; sc remote reconnect brings its results' },
};

export const remoteCommands: Readonly<Record<string, CommandSpec>> = {
  remote: {
    summary: 'Name a build server, and manage your jobs there',
    operands: '[configure ADDRESS | list | reconnect [ID] | cancel ID | delete ID]',
    mostOperands: 2,
    options: {
      user: { value: 'NAME', help: 'With configure: your account; its key is read from standard input' },
      ca: { value: 'FILE', help: "With configure: trust this certificate for the server's TLS" },
      credentials: { value: 'FILE', help: 'The file that names the server (default: $SC_CREDENTIALS, or your own)' },
      ...project,
      ...range,
      ...json,
    },
    load: () => import('../commands/remote.ts'),
  },
  server: {
    summary: 'Run builds for other machines, or manage who may submit them',
    operands: '[add-user NAME | remove-user NAME | users]',
    mostOperands: 2,
    options: {
      folder: { value: 'FOLDER', help: 'Keep jobs, uploads, users and the cache here (default: sc-server)' },
      host: { value: 'ADDRESS', help: 'Listen here; any but loopback needs users and TLS (default: 127.0.0.1)' },
      port: { value: 'N', help: 'Listen on this port; 0 takes a free one (default: 8360)' },
      'tls-cert': { value: 'FILE', help: 'Serve HTTPS with this certificate chain, in PEM' },
      'tls-key': { value: 'FILE', help: "The certificate's private key, in PEM" },
      'no-tls': { help: 'Allow plain HTTP beyond loopback, behind a proxy that does the TLS' },
      scheduler: { value: 'NAME', help: 'Run the nodes with slurm, sge, lsf or docker (default: on this machine)' },
      queue: { value: 'NAME', help: "The scheduler's queue, or the container's image" },
      confine: { help: "Hide the server's files and other jobs from each job, with bubblewrap" },
      cores: { short: 'j', value: 'N', help: 'Give each job at most N cores (default: all)' },
      'max-jobs': { value: 'N', help: 'Run this many jobs at once (default: 4)' },
      'max-queued': { value: 'N', help: 'Let this many more wait, and refuse the rest (default: 100)' },
      'max-upload': { value: 'SIZE', help: 'Refuse a larger file or archive (default: 1GB)' },
      'max-unpacked': { value: 'SIZE', help: 'Refuse a job whose files are larger in all (default: 4GB)' },
      'max-stored': { value: 'SIZE', help: "Keep this much of each user's uploads (default: 20GB)" },
      keep: { value: 'TIME', help: 'Delete ended jobs and unused uploads after this long (default: 7d)' },
      ...json,
    },
    load: () => import('../commands/server.ts'),
  },
};
