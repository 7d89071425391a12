import t from 'tap';
import { needs } from '../../support/needs.js';
import { ASIC, FPGA, IEEE, LIBERTY, nodeFile, projectOf, run, simulateGates, simulateNetlist } from './support.js';

const MIXED = 'use: [flows/dvflow]\n';
const LINT = 'use: [flows/lintflow]\n';
const tools = needs('ghdl', 'yosys', 'iverilog');

/** Each part of the result is something that GHDL's own Verilog gets wrong. */
const OPERATORS = `${IEEE}
  entity operators is
    port (clk, reset : in std_logic; input : in std_logic_vector(7 downto 0); output : out std_logic_vector(83 downto 0));
  end;
  architecture rtl of operators is
    type words is array (0 to 3) of signed(3 downto 0);
    signal memory : words := (x"1", x"2", x"3", x"4");
    signal a, b, divisor, reg, wire : signed(3 downto 0);
    signal count : unsigned(3 downto 0) := x"5";
    signal fixed : unsigned(3 downto 0) := x"9";
  begin
    a <= signed(input(3 downto 0));
    b <= signed(input(7 downto 4));
    divisor <= b when b /= 0 and b /= -1 else x"3";
    with input(1 downto 0) select reg <= a when "00", b when "01", x"6" when others;
    process (clk, reset) begin
      if reset = '1' then count <= x"0"; elsif rising_edge(clk) then count <= count + 1; end if;
    end process;
    process (clk) begin
      if rising_edge(clk) then
        wire <= memory(to_integer(unsigned(input(1 downto 0))));
        memory(to_integer(unsigned(input(2 downto 1)))) <= b;
      end if;
    end process;
    output <= std_logic_vector(signed'(reg & wire & (a / divisor) & (a mod divisor) & (a rem divisor) & (abs a)
      & minimum(a, b) & maximum(a, b) & shift_right(a, to_integer(unsigned(input(5 downto 4))))))
      & std_logic_vector(count & fixed) & (x"123456789A" xor (input & input & input & input & input));
  end;
  `;

t.test('the translation does what GHDL simulates, for every input', needs('ghdl', 'iverilog'), async (t) => {
  const project = projectOf(t, MIXED, 'input: [operators.vhd, top.v]', {
    'operators.vhd': OPERATORS,
    'top.v': `
      module top;
        reg clk = 0;
        reg [7:0] x = 0;
        wire [83:0] y;
        operators u (clk, 1'b0, x, y);
        initial begin
          repeat (256) begin #1 clk = 1; #1 clk = 0; $display("=%h", y); x = x + 1; end
          $finish;
        end
      endmodule
      `,
    'reference.vhd': `${IEEE}
      entity reference is end;
      architecture bench of reference is
        signal clk : std_logic := '0';
        signal x : std_logic_vector(7 downto 0) := x"00";
        signal y : std_logic_vector(83 downto 0);
      begin
        u : entity work.operators port map (clk, '0', x, y);
        process begin
          for value in 0 to 255 loop
            x <= std_logic_vector(to_unsigned(value, 8));
            wait for 1 ns; clk <= '1'; wait for 1 ns; clk <= '0';
            report "=" & to_hstring(y);
          end loop;
          wait;
        end process;
      end;
      `,
  });
  const { status, stderr } = project.build();
  t.equal(status, 0, stderr);
  const values = (text) => text.toLowerCase().match(/=[\da-f]{21}$/gm);
  const expected = values(run(project, 'ghdl', '-c', '--std=08', 'operators.vhd', 'reference.vhd', '-r', 'reference'));
  t.equal(expected.length, 256);
  t.same(values(project.read(nodeFile('sim', 'sim.log'))), expected);
});

const ADDER = `${IEEE}
  entity Adder is
    generic (WIDTH : positive := 2; STEP : integer := 1; MODE : string := "add"; INVERT : boolean := false);
    port (y : out unsigned(WIDTH - 1 downto 0); a : in unsigned(WIDTH - 1 downto 0));
  end;
  architecture rtl of adder is
    signal sum : unsigned(a'range);
  begin
    sum <= a + unsigned(to_signed(STEP, WIDTH)) when MODE = "add" else a;
    y <= not sum when INVERT else sum;
  end;
  `;
