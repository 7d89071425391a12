#!/usr/bin/env node
// Becomes dist/sc.js. It runs a bundle from V8's code cache, which a Node of another version simply declines.
const fs = require('node:fs');
const vm = require('node:vm');

const loaded = new Map();
// For scripts/build-command.js, which makes the caches.
module.exports = loaded;

function load(name) {
  if (!loaded.has(name)) {
    const filename = `${__dirname}/${name}`;
    const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
    const script = new vm.Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });
    const offer = (modules) => loaded.set(name, { script, modules });
    script.runInThisContext()(require, (url) => import(url), __dirname, __filename, load, offer);
  }
  return loaded.get(name).modules;
}

load(process.argv[2] === 'build' ? 'build.js' : 'main.js')['cli/main.ts']();
