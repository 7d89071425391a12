/** How each build system is given a graph, and how it is started. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { GraphNode } from './graphs.ts';

const here = fileURLToPath(new URL('.', import.meta.url));
export const SC = path.join(here, '..', 'dist', 'sc.js');
const PEERS = path.join(here, '..', 'node_modules', '.cache', 'bench-peers');

export interface Contestant {
  readonly name: string;
  /** The files that describe the graph. */
  describe(graph: readonly GraphNode[]): Record<string, string>;
  readonly argv: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  /** The root's output, to check that the build did its work. */
  readonly result: string;
}

export const sc: Contestant = {
  name: 'sc',
  describe: (graph) => {
    const steps = graph.map(({ name, inputs: [first, ...rest] }) => {
      const reads = first === undefined ? `sources: [src/${name}]` : `input: [${[first, ...rest].join(', ')}]`;
      return `    ${name}: {run: cp inputs/${first ?? `src/${name}`} outputs/${name}, ${reads}, outputs: [${name}]}\n`;
    });
    return { 'project.sc.yaml': `design: bench\nflowgraph:\n  main:\n${steps.join('')}` };
  },
  argv: [process.execPath, SC, 'build', '-j2'],
  env: { SC_CACHE_DIR: 'cache' },
  result: 'build/bench/job0/n0/0/outputs/n0',
};

const inputFiles = ({ name, inputs }: GraphNode) =>
  inputs.length > 0 ? inputs.map((input) => `out/${input}`) : [`src/${name}`];

export const ninja: Contestant = {
  name: 'ninja',
  describe: (graph) => {
    const edges = graph.map((node) => {
      const [first = '', ...rest] = inputFiles(node);
      return `build out/${node.name}: cp ${first}${rest.length > 0 ? ` | ${rest.join(' ')}` : ''}\n`;
    });
    return { 'build.ninja': `rule cp\n  command = cp $in $out\n${edges.join('')}` };
  },
  argv: ['ninja', '-j2'],
  result: 'out/n0',
};

function install(folder: string, ...commands: (readonly string[])[]): string {
  const target = path.join(PEERS, folder);
  if (!fs.existsSync(`${target}/installed`)) {
    fs.mkdirSync(target, { recursive: true });
    for (const [program = '', ...args] of commands)
      execFileSync(program, args, { cwd: target, stdio: ['ignore', 'ignore', 'inherit'] });
    fs.writeFileSync(`${target}/installed`, '');
  }
  return target;
}

export function wireit(): Contestant {
  const folder = install('wireit', ['npm', 'install', '--prefix', '.', 'wireit']);
  const { version } = JSON.parse(fs.readFileSync(`${folder}/node_modules/wireit/package.json`, 'utf8')) as {
    version: string;
  };
  return {
    name: `wireit ${version}`,
    describe: (graph) => {
      const scripts = graph.map((node) => {
        const files = inputFiles(node);
        const command = `cp ${files[0] ?? ''} out/${node.name}`;
        return [node.name, { command, files, output: [`out/${node.name}`], dependencies: node.inputs }] as const;
      });
      return {
        'package.json': JSON.stringify({ scripts: { n0: 'wireit' }, wireit: Object.fromEntries(scripts) }),
        'out/.keep': '',
      };
    },
    // Started as npm would start it, but without npm's own start-up time.
    argv: [process.execPath, `${folder}/node_modules/wireit/bin/wireit.js`],
    env: {
      npm_lifecycle_event: 'n0',
      npm_package_json: 'package.json',
      npm_config_user_agent: 'npm/11',
      WIREIT_PARALLEL: '2',
      WIREIT_CACHE: 'local',
    },
    result: 'out/n0',
  };
}

export function siliconCompiler(release: '0.33.0' | 'newest'): Contestant {
  const requirement = release === 'newest' ? 'siliconcompiler' : `siliconcompiler==${release}`;
  const folder = install(
    `siliconcompiler-${release}`,
    ['python3', '-m', 'venv', '.'],
    ['bin/pip', 'install', '--quiet', requirement],
  );
  const version = execFileSync(
    `${folder}/bin/python`,
    ['-c', 'import siliconcompiler; print(siliconcompiler.__version__)'],
    { encoding: 'utf8' },
  );
  return {
    name: `SiliconCompiler ${version.trim()}`,
    describe: (graph) => ({ 'graph.json': JSON.stringify(graph) }),
    argv: [
      `${folder}/bin/python`,
      '-B',
      path.join(here, 'peers', release === 'newest' ? 'project_api.py' : 'chip_api.py'),
    ],
    result: 'build/bench/job0/n0/0/outputs/n0',
  };
}
