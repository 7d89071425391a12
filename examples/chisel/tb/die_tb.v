module die_tb;
  reg clock = 0, reset = 1;
  wire [2:0] face;
  integer turn;

  die dut (.clock(clock), .reset(reset), .roll(1'b1), .face(face));
  always #1 clock = !clock;

  initial begin
    @(negedge clock) reset = 0;
    repeat (2) @(negedge clock);
    for (turn = 0; turn < 14; turn = turn + 1) begin
      if (face !== turn % 6 + 1) $fatal(1, "turn %0d shows %0d", turn, face);
      @(negedge clock);
    end
    $display("every face shows in turn");
    $finish;
  end
endmodule
