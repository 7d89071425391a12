// Adds two numbers in one clock cycle, and stops at the largest value where the sum would wrap around.
module adder #(
    parameter WIDTH = 8
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] a,
    input  wire [WIDTH-1:0] b,
    output reg  [WIDTH-1:0] sum
);
  wire [WIDTH:0] whole = a + b;

  always @(posedge clk) sum <= whole[WIDTH] ? {WIDTH{1'b1}} : whole[WIDTH-1:0];
endmodule