const VERILOG_ON_TOP = `
  module top #(parameter BITS = 2) (input [3:0] x, output [3:0] less, kept, output [1:0] more, output [7:0] row);
    localparam DOWN = -BITS / 2;
    adder #(.WIDTH(BITS), .STEP(DOWN)) one (less, x);
    adder #(4, 1, "keep", 1) two (.a(x), .y(kept));
    adder three (.a(x[1:0]), .y(more));
    genvar i;
    for (i = 0; i < 2; i = i + 1) begin : each
      adder #(.WIDTH(4), .STEP(i * 2 + 3)) u (.a(x), .y(row[4*i+:4]));
    end
  endmodule
  `;
const BENCH = `
  module bench;
    wire [3:0] less, kept;
    wire [1:0] more;
    wire [7:0] row;
    top #(PARAMETERS) u (4'd6, less, kept, more, row);
    initial begin #1 $display("%h %h %h %h", less, kept, more, row); $finish; end
  endmodule
  `;
const benchWith = (parameters) => BENCH.replace('#(PARAMETERS)', parameters);

t.test(
  'Verilog on top of VHDL goes through every flow',
  needs('ghdl', 'yosys', 'iverilog', 'verilator', 'python:pyslang', 'python:pyosys'),
  async (t) => {
    const files = {
      'vhdl é/adder.vhd': ADDER,
      'top.v': VERILOG_ON_TOP,
      'bench.v': benchWith('#(4)'),
      'tiny.lib': LIBERTY,
    };
    const settings = 'input: [vhdl é/adder.vhd, top.v]\noption: {param: {BITS: 4}}';
    const expected = ['4 9 3 b9'];

    const fpga = projectOf(t, FPGA, settings, files);
    for (const frontEnd of ['slang', 'yosys']) {
      const { status, stderr } = fpga.build('--to', 'syn', '--set', `option.var.frontend=${frontEnd}`);
      t.equal(status, 0, stderr);
      t.same(simulateNetlist(fpga, benchWith('')), expected);
    }
    fpga.edit('top.v', 'genvar i;', 'genvar i; // A comment');
    t.same(fpga.build('--to', 'syn').ran, ['import']);
    fpga.edit('vhdl é/adder.vhd', 'architecture', '-- A comment\narchitecture');
    t.same(fpga.build('--to', 'syn').ran, ['vhdl']);
    fpga.edit('top.v', '-BITS / 2', '-BITS / 4');
    t.same(fpga.build('--to', 'syn').ran, ['vhdl', 'import', 'syn']);
    t.same(simulateNetlist(fpga, benchWith('')), ['5 9 3 b9']);

    const asic = projectOf(t, ASIC, settings, files);
    t.equal(asic.build('--to', 'syn').status, 0);
    t.same(simulateGates(asic, benchWith('')), expected);

    const lint = projectOf(t, LINT, settings, files).build();
    t.equal(lint.status, 0, lint.stderr);
    t.same(lint.statuses, { vhdl: 'ran', verilator: 'ran', slang: 'ran', lint: 'ran' });
    t.notMatch(lint.stderr, 'from_vhdl');

    const simulation = projectOf(
      t,
      MIXED,
      'input: [vhdl é/adder.vhd, top.v, bench.v]\noption: {entrypoint: bench}',
      files,
    );
    t.equal(simulation.build().status, 0);
    t.match(simulation.read(nodeFile('sim', 'sim.log')), expected[0]);
  },
);

t.test('a value that sc cannot work out, or works out wrongly, is never taken for another', tools, async (t) => {
  const topWith = (step) => `
    module top (input [1:0] x, output [1:0] y);
      function integer twice(input integer n); twice = 2 * n; endfunction
      localparam [1:0] CUT = 5;
      adder #(.STEP(${step})) u (y, x);
    endmodule
    `;
  const project = projectOf(t, FPGA, 'input: [adder.vhd, top.v]', {
    'adder.vhd': ADDER,
    'top.v': topWith('twice(1) - 1'),
  });
  const build = (...args) => project.build('--to', 'import', ...args);
  const listing = ['--set', "flowgraph.fpgaflow.vhdl.with.instances=['adder #(.STEP(1))']"];
  t.match(build(), { status: 1, stderr: "top.v:4: sc can't work out the value that the generic STEP of Adder" });
  t.equal(build(...listing).status, 0);
  project.write({ 'top.v': topWith('CUT - 4 + 4') });
  t.match(build(), { status: 1, stderr: 'The entity adder is given generics that sc did not foresee' });
  project.edit('top.v', '.STEP', '.STPE');
  t.match(build(), { status: 1, stderr: 'top.v:4: the entity Adder has no generic STPE' });
});

