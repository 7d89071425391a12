module glow_tb;
  reg clk = 0;
  wire led;
  integer period, lit;

  glow dut (.clk(clk), .rst(1'b0), .led(led));

  initial begin
    for (period = 0; period < 16; period = period + 1) begin
      lit = 0;
      repeat (8) begin
        #1 lit = lit + led;
        clk = 1;
        #1 clk = 0;
      end
      if (lit !== (period < 8 ? period : 15 - period)) $fatal(1, "lit for %0d cycles of period %0d", lit, period);
    end
    $display("it brightens and dims");
    $finish;
  end
endmodule
