module lights_tb;
  reg clk = 0;
  reg [32:0] seen;
  wire [2:0] lamps;

  lights #(.UNIT(1)) dut (.clk(clk), .lamps(lamps));

  initial begin
    repeat (11) begin
      #1 seen = {seen[29:0], lamps};
      clk = 1;
      #1 clk = 0;
    end
    if (seen !== 33'o4444_6_1111_2_4) $fatal(1, "the lamps were %o", seen);
    $display("the lights change in order");
    $finish;
  end
endmodule
