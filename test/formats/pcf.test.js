import t from 'tap';
import { formatFrequency, parsePcf } from '../../src/formats/pcf.ts';

t.same(parsePcf('# pins\n\n set_io  -pullup yes\tkey[0] 10 # a key\nset_frequency clk 12.5\nset_frequency b 48 MHz'), {
  commands: [{ line: 3, words: ['set_io', '-pullup', 'yes', 'key[0]', '10'] }],
  clocks: [
    { line: 4, net: 'clk', hertz: 12.5e6 },
    { line: 5, net: 'b', hertz: 48e6 },
  ],
  errors: [],
});
for (const rest of ['', 'clk', 'clk fast', 'clk 0', 'clk -1', 'clk 12 kHz', 'clk 1 2']) {
  t.same(
    parsePcf(`set_frequency ${rest}`).errors,
    [{ line: 1, message: 'expected `set_frequency <net> <MHz>`' }],
    rest,
  );
}
for (const rest of ['', 'led', '-pullup', '-pullup yes led']) {
  t.same(parsePcf(`\nset_io ${rest}`).errors, [{ line: 2, message: 'expected `set_io [options] <port> <pin>`' }], rest);
}
t.equal(formatFrequency('clk', 1 / (1 / 12e6)), 'set_frequency clk 12');
t.equal(formatFrequency('a b', 1e6), undefined);
