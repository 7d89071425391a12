/** Docker, or Podman in its place. A container is a job that starts at once, on this machine. */
import path from 'node:path';
import { messageOf } from '../../../compiler/errors.ts';
import { flag, type BatchSystem, type Mount, type Phase } from './batch-system.ts';
import { idIn, rowsOf, runCommand } from './command.ts';
import { isOnPath } from './settings.ts';

const LABEL = 'sc.node';
const PHASES: Readonly<Record<string, Phase | undefined>> = {
  exited: 'done',
  dead: 'failed',
  paused: 'held',
  created: 'held',
};

function engine(): string {
  const named = process.env.SC_CONTAINER_ENGINE ?? '';
  return named || (isOnPath('podman') && !isOnPath('docker') ? 'podman' : 'docker');
}

/** The files that a container writes must be the caller's. */
async function userArguments(): Promise<string[]> {
  const [user = 0, group = 0] = [process.getuid?.(), process.getgid?.()];
  const isRootless = user !== 0 && /podman/i.test(await runCommand([engine(), '--version'], process.env));
  return [`--user=${user}:${group}`, ...(isRootless ? ['--userns=keep-id'] : [])];
}

/** The value is a line of CSV. */
function mountArgument({ folder, isWritable }: Mount): string {
  const fields = ['type=bind', `source=${folder}`, `target=${folder}`, ...(isWritable ? [] : ['readonly'])];
  return `--mount=${fields.map((field) => (/[",]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field)).join()}`;
}

/** Nothing is pulled: a short name would lead to a registry that the user never named. */
export async function imageDigest(image: string): Promise<string> {
  try {
    const output = await runCommand([engine(), 'image', 'inspect', '--format={{.Id}}', '--', image], process.env);
    return `sha256:${idIn(output, /([0-9a-f]{64})/)}`;
  } catch (error) {
    const hint = `Pull or build it first, as in: ${path.basename(engine())} pull ${image}`;
    throw new Error(`the image ${image} can't be used: ${messageOf(error)}\n${hint}`, { cause: error });
  }
}

export const containers: BatchSystem = {
  title: 'container',
  get lister() {
    return engine();
  },
  isLocal: true,

  async submit({ name, script, site, image = '', memory, variables, mounts }) {
    const argv = [
      ...[engine(), 'run', '--detach', '--rm', '--pull=never', '--stop-signal=KILL', `--label=${LABEL}`],
      ...(await userArguments()),
      ...mounts.map(mountArgument),
      ...Object.keys(variables).map((each) => `--env=${each}`),
      ...flag('--memory', memory, 'm'),
      ...site.options,
      ...[`--name=${name}`, '--entrypoint=/bin/sh', image, '-c', script],
    ];
    return idIn(await runCommand(argv, { ...process.env, ...variables }), /^([0-9a-f]{12})[0-9a-f]*$/m);
  },

  async list() {
    const argv = [engine(), 'ps', '--all', `--filter=label=${LABEL}`, '--format={{.ID}}|{{.State}}|{{.Names}}'];
    return rowsOf(await runCommand(argv, process.env)).map(([id = '', state = '', name = '']) => ({
      id,
      name,
      phase: PHASES[state.toLowerCase().replace(/ .*/, '')] ?? 'live',
      state,
    }));
  },

  cancel: (ids) => runCommand([engine(), 'rm', '--force', ...ids], process.env),
};
