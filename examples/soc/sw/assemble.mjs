/** Prints a program for lib/cpu as a $readmemh file. An operand is a number, a 'c'haracter or a label. */
import fs from 'node:fs';

const OPERATIONS = ['nop', 'load', 'add', 'compare', 'jump', 'jne', 'out'];
const WORDS = 256;
const LINE = /^\s*(?:(\w+):)?\s*(?:(\w+)(?:\s+('.'|\w+))?)?\s*(?:;.*)?$/;
const [, , file] = process.argv;

function fail(line, message) {
  console.error(`${file}:${line}: ${message}`);
  process.exit(1);
}

const labels = new Map();
const program = [];
for (const [index, text] of fs.readFileSync(file, 'utf8').split(/\r?\n/).entries()) {
  const line = index + 1;
  const [, label, name, operand = '0'] = LINE.exec(text) ?? fail(line, 'expected [label:] operation [operand]');
  if (label) labels.set(label, program.length);
  if (name && program.push({ line, name, operand }) > WORDS) fail(line, `the ROM holds only ${WORDS} instructions`);
}

const words = program.map(({ line, name, operand }) => {
  const value = operand.startsWith("'") ? operand.charCodeAt(1) : (labels.get(operand) ?? Number(operand));
  if (!OPERATIONS.includes(name)) fail(line, `unknown operation "${name}"`);
  if (!(value <= 255)) fail(line, `"${operand}" is neither a byte nor a label`);
  return OPERATIONS.indexOf(name) * 256 + value;
});
for (let at = 0; at < WORDS; at++) console.log((words[at] ?? 0).toString(16).padStart(3, '0'));
