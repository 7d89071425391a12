// Sends a start bit, eight data bits and a stop bit.
module uart_tx #(
    parameter [15:0] CLOCKS_PER_BIT = 104
) (
    input clk,
    input reset,
    input send,
    input [7:0] data,
    output idle,
    output tx
);
  reg [ 8:0] frame = 9'h1ff;
  reg [ 3:0] bits_left;
  reg [15:0] timer;

  assign idle = bits_left == 0;
  assign tx   = frame[0];

  always @(posedge clk)
    if (reset) begin
      frame <= 9'h1ff;
      bits_left <= 0;
    end else if (idle) begin
      timer <= 1;
      if (send) begin
        frame <= {data, 1'b0};
        bits_left <= 10;
      end
    end else if (timer == CLOCKS_PER_BIT) begin
      timer <= 1;
      frame <= {1'b1, frame[8:1]};
      bits_left <= bits_left - 4'd1;
    end else timer <= timer + 16'd1;
endmodule
