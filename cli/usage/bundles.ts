/** Commands that pack a project's work for another machine, or set one up for it. */
import type { CommandSpec } from '../usage.ts';
import { json, project } from './options.ts';

export const bundleCommands: Readonly<Record<string, CommandSpec>> = {
  issue: {
    summary: 'Pack the failed node, or another, to replay it elsewhere',
    operands: '[STEP]',
    mostOperands: 1,
    options: {
      output: { short: 'o', value: 'FILE', help: 'The bundle to write, or with --replay the folder to unpack into' },
      'keep-env': { value: 'NAME', help: "Pack this environment variable's value; may be repeated" },
      replay: { value: 'FILE', help: "Run a bundle's node with the tools found here; it runs the sender's commands" },
      ...project,
      ...json,
    },
    load: () => import('../commands/issue.ts'),
  },
  archive: {
    summary: "Pack the jobs' results, or the project with all that it reads",
    operands: '[STEP]',
    mostOperands: 1,
    options: {
      output: { short: 'o', value: 'FILE', help: 'The archive to write, or with --unpack the folder to make' },
      include: { value: 'PATTERN', help: "Also pack these files of each node's folder; may be repeated" },
      project: { help: 'Pack the sources and packages, to build elsewhere and offline' },
      unpack: { value: 'FILE', help: 'Unpack an archive or an issue bundle' },
      ...project,
      ...json,
    },
    load: () => import('../commands/archive.ts'),
  },
  provenance: {
    summary: 'Write, sign or verify a statement of what made an output',
    operands: '[verify | keygen] FILE',
    mostOperands: 2,
    options: {
      key: { value: 'FILE', help: 'An Ed25519 key in PEM: the private one to sign, the public one to verify' },
      output: {
        short: 'o',
        value: 'FILE',
        help: "Write the statement here (default: the file's name and .intoto.jsonl)",
      },
      statement: { value: 'FILE', help: 'With verify: the statement (default: that name, beside the file or here)' },
      builder: { value: 'URI', help: 'Name who or what ran the build (default: urn:sc-build:builder:local)' },
      ...project,
      ...json,
    },
    load: () => import('../commands/provenance.ts'),
  },
};

export const machineCommands: Readonly<Record<string, CommandSpec>> = {
  jobs: {
    summary: "List the project's jobs, which sc build takes by name",
    options: { ...project, ...json },
    load: () => import('../commands/jobs.ts'),
  },
  install: {
    summary: 'Show how to install the missing tools, and do so if you agree',
    operands: '[TOOL…]',
    mostOperands: Infinity,
    options: {
      yes: { short: 'y', help: 'Run them without asking' },
      'dry-run': { short: 'n', help: 'Only show them' },
      ...project,
      ...json,
    },
    load: () => import('../commands/install.ts'),
  },
};
