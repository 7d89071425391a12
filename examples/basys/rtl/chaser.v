// Lights one LED after another.
module chaser (
    input clk,
    output [3:0] led
);
  reg [26:0] count = 0;

  always @(posedge clk) count <= count + 1'b1;

  assign led = 4'b0001 << count[26:25];
endmodule
