interface timer_if;
  logic is_long, is_over;
  modport timer(input is_long, output is_over);
endinterface

// Counts one unit of time, or four.
module timer #(parameter int UNIT = 1) (input logic clk, timer_if.timer bus);
  int count = 0;
  assign bus.is_over = count == (bus.is_long ? 4 * UNIT : UNIT) - 1;
  always_ff @(posedge clk) count <= bus.is_over ? 0 : count + 1;
endmodule
