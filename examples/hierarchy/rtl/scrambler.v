// XORs each byte with the next of a pseudo-random sequence. Two in a row undo each other.
module scrambler (
    input clk,
    input restart,
    input [7:0] in,
    output reg [7:0] out
);
  reg [15:0] state;

  always @(posedge clk) begin
    state <= restart ? 16'hACE1 : {state[14:0], state[15] ^ state[13] ^ state[12] ^ state[10]};
    out   <= in ^ state[7:0];
  end
endmodule
