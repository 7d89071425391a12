/** Runs in the node's folder: Maven, the Scala compiler, the design itself, and firtool. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { readText, serveRequest } from '../../shared/node-program.ts';
import { joinCircuits, type Circuit } from './circuits.ts';
import { OUTPUT, QUICK_JAVA, WORK, type Request } from './request.ts';

const RESOLVER = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath';
const CLASSES = `${WORK}/classes`;
const FIRTOOL = `${WORK}/firtool`;
const PLATFORM =
  process.platform === 'darwin' ? 'macos-x64' : `${process.platform}-${process.arch.replace('arm', 'aarch')}`;

const FIRTOOL_OPTIONS = [
  '--split-verilog',
  '--disable-all-randomization',
  // Source locations would rerun later steps after a comment edit.
  '--lowering-options=locationInfoStyle=none,disallowLocalVariables,disallowPackedArrays,noAlwaysComb',
];

function run(title: string, program: string, args: readonly string[]): void {
  const { status, signal, error } = spawnSync(program, args, { stdio: 'inherit' });
  if (status !== 0) throw new Error(`${title} failed (${error?.message ?? signal ?? `exit status ${status ?? '?'}`})`);
}

function java(title: string, classpath: readonly string[], args: readonly string[]): void {
  run(title, 'java', [
    ...QUICK_JAVA,
    '-Xss16m',
    '-Dfile.encoding=UTF-8',
    '-cp',
    classpath.join(path.delimiter),
    ...args,
  ]);
}

function fetchJars({ pom, isOffline }: Request): string[] {
  const list = path.resolve(WORK, 'classpath.txt');
  const quiet = ['--batch-mode', '--quiet', '--strict-checksums', ...(isOffline ? ['--offline'] : [])];
  run('Maven', 'mvn', [...quiet, '--file', pom, `-Dsc.platform=${PLATFORM}`, `-Dmdep.outputFile=${list}`, RESOLVER]);
  return readText(list).trim().split(path.delimiter);
}

function compile({ sources, scalacOptions }: Request, jars: readonly string[]): void {
  const plugin = jars.find((jar) => path.basename(jar).startsWith('chisel-plugin_')) ?? '';
  const options = ['-usejavacp', '-language:reflectiveCalls', '-Ymacro-annotations', '-deprecation', '-Xcheckinit'];
  fs.mkdirSync(CLASSES, { recursive: true });
  const args = [...options, `-Xplugin:${plugin}`, '-encoding', 'UTF-8', '-d', CLASSES, ...scalacOptions, ...sources];
  java('the Scala compiler', jars, ['scala.tools.nsc.Main', ...args]);
}

function lower(module: string, { firtoolOptions }: Request): Circuit {
  const [file, folder] = [`${WORK}/${module}.fir`, `${WORK}/${module}.verilog`];
  const firrtl = readText(file);
  // Left in layers of their own, assertions would never be checked.
  const layers = /^ +layer /m.test(firrtl) ? ['--default-layer-specialization=enable'] : [];
  run('firtool', FIRTOOL, [...FIRTOOL_OPTIONS, ...layers, ...firtoolOptions, '-o', folder, file]);
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.s?v$/.test(name));
  const texts = names.sort().map((name) => readText(`${folder}/${name}`));
  return { module, top: /^circuit (\w+)/m.exec(firrtl)?.[1] ?? module, texts };
}

serveRequest((request: Request) => {
  const jars = fetchJars(request);
  compile(request, jars);
  const packed = `/org.chipsalliance/llvm-firtool/${PLATFORM}/bin/firtool`;
  try {
    java('elaboration', [CLASSES, ...request.resources, ...jars], ['ScElaborate', WORK, packed]);
    fs.chmodSync(FIRTOOL, 0o755);
    fs.writeFileSync(OUTPUT, joinCircuits(request.modules.map((module) => lower(module, request))));
  } finally {
    fs.rmSync(FIRTOOL, { force: true });
  }
});
