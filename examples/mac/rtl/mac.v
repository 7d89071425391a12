// Adds up the products of two streams of numbers, with room for sixteen of them.
module mac #(
    parameter WIDTH = 8
) (
    input clk,
    input rst_n,
    input valid,
    input [WIDTH-1:0] a,
    input [WIDTH-1:0] b,
    output reg [2*WIDTH+3:0] sum
);
  reg [WIDTH-1:0] x, y;
  reg pending;

  always @(posedge clk) begin
    x <= a;
    y <= b;
  end

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      pending <= 0;
      sum <= 0;
    end else begin
      pending <= valid;
      if (pending) sum <= sum + x * y;
    end
endmodule
