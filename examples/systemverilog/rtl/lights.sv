module lights import lights_pkg::*; #(parameter int UNIT = 12_000_000) (input logic clk, output lamps_t lamps);
  phase_e phase = STOP;
  timer_if bus ();
  timer #(.UNIT(UNIT)) timer (.clk, .bus);

  assign bus.is_long = phase inside {STOP, GO};
  assign lamps = lamps_of(phase);
  always_ff @(posedge clk) if (bus.is_over) phase <= phase_e'(phase + 2'd1);
endmodule
