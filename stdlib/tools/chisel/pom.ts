/** Tells Maven what to fetch. Every version is exact, so the key stands for the libraries' content. */
import type { PlanContext } from '../../../src/driver.ts';
import { asString, asStrings } from '../../shared/values.ts';

const NAME = /^[\w.-]+$/;

function exact(variable: string, version = ''): string {
  if (/^\d[\w.-]*$/.test(version) && !/SNAPSHOT/i.test(version)) return version;
  throw new Error(`with.${variable}: "${version}" is not one fixed release, so a change to it would go unnoticed`);
}

function dependency(group: string, artifact: string, version: string, more = ''): string {
  return `    <dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${more}</dependency>`;
}

function listedDependency(text: string): string {
  const [, group = '', colons, artifact = '', version] = /^([^:]+)(::?)([^:]+):([^:]+)$/.exec(text) ?? [];
  if (!NAME.test(group) || !NAME.test(artifact))
    throw new Error(`with.dependencies: write ${text} as <group>:<artifact>:<version>`);
  return dependency(group, colons === '::' ? `${artifact}_2.13` : artifact, exact('dependencies', version));
}

export function pomText({ variables }: PlanContext): string {
  const release = (name: string) => exact(name, asString(variables[name]));
  const dependencies = [
    dependency('org.chipsalliance', 'chisel_2.13', release('version')),
    dependency('org.chipsalliance', `chisel-plugin_${release('scala')}`, release('version')),
    dependency('org.scala-lang', 'scala-compiler', release('scala')),
    dependency('org.scala-lang', 'scala-reflect', release('scala')),
    dependency('org.chipsalliance', 'llvm-firtool', release('firtool'), '<classifier>${sc.platform}</classifier>'),
    ...asStrings(variables.dependencies).map(listedDependency),
  ];
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>sc</groupId>
  <artifactId>design</artifactId>
  <version>1</version>
  <dependencies>
${dependencies.join('\n')}
  </dependencies>
</project>
`;
}
