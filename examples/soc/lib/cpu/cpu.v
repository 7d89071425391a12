// An accumulator machine. An instruction is a 4-bit operation and an 8-bit operand, and takes two cycles.
module cpu (
    input clk,
    input reset,
    output reg [7:0] address,
    input [11:0] instruction,  // one cycle after its address
    output write,
    output [7:0] port,
    output reg [7:0] accumulator,
    input ready  // a write waits for it
);
  localparam LOAD = 4'd1, ADD = 4'd2, COMPARE = 4'd3, JUMP = 4'd4, JUMP_UNEQUAL = 4'd5, OUT = 4'd6;

  wire [3:0] operation = instruction[11:8];
  wire [7:0] operand = instruction[7:0];
  reg fetched, equal;
  wire jumps = operation == JUMP || (operation == JUMP_UNEQUAL && !equal);

  assign write = fetched && operation == OUT;
  assign port  = operand;

  always @(posedge clk)
    if (reset) begin
      address <= 0;
      accumulator <= 0;
      fetched <= 0;
      equal <= 0;
    end else if (!fetched) fetched <= 1;
    else if (!write || ready) begin
      if (operation == LOAD) accumulator <= operand;
      if (operation == ADD) accumulator <= accumulator + operand;
      if (operation == COMPARE) equal <= accumulator == operand;
      address <= jumps ? operand : address + 8'd1;
      fetched <= 0;
    end
endmodule
