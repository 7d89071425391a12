module tb;
  reg clock = 0, reset = 0, start = 0;
  always #5 clock = !clock;

  reg [7:0] month, day, is_leap;
  wire [15:0] result;
  wire done;

  day_of_year unit (
      .clock(clock), .reset(reset), .start_port(start), .done_port(done),
      .month(month), .day(day), .is_leap(is_leap), .return_port(result));

  task check(input [7:0] a_month, a_day, a_leap, input [15:0] expected);
    begin
      @(negedge clock) {month, day, is_leap, start} = {a_month, a_day, a_leap, 1'b1};
      @(posedge clock) start <= 0;
      while (done !== 1) @(posedge clock);
      $display("%0d/%0d is day %0d", day, month, result);
      if (result !== expected) $error("expected day %0d", expected);
    end
  endtask

  initial begin
    #20 reset = 1;  // It is active low.
    check(1, 9, 0, 9);
    check(3, 1, 0, 60);
    check(3, 1, 1, 61);
    check(12, 31, 1, 366);
    $finish;
  end

  initial #10000 $fatal(1, "no result");
endmodule
