// Counts 1 to 6 while the button is held, and shows the number as the pips of a die.
module dice (
    input clk,
    input button,
    output centre,
    output diagonal,
    output other_diagonal,
    output sides
);
  reg held = 0;
  reg [2:0] face = 1;

  always @(posedge clk) begin
    held <= button;
    if (held) face <= face == 6 ? 3'd1 : face + 3'd1;
  end

  assign centre = face[0];
  assign diagonal = face >= 2;
  assign other_diagonal = face >= 4;
  assign sides = face == 6;
endmodule
