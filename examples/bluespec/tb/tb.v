module tb;
  localparam [8*13-1:0] TEXT = "aaabcccccccd.";
  localparam [12*5-1:0] RUNS = {"a", 4'd3, "b", 4'd1, "c", 4'd5, "c", 4'd2, "d", 4'd1};

  reg clk = 0, rst_n = 0;
  always #5 clk = !clk;

  integer sent = 0, received = 0;
  wire can_put, can_get;
  wire [11:0] run;
  wire put = rst_n && can_put && sent < 13;
  wire get = rst_n && can_get;

  mkRunLength encoder (
      .CLK(clk), .RST_N(rst_n),
      .put_symbol(TEXT[8*(12-sent)+:8]), .EN_put(put), .RDY_put(can_put),
      .get(run), .EN_get(get), .RDY_get(can_get));

  always @(posedge clk) begin
    if (put) sent <= sent + 1;
    if (get) begin
      $display("%0d of %s", run[3:0], run[11:4]);
      if (run !== RUNS[12*(4-received)+:12]) $error("run %0d is wrong", received);
      received <= received + 1;
    end
  end

  initial begin
    #20 rst_n = 1;
    #400 if (received != 5) $error("%0d runs came out, not 5", received);
    $finish;
  end
endmodule
