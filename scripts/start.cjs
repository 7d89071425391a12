#!/usr/bin/env node
// Becomes dist/sc.js. It runs main.js from V8's code cache, which a Node of another version simply declines.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const vm = require('node:vm');

const filename = `${__dirname}/main.js`;
const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
const script = new vm.Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData });
// For scripts/build.js, which makes the cache.
module.exports = script;
script.runInThisContext()(require, (url) => import(url), pathToFileURL(filename).href);