t.test('VHDL on top gives its generics to Verilog, and joins inout ports', tools, async (t) => {
  const project = projectOf(
    t,
    FPGA,
    `
    input: [top.vhd, leaf.v]
    library: {maths: {input: [adder.vhd]}}
    option:
      library: [maths]
      param: {OFFSET: -3, WORD: ok, MASK: 4'b0011, GAIN: 2.5}
    `,
    {
      'adder.vhd': ADDER,
      'top.vhd': `${IEEE} library maths;
        entity top is
          generic (OFFSET : integer := 0; WORD : string := "no"; MASK : std_logic_vector(3 downto 0) := x"0"; GAIN : real := 1.0);
          port (x : in unsigned(4 downto 1); sum : out unsigned(0 to 3); facts : out std_logic_vector(7 downto 0);
                pads : inout std_logic_vector(1 downto 0); seen : out std_logic_vector(1 downto 0));
        end;
        architecture rtl of top is
          component leaf generic (N : integer; S : string; V : std_logic_vector(3 downto 0); R : real);
            port (facts : out std_logic_vector(7 downto 0));
          end component;
          component listener port (pad : inout std_logic; heard : out std_logic); end component;
        begin
          one : entity maths.adder generic map (4, OFFSET) port map (sum, x);
          two : leaf generic map (OFFSET, WORD, MASK, GAIN) port map (facts);
          each : for i in pads'range generate u : listener port map (pads(i), seen(i)); end generate;
        end;
        `,
      'leaf.v': `
        module leaf #(parameter N = 0, S = "", V = 0, R = 0.0) (output [7:0] facts);
          assign facts = {N < 0, N == -3, S == "ok", R > 2.4 && R < 2.6, V};
        endmodule
        module listener (inout pad, output heard); assign heard = pad; endmodule
        `,
    },
  );
  const { status, stderr, ran } = project.build('--to', 'syn');
  t.equal(status, 0, stderr);
  t.same(ran, ['vhdl', 'import', 'syn']);
  const bench = `
    module bench;
      wire [3:0] sum;
      wire [7:0] facts;
      wire [1:0] pads = 2'b10;
      wire [1:0] seen;
      top u (4'd9, sum, facts, pads, seen);
      initial #1 $display("%h %h %b", sum, facts, seen);
    endmodule
    `;
  t.same(simulateNetlist(project, bench), ['6 f3 10']);
  const { ports } = JSON.parse(project.read(nodeFile('syn', 'outputs/top.json'))).modules.top;
  t.match(ports, { x: { offset: 1 }, sum: { upto: 1 } }, 'ports keep their indexes');
  t.match(project.build('--set', 'flowgraph.fpgaflow.import.input=[]'), {
    status: 1,
    stderr: 'input: {add: [<step>]}',
  });
});

t.test('VHDL alone is linted by GHDL', needs('ghdl'), async (t) => {
  const project = projectOf(t, LINT, 'input: [rtl é/top.vhd]', {
    'rtl é/top.vhd': `
      entity top is port (a : in bit; y, z : out bit); end;
      architecture rtl of top is begin
        y <= a;
      end;
      `,
  });
  const first = project.build();
  t.same(first.statuses, { vhdl: 'ran', lint: 'ran' });
  t.match(first, {
    stderr: 'rtl é/top.vhd:1:36: warning: no assignment for port "z"',
    node: { lint: { metrics: { warnings: 1 } } },
  });
  t.match(project.build('--set', 'option.entrypoint=tpo'), { status: 1, stderr: 'no entity or module tpo' });
  project.edit('rtl é/top.vhd', 'y <= a', 'y <= b');
  t.match(project.build(), { status: 1, stderr: 'rtl é/top.vhd:3:8: error: no declaration for "b"' });
});

t.test('a VHDL assertion fails a Verilog bench', needs('ghdl', 'iverilog'), async (t) => {
  const project = projectOf(t, MIXED, 'input: [guard.vhd, top.v]\noption: {param: {LAST: 2}}', {
    'guard.vhd': `${IEEE}
      entity guard is port (n : in unsigned(1 downto 0)); end;
      architecture rtl of guard is begin assert n /= 3 severity error; end;
      `,
    'top.v': `
      module top #(parameter LAST = 0);
        reg [1:0] n = 0;
        guard u (n);
        initial begin repeat (LAST) #1 n = n + 1; #1 $finish; end
      endmodule
      `,
  });
  t.equal(project.build().status, 0);
  t.match(project.build('--set', 'option.param.LAST=3'), {
    status: 1,
    stderr: /VHDL assertion failed at .*guard\.vhd:3/,
  });
});
