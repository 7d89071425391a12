// Blinks an LED once every 2**WIDTH clock cycles: every 1.4 seconds for 24 bits at 12 MHz.
module blinky #(
    parameter WIDTH = 24
) (
    input  wire clk,
    output wire led
);
  reg [WIDTH-1:0] count = 0;

  always @(posedge clk) count <= count + 1'b1;

  assign led = count[WIDTH-1];
endmodule
