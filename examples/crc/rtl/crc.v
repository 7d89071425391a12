// The CRC-32 of Ethernet and zip, one byte per cycle.
module crc (
    input clk,
    input clear,
    input valid,
    input [7:0] data,
    output [31:0] sum
);
  localparam [31:0] POLYNOMIAL = 32'hEDB88320;

  reg [31:0] state, next;
  integer i;

  always @* begin
    next = state;
    for (i = 0; i < 8; i = i + 1) next = (next >> 1) ^ (POLYNOMIAL & {32{next[0] ^ data[i]}});
  end

  always @(posedge clk)
    if (clear) state <= ~32'd0;
    else if (valid) state <= next;

  assign sum = ~state;
endmodule
