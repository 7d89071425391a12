// The microcontroller, its program and a power-on reset.
module soc #(
    parameter [15:0] CLOCKS_PER_BIT = 104  // 115200 baud at 12 MHz
) (
    input  clk,
    output tx,
    output led_n
);
  // An iCE40's block RAM can't be read in the first microseconds.
  reg [7:0] age = 0;
  wire reset = !age[7];
  always @(posedge clk) if (reset) age <= age + 8'd1;

  reg [11:0] rom[0:255];
  reg [11:0] instruction;
  wire [7:0] address;
  initial $readmemh("rom.hex", rom);
  always @(posedge clk) instruction <= rom[address];

  wire led;
  assign led_n = !led;

  mcu #(
      .CLOCKS_PER_BIT(CLOCKS_PER_BIT)
  ) mcu (
      .clk(clk),
      .reset(reset),
      .address(address),
      .instruction(instruction),
      .tx(tx),
      .led(led)
  );
endmodule
