// Listens to the serial line until the LED lights, and checks what it heard.
module soc_tb;
  localparam CLOCKS_PER_BIT = 4;
  localparam [8*16-1:0] EXPECTED = "Hi 0123456789\n";

  reg clk = 0;
  always #5 clk = !clk;

  wire tx, led_n;
  soc #(
      .CLOCKS_PER_BIT(CLOCKS_PER_BIT)
  ) soc (
      .clk(clk),
      .tx(tx),
      .led_n(led_n)
  );

  reg [8*16-1:0] heard = 0;
  reg [7:0] character;
  always @(negedge tx) begin
    repeat (CLOCKS_PER_BIT / 2) @(negedge clk);
    repeat (8) begin
      repeat (CLOCKS_PER_BIT) @(negedge clk);
      character = {tx, character[7:1]};
    end
    repeat (CLOCKS_PER_BIT) @(negedge clk);
    if (tx !== 1) $fatal(1, "a character has no stop bit");
    heard = {heard[8*15-1:0], character};
  end

  initial begin
    repeat (2) @(negedge clk);
    wait (led_n === 0);
    if (heard !== EXPECTED) $fatal(1, "the serial line said %0s", heard);
    $display("heard %0s", heard);
    $finish;
  end

  initial begin
    repeat (5000) @(negedge clk);
    $fatal(1, "the LED never lit");
  end
endmodule
