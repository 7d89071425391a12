// A pulse-width modulator: out is high for `duty` of every 2**WIDTH clock cycles.
module pwm #(
    parameter WIDTH = 8
) (
    input  wire             clk,
    input  wire             reset,
    input  wire [WIDTH-1:0] duty,
    output reg              out
);
  reg [WIDTH-1:0] phase;

  always @(posedge clk) begin
    phase <= reset ? 0 : phase + 1'b1;
    out   <= !reset && phase < duty;
  end
endmodule
