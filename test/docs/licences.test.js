/** Keeps docs/licences.md true to what is installed with sc, and to what the build puts inside it. */
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { repository } from '../support/project.js';
import { pageNamed } from './markdown.js';

const read = (file) => fs.readFileSync(path.join(repository, file), 'utf8');
const filesUnder = (folder) => fs.readdirSync(path.join(repository, folder), { recursive: true });
const { text } = pageNamed('docs/licences.md');
const section = (title) => text.split(/^## /m).find((part) => part.startsWith(title));
const { packages } = JSON.parse(read('package-lock.json'));

/** A table's rows are a licence and its packages. */
function stated(title) {
  const rows = section(title).matchAll(/^\| (.*?) \| (`.*?) \|/gm);
  const pairs = [...rows].flatMap(([, licence, names]) =>
    Array.from(names.matchAll(/`(.*?)`/g), ([, name]) => [name, licence]),
  );
  return Object.fromEntries(pairs);
}

function actual(folders) {
  const licenceOf = (folder) => {
    const { license } = packages[folder];
    return license.startsWith('SEE LICENSE') ? /^(.*) Fonts Copyright$/m.exec(read(`${folder}/LICENSE`))[1] : license;
  };
  return Object.fromEntries(folders.map((folder) => [folder.replace(/^.*node_modules\//, ''), licenceOf(folder)]));
}

const installed = Object.keys(packages).filter((folder) => folder !== '' && !packages[folder].dev);
t.strictSame(stated('Installed with sc'), actual(installed), 'the packages that npm installs');

// esbuild names each file that it takes in. A minified one starts with its packages' licences instead.
const bundled = filesUnder('dist')
  .filter((name) => /\.[cm]?js$/.test(name))
  .flatMap((name) => [
    ...read(`dist/${name}`).matchAll(
      /^\s*\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\/|(?:This file includes:|^----)\n\n(\S+)\n/gm,
    ),
  ])
  .map(([, inScript, inPage]) => `node_modules/${inScript ?? inPage}`);
t.strictSame(stated('Built into sc'), actual(bundled), 'the packages inside dist/');

const modules = ['pdks', 'libs'].flatMap((kind) =>
  filesUnder(`stdlib/${kind}`).flatMap((name) => /^[^/]*(?=\.sc\.yaml$)/.exec(name) ?? []),
);
t.strictSame(
  modules.filter((name) => !section('Process data').includes(`\`${name}\``)),
  [],
  'every PDK and cell library',
);

const sources = filesUnder('stdlib')
  .filter((name) => name.endsWith('.sc.yaml'))
  .flatMap((name) => Array.from(read(`stdlib/${name}`).matchAll(/lambdapdk\/archive\/refs\/tags\/(v[\d.]+\d)/g)))
  .map(([, version]) => `lambdapdk ${version}`);
t.strictSame(
  [...new Set(sources)].filter((source) => !text.includes(source)),
  [],
  'in the release that the modules fetch',
);

t.match(section('sc itself'), JSON.parse(read('package.json')).license);
t.match(read('LICENSE'), /^\s*Apache License\s+Version 2\.0/);
