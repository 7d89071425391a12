module morse_tb;
  reg clk = 0;
  reg [19:0] seen;
  wire lamp;

  morse dut (.sys_clk(clk), .sys_rst(1'b0), .lamp(lamp));

  initial begin
    repeat (20) begin
      #1 clk = 1;
      #1 clk = 0;
      seen = {seen[18:0], lamp};
    end
    if (seen !== 20'b10111_000_11101_0000000) $fatal(1, "it sends %b", seen);
    $display("it sends AN");
    $finish;
  end
endmodule
