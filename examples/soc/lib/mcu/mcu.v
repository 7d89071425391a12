// The CPU with a serial transmitter on port 0 and an LED on port 1.
module mcu #(
    parameter [15:0] CLOCKS_PER_BIT = 104
) (
    input clk,
    input reset,
    output [7:0] address,
    input [11:0] instruction,
    output tx,
    output reg led
);
  localparam UART = 8'd0, LED = 8'd1;

  wire write, idle;
  wire [7:0] port, data;

  cpu cpu (
      .clk(clk),
      .reset(reset),
      .address(address),
      .instruction(instruction),
      .write(write),
      .port(port),
      .accumulator(data),
      .ready(idle)
  );

  uart_tx #(
      .CLOCKS_PER_BIT(CLOCKS_PER_BIT)
  ) uart (
      .clk(clk),
      .reset(reset),
      .send(write && port == UART),
      .data(data),
      .idle(idle),
      .tx(tx)
  );

  always @(posedge clk)
    if (reset) led <= 0;
    else if (write && idle && port == LED) led <= data[0];
endmodule
