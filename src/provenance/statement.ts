/** An in-toto statement with a SLSA provenance predicate. docs/provenance.md describes its build type. */
import path from 'node:path';
import { Redaction } from '../bundle/redaction.ts';
import { digestIn, digestOf } from '../cache/digest.ts';
import type { Project } from '../compiler/project.ts';
import type { Json } from '../driver.ts';
import { CONTENT } from '../executor/observer.ts';
import { itemAt } from '../executor/pass.ts';
import { VERSION } from '../executor/version.ts';
import { lockFileOf, readPins, revisionOf } from '../packages/lock-file.ts';
import { isWithin } from '../packages/tree-writer.ts';
import { portable, withoutSecrets } from '../report/settings.ts';
import { waivedIn } from '../report/waivers.ts';
import type { Ancestor, Lineage } from './lineage.ts';
import { PREDICATE_TYPE, STATEMENT_TYPE } from './verify.ts';

const BUILD_TYPE = 'urn:sc-build:build-type:v1';
export const LOCAL_BUILDER = 'urn:sc-build:builder:local';

interface Resource {
  readonly name: string;
  readonly uri?: string;
  readonly digest: Readonly<Record<string, string>>;
  readonly annotations: { readonly kind: 'source' | 'package' | 'program' | 'driver'; readonly version?: string };
}

const FROM_ENVIRONMENT = /\.(?:env|licenseserver)\./;
const ABSOLUTE_PATH = /(?:^|[^\w./…*})-]|(?:^|\W)-\w)\/[^\s/]/;

const sha256 = (id: string) => ({ sha256: digestIn(id) });
const nameOf = ({ job, step, index }: Ancestor) => `${job}/${step}/${index}`;
const unique = (resources: readonly Resource[]) =>
  [...new Map(resources.map((each) => [JSON.stringify(each), each]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, each]) => each);

/** By the digest of the file itself, also where a driver staged a changed copy. */
function sourcesOf({ plan: { work, observations } }: Ancestor, project: Project): Resource[] {
  const answers = new Map(observations.flatMap((each, at) => (at % 2 === 0 ? [[each, observations[at + 1]]] : [])));
  return [...work.action.files.values()].flatMap(({ source, id }) => {
    if (source === undefined) return [];
    const name = String(portable({ source }, project).source);
    const digest = sha256(answers.get(CONTENT + path.resolve(project.root, source)) ?? id);
    return { name, digest, annotations: { kind: 'source' } };
  });
}

function programsOf({ plan: { work } }: Ancestor): Resource[] {
  const programs = Array.from(work.launch.toolchain.programs, ([name, { version, identity }]): Resource => {
    // A script's identity goes on with the programs behind it, which the node's key covers.
    const digest = sha256(/[0-9a-f]{64}/.exec(identity)?.[0] ?? digestOf(identity));
    return { name: path.basename(name), digest, annotations: { kind: 'program', version } };
  });
  const driver = work.action.programs[`the driver of ${work.task.tool}`];
  if (driver === undefined) return programs;
  return [...programs, { name: work.task.tool, digest: sha256(driver), annotations: { kind: 'driver' } }];
}

function packagesOf({ project, nodes }: Lineage): Resource[] {
  const read = nodes.flatMap(({ plan }) => [...plan.work.action.files.values()].flatMap(({ source }) => source ?? []));
  const used = project.details.packages.filter(
    ({ folder, isFetched }) => isFetched && read.some((file) => isWithin(folder, path.resolve(project.root, file))),
  );
  return (used.length > 0 ? readPins(lockFileOf(project.file)) : [])
    .filter((pin) => used.some(({ folder }) => folder.includes(`/${pin.name}-${revisionOf(pin)}`)))
    .map((pin) => ({
      name: `pkg://${pin.name}`,
      uri: /^(?!file:)[\w+]+:\/\//.test(pin.url) ? pin.url.replace(/(?<=:\/\/)[^/]*@|[?#].*/g, '') : undefined,
      digest: pin.commit === undefined ? sha256(revisionOf(pin)) : { gitCommit: pin.commit },
      annotations: { kind: 'package' },
    }));
}

/** A value is spelled out only where it can hold no secret and no place on this machine. */
function settingOf(keypath: string, value: Json, redaction: Redaction): object {
  if (FROM_ENVIRONMENT.test(keypath)) return {};
  const isPublic = [value].flat(2).every((item) => {
    const text = typeof item === 'string' ? item : JSON.stringify(item);
    return !ABSOLUTE_PATH.test(text) && withoutSecrets('', redaction.fromText(text)) === text;
  });
  return { digest: sha256(digestOf(JSON.stringify(value))), value: isPublic ? value : undefined };
}

function describedNode(node: Ancestor, { project, nodes }: Lineage, redaction: Redaction): object {
  const { plan, record, place } = node;
  const { action, task } = plan.work;
  const { inputs } = itemAt(project.nodes, place);
  const digests = (files: readonly (readonly [string, string])[]) =>
    Object.fromEntries(files.map(([name, id]) => [name, sha256(id)]));
  return {
    name: nameOf(node),
    task: action.task,
    key: plan.key,
    status: node.outcome.status === 'fresh' ? 'success' : 'error',
    after: nodes.filter((other) => inputs.includes(other.place)).map(nameOf),
    programs: programsOf(node),
    settings: Object.fromEntries(
      Object.entries(action.settings).map(([keypath, value]) => [keypath, settingOf(keypath, value, redaction)]),
    ),
    environment: Object.keys(action.env).sort(),
    commands: sha256(digestOf(JSON.stringify([action.commands, action.copies]))),
    inputs: digests(Array.from(action.files, ([name, { id }]) => [name, id])),
    outputs: digests(Object.entries(record.files).filter(([name]) => name.startsWith('outputs/'))),
    waivers: [...new Set(waivedIn(record, task.waived).map(({ waiver }) => waiver))],
  };
}

export function statementOf(lineage: Lineage, builder = LOCAL_BUILDER): object {
  const { project, name, digest, nodes } = lineage;
  const last = itemAt(nodes, nodes.length - 1);
  const redaction = new Redaction(project);
  const times = nodes.flatMap(({ record }) => [record.starttime, record.endtime]).sort();
  const { design } = itemAt(project.jobs, itemAt(project.nodes, last.place).job);
  return {
    _type: STATEMENT_TYPE,
    subject: [{ name, digest: sha256(digest) }],
    predicateType: PREDICATE_TYPE,
    predicate: {
      buildDefinition: {
        buildType: BUILD_TYPE,
        externalParameters: {
          project: path.basename(project.file),
          design,
          node: nameOf(last),
          nodes: nodes.map((node) => describedNode(node, lineage, redaction)),
        },
        resolvedDependencies: unique([
          ...nodes.flatMap((node) => [...sourcesOf(node, project), ...programsOf(node)]),
          ...packagesOf(lineage),
        ]),
      },
      runDetails: {
        builder: { id: builder, version: { sc: VERSION } },
        metadata: { invocationId: last.plan.key, startedOn: times[0], finishedOn: times.at(-1) },
      },
    },
  };
}
