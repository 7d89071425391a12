/**
 * `node --import tsx bench/parsers.js [NAME…]`: how each parser's time grows with its input. One or two of its pieces
 * are repeated, alone and at places in a valid sample. The slowest of those inputs are then timed at two sizes.
 */
import { crashOf, openingsOf, PARSERS } from '../test/fuzz/parsers.js';

const [SURVEYED, SMALL, LARGE] = [6000, 32_000, 256_000];
const PLACES = 24;
const SLOWEST = 5;
/** 1 is linear, and 2 quadratic. Caches and the garbage collector take linear work a little above 1. */
const MOST_GROWTH = 1.7;
/** Shorter times are noise. */
const LEAST_MILLISECONDS = 10;

function inputsOf(parser) {
  const { pieces } = parser;
  const pairs = pieces.flatMap((one, at) => pieces.slice(at + 1).map((other) => one + other));
  return [
    ...[...pieces, ...pairs].map((unit) => ({ before: '', unit, after: '!' })),
    ...openingsOf(parser, PLACES).flatMap(([before, after]) => pieces.map((unit) => ({ before, unit, after }))),
  ];
}

function millisecondsOf(parser, { before, unit, after }, size) {
  const text = before + unit.repeat(size / unit.length) + after;
  const start = process.cpuUsage();
  const crash = crashOf(parser, text);
  if (crash) throw new Error(`${JSON.stringify(unit)} after ${JSON.stringify(before)}: ${crash.message.slice(0, 80)}`);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function worstOf(parser) {
  const best = (input, size) => Math.min(...[0, 1].map(() => millisecondsOf(parser, input, size)));
  const slowest = (inputs, measure, count) =>
    inputs
      .map((input) => ({ ...input, time: measure(input) }))
      .sort((one, other) => other.time - one.time)
      .slice(0, count);
  const suspects = slowest(inputsOf(parser), (input) => millisecondsOf(parser, input, SURVEYED), 12 * SLOWEST);
  const timed = slowest(suspects, (input) => best(input, SMALL), SLOWEST).map((input) => {
    const large = best(input, LARGE);
    const growth = Math.log(large / input.time) / Math.log(LARGE / SMALL);
    return { ...input, large, growth, isTooSlow: large > LEAST_MILLISECONDS * 8 && growth > MOST_GROWTH };
  });
  return timed.sort((one, other) => other.isTooSlow - one.isTooSlow || other.large - one.large)[0];
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARSERS);
console.log(`${'parser'.padEnd(40)} ms for ${LARGE / 1000} kB  growth  slowest input`);
for (const name of names) {
  const { large, growth, before, unit, isTooSlow } = worstOf(PARSERS[name]);
  const input = `${JSON.stringify(unit)} repeated${before && ` after ${JSON.stringify(before.slice(-20))}`}`;
  const figures = `${large.toFixed(0).padStart(14)}${growth.toFixed(1).padStart(8)}`;
  console.log(`${name.padEnd(40)}${figures}  ${input}${isTooSlow ? '  NOT LINEAR' : ''}`);
  if (isTooSlow) process.exitCode = 1;
}
