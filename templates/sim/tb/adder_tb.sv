// Holds the adder against plain arithmetic, on random numbers. Each seed gives other ones.
module adder_tb;
  logic clk = 0;
  logic [7:0] a, b;
  wire [7:0] sum;
  int expected;

  adder dut (.*);

  always #5 clk = !clk;

  initial begin
    repeat (200) begin
      a = 8'($urandom);
      b = 8'($urandom);
      expected = int'(a) + int'(b);
      if (expected > 255) expected = 255;
      @(posedge clk) #1;
      if (sum !== 8'(expected)) $fatal(1, "%0d + %0d gave %0d, not %0d", a, b, sum, expected);
    end
    $display("all sums are right");
    $finish;
  end
endmodule
