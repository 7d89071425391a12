import t from 'tap';
import { needs } from '../../support/needs.js';
import { seen, simFile, simProject } from './support.js';

const BENCH = `library ieee, parts; use ieee.std_logic_1164.all, std.textio.all, parts.sizes.all;
entity tb is generic (
  seed : integer := 0; test : string := "pass"; R : real := 0.0; N : integer := 0; S : string := "";
  V : std_logic_vector(7 downto 0) := x"00"; B : boolean := false; T : time := 1 ns); end;
architecture bench of tb is signal clk : std_logic := '0'; begin
  process file vectors : text open read_mode is "vectors.txt"; variable first : line; begin
    readline(vectors, first);
    report "seen " & first.all & "|" & to_string(seed) & "|" & to_string(R, 1) & "|" & to_string(N) & "|" & S
      & "|" & to_hstring(V) & "|" & to_string(B) & "|" & to_string(T, ns) & "|" & to_string(BITS);
    clk <= '1'; wait for 1 ns;
    assert test /= "error" report "wrong sum" severity error;
    assert test /= "warning" report "odd sum" severity warning;
    if test = "open" then file_close(vectors); file_open(vectors, "absent.txt", read_mode); end if;
    wait;
  end process;
end;
`;

t.test('a VHDL design chooses GHDL', needs('ghdl'), async (t) => {
  const project = simProject(
    t,
    `
    input: [tb/tb.vhd]
    library: {parts: {input: [sizes.vhd]}}
    option:
      library: [parts]
      param: {R: -1.5, N: -5, S: a b, V: 8'hA5, B: true, T: 5ns}
    flowgraph: {dvflow: {sim: {with: {waves: true, seed: 3}, sweep: {test: [pass, warning, error, open]}}}}
    `,
    {
      'tb/tb.vhd': `\ufeff${BENCH.replaceAll('\n', '\r\n')}`,
      'sizes.vhd': '-- Größe €\npackage sizes is constant BITS : integer := 8; end;\n',
      'tb/vectors.txt': 'one\n',
    },
  );
  const { node, stderr } = project.build('--keep-going');
  t.equal(node.sim.status, 'ran', stderr);
  t.equal(seen(project), 'one|3|-1.5|-5|a b|A5|true|5 ns|8');
  t.match(project.read(simFile('outputs/tb.vcd')), /\$var .* clk /);
  t.match(node['sim/1'], { status: 'ran', warnings: [/^tb\/tb\.vhd:12:\d+: odd sum/] });
  t.match(node['sim/2'].error, /\ntb\/tb\.vhd:11:\d+: wrong sum/);
  t.match(node['sim/3'].error, /can't open absent\.txt/);

  project.write({ 'tb/vectors.txt': 'two\n' });
  t.match(project.build('--keep-going').statuses, { compile: 'fresh', sim: 'ran' });
  t.match(seen(project), /^two\|/);
  t.match(project.build('--set', 'option.param.NOPE=1').node.compile.error, /tb has no generic of that name/);
  project.edit('tb/tb.vhd', "clk <= '1'", "clock <= '1'");
  t.match(project.build().node.compile.error, /\ntb\/tb\.vhd:10:\d+:.* no declaration for "clock"/);
});

t.test('a Verilog bench drives VHDL on Icarus', needs('ghdl', 'iverilog'), async (t) => {
  const project = simProject(t, 'input: [invert.vhd, tb.v]\n', {
    'invert.vhd': `library ieee; use ieee.std_logic_1164.all;
      entity invert is port (a : in std_logic; q : out std_logic); end;
      architecture rtl of invert is begin q <= not a; end;`,
    'tb.v': 'module tb; wire q; invert i(.a(1\'b0), .q(q)); initial #1 $display("seen %b", q); endmodule\n',
  });
  const { ran, stderr } = project.build();
  t.same(ran, ['vhdl', 'compile', 'sim'], stderr);
  t.equal(seen(project), '1');
  project.edit('invert.vhd', 'not a;', "not a; assert a = '1' severity error;");
  t.match(project.build().node.sim.error, / at invert\.vhd:3:/);
});
