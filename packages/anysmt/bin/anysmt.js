#!/usr/bin/env node
// CommonJS, since merely starting Node's loader of ES modules takes as long as loading all of anysmt from its image.
const { runImage, importEntry, startEarly } = require('../dist/main.cjs');
const { needsBitwuzla } = require('./likely.js');

async function run(args) {
  if (args[0] === 'solve' && needsBitwuzla(args)) startEarly('bitwuzla');
  const image = args[0] === 'solve' ? runImage() : undefined;
  if (!(await image?.main(args))) await (await importEntry()).main(args);
}

run(process.argv.slice(2));
